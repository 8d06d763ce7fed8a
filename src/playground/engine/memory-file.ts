// A file that is only text, and sees no other file.
import { Document, type Surroundings } from '../../editing/edit/document.js';
import { FileCalls } from '../../editing/facade/file-calls.js';
import { hasPhpNamespace, hasPhpSymbol } from '../../language/names/php-stubs.js';
import { foldName } from '../../language/names/scope.js';
import type { Style } from '../../language/style/style.js';
import { locatingFaults } from '../../language/syntax/parse.js';
import { toVersion, type Version } from '../../language/syntax/version.js';
import { declarationsOf } from '../../meaning/codebase/declarations.js';
import type { Library } from '../../meaning/codebase/library.js';
import { parseFile } from '../../workspace/file/grammar.js';
import type { FileOptions } from '../../workspace/file/options.js';
import type { Origin } from '../start.js';

export type MemoryOptions = Pick<FileOptions, 'phpVersion' | 'tolerant'> & Origin;

const NONE: readonly string[] = [];

/** A project of one file. */
function libraryOf(doc: Document): Library {
  const paths = [doc.path!];
  const sourceAt = (path: string) => (path === doc.path ? doc : undefined);
  return {
    get revision() {
      return doc.revision;
    },
    savedState: {},
    editedSources: () => [doc],
    projectFiles: () => paths,
    classFiles: () => NONE,
    classMapFiles: () => NONE,
    isExcludedFromClassMap: () => false,
    alwaysLoadedFiles: () => NONE,
    mayDeclare: (among) => among,
    textOf: (path) => sourceAt(path)?.text,
    sourceAt,
    wholeSourceAt: sourceAt,
  };
}

class MemorySurroundings implements Surroundings {
  readonly path = undefined;
  readonly absolutePath = '/file.php';
  readonly style: Partial<Style>;
  readonly doc: Document;
  private readonly target: Version;
  private readonly ownLibrary: Library;

  constructor(
    text: string,
    private readonly options: MemoryOptions,
  ) {
    this.style = options.style ?? {};
    this.target = toVersion(options.phpVersion);
    const tree = locatingFaults(text, undefined, () => parseFile(text, options, () => this.target, undefined));
    this.doc = new Document(tree, this);
    this.ownLibrary = libraryOf(this.doc);
  }

  editorConfig(): Partial<Style> {
    return this.options.editorConfig ?? {};
  }

  version(): Version {
    return this.target;
  }

  importsNames(): boolean {
    return this.options.importsNames ?? true;
  }

  hasClass(name: string): boolean {
    return declarationsOf(this.doc).named('class', name).length > 0 || hasPhpSymbol('class', name);
  }

  hasNamespace(name: string): boolean {
    const prefix = `${foldName(name)}\\`;
    return (
      hasPhpNamespace(name) || this.doc.scopes.some((scope) => `${foldName(scope.namespace)}\\`.startsWith(prefix))
    );
  }

  library(): Library {
    return this.ownLibrary;
  }
}

export class MemoryFile extends FileCalls {
  /** Throws `FileParseError` on a syntax error, unless it is `tolerant`. */
  static fromString(code: string, options: MemoryOptions = {}): MemoryFile {
    return new MemoryFile(new MemorySurroundings(code, options).doc);
  }
}
