import { LIVE_DISK } from '../disk/disk-view.js';
import { FileLibrary } from '../file/library/file-library.js';
import { ProjectLayout } from '../file/library/project-layout.js';
import { SourceCache } from '../file/library/source-cache.js';
import type { ProjectOptions } from './config.js';
import { openStored } from './php-file.js';

/** A library that reads files just as the project loads them, and keeps them all, so that any can become an open file. */
export function projectLibrary(options: ProjectOptions & { root: string }): FileLibrary {
  const open = (path: string, bytes: Buffer, tolerant: boolean) => {
    const file = openStored(path, tolerant ? { ...options, tolerant, lazy: false } : options, bytes);
    file.joinedLibrary = library;
    return file;
  };
  const library: FileLibrary = new FileLibrary({
    layout: new ProjectLayout(LIVE_DISK, options),
    sources: new SourceCache(LIVE_DISK, open, Infinity),
  });
  return library;
}
