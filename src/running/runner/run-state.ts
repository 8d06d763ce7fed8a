import { currentRun, type RunScope } from '../../workspace/disk/run-scope.js';
import { readOnlyFiles, type SavedFiles } from '../../workspace/file/library/saved-files.js';
import { Journal } from './journal.js';
import type { Job } from './process-file.js';
import { Snapshot } from './snapshot.js';

const USUAL_ENDINGS = ['php', 'inc', 'phtml', 'php5', 'php7', 'module', 'install', 'theme', 'profile', 'engine'];

/** What one thread keeps for the length of a run. */
export class RunState implements RunScope {
  readonly isDryRun: boolean;
  readonly disk: Snapshot;
  /** The run whose codemod started this one. */
  private readonly outer = currentRun();
  private knownFiles: SavedFiles | undefined;
  private knownAllFiles: SavedFiles | undefined;

  constructor(readonly job: Job) {
    this.isDryRun = job.dryRun;
    this.disk = new Snapshot(job.journal === undefined ? undefined : new Journal(job.journal));
  }

  /** The project as it was before the run. */
  get files(): SavedFiles {
    return (this.knownFiles ??= {
      ...readOnlyFiles(this.disk, this.job.project, this.job.paths, this.job.rootFiles),
      nonDeclarers: this.job.nonDeclarers,
    });
  }

  /** The same with the files that the run skips by `ignore` or by their endings. */
  get allFiles(): SavedFiles {
    const { project, paths } = this.job;
    const ignore = project.ignore?.filter((line) => line.startsWith('!'));
    const extensions = [...(project.extensions ?? []), ...USUAL_ENDINGS];
    return (this.knownAllFiles ??= readOnlyFiles(this.disk, { ...project, ignore, extensions }, paths));
  }

  beforeWrite(paths: readonly string[]): void {
    this.outer?.beforeWrite(paths);
    for (const path of paths) this.disk.preserve(path);
  }
}
