import { currentRun, type RunScope } from '../../workspace/disk/run-scope.js';
import { readOnlyFiles, type SavedFiles } from '../../workspace/file/library/saved-files.js';
import { Journal } from './journal.js';
import type { Job } from './process-file.js';
import { Snapshot } from './snapshot.js';

/** What one thread keeps for the length of a run. */
export class RunState implements RunScope {
  readonly isDryRun: boolean;
  readonly disk: Snapshot;
  /** The run whose codemod started this one. */
  private readonly outer = currentRun();
  private knownFiles: SavedFiles | undefined;

  constructor(readonly job: Job) {
    this.isDryRun = job.dryRun;
    this.disk = new Snapshot(job.journal === undefined ? undefined : new Journal(job.journal));
  }

  /** The project as it was before the run. */
  get files(): SavedFiles {
    return (this.knownFiles ??= readOnlyFiles(this.disk, this.job.project, this.job.paths));
  }

  beforeWrite(paths: readonly string[]): void {
    this.outer?.beforeWrite(paths);
    for (const path of paths) this.disk.preserve(path);
  }
}
