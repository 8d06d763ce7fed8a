import { dirname, join, relative, resolve } from 'node:path';
import { findUp } from '../disk/find-up.js';
import { realPathOf, withSlashes } from '../disk/paths.js';

/** The real path of the top folder of the git repository that a folder is in. */
export function repositoryTopOf(folder: string): string | undefined {
  const marker = findUp(realPathOf(resolve(folder)), ['.git']);
  return marker && dirname(marker);
}

/** A path from a folder as git names it: from the repository's top. Outside a repository it stays as it is. */
export function pathInRepository(folder: string, path: string): string {
  const top = repositoryTopOf(folder);
  return top === undefined ? path : withSlashes(relative(top, join(realPathOf(resolve(folder)), path)));
}
