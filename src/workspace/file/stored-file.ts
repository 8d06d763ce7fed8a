import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Document, Surroundings } from '../../editing/edit/document.js';
import { FileAccessError } from '../../language/errors/errors.js';
import type { Style } from '../../language/style/style.js';
import { locatingFaults, parseTree, type Tree } from '../../language/syntax/parse.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { NEWEST, toVersion, type Version } from '../../language/syntax/version.js';
import { Codec } from './codec.js';
import { Composer } from '../composer/composer.js';
import { withBytesOf, writeChanges, type Change } from '../disk/disk.js';
import { editorSettingsOf, type EditorSettings } from './editor-config.js';
import { EncodedDocument } from './encoded-document.js';
import { isOutside, withSlashes } from '../disk/paths.js';
import type { FileLibrary } from './library/file-library.js';
import { libraryOfLoneFile } from './library/lone-file.js';
import type { SavedFiles } from './library/saved-files.js';
import { checkOptions, type FileOptions } from './options.js';
import { unifiedDiff } from './unified-diff.js';

/** The grammars to try in turn. The older ones take a class called `ReadOnly` or `Match`, `$a{0}`, and `=& new`. */
function* grammarsFor(text: string, phpVersion: FileOptions['phpVersion']): Generator<Version> {
  yield NEWEST;
  const oldest = toVersion(phpVersion ?? '5.6');
  if (oldest < NEWEST) yield Math.max(oldest, 800);
  // Before PHP 8 an attribute is a comment, which would hide a syntax error in it.
  if (oldest < 800 && !/^[ \t]*#\[/m.test(text)) yield* [703, 506];
}

/** A document with its place on disk: where it came from, what it held then, and the settings that hold there. */
export class StoredFile implements Surroundings {
  readonly doc: Document;
  readonly style: Partial<Style>;
  /** As it was given, below `root` if there is one. */
  path: string | undefined;
  absolutePath: string | undefined;
  /** The text when it was last read or written. */
  private baseline: string;
  /** The path that holds `baseline`, if any does. */
  origin: string | undefined;
  /** Set by a runner, which decides when the file is written. `save` and `move` then only note the path. */
  isHeld = false;
  /** Its project's library or, once it has been asked for, one of its own. */
  joinedLibrary: FileLibrary | undefined;
  /** Gives the files around it, if those are not simply the Composer project's. */
  findProject: ((file: StoredFile) => SavedFiles | undefined) | undefined;
  private readonly codec: Codec;
  private settings: EditorSettings | undefined;
  private knownVersion: Version | undefined;

  /** Reads the file at `path`, unless `content` is given. */
  constructor(
    readonly options: FileOptions,
    path: string | undefined,
    content?: string | Buffer,
    private isNew = false,
  ) {
    checkOptions(options);
    this.style = options.style ?? {};
    if (path !== undefined) this.relocate(path);
    this.codec = new Codec(
      () => options.encoding ?? this.editorSettings.charset,
      (source) => this.parse(source, false),
      this.path,
    );
    if (content === undefined) this.origin = this.absolutePath;
    const decode = (bytes: Buffer) => this.codec.decode(bytes);
    this.baseline =
      typeof content === 'string'
        ? content
        : content
          ? decode(content)
          : withBytesOf(this.absolutePath!, this.path!, decode);
    this.doc = new EncodedDocument(
      locatingFaults(this.baseline, this.path, () => this.parse(this.baseline, options.lazy)),
      this,
      this.codec,
    );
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

  noteEdit(): void {
    this.joinedLibrary?.noteEdit(this);
  }

  /** Gives the file another path, which the next save moves it to. */
  relocate(path: string): void {
    const { root } = this.options;
    this.path = root === undefined || isAbsolute(path) ? path : join(root, path);
    this.absolutePath = resolve(this.path);
    this.joinedLibrary?.noteMove(this);
  }

  private parse(text: string, lazy: boolean | undefined): Tree {
    const { tolerant, phpVersion } = this.options;
    const hasOldConcat = () => this.version() < 800;
    const read = (version: Version, isTolerant = false) =>
      parseTree(text, { version, hasOldConcat, lazy, tolerant: isTolerant }, this.path);
    let first: SyntaxFault | undefined;
    for (const version of grammarsFor(text, phpVersion)) {
      try {
        if (!first?.isLimit) return read(version);
      } catch (fault) {
        if (!(fault instanceof SyntaxFault)) throw fault;
        first ??= fault;
      }
    }
    if (tolerant) return read(NEWEST, true);
    throw first!;
  }

  /** The folder from which to look for composer.json. */
  get folder(): string | undefined {
    return this.absolutePath ? dirname(this.absolutePath) : this.options.root && resolve(this.options.root);
  }

  private get editorSettings(): EditorSettings {
    return (this.settings ??= editorSettingsOf(this.absolutePath ?? (this.folder && join(this.folder, 'file.php'))));
  }

  editorConfig(): Partial<Style> {
    return this.editorSettings.style;
  }

  version(): Version {
    const { phpVersion } = this.options;
    return (this.knownVersion ??=
      phpVersion === undefined
        ? ((this.folder ? Composer.near(this.folder)?.version : undefined) ?? NEWEST)
        : toVersion(phpVersion));
  }

  importsNames(): boolean {
    const { imports = 'auto' } = this.options;
    return (
      (typeof imports === 'function' ? imports(this.absolutePath ? this.shown(this.absolutePath) : '') : imports) !==
      'qualified'
    );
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
    this.doc.restore(this.baseline);
    if (this.origin !== undefined && this.origin !== this.absolutePath) this.relocate(this.origin);
  }

  /** A path as diffs name it: from the root or, for a file outside it, from the file's own project or folder. */
  shown(path: string): string {
    const fromRoot = relative(this.options.root ?? '.', path);
    if (!isOutside(fromRoot)) return withSlashes(fromRoot);
    const project = Composer.near(dirname(path))?.folder;
    return project ? withSlashes(relative(project, path)) : basename(path);
  }

  /** `asBytes` gives one character for each byte, so that the diff of a file in any encoding can be applied. */
  diff(asBytes = false): string {
    if (!this.hasChanges()) return '';
    const convert = (text: string, bytes: (text: string) => Buffer) =>
      asBytes ? bytes(text).toString('latin1') : text;
    const side = (path: string | undefined, text: string) => ({
      path: convert(path ? this.shown(path) : 'file.php', (name) => Buffer.from(name)),
      text: convert(text, (whole) => this.encode(whole)),
    });
    return unifiedDiff(
      this.isNew ? undefined : side(this.origin ?? this.absolutePath, this.baseline),
      side(this.absolutePath, this.doc.text),
    );
  }

  /** What saving would write, if anything. */
  change(overwrite?: boolean): Change | undefined {
    const { absolutePath: path, origin, doc } = this;
    if (path === undefined) throw new FileAccessError('The file was not loaded from disk, so save() needs a path.');
    if (origin === path && doc.text === this.baseline) return undefined;
    doc.finishParse();
    const bytes = this.encode(doc.text);
    const { outputRoot, root = '.' } = this.options;
    if (outputRoot !== undefined) return { path: resolve(root, outputRoot, this.shown(path)), bytes, overwrite: true };
    return {
      path,
      bytes,
      overwrite,
      from: origin === undefined ? undefined : { path: origin, bytes: this.encode(this.baseline) },
    };
  }

  /** Gives a function that puts text and path back as they are now. */
  checkpoint(): () => void {
    const { path, absolutePath, doc } = this;
    const { text } = doc;
    return () => {
      doc.restore(text);
      Object.assign(this, { path, absolutePath });
      this.joinedLibrary?.noteMove(this);
    };
  }

  markSaved(): void {
    if (this.options.outputRoot === undefined)
      [this.baseline, this.origin, this.isNew] = [this.doc.text, this.absolutePath, false];
    this.joinedLibrary?.noteMove(this);
  }

  /** Saves at another path if one is given. `keepsOld` leaves the file at the old path as it is. */
  save(path: string | undefined, overwrite: boolean | undefined, keepsOld: boolean): void {
    const before = { path: this.path, absolutePath: this.absolutePath, origin: this.origin };
    try {
      if (path !== undefined) this.relocate(path);
      if (keepsOld && this.absolutePath !== before.absolutePath) this.origin = undefined;
      if (this.isHeld) return;
      const change = this.change(overwrite);
      if (change) writeChanges([change]);
      this.markSaved();
    } catch (error) {
      Object.assign(this, before);
      throw error;
    } finally {
      this.joinedLibrary?.noteMove(this);
    }
  }
}
