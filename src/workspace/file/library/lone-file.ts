// The library of a file that belongs to no `Project`.
import { dirname } from 'node:path';
import { LIVE_DISK } from '../../disk/disk-view.js';
import { findUp } from '../../disk/find-up.js';
import type { StoredFile } from '../stored-file.js';
import { FileLibrary } from './file-library.js';
import { readOnlyFiles, type SavedFiles } from './saved-files.js';

const MOST_PROJECTS = 4;
/** The least recently used first. */
const recentProjects = new Map<string, SavedFiles>();

/** The Composer project around a file. Its files share what has been read. */
export function composerProjectOf({ folder, options: { encoding, phpVersion } }: StoredFile): SavedFiles | undefined {
  const composerJson = folder === undefined ? undefined : findUp(folder, ['composer.json']);
  if (composerJson === undefined) return undefined;
  const options = { root: dirname(composerJson), encoding, phpVersion };
  const key = JSON.stringify(options);
  const saved = recentProjects.get(key) ?? readOnlyFiles(LIVE_DISK, options);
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
