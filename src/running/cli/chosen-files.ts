import { relative } from 'node:path';
import { FileAccessError } from '../../language/errors/errors.js';
import { discover, type DiscoverOptions, type Found } from '../../workspace/discovery/discover.js';
import { inRealFolder, realPathOf } from '../../workspace/disk/paths.js';
import { changedFiles } from './changed-files.js';
import type { Flags } from './flags.js';
import { givenPaths } from './given-paths.js';
import { note } from './output.js';

const NO_FILE = 'No file matches. Check the path, --extensions, and what is ignored.';

/** The files that the command line asks for. A glob without a file is an error, and so are paths that have none at all. */
export function chosenFiles(paths: string[], flags: Flags, project: DiscoverOptions & { root: string }): Found[] {
  const changed = flags.changed === undefined ? undefined : changedFiles(project.root, flags.changed);
  const emptyFolders: string[] = [];
  const onNoMatch = (given: string, isGlob: boolean) => {
    const path = given === '.' ? given : relative('.', given) || '.';
    if (isGlob) throw new FileAccessError(NO_FILE, { path });
    emptyFolders.push(path);
  };
  const files = [...discover(givenPaths(paths), { ...project, onNoMatch })];
  if (files.length === 0 && paths.length > 0) throw new FileAccessError(NO_FILE, { path: emptyFolders[0] });
  for (const folder of emptyFolders) note(`${folder}: ${NO_FILE}`);
  if (!changed) return files;
  const isChanged = ({ path }: Found) => changed.has(realPathOf(path)) || changed.has(inRealFolder(path));
  const taken = files.filter(isChanged);
  if (taken.length === 0) note('Git shows none of the files as changed.');
  return taken;
}
