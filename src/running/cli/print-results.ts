// The results of a run and its summary, as lines for a person.
import { visibleLine } from '../../language/errors/visible.js';
import type { Report } from '../runner/codemod.js';
import type { FileResult } from '../runner/process-file.js';
import type { RunSummary } from '../runner/run.js';
import { describeFailure } from './describe-failure.js';
import { isDryRun, type Flags } from './flags.js';
import { err, note, out, placeOf, plural, printedDiff, write } from './output.js';

/** What a run is for, which decides what it prints. */
export type Purpose = 'edit' | 'find' | 'errors';

export async function printResult(result: FileResult, flags: Flags, purpose: Purpose): Promise<void> {
  const { path, diff, reports } = result;
  for (const failure of result.errors) {
    if (purpose === 'errors') await write(describeFailure(path, failure, out));
    else process.stderr.write(describeFailure(path, failure));
  }
  const asMatch = (report: Report) =>
    `${out.magenta(placeOf(path, report))}: ${visibleLine(report.message.replace(/\s*[\r\n]\s*/g, ' '))}\n`;
  if (purpose !== 'find') for (const report of reports) note(`${placeOf(path, report)}: ${report.message}`);
  else if (reports.length > 0) await write(reports.map(asMatch).join(''));
  if (diff && flags.dryRun) await write(printedDiff(result));
  else if (result.status === 'changed')
    await write(`${flags.check ? out.yellow('would change') : out.green('changed')} ${visibleLine(path)}\n`);
}

export function summaryLine(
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
