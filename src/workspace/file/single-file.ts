import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { classesOf, named } from '../../editing/declarations/top-level.js';
import type { Host } from '../../editing/edit/host.js';
import { FileAccessError, InvalidCodeError, NotFoundError, type FileParseError } from '../../language/errors/errors.js';
import { checkedName, namespaceOf, shortName, unrooted } from '../../language/names/scope.js';
import { CodeTemplate, type ClassSpec, type Doc, type FileSpec } from '../../editing/specs/specs.js';
import { shorten } from '../../editing/edit/refer.js';
import type { Node, Stmt } from '../../language/syntax/nodes.js';
import { WriteBack } from '../../editing/edit/write-back.js';
import type { MatchOptions } from '../../editing/query/matcher.js';
import { parsePattern } from '../../editing/query/pattern-parser.js';
import type { CodeFor, RewriteOptions } from '../../editing/query/query-edits.js';
import { QueryCore, type Query } from '../../editing/query/query.js';
import { checkKeys } from '../../language/errors/suggest.js';
import type { CapturesOf } from '../../editing/query/captures.js';
import { checkReplacement } from '../../editing/query/replacement.js';
import type { Visitor } from '../../language/toolkit/traverse.js';
import { versionName } from '../../language/syntax/version.js';
import { toErrors } from '../../language/syntax/parse.js';
import { Composer } from '../composer/composer.js';
import { editorSettingsOf } from './editor-config.js';
import { applyFileSpec } from './file-spec.js';
import type { FileOptions, TextOptions } from './options.js';
import { StoredFile } from './stored-file.js';
import { TopLevelCalls } from './top-level-calls.js';

export interface SaveOptions {
  /** Replace another file at the path, or this one although it changed on disk. */
  overwrite?: boolean;
}

export interface CreateOptions extends FileOptions {
  /** With `'merge'`, a file that exists is loaded and given what it lacks of the spec. Else saving over it is refused. */
  ifExists?: 'merge';
}

/** A class with the file around it. */
export interface ClassFileSpec extends Partial<ClassSpec> {
  strictTypes?: boolean;
  /** The docblock of the file. `doc` is that of the class. */
  fileDoc?: Doc;
}

/** The class on which a static call is made, so that a subclass loads its own kind of file. */
export type FileClass<F> = { prototype: F };

export const instantiate = <F>(kind: FileClass<F>, stored: StoredFile): F =>
  new (kind as unknown as new (stored: StoredFile) => F)(stored);

function checkedPath(path: string): string {
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw new FileAccessError(`${JSON.stringify(path)} is not a path.`);
}

/** One PHP file: its text, its place on disk, and every call that edits it. */
export class SingleFile extends TopLevelCalls {
  /** @internal */
  readonly host: Host<this>;

  /** @internal */
  constructor(/** @internal */ readonly stored: StoredFile) {
    super();
    this.host = { doc: stored.doc, file: this, findClass: (name) => findClass(stored, name) };
  }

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

  /** The path that the file was loaded from or last saved at. `undefined` for text that has none. */
  get path(): string | undefined {
    return this.stored.path;
  }

  /** The folder of the project's composer.json, else the option `root`. `undefined` if there is neither. */
  get root(): string | undefined {
    const { folder, options } = this.stored;
    return (folder ? Composer.near(folder)?.folder : undefined) ?? (options.root && resolve(options.root));
  }

  /** The oldest PHP that edits are written for, such as `'8.1'`. */
  get phpVersion(): string {
    return versionName(this.stored.version());
  }

  /** The top-level nodes. They follow every edit; change them only through `traverse`. */
  get statements(): readonly Stmt[] {
    return this.host.doc.root.stmts;
  }

  /** The syntax errors of a file that was loaded with `tolerant`. */
  get errors(): FileParseError[] {
    return toErrors(this.host.doc.text, this.host.doc.faults, this.path);
  }

  /** A query that starts at the top of the file or, given one, at a node or a declaration. */
  astQuery(start?: Node | { node: Node }): Query<Node, this> {
    return QueryCore.of(this.host, () =>
      start === undefined ? this.host.doc.root : 'node' in start ? start.node : start,
    );
  }

  /** A query for the code that a pattern matches. `$NAME` stands for one node and `$$$NAME` for any number. */
  match<P extends string>(pattern: P, options?: MatchOptions): Query<Node, this, CapturesOf<P>> {
    return this.astQuery().match(pattern, options);
  }

  /** Replaces the code that a pattern matches. Captures keep their text and comments, and the code keeps its layout. */
  rewrite<P extends string>(pattern: P, replacement: CodeFor<Node, CapturesOf<P>>, options: RewriteOptions = {}): this {
    checkKeys(options, ['where', 'importNames'], 'the options');
    const { where, importNames } = options;
    if (typeof replacement === 'string') checkReplacement(replacement, parsePattern(pattern));
    return this.match(pattern, { where }).replace(replacement, { importNames }).end();
  }

  /** Walks a copy of the tree with a visitor, and writes back what it changed. All else keeps its text, even if it moved. */
  traverse(visitor: Visitor): this {
    return this.edit(() => WriteBack.traverse(this.host.doc, visitor));
  }

  /** The text with all edits. */
  override toString(): string {
    return this.host.doc.text;
  }

  /** The text with all edits, in the file's encoding. */
  toBuffer(): Buffer {
    return this.stored.encode(this.host.doc.text);
  }

  /** Whether the text differs from what was last loaded or saved. */
  hasChanges(): boolean {
    return this.stored.hasChanges();
  }

  /** The changes as a unified diff that `git apply` takes, or `''`. */
  diff(): string {
    return this.stored.diff();
  }

  /** Undoes every edit since the file was last loaded or saved. */
  revert(): this {
    this.stored.revert();
    return this;
  }

  /**
   * Writes the file atomically, unless nothing changed. With a path it writes a copy there and goes on as that copy.
   * Throws `StaleFileError` if the file changed on disk, and `ConflictError` if another file is in the way.
   */
  save(options?: SaveOptions): this;
  save(path?: string, options?: SaveOptions): this;
  save(first?: string | SaveOptions, second?: SaveOptions): this {
    const [path, options] = typeof first === 'object' ? [undefined, first] : [first, second];
    this.stored.save(path === undefined ? undefined : checkedPath(path), options?.overwrite, true);
    return this;
  }

  /** Saves the file at another path and removes the old one, at once. Namespace and class name stay as they are. */
  move(path: string, options: SaveOptions = {}): this {
    this.stored.save(checkedPath(path), options.overwrite, false);
    return this;
  }

  /** The file itself, so that a chain can always end with `end()`. */
  end(): this {
    return this;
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

function findClass(stored: StoredFile, name: string): ReturnType<Host<unknown>['findClass']> {
  const inside = ({ doc }: StoredFile) => named(doc, classesOf(doc), `\\${name}`).map((node) => ({ doc, node }))[0];
  const own = inside(stored);
  const path = own || !stored.folder ? undefined : Composer.near(stored.folder)?.existingPathOf(name, true);
  return path ? inside(new StoredFile({ tolerant: true, lazy: true }, path)) : own;
}
