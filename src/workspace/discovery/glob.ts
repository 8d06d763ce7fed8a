import { existsSync } from 'node:fs';
import { extname, resolve, sep } from 'node:path';
import type picomatchFunction from 'picomatch';
import { lazily } from '../disk/lazy-require.js';

const picomatch = lazily<typeof picomatchFunction>('picomatch');

/** Splits a path into a folder and the glob below it. As far as the path exists it is no glob, whatever characters it has. */
export function splitGlob(root: string, given: string): { base: string; glob?: string } {
  if (existsSync(resolve(root, given))) return { base: given };
  const folders = [...given.matchAll(/[\\/]/g)].map(({ index }) => given.slice(0, index + 1));
  const withSeparators = (path: string) => path.replaceAll('\\', sep);
  // `resolve` would take `*/..` for a folder that exists.
  const exists = (folder: string) => !/[*?].*\.\./.test(folder) && existsSync(resolve(root, folder));
  const literal = folders.findLast((folder) => exists(folder) || exists(withSeparators(folder))) ?? '';
  const folder = exists(literal) ? literal : withSeparators(literal);
  const rest = given.slice(literal.length).replaceAll('\\', '/');
  const { isGlob, base, glob } = picomatch().scan(rest);
  return isGlob ? { base: folder + base, glob } : { base: folder + rest };
}

/** Says whether a glob takes a file, by its path from the glob's folder. A glob that names an ending takes that too. */
export function globTest(glob: string, hasUsualEnding: (path: string) => boolean): (path: string) => boolean {
  const matches = picomatch()(glob, { dot: true });
  const isInMatchingFolder = picomatch()(`${glob}/**`, { dot: true });
  const namesEndingOf = (path: string) => {
    const length = extname(path).length - 1;
    if (length < 1 || !glob.includes('.')) return false;
    return !matches(`${path}_`) && !matches(path.slice(0, -length) + '_'.repeat(length));
  };
  return (path) =>
    hasUsualEnding(path) ? matches(path) || isInMatchingFolder(path) : matches(path) && namesEndingOf(path);
}

/** Says whether a glob matches a path or a folder above it, whatever the ending. With a slash at its end it means folders. */
export function globMatcher(glob: string): (path: string, isFolder: boolean) => boolean {
  const bare = glob.replace(/\/$/, '');
  // Otherwise `a/**` would match `a` itself.
  const matches = picomatch()(bare.replace(/\/\*\*$/, '/**/*'), { dot: true });
  return (path, isFolder) =>
    ((isFolder || bare === glob) && matches(path)) ||
    [...path.matchAll(/\//g)].some(({ index }) => matches(path.slice(0, index)));
}
