// Lets a run of codemods watch over all that they save, without touching other code in the same process.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { DiskView } from './disk-view.js';

export interface RunScope {
  readonly isDryRun: boolean;
  /** The files as they were before the run. */
  readonly disk: DiskView;
  /** Hears of the paths that are about to be written or removed. */
  beforeWrite(paths: readonly string[]): void;
}

// A CommonJS codemod can get the package's other build, which has to see the same run.
const KEY = Symbol.for('php-morph.run-scope');
const holder = globalThis as { [KEY]?: AsyncLocalStorage<RunScope> };

/** The run that the calling code was started by, if any. */
export const currentRun = (): RunScope | undefined => holder[KEY]?.getStore();

/** Runs a job, and all that it starts, as part of a run. */
export const withinRun = <T>(scope: RunScope, job: () => T): T =>
  (holder[KEY] ??= new AsyncLocalStorage()).run(scope, job);
