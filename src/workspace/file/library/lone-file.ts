// The library of a file that belongs to no `Project`.
import { dirname } from 'node:path';
import { currentRun } from '../../disk/run-scope.js';
import { LIVE_DISK, type DiskView } from '../../disk/disk-view.js';
import { findUp } from '../../disk/find-up.js';
import type { StoredFile } from '../stored-file.js';
import { FileLibrary } from './file-library.js';
import { readOnlyFiles, type SavedFiles } from './saved-files.js';

const MOST_PROJECTS = 4;
/** For each view of the disk, the least recently used first. */
const projectsByDisk = new WeakMap<DiskView, Map<string, SavedFiles>>();

/** A file that a codemod loads sees the others as the codemod's own file does. */
export const currentDisk = (): DiskView => currentRun()?.disk ?? LIVE_DISK;

/** The Composer project around a file. Its files share what has been read. */
export function composerProjectOf({ folder, options: { encoding, phpVersion } }: StoredFile): SavedFiles | undefined {
  const composerJson = folder === undefined ? undefined : findUp(folder, ['composer.json']);
  if (composerJson === undefined) return undefined;
  const options = { root: dirname(composerJson), encoding, phpVersion };
  const key = JSON.stringify(options);
  const disk = currentDisk();
  const recentProjects = projectsByDisk.get(disk) ?? new Map<string, SavedFiles>();
  projectsByDisk.set(disk, recentProjects);
  const saved = recentProjects.get(key) ?? readOnlyFiles(disk, options);
  recentProjects.delete(key);
  recentProjects.set(key, saved);
  if (recentProjects.size > MOST_PROJECTS) recentProjects.delete(recentProjects.keys().next().value!);
  return saved;
}

/** A library in which this file is the only open one. */
export function libraryOfLoneFile(file: StoredFile): FileLibrary {
  const library = new FileLibrary((file.findProject ?? composerProjectOf)(file), file.folder);
  library.add(file);
  return library;
}
