import type { ProjectOptions } from '../../workspace/project/config.js';
import type { BuiltIn } from './built-in.js';
import type { Failure, FileResult, Job } from './process-file.js';

/** Who owns the present file. The worker and the pool each try to move it on from `RUNNING`, and only one can. */
export const State = { RUNNING: 0, WRITING: 1, GIVEN_UP: 2 } as const;

/** `bundled` names a module beside the worker's own, which a higher layer provides. */
export type CodemodSource = { path: string } | { builtIn: BuiltIn } | { bundled: string };

export interface WorkerSetup extends Omit<Job, 'project'> {
  /** As given. The worker reads the config file itself, because it may hold functions. */
  given: ProjectOptions;
  codemods: CodemodSource[];
  state: Int32Array;
}

export type WorkerMessage = { ready: true } | { fatal: Failure; path?: string } | { result: FileResult };
