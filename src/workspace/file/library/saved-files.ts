import type { DiscoverOptions } from '../../discovery/discover.js';
import type { DiskView } from '../../disk/disk-view.js';
import type { FileOptions } from '../options.js';
import { StoredFile } from '../stored-file.js';
import { ProjectLayout } from './project-layout.js';
import { SourceCache } from './source-cache.js';

/** A project as the disk has it. Any number of libraries can share one, each with its own open files on top. */
export interface SavedFiles {
  layout: ProjectLayout;
  sources: SourceCache;
  /** For some words in lower case, the files that are known to declare nothing of that name. */
  nonDeclarers?: ReadonlyMap<string, ReadonlySet<string>>;
}

const MEMORY_BUDGET = 256 * 1024 * 1024;

/** For files that are only ever read. Of `paths`, those outside the root belong to the project too. */
export function readOnlyFiles(
  disk: DiskView,
  options: DiscoverOptions & FileOptions & { root: string },
  paths: readonly string[] = [],
  knownFiles?: readonly string[],
): SavedFiles {
  const { encoding, phpVersion } = options;
  const open = (path: string, bytes: Buffer, tolerant: boolean) =>
    StoredFile.ofBytesRead({ encoding, phpVersion, tolerant, oldSyntax: true, lazy: !tolerant }, path, bytes);
  return {
    layout: new ProjectLayout(disk, options, paths, knownFiles),
    sources: new SourceCache(disk, open, MEMORY_BUDGET),
  };
}
