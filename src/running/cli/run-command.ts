import { visibleJson, visibleLine } from '../../language/errors/visible.js';
import { withConfig } from '../../workspace/project/config.js';
import type { FileResult } from '../runner/process-file.js';
import { runSources, type RunOptions, type RunSummary } from '../runner/run.js';
import type { CodemodSource } from '../runner/worker-protocol.js';
import { chosenFiles } from './chosen-files.js';
import { FindingPrinter } from './finding-printer.js';
import { findingsOf } from './findings.js';
import { givenPaths, isDryRun, projectOptions, type Flags } from './flags.js';
import { recover } from './interrupted-saves.js';
import {
  ProgressBar,
  describeFailure,
  err,
  note,
  out,
  placeOf,
  plural,
  printedDiff,
  toPlain,
  write,
} from './output.js';

export const Exit = { OK: 0, ERROR: 1, CHANGES_DUE: 2, INTERRUPTED: 130 } as const;

/** What a run is for, which decides what it prints. */
export type Purpose = 'edit' | 'find' | 'errors';

interface CommandOptions extends RunOptions {
  showsReports?: boolean;
  /** What to print above the last line. */
  beforeSummary?: (summary: RunSummary) => string;
}

export async function printResult(result: FileResult, flags: Flags, purpose: Purpose): Promise<void> {
  const { path, diff } = result;
  for (const failure of result.errors) {
    if (purpose === 'errors') await write(describeFailure(path, failure, out));
    else process.stderr.write(describeFailure(path, failure));
  }
  for (const report of result.reports) {
    if (purpose === 'find')
      await write(
        `${out.magenta(placeOf(path, report))}: ${visibleLine(report.message.replace(/\s*[\r\n]\s*/g, ' '))}\n`,
      );
    else note(`${placeOf(path, report)}: ${report.message}`);
  }
  if (diff && flags.dryRun) await write(printedDiff(result));
  else if (result.status === 'changed')
    await write(`${flags.check ? out.yellow('would change') : out.green('changed')} ${visibleLine(path)}\n`);
}

function summaryLine(
  { changed, unchanged, failed, skipped, results }: RunSummary,
  flags: Flags,
  purpose: Purpose,
): string {
  const failures = (failed > 0 ? err.red : String)(`${failed} failed`);
  const ending = skipped > 0 ? `, ${skipped} not reached` : '';
  if (purpose === 'errors') return `${plural(failed, 'file')} with errors, ${unchanged} without${ending}\n`;
  if (purpose === 'edit')
    return `${changed} ${isDryRun(flags) ? 'would change' : 'changed'}, ${unchanged} unchanged, ${failures}${ending}\n`;
  const found = results.filter(({ reports }) => reports.length > 0);
  return `${plural(
    found.reduce((sum, { reports }) => sum + reports.length, 0),
    'match',
    'matches',
  )} in ${found.length} of ${plural(unchanged + failed, 'file')}, ${failures}${ending}\n`;
}

export function exitCodeOf({ failed, changed, results }: RunSummary, flags: Flags, purpose: Purpose = 'edit'): number {
  if (failed > 0) return Exit.ERROR;
  const hasFinding = purpose === 'find' ? results.some(({ reports }) => reports.length > 0) : changed > 0;
  return flags.check && hasFinding ? Exit.CHANGES_DUE : Exit.OK;
}

/** Runs codemods with progress and Ctrl-C, printing each result in its turn. */
export async function runCommand(
  sources: CodemodSource[],
  paths: string[],
  flags: Flags,
  purpose: Purpose,
  { showsReports = true, beforeSummary, ...more }: CommandOptions = {},
): Promise<RunSummary> {
  const [bar, controller] = [new ProgressBar(), new AbortController()];
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => controller.abort());
  const project = () => withConfig(projectOptions(flags));
  const printer = flags.format && new FindingPrinter(flags.format, project());
  const review = flags.interactive && new (await import('./review.js')).Review(project(), controller.signal);
  let separator = '{"results":[\n';
  const print = (result: FileResult) => {
    if (flags.json) return write(separator + visibleJson(JSON.stringify(toPlain(result))));
    const shown = showsReports ? result : { ...result, reports: [] };
    if (printer) return printer.add(findingsOf(shown, printer.project, purpose === 'find'));
    if (!review || !result.diff) return printResult(shown, flags, purpose);
    review.add(result);
    return printResult({ ...shown, status: 'unchanged' }, flags, purpose);
  };
  const onResult: RunOptions['onResult'] = async (result, { done, total }) => {
    if (result.status !== 'unchanged' || result.reports.length > 0) {
      bar.clear();
      await print(result);
      separator = ',\n';
    }
    bar.update(done, total);
  };
  const { jobs, shard, timeout, option: options } = flags;
  const dryRun = isDryRun(flags) || purpose !== 'edit';
  const folders = purpose === 'edit' ? [flags.root ?? '.', ...paths.filter((path) => !path.startsWith('!'))] : [];
  for (const folder of dryRun ? folders.slice(0, 1) : folders) recover(folder, flags);
  const settings = {
    ...projectOptions(flags),
    jobs,
    shard,
    timeout,
    options,
    dryRun: dryRun || flags.interactive,
    onResult,
    signal: controller.signal,
    ...more,
  };
  const run = runSources(sources, givenPaths(paths), settings, {
    listFiles: (options) => chosenFiles(paths, flags, options),
    isNarrowed: flags.changed !== undefined,
    isForReview: flags.interactive,
  });
  const outcome = await run.finally(() => bar.clear());
  const summary = review ? await review.run(outcome) : outcome;
  await printer?.end(!controller.signal.aborted);
  // A worker that was stopped may have been saving a project of its own.
  if (!dryRun) recover(flags.root ?? '.', flags, true);
  if (flags.json)
    await write(
      `${separator === ',\n' ? '\n' : separator}],${JSON.stringify({ ...summary, results: undefined }).slice(1)}\n`,
    );
  else process.stderr.write((beforeSummary?.(summary) ?? '') + summaryLine(summary, flags, purpose));
  process.exitCode = controller.signal.aborted ? Exit.INTERRUPTED : exitCodeOf(summary, flags, purpose);
  return summary;
}
