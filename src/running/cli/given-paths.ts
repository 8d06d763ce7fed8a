// The paths on the command line, as the search for files takes them.
import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { isExclusion, isOnlyPath } from '../../workspace/discovery/exclusions.js';

const absolute = (path: string) => resolve(existsSync(path) ? path : path.replaceAll('\\', '/'));

/** An exclusion also stays as it is written, for its meaning as a line of a .gitignore in the root. */
function readingsOf(path: string): string[] {
  // The search refuses an empty path.
  if (path === '' || path === '!') return [path];
  if (!isExclusion('.', path)) return [absolute(path)];
  const rest = path.slice(1);
  if (isAbsolute(rest) || (rest.startsWith('!') && !existsSync(rest))) return [path];
  const fromHere = `!${absolute(rest)}${rest.endsWith('/') ? '/' : ''}`;
  return isOnlyPath('.', rest) ? [fromHere] : [fromHere, path];
}

/** Paths on the command line start from the current folder, whatever the root is. Without any, the whole root. */
export const givenPaths = (paths: string[]): string[] => (paths.length === 0 ? ['.'] : paths.flatMap(readingsOf));
