import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Checkpoint, Document, Surroundings } from '../../editing/edit/document.js';
import type { Style } from '../../language/style/style.js';
import { locatingFaults } from '../../language/syntax/parse.js';
import type { Version } from '../../language/syntax/version.js';
import { FileSettings } from './file-settings.js';
import { parseFile } from './grammar.js';
import { Codec } from './codec.js';
import { Composer } from '../composer/composer.js';
import { withBytesOf } from '../disk/disk.js';
import { EncodedDocument } from './encoded-document.js';
import { isOutside, withSlashes } from '../disk/paths.js';
import type { FileLibrary } from './library/file-library.js';
import { hasClass, hasNamespace, noteSaved } from './library/known-names.js';
import { libraryOfLoneFile } from './library/lone-file.js';
import type { SavedFiles } from './library/saved-files.js';
import { checkOptions, type FileOptions } from './options.js';

/** A document with its place on disk: where it came from, what it held then, and where it is to go. */
export class StoredFile implements Surroundings {
  readonly doc: Document;
  readonly style: Partial<Style>;
  /** As it was given, below `root` if there is one. */
  path: string | undefined;
  absolutePath: string | undefined;
  /** The path that holds `baseline`, if any does. */
  origin: string | undefined;
  /** Its project's library or, once it has been asked for, one of its own. */
  joinedLibrary: FileLibrary | undefined;
  /** Gives the files around it, if those are not simply the Composer project's. */
  findProject: ((file: StoredFile) => SavedFiles | undefined) | undefined;
  /** The document when it was last read or written. */
  private saved: Checkpoint;
  private readonly codec: Codec;
  private readonly settings: FileSettings;

  /** Reads the file at `path`, unless `content` is given. */
  constructor(
    readonly options: FileOptions,
    path: string | undefined,
    content?: string | Buffer,
    /** Whether it was created here and has not been saved. */
    public isNew = false,
  ) {
    checkOptions(options);
    this.style = options.style ?? {};
    if (path !== undefined) this.relocate(path);
    this.settings = new FileSettings(options, this);
    const parse = (text: string, lazy: boolean | undefined) =>
      parseFile(text, { ...options, lazy }, () => this.version(), this.path);
    this.codec = new Codec(
      () => this.settings.encoding,
      (text) => parse(text, false),
      this.path,
    );
    if (content === undefined) this.origin = this.absolutePath;
    const text = this.textFrom(content);
    const tree = locatingFaults(text, this.path, () => parse(text, options.lazy));
    this.doc = new EncodedDocument(tree, this, this.codec);
    this.saved = this.doc.checkpoint;
  }

  /** The text when it was last read or written. */
  get baseline(): string {
    return this.saved.text;
  }

  private textFrom(content: string | Buffer | undefined): string {
    if (typeof content === 'string') return content;
    if (content) return this.codec.decode(content);
    return withBytesOf(this.absolutePath!, this.path!, (bytes) => this.codec.decode(bytes));
  }

  /** The file at a path, from bytes that have been read there. */
  static ofBytesRead(options: FileOptions, path: string, bytes: Buffer): StoredFile {
    const file = new StoredFile(options, path, bytes);
    file.origin = file.absolutePath;
    return file;
  }

  library(): FileLibrary {
    return this.joinedLibrary ?? libraryOfLoneFile(this);
  }

  hasClass(name: string): boolean {
    return hasClass(this, name);
  }

  hasNamespace(name: string): boolean | undefined {
    return hasNamespace(this, name);
  }

  noteEdit(): void {
    this.joinedLibrary?.noteEdit(this);
  }

  /** Gives the file another path, which the next save moves it to or, `asCopy`, copies it to. */
  relocate(path: string, asCopy = false): void {
    const oldPath = this.absolutePath;
    const { root } = this.options;
    this.path = root === undefined || isAbsolute(path) ? path : join(root, path);
    this.absolutePath = resolve(this.path);
    if (asCopy && this.absolutePath !== oldPath) this.origin = undefined;
    this.joinedLibrary?.noteMove(this);
  }

  /** The folder from which to look for composer.json. */
  get folder(): string | undefined {
    return this.absolutePath ? dirname(this.absolutePath) : this.options.root && resolve(this.options.root);
  }

  editorConfig(): Partial<Style> {
    return this.settings.editor.style;
  }

  version(): Version {
    return this.settings.version;
  }

  importsNames(): boolean {
    return this.settings.importsNames;
  }

  checkEncodable(inserted: string, source: string): void {
    this.codec.check(inserted, source);
  }

  encode(text: string): Buffer {
    return this.codec.encode(text);
  }

  hasChanges(): boolean {
    return (
      this.isNew || this.doc.text !== this.baseline || (this.origin !== undefined && this.origin !== this.absolutePath)
    );
  }

  revert(): void {
    this.doc.restore(this.saved);
    if (this.origin !== undefined && this.origin !== this.absolutePath) this.relocate(this.origin);
  }

  /** A path as diffs name it: from the root or, for a file outside it, from the file's own project or folder. */
  shown(path: string): string {
    const fromRoot = relative(this.options.root ?? '.', path);
    if (!isOutside(fromRoot)) return withSlashes(fromRoot);
    const project = Composer.near(dirname(path))?.folder;
    return project ? withSlashes(relative(project, path)) : basename(path);
  }

  /** Gives a function that puts text and path back as they are now. */
  checkpoint(): () => void {
    const { path, absolutePath, origin, doc } = this;
    const { checkpoint } = doc;
    return () => {
      doc.restore(checkpoint);
      Object.assign(this, { path, absolutePath, origin });
      this.joinedLibrary?.noteMove(this);
    };
  }

  markSaved(): void {
    if (this.options.outputRoot !== undefined) return;
    this.saved = this.doc.checkpoint;
    this.origin = this.absolutePath;
    this.isNew = false;
    noteSaved(this.doc);
    this.joinedLibrary?.noteMove(this);
  }
}
