// Where a codebase gets its files from. It knows nothing of the disk itself.
import type { Scope } from '../../language/names/scope.js';
import type { FileNode } from '../../language/syntax/nodes.js';

/** One file's tree. It follows edits if the file is open. */
export interface Source {
  /** Absolute, if the file has a path. */
  readonly path: string | undefined;
  /** The bodies of its functions may be unparsed, and then throw `FileParseError` if they turn out to be broken. */
  readonly root: FileNode;
  readonly scopes: Scope[];
  /** Changes with every edit. */
  readonly revision: number;
  /** The syntax errors, if only its sound parts were read. */
  readonly faults?: readonly unknown[];
  /** Whether it declares one of PHP's own symbols. */
  readonly isBuiltIn?: boolean;
}

/** No call throws for a file that is missing, unreadable or broken. Paths are absolute. */
export interface Library {
  /** Changes whenever any answer may have: after an edit to an open file, a move or a save. */
  readonly revision: number;
  /** The same object for all libraries that see the same files on disk, until those may have changed. */
  readonly savedState: object;
  /** The open files that differ from the disk, or are not on it. */
  editedSources(): Iterable<Source>;
  /** The project's own PHP files, open ones among them. The same array until that list changes. */
  projectFiles(): readonly string[];
  /** The files that exist where the autoloaders of the project and of `vendor` would look for a class by its name, best first. */
  classFiles(name: string): readonly string[];
  /** The files in `vendor` that its class maps cover. The same array until that list changes. */
  classMapFiles(): readonly string[];
  /** Whether `exclude-from-classmap` covers a file. */
  isExcludedFromClassMap(path: string): boolean;
  /** The files that Composer always loads, which is where the functions of `vendor` are. The same array until that list changes. */
  alwaysLoadedFiles(): readonly string[];
  /** Some paths without those that are known, unread, to declare nothing of a name. The same array for the same question. */
  mayDeclare(paths: readonly string[], word: string): readonly string[];
  /** A file's present text, without parsing it. Good only for looking for words. */
  textOf(path: string): string | undefined;
  /** The open file, or else one that is read. Of a file with syntax errors, the sound parts. The same object while it is not saved. */
  sourceAt(path: string): Source | undefined;
  /** Like `sourceAt`, with every body parsed. */
  wholeSourceAt(path: string): Source | undefined;
}
