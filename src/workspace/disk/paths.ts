import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

export const isOutside = (relativePath: string): boolean =>
  relativePath.split(sep)[0] === '..' || isAbsolute(relativePath);

/** Whether a path is the folder or lies below it. */
export const isWithin = (folder: string, path: string): boolean => !isOutside(relative(folder, path));

export const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'));

/** An absolute path with its symbolic links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : inRealFolder(path);
  }
}

/** Like `realPathOf`, but a symbolic link at the end of the path stays. */
export const inRealFolder = (path: string): string => join(realPathOf(dirname(path)), basename(path));
