import { existsSync } from 'node:fs';
import { resolve, relative } from 'node:path';
import { InvalidCodeError, NotFoundError, type PhpMorphError } from '../../language/errors/errors.js';
import { checkedName, namespaceOf, shortName, unrooted } from '../../language/names/scope.js';
import { CodeTemplate, type FileSpec } from '../../editing/specs/specs.js';
import { shorten } from '../../editing/edit/refer.js';
import { Composer } from '../composer/composer.js';
import { editorSettingsOf } from '../file/editor-config.js';
import { applyFileSpec, type ClassFileSpec } from '../file/file-spec.js';
import type { CreateOptions, FileOptions, TextOptions } from '../file/options.js';
import { StoredFile } from '../file/stored-file.js';
import { checkedPath } from '../file/checked-path.js';
import { instantiate, type FileClass } from '../file/file-class.js';
import { SingleFile } from '../file/single-file.js';
import { FileLibrary } from '../file/library/file-library.js';
import { composerProjectOf, currentDisk } from '../file/library/lone-file.js';
import { readOnlyFiles, type SavedFiles } from '../file/library/saved-files.js';
import { isOutside } from '../disk/paths.js';
import { snippet, type Snippet } from '../snippets/snippet.js';
import type { PhpValue } from '../../language/values/php.js';
import { fileOptionsOf, withConfig, type ProjectOptions } from './config.js';
import { FileQuery } from './file-query.js';

/** Options for a query over many files. They override the config file. */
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

export const openFile = <F>(kind: FileClass<F>, path: string, options: ProjectOptions, bytes?: Buffer): F =>
  instantiate(kind, openStored(path, options, bytes));

/** A PHP file to read and edit. Every edit changes as few bytes as it can, in the style of the code around it. */
export class PhpFile extends SingleFile {
  /** Reads and parses a file. Throws `FileAccessError` if it cannot be read and `FileParseError` on a syntax error. */
  static load<F>(this: FileClass<F>, path: string, options: FileOptions = {}): F {
    return instantiate(this, new StoredFile(options, checkedPath(path)));
  }

  /** Parses the text of a file, open tag included. Throws `FileParseError` on a syntax error. */
  static fromString<F>(this: FileClass<F>, code: string, options: TextOptions = {}): F {
    if (typeof code !== 'string') throw new InvalidCodeError('fromString takes a string. For bytes, use fromBuffer.');
    return instantiate(this, new StoredFile(options, options.path, code));
  }

  /** Like `fromString`, for bytes in any encoding that PHP can run. */
  static fromBuffer<F>(this: FileClass<F>, bytes: Uint8Array, options: TextOptions = {}): F {
    if (!(bytes instanceof Uint8Array))
      throw new InvalidCodeError('fromBuffer takes a Buffer. For text, use fromString.');
    return instantiate(
      this,
      new StoredFile(options, options.path, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    );
  }

  /** The same open file with the calls of this class, as in `LaravelFile.from(file)`. Edits through either show in both. */
  static from<F>(this: FileClass<F>, file: SingleFile): F {
    return instantiate(this, file.stored);
  }

  /** Loads the file of a class through composer.json's PSR-4 map. Throws `NotFoundError` if there is none. */
  static loadClass<F>(this: FileClass<F>, name: string, options: FileOptions = {}): F {
    const path = Composer.of(resolve(options.root ?? '.')).pathOf(unrooted(checkedName(name, 'a class')));
    if (!existsSync(path)) throw new NotFoundError(`There is no file for the class ${name}.`, { path });
    return instantiate(this, new StoredFile(options, path));
  }

  /** Starts a file from a spec, in PER Coding Style unless options or `.editorconfig` differ, or from a snippet. `save` writes it. */
  static create<F extends SingleFile>(
    this: FileClass<F>,
    path: string,
    spec: FileSpec | CodeTemplate = {},
    options: CreateOptions = {},
  ): F {
    return create(this, path, spec, options);
  }

  /** Starts a file with one class, at the path that composer.json's PSR-4 map gives its full name. */
  static createClass<F extends SingleFile>(
    this: FileClass<F>,
    name: string,
    spec: ClassFileSpec = {},
    options: CreateOptions = {},
  ): F {
    const full = unrooted(checkedName(name, 'a class'));
    const { strictTypes, fileDoc, ...rest } = spec;
    const path = Composer.of(resolve(options.root ?? '.')).pathOf(full);
    return create(
      this,
      path,
      { strictTypes, doc: fileDoc, namespace: namespaceOf(full), classes: [{ ...rest, name: shortName(full) }] },
      options,
    );
  }

  /** A query over the files below folders or globs. It honours the config file and .gitignore, and skips `vendor`. */
  static in<F extends PhpFile>(
    this: FileClass<F>,
    paths: string | readonly string[] = '.',
    { onError, ...given }: QueryOptions = {},
  ): FileQuery<F> {
    const options = withConfig(given);
    let searched: SavedFiles | undefined;
    const searchedFiles = () => (searched ??= readOnlyFiles(currentDisk(), options, [paths].flat()));
    const findProject = (file: StoredFile) => composerProjectOf(file) ?? searchedFiles();
    const libraryFor = ({ stored }: F) => new FileLibrary(searchedFiles(), stored.folder);
    const open = (path: string) => instantiate(this, Object.assign(openStored(path, options), { findProject }));
    return new FileQuery({ paths, options, onError, open, libraryFor });
  }

  /** Like the function `snippet`, with the folders that this file's `snippets` option names. */
  snippet(name: string, values?: Readonly<Record<string, PhpValue>>): Snippet {
    const { root = '.', snippets = [] } = this.stored.options;
    return snippet(name, values, { dirs: snippets.map((folder) => resolve(root, folder)) });
  }
}

function create<F extends SingleFile>(
  kind: FileClass<F>,
  path: string,
  spec: FileSpec | CodeTemplate,
  { ifExists, ...options }: CreateOptions,
): F {
  const merges = ifExists === 'merge' && existsSync(resolve(options.root ?? '.', checkedPath(path)));
  const open = (text: string) =>
    instantiate(kind, new StoredFile(options, checkedPath(path), merges ? undefined : text, !merges));
  if (spec instanceof CodeTemplate) {
    const { text, names } = spec.renderFile();
    const file = open(text);
    return merges ? file : file.edit(() => shorten(file.host.doc, names));
  }
  const file = open(
    `<?php${options.style?.eol ?? editorSettingsOf(resolve(options.root ?? '.', path)).style.eol ?? '\n'}`,
  );
  return file.edit(() => applyFileSpec(file, spec));
}
