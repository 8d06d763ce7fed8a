import { join, relative, resolve } from 'node:path';
import { LIVE_DISK } from '../disk/disk-view.js';
import { withSlashes } from '../disk/paths.js';
import { trackedPaths } from './git-index.js';

const textAt = (path: string) => LIVE_DISK.read(path)?.toString() ?? '';

/** What a `.git` says about which files count. */
export class GitRepository {
  private readonly gitFolder: string;
  /** What a linked worktree shares with the main one. */
  private readonly commonFolder: string;
  private readonly config: string;
  private trackedFilesAndFolders: Set<string> | undefined;

  /** `top` is the folder with `.git` in it. In a linked worktree or a submodule that is a file, which names a folder. */
  constructor(private readonly top: string) {
    this.gitFolder = resolve(top, /^gitdir: (.*)/.exec(textAt(join(top, '.git')))?.[1] ?? '.git');
    this.commonFolder = resolve(this.gitFolder, /.*/.exec(textAt(join(this.gitFolder, 'commondir')))![0]);
    this.config = textAt(join(this.commonFolder, 'config'));
  }

  get ignoresCase(): boolean {
    return /^[ \t]*ignorecase *= *true/im.test(this.config);
  }

  /** The text of `.git/info/exclude`. */
  get exclusions(): string {
    return textAt(join(this.commonFolder, 'info', 'exclude'));
  }

  /** Whether a file is tracked, or a folder holds one that is. */
  tracks(path: string): boolean {
    this.trackedFilesAndFolders ??= this.readTracked();
    return this.trackedFilesAndFolders.has(withSlashes(relative(this.top, path)));
  }

  private readTracked(): Set<string> {
    const hashLength = /^[ \t]*objectformat *= *sha256/im.test(this.config) ? 32 : 20;
    const tracked = new Set<string>(['']);
    for (let path of trackedPaths(this.gitFolder, hashLength)) {
      while (!tracked.has(path)) {
        tracked.add(path);
        path = path.slice(0, Math.max(0, path.lastIndexOf('/')));
      }
    }
    return tracked;
  }
}
