import { relative, resolve } from 'node:path';
import type { PhpMorphError } from '../../language/errors/errors.js';
import { LIVE_DISK } from '../disk/disk-view.js';
import { composerProjectOf } from '../file/library/lone-file.js';
import { readOnlyFiles, type SavedFiles } from '../file/library/saved-files.js';
import { SingleFile, instantiate, type FileClass } from '../file/single-file.js';
import { isOutside } from '../disk/paths.js';
import { StoredFile } from '../file/stored-file.js';
import { snippet, type Snippet } from '../snippets/snippet.js';
import type { PhpValue } from '../../language/values/php.js';
import { fileOptionsOf, withConfig, type ProjectOptions } from './config.js';
import { FileQuery } from './file-query.js';

export interface QueryOptions extends ProjectOptions {
  /** Hears of each file that cannot be read or parsed, instead of a process warning. It may throw to end the query. */
  onError?: (error: PhpMorphError) => void;
}

/** Loads lazily, under a path that is short where the root is the current folder. */
export function openStored(path: string, options: ProjectOptions, bytes?: Buffer): StoredFile {
  const isHere = resolve(options.root ?? '.') === process.cwd() && !isOutside(relative('.', path));
  const own = { lazy: true, ...fileOptionsOf(options), ...(isHere && { root: undefined }) };
  const shortPath = isHere ? relative('.', path) : path;
  return bytes ? StoredFile.ofBytesRead(own, shortPath, bytes) : new StoredFile(own, shortPath);
}

export const openFile = <F>(kind: FileClass<F>, path: string, options: ProjectOptions): F =>
  instantiate(kind, openStored(path, options));

/** A PHP file to read and edit. Every edit changes as few bytes as it can, in the style of the code around it. */
export class PhpFile extends SingleFile {
  /** A query over the files below folders or globs. It honours the config file and .gitignore, and skips `vendor`. */
  static in<F extends PhpFile>(
    this: FileClass<F>,
    paths: string | readonly string[] = '.',
    { onError, ...given }: QueryOptions = {},
  ): FileQuery<F> {
    const options = withConfig(given);
    let searched: SavedFiles | undefined;
    const findProject = (file: StoredFile) =>
      composerProjectOf(file) ?? (searched ??= readOnlyFiles(LIVE_DISK, options, [paths].flat()));
    const open = (path: string) => instantiate(this, Object.assign(openStored(path, options), { findProject }));
    return new FileQuery({ paths, options, onError, open });
  }

  /** Like the function `snippet`, with the folders that this file's `snippets` option names. */
  snippet(name: string, values?: Readonly<Record<string, PhpValue>>): Snippet {
    const { root = '.', snippets = [] } = this.stored.options;
    return snippet(name, values, { dirs: snippets.map((folder) => resolve(root, folder)) });
  }
}
