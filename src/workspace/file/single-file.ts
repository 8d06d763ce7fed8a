import { resolve } from 'node:path';
import { FileCalls } from '../../editing/facade/file-calls.js';
import { Composer } from '../composer/composer.js';
import { checkedPath } from './checked-path.js';
import { byteDiffOf, textDiffOf } from './file-diff.js';
import type { SaveOptions } from './options.js';
import { saveFile } from './saving.js';
import type { StoredFile } from './stored-file.js';

/** An open PHP file: its text, its place on disk, and the calls that read and edit it. `PhpFile` adds the ways to open one. */
export class SingleFile extends FileCalls {
  /** @internal */
  constructor(/** @internal */ readonly stored: StoredFile) {
    super(stored.doc);
  }

  /** The folder of the project's composer.json, else the option `root`. `undefined` if there is neither. */
  get root(): string | undefined {
    const { folder, options } = this.stored;
    return (folder ? Composer.near(folder)?.folder : undefined) ?? (options.root && resolve(options.root));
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
    return textDiffOf(this.stored);
  }

  /** The same diff in the file's encoding. For a file that is not UTF-8, this is the one that `git apply` takes. */
  diffBuffer(): Buffer {
    return Buffer.from(byteDiffOf(this.stored));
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
    saveFile(this.stored, {
      path: path === undefined ? undefined : checkedPath(path),
      overwrite: options?.overwrite,
      isCopy: true,
    });
    return this;
  }

  /** Saves the file at another path and removes the old one, at once. Namespace and class name stay as they are. */
  move(path: string, options: SaveOptions = {}): this {
    saveFile(this.stored, { path: checkedPath(path), overwrite: options.overwrite, isCopy: false });
    return this;
  }
}
