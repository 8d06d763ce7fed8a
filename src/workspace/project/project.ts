import { readdirSync, rmdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ConflictError, FileAccessError } from '../../language/errors/errors.js';
import { Composer } from '../file/composer.js';
import { writeChanges } from '../file/disk.js';
import type { ClassFileSpec, CreateOptions } from '../file/single-file.js';
import { checkedName, unrooted } from '../../language/names/scope.js';
import type { CodeTemplate, FileSpec } from '../../editing/specs/specs.js';
import { fileOptionsOf, withConfig, type ProjectOptions } from './config.js';
import { discover } from './discover.js';
import { FileQuery } from './file-query.js';
import { Mover, type Mention, type Workspace } from './mover.js';
import { PhpFile, openFile, type QueryOptions } from './php-file.js';

/** A set of open files that are diffed and saved together. */
export class Project {
  /** The places that still have an old name after a move. Strings are reported, never guessed at. */
  readonly mentions: Mention[] = [];
  private readonly open = new Set<PhpFile>();
  private byPath = new Map<string, PhpFile>();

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

  private keep(file: PhpFile): PhpFile {
    this.open.add(file);
    this.byPath.set(file.stored.absolutePath!, file);
    return file;
  }

  private opened(path: string): PhpFile | undefined {
    const file = this.byPath.get(path);
    return file?.stored.absolutePath === path ? file : undefined;
  }

  private reindex(): void {
    this.byPath = new Map([...this.open].map((file) => [file.stored.absolutePath!, file]));
  }

  /** The file at a path from the root. Asking twice gives the same object. */
  load(path: string): PhpFile {
    const absolute = resolve(this.options.root, path);
    const moved =
      this.opened(absolute) ??
      [...this.open].find((file) => file.stored.origin === absolute || file.stored.absolutePath === absolute);
    return moved ?? this.keep(openFile(PhpFile, absolute, this.options));
  }

  /** The file of a class, through composer.json's PSR-4 map. Throws `NotFoundError` if there is none. */
  loadClass(name: string): PhpFile {
    const path = Composer.of(this.options.root).pathOf(unrooted(checkedName(name, 'a class')));
    return this.opened(path) ?? this.keep(PhpFile.loadClass(name, fileOptionsOf(this.options)));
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
    const open = (path: string) =>
      this.opened(path) ??
      (this.isMovedAway(path) ? this.load(path) : this.keep(openFile(PhpFile, path, this.options)));
    return new FileQuery({ paths, options: this.options, onError, open });
  }

  private movedAway = new Set<string | undefined>();

  private isMovedAway(path: string): boolean {
    return this.movedAway.has(path);
  }

  /** The open files that have changes, in the order of their paths. */
  getChangedFiles(): PhpFile[] {
    return [...this.open]
      .filter((file) => file.hasChanges())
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

  /** Writes every changed file or, if any cannot be written, leaves all as they were. */
  save(): this {
    const files = this.getChangedFiles();
    const changes = files.flatMap((file) => file.stored.change() ?? []);
    writeChanges(changes);
    for (const file of files) file.stored.markSaved();
    for (const { from, path } of changes) if (from && from.path !== path) this.prune(dirname(from.path));
    this.movedAway.clear();
    return this;
  }

  private prune(folder: string): void {
    if (folder === this.options.root || !statSync(folder, { throwIfNoEntry: false }) || readdirSync(folder).length > 0)
      return;
    rmdirSync(folder);
    this.prune(dirname(folder));
  }

  /** Undoes every edit and move since the last save, and forgets the files that were only created. */
  revert(): this {
    for (const file of this.open) if (file.revert().hasChanges()) this.open.delete(file);
    this.mentions.length = 0;
    this.movedAway.clear();
    this.reindex();
    return this;
  }

  /**
   * Renames a class or changes its namespace, moves its file by PSR-4, and updates every reference in the project.
   * Throws `ConflictError`, and changes nothing, if the name or the path is taken. `save` writes the result.
   */
  moveClass(from: string, to: string): this {
    return this.move((mover) => mover.moveClass(from, to));
  }

  /** Like `moveClass`, for all that the project declares in a namespace and below it. */
  moveNamespace(from: string, to: string): this {
    return this.move((mover) => mover.moveNamespace(from, to));
  }

  private move(job: (mover: Mover) => void): this {
    const { options } = this;
    const find = (more: ProjectOptions) => [...discover('.', { ...options, ...more })].map(({ path }) => path);
    const workspace: Workspace = {
      root: options.root,
      paths: () => [...new Set([...find({}).filter((path) => !this.isMovedAway(path)), ...this.byPath.keys()])],
      templates: () => find({ extensions: MENTIONING, ignore: ['!*.blade.php', ...(options.ignore ?? [])] }),
      isMovedAway: (path) => this.isMovedAway(path),
      opened: (path) => this.opened(path),
      read: (path, tolerant) => openFile(PhpFile, path, { ...options, tolerant }),
      keep: (file) => void this.keep(file as PhpFile),
    };
    const mover = new Mover(workspace);
    job(mover);
    this.reindex();
    this.movedAway = new Set(
      [...this.open].filter(({ stored }) => stored.origin !== stored.absolutePath).map(({ stored }) => stored.origin),
    );
    this.mentions.push(...mover.mentions);
    return this;
  }
}

/** Files that name classes and that a move does not edit. */
const MENTIONING = ['blade.php', 'twig', 'yaml', 'yml', 'neon', 'xml', 'xml.dist', 'json'];
