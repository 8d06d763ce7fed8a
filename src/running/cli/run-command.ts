import { visibleJson } from '../../language/errors/visible.js';
import { withConfig } from '../../workspace/project/config.js';
import type { FileResult } from '../runner/process-file.js';
import { runSources, type RunOptions, type RunSummary } from '../runner/run.js';
import type { CodemodSource } from '../runner/worker-protocol.js';
import { chosenFiles } from './chosen-files.js';
import { Exit, exitCodeOf, onInterrupt } from './exit.js';
import { FindingPrinter } from './finding-printer.js';
import { findingsOf } from './findings.js';
import { isDryRun, projectOptions, type Flags } from './flags.js';
import { givenPaths } from './given-paths.js';
import { recover } from './interrupted-saves.js';
import { toPlain, write } from './output.js';
import { printResult, summaryLine, type Purpose } from './print-results.js';
import { ProgressBar } from './progress-bar.js';

interface CommandOptions extends RunOptions {
  showsReports?: boolean;
  /** What to print above the last line. */
  beforeSummary?: (summary: RunSummary) => string;
}

/** Runs codemods with progress and Ctrl-C, printing each result in its turn. */
export async function runCommand(
  sources: CodemodSource[],
  paths: string[],
  flags: Flags,
  purpose: Purpose,
  { showsReports = true, beforeSummary, ...more }: CommandOptions = {},
): Promise<RunSummary> {
  const bar = new ProgressBar();
  const controller = new AbortController();
  onInterrupt(() => controller.abort());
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
