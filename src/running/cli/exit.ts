// How a command ends: its exit code, and Ctrl-C.
import type { RunSummary } from '../runner/run.js';
import type { Flags } from './flags.js';
import type { Purpose } from './print-results.js';

export const Exit = { OK: 0, ERROR: 1, CHANGES_DUE: 2, INTERRUPTED: 130 } as const;

export function exitCodeOf({ failed, changed, results }: RunSummary, flags: Flags, purpose: Purpose = 'edit'): number {
  if (failed > 0) return Exit.ERROR;
  const hasFinding = purpose === 'find' ? results.some(({ reports }) => reports.length > 0) : changed > 0;
  return flags.check && hasFinding ? Exit.CHANGES_DUE : Exit.OK;
}

/** Has the first SIGINT and the first SIGTERM call a function, instead of ending the process. */
export function onInterrupt(listener: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, listener);
}
