// Lists the files that Composer scans for its class map.
import { join, parse, sep } from 'node:path';
import { entriesOf, statsOf, type DiskView } from '../disk/disk-view.js';
import { realPathOf, withSlashes } from '../disk/paths.js';
import type { Autoload } from './autoload.js';

const SCANNED_ENDING = /\.(php|inc|hh)$/;

const escaped = (text: string) => text.replace(/[^\w/]/g, '\\$&');

/** An exclusion covers all below it. In it `*` stays within a folder's name, and `**` does not. */
export function exclusionTest(patterns: string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const sources = patterns.map((pattern) =>
    escaped(withSlashes(pattern)).replaceAll('\\*\\*', '.+?').replaceAll('\\*', '[^/]+?'),
  );
  const excluded = new RegExp(`^(?:${sources.join('|')})(?:$|/)`);
  return (path) => excluded.test(withSlashes(path));
}

/** The paths that fit one with `*` in its parts. */
function expandWildcards(pattern: string, disk: DiskView): string[] {
  if (!pattern.includes('*')) return [pattern];
  const { root } = parse(pattern);
  let paths = [root];
  for (const part of pattern.slice(root.length).split(sep)) {
    const fits = new RegExp(`^(?!\\.)${escaped(part).replace(/(\\\*)+/g, '.*')}$`);
    const namesIn = (folder: string) =>
      part.includes('*') ? entriesOf(disk, folder).flatMap(({ name }) => (fits.test(name) ? [name] : [])) : [part];
    paths = paths.flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  }
  return paths;
}

export function classMapFilesOf({ classMap, excluded }: Autoload, disk: DiskView): string[] {
  const isExcluded = exclusionTest(excluded);
  const files: string[] = [];
  const visitedFolders = new Set<string>();

  function visit(path: string, isFile: boolean): void {
    if (isExcluded(path)) return;
    if (isFile) {
      if (SCANNED_ENDING.test(path)) files.push(path);
      return;
    }
    const realPath = realPathOf(path);
    if (visitedFolders.has(realPath)) return;
    visitedFolders.add(realPath);
    for (const entry of entriesOf(disk, path)) {
      if (entry.name.startsWith('.')) continue;
      const inner = join(path, entry.name);
      visit(inner, entry.isSymbolicLink() ? statsOf(inner)?.isFile() === true : entry.isFile());
    }
  }

  for (const path of classMap.flatMap((pattern) => expandWildcards(pattern, disk))) visit(path, disk.isFile(path));
  return files;
}
