import type { DiscoverOptions } from '../discovery/discover.js';
import type { FileLibrary } from '../file/library/file-library.js';
import type { StoredFile } from '../file/stored-file.js';

/** What a refactoring needs of a project. */
export interface Workspace {
  options: DiscoverOptions & { root: string };
  library: FileLibrary;
  /** The open file at an absolute path, or else one that is read without being kept open. */
  read(path: string): StoredFile;
}
