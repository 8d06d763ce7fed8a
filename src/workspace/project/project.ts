import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { handleOf, type Handle } from '../../editing/declarations/handle-of.js';
import { ConflictError, FileAccessError, InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { isNode, type Node } from '../../language/syntax/nodes.js';
import { rootOf } from '../../language/syntax/walk.js';
import { codebaseOf } from '../../meaning/codebase/codebase.js';
import type { ClassInfo } from '../../meaning/codebase/declarations.js';
import { symbolAt } from '../../meaning/references/definitions.js';
import { findReferences } from '../../meaning/references/find-references.js';
import { Search } from '../../meaning/references/search.js';
import { declarationOf, describeSymbol, type PhpSymbol } from '../../meaning/references/symbols.js';
import { symbolOf, toReferences, type HandleFor, type Reference, type SymbolOrHandle } from '../refactor/symbols.js';
import { Composer } from '../composer/composer.js';
import { removeIfEmpty } from '../disk/writing/recovery.js';
import { writeChanges } from '../disk/writing/write-changes.js';
import type { FileLibrary } from '../file/library/file-library.js';
import { instantiate } from '../file/file-class.js';
import type { ClassFileSpec } from '../file/file-spec.js';
import type { CreateOptions } from '../file/options.js';
import { changeOf } from '../file/saving.js';
import type { StoredFile } from '../file/stored-file.js';
import { checkedName, joinName, namespaceOf, unrooted } from '../../language/names/scope.js';
import type { CodeTemplate, FileSpec } from '../../editing/specs/specs.js';
import { fileOptionsOf, withConfig, type ProjectOptions } from './config.js';
import { FileQuery } from './file-query.js';
import type { Mention, RefactorOptions } from '../refactor/mentions.js';
import { moveMember } from '../refactor/members/move-member.js';
import { Refactoring } from '../refactor/refactoring.js';
import { renameSymbol } from '../refactor/rename.js';
import { changeSignature } from '../refactor/signatures/change-signature.js';
import type { NewParameter } from '../refactor/signatures/plan.js';
import { Mover } from '../refactor/moves/mover.js';
import type { Workspace } from '../refactor/workspace.js';
import { PhpFile, openStored, type QueryOptions } from './php-file.js';
import { projectLibrary } from './project-library.js';

/** A set of open files that are diffed and saved together. */
export class Project {
  /** The places that a refactoring has left for a person to judge, such as strings with the old name. They are never guessed at. */
  readonly mentions: Mention[] = [];
  private knownLibrary: FileLibrary | undefined;
  private readonly facades = new WeakMap<StoredFile, PhpFile>();

  private constructor(
    /** The options, with those of the config file. `root` is absolute. */
    readonly options: Readonly<ProjectOptions & { root: string }>,
  ) {}

  /** Opens a folder, with the config file at or above it. No file is read until it is needed. */
  static open(root = '.', options: ProjectOptions = {}): Project {
    if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
      throw new FileAccessError('There is no such folder.', { path: root });
    return new Project(withConfig({ ...options, root }));
  }

  /** @internal The open files, and what they can see. */
  get library(): FileLibrary {
    return (this.knownLibrary ??= projectLibrary(this.options));
  }

  private fileOf(stored: StoredFile): PhpFile {
    if (!this.facades.has(stored)) this.facades.set(stored, instantiate(PhpFile, stored));
    return this.facades.get(stored)!;
  }

  private keep(file: PhpFile): PhpFile {
    this.facades.set(file.stored, file);
    this.library.add(file.stored);
    return file;
  }

  private opened(path: string): PhpFile | undefined {
    const stored = this.library.openAt(path);
    return stored && this.fileOf(stored);
  }

  /** Reads a file without keeping it open. */
  private read(path: string): PhpFile {
    return this.fileOf(this.library.alreadyRead(path) ?? openStored(path, this.options));
  }

  /** The file at a path from the root. Asking twice gives the same object. */
  load(path: string): PhpFile {
    const absolute = resolve(this.options.root, path);
    const open = this.library.openAt(absolute) ?? this.library.movedFrom(absolute);
    return open ? this.fileOf(open) : this.keep(this.read(absolute));
  }

  /** The file of a class, through composer.json's PSR-4 map. Throws `NotFoundError` if there is none. */
  loadClass(name: string): PhpFile {
    const path = Composer.of(this.options.root).pathOf(unrooted(checkedName(name, 'a class')));
    if (this.library.openAt(path) ?? this.library.alreadyRead(path)) return this.load(path);
    return this.keep(PhpFile.loadClass(name, fileOptionsOf(this.options)));
  }

  /** Like `PhpFile.create`, as a file of this project. */
  create(path: string, spec?: FileSpec | CodeTemplate, options: Pick<CreateOptions, 'ifExists'> = {}): PhpFile {
    return this.adopt(PhpFile.create(path, spec, { ...fileOptionsOf(this.options), ...options }));
  }

  /** Like `PhpFile.createClass`, as a file of this project. */
  createClass(name: string, spec?: ClassFileSpec, options: Pick<CreateOptions, 'ifExists'> = {}): PhpFile {
    return this.adopt(PhpFile.createClass(name, spec, { ...fileOptionsOf(this.options), ...options }));
  }

  private adopt(file: PhpFile): PhpFile {
    if (this.opened(file.stored.absolutePath!))
      throw new ConflictError('The project has this file open already.', { path: file.path });
    return this.keep(file);
  }

  /** The namespace that composer.json's PSR-4 map gives a folder, or `undefined`. */
  namespaceOf(folder: string): string | undefined {
    return Composer.near(this.options.root, true)?.namespaceOf(resolve(this.options.root, folder));
  }

  /** Like `PhpFile.in`, with this project's open files as results. */
  in(paths: string | readonly string[] = '.', { onError }: Pick<QueryOptions, 'onError'> = {}): FileQuery<PhpFile> {
    return new FileQuery({
      paths,
      options: this.options,
      onError,
      open: (path) => this.load(path),
      libraryFor: () => this.library,
    });
  }

  private get search(): Search {
    return new Search(codebaseOf(this.library));
  }

  private handleOf(symbol: PhpSymbol): Handle<PhpFile> | undefined {
    const { node, source } = declarationOf(symbol);
    if (!node || source.path === undefined) return undefined;
    return handleOf(this.load(source.path).host, node, symbol.kind === 'member');
  }

  /** The handle of a symbol, such as `App\User::save()`. Throws `NotFoundError` if there is none, or no file declares it. */
  get<S extends SymbolOrHandle>(symbol: S): HandleFor<S, PhpFile> {
    const { search } = this;
    const found = symbolOf(search, symbol);
    const handle = this.handleOf(found);
    if (handle) return handle as HandleFor<S, PhpFile>;
    const { node, source } = declarationOf(found);
    const declarer = source.isBuiltIn ? 'PHP itself' : node ? 'a call of define()' : 'only a docblock';
    throw new NotFoundError(`${describeSymbol(search.codebase, found)} has no handle: ${declarer} declares it.`);
  }

  /** The handle of what a name, a call, a fetch or a `new` in an open file refers to. `undefined` if that is not known, or PHP's own. */
  definitionOf(node: Node): Handle<PhpFile> | undefined {
    const root = isNode(node) && node.start >= 0 ? rootOf(node) : undefined;
    const file = [...this.library.openFiles].find(({ doc }) => doc.root === root);
    if (!file) throw new InvalidCodeError('Only a node in a file that this project has loaded has a definition here.');
    const symbol = symbolAt(this.search, node, file.doc);
    return symbol && this.handleOf(symbol);
  }

  private classNamed(search: Search, name: SymbolOrHandle): ClassInfo {
    const symbol = symbolOf(search, name);
    if (symbol.kind !== 'class')
      throw new InvalidCodeError(`${describeSymbol(search.codebase, symbol)} is not a class.`);
    return symbol.info;
  }

  /** The full names of a class's parents and interfaces at any distance, nearest first. Those that are not known are among them. */
  getSupertypes(name: SymbolOrHandle): string[] {
    const { search } = this;
    return search.codebase.hierarchy.supertypesOf(this.classNamed(search, name));
  }

  /** The full names of the project's classes that extend, implement or use one at any distance, sorted. */
  getSubtypes(name: SymbolOrHandle): string[] {
    const { search } = this;
    const below = search.codebase.hierarchy.descendantsOf(this.classNamed(search, name).name);
    return [...new Set(below.filter(({ isAnonymous }) => !isAnonymous).map((info) => info.name))].sort();
  }

  /** The declarations of a symbol and the places that refer to it, or may, in order. A method stands for all that override one another. */
  findReferences(symbol: SymbolOrHandle): Reference[] {
    const { search } = this;
    return toReferences(this.options.root, findReferences(search, symbolOf(search, symbol)));
  }

  /** The open files that have changes, in the order of their paths. */
  getChangedFiles(): PhpFile[] {
    return [...this.library.openFiles]
      .filter((stored) => stored.hasChanges())
      .map((stored) => this.fileOf(stored))
      .sort((a, b) => (a.stored.absolutePath! < b.stored.absolutePath! ? -1 : 1));
  }

  /** Whether any open file has changes. */
  hasChanges(): boolean {
    return this.getChangedFiles().length > 0;
  }

  /** All changes as one diff that `git apply` takes in the root. */
  diff(): string {
    return this.getChangedFiles()
      .map((file) => file.diff())
      .join('');
  }

  /** The same diff with each file in its own encoding. If one is not UTF-8, this is the one that `git apply` takes. */
  diffBuffer(): Buffer {
    return Buffer.concat(this.getChangedFiles().map((file) => file.diffBuffer()));
  }

  /** Writes every changed file or, if any cannot be written, leaves all as they were. */
  save(): this {
    const files = this.getChangedFiles();
    const changes = files.flatMap((file) => changeOf(file.stored) ?? []);
    writeChanges(changes, resolve(this.options.root, this.options.outputRoot ?? '.'));
    for (const file of files) file.stored.markSaved();
    for (const { from, path } of changes) if (from && from.path !== path) this.prune(dirname(from.path));
    return this;
  }

  private prune(folder: string): void {
    if (folder !== this.options.root && removeIfEmpty(folder)) this.prune(dirname(folder));
  }

  /** Undoes every edit and move since the last save, and forgets the files that were only created. */
  revert(): this {
    for (const file of this.getChangedFiles()) if (file.revert().hasChanges()) this.library.remove(file.stored);
    this.mentions.length = 0;
    return this;
  }

  /**
   * Renames a class or changes its namespace, moves its file by PSR-4 or PSR-0, and updates every reference in the
   * project. Throws `ConflictError`, and changes nothing, if the name or the path is taken. `save` writes the result.
   */
  moveClass(from: string, to: string, options: RefactorOptions = {}): this {
    return this.noting(this.mover.moveClass(from, to, options));
  }

  /** Like `moveClass`, for all that the project declares in a namespace and below it. Throws `NotFoundError` if that is nothing. */
  moveNamespace(from: string, to: string, options: RefactorOptions = {}): this {
    return this.noting(this.mover.moveNamespace(from, to, options));
  }

  /**
   * Renames a symbol, such as `App\User::save()`, with all that certainly refers to it, and adds the doubts to `mentions`.
   * Throws `ConflictError`, and changes nothing, if the name is taken or the project does not declare the symbol itself.
   */
  rename(symbol: SymbolOrHandle, name: string, options: RefactorOptions = {}): this {
    const refactoring = new Refactoring(this.workspace, options);
    const found = symbolOf(refactoring.search, symbol);
    if (found.kind !== 'class') return this.noting(renameSymbol(refactoring, found, name));
    if (found.info.isAnonymous) throw new ConflictError('An anonymous class has no name to change.');
    const old = found.info.name;
    return this.moveClass(
      old,
      checkedName(name, 'a class').includes('\\') ? name : joinName(namespaceOf(old), name),
      options,
    );
  }

  /**
   * Gives a function, or a method with its family, a new list of parameters: old names, and specs for new ones. Every
   * certain call follows, and the doubts go to `mentions`. Throws `ConflictError` if one that is left out is used.
   */
  changeSignature(
    symbol: SymbolOrHandle,
    parameters: readonly (string | NewParameter)[],
    options: RefactorOptions = {},
  ): this {
    const refactoring = new Refactoring(this.workspace, options);
    return this.noting(changeSignature(refactoring, symbolOf(refactoring.search, symbol), parameters));
  }

  /**
   * Moves a member to a parent, a trait or, if it is static or a constant, any class, with its comments and imports.
   * Callers follow, and doubts go to `mentions`. Throws `ConflictError` if the name is taken or any code would lose access.
   */
  moveMember(symbol: SymbolOrHandle, className: SymbolOrHandle, options: RefactorOptions = {}): this {
    const refactoring = new Refactoring(this.workspace, options);
    const { search } = refactoring;
    return this.noting(moveMember(refactoring, symbolOf(search, symbol), symbolOf(search, className)));
  }

  private get workspace(): Workspace {
    const { options, library } = this;
    return { options, library, read: (path) => (this.opened(path) ?? this.read(path)).stored };
  }

  private get mover(): Mover {
    return new Mover(this.workspace);
  }

  private noting(mentions: readonly Mention[]): this {
    for (const mention of mentions) this.mentions.push(mention);
    return this;
  }
}
