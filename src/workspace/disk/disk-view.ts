import { readFileSync, readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { diskEpoch } from './epoch.js';

export type FolderEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** The files as they are now, or as they were before a run. Only `list` throws. */
export interface DiskView {
  /** Every answer holds for as long as this stays. */
  readonly epoch: number;
  isFile(path: string): boolean;
  read(path: string): Buffer | undefined;
  /** A file with the same stamp as before has the same content. `undefined` if only the content can tell. */
  stampOf(path: string): string | undefined;
  list(folder: string): FolderEntry[];
}

/** `undefined` for a path that is missing or out of reach. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** File systems round times, some to two seconds, so a file this young can change again and keep its time. */
const SETTLING_MILLISECONDS = 2000;

export const LIVE_DISK: DiskView = {
  get epoch() {
    return diskEpoch();
  },
  isFile: (path) => statsOf(path)?.isFile() ?? false,
  read(path) {
    try {
      // Opening a named pipe would block.
      return LIVE_DISK.isFile(path) ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  },
  stampOf(path) {
    const stats = statsOf(path);
    if (!stats || Date.now() - stats.ctimeMs < SETTLING_MILLISECONDS) return undefined;
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  },
  list: (folder) => readdirSync(folder, { withFileTypes: true }),
};

/** The entries of a folder by name, or none if it cannot be listed. */
export function entriesOf(disk: DiskView, folder: string): FolderEntry[] {
  try {
    return disk.list(folder).sort(byName);
  } catch {
    return [];
  }
}

export const byName = (a: FolderEntry, b: FolderEntry): number => (a.name < b.name ? -1 : 1);
