// All that a file can refer to: open files, the project, `vendor` and PHP itself. It reads only what a question needs.
import { writtenName } from '../../language/syntax/fragments.js';
import {
  foldName,
  joinName,
  namespaceOf,
  scopeAt,
  shortName,
  unrooted,
  type SymbolKind,
} from '../../language/names/scope.js';
import { isClassLike, type ClassLike, type Name, type Node } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import { builtInSource } from './built-ins.js';
import { declarationsOf, memberKey, type ClassInfo, type ConstantInfo, type FunctionInfo } from './declarations.js';
import { Hierarchy } from './hierarchy.js';
import type { Library, Source } from './library.js';
import { Members } from './members.js';
import { filesMatching, filesWith, hasWord } from './word-index.js';
import { perRevision } from './per-revision.js';

type Declared = { class: ClassInfo; function: FunctionInfo; const: ConstantInfo };

/** What a library holds now. After any edit it is a new object, so all that was derived from the old one goes with it. */
export const codebaseOf = perRevision((library: Library) => new Codebase(library));

const pathSets = new WeakMap<readonly string[], Set<string>>();
const setOf = (paths: readonly string[]) => pathSets.get(paths) ?? pathSets.set(paths, new Set(paths)).get(paths)!;

export class Codebase {
  readonly hierarchy = new Hierarchy(this);
  readonly members = new Members(this);
  private readonly found = new Map<string, unknown[]>();
  private readonly referenceTakers = new Map<string, boolean>();
  private readonly polyfills = new Map<string, boolean>();
  private readonly holders = new Map<string, string[]>();
  private readonly matching = new Map<RegExp, string[]>();

  constructor(readonly library: Library) {}

  /** The project's files that have a word in them, in any letter case. */
  filesWith(word: string): string[] {
    const key = word.toLowerCase();
    if (!this.holders.has(key)) this.holders.set(key, filesWith(this.library, this.library.projectFiles(), word));
    return this.holders.get(key)!;
  }

  /** The sources of the project that have a word in them, also those without a path. */
  sourcesWith(word: string): Source[] {
    return this.sourcesAt(this.filesWith(word));
  }

  /** The sources at some paths, and all without a path. */
  sourcesAt(paths: readonly string[]): Source[] {
    return [...this.looseSources, ...paths.flatMap((path) => this.library.sourceAt(path) ?? [])];
  }

  /** The sources of the project that have each of some words in them, and all without a path. */
  sourcesWithAll(words: readonly string[]): Source[] {
    const [fewest = [], ...others] = words.map((word) => this.filesWith(word)).sort((a, b) => a.length - b.length);
    const paths = fewest.filter((path) => others.every((holders) => holders.includes(path)));
    return this.sourcesAt(paths);
  }

  /** The sources of the project whose text fits a pattern. */
  sourcesMatching(pattern: RegExp): Source[] {
    if (!this.matching.has(pattern)) this.matching.set(pattern, filesMatching(this.library, pattern));
    return this.sourcesAt(this.matching.get(pattern)!);
  }

  private declaredAt<K extends SymbolKind>(kind: K, name: string, paths: readonly string[]): Declared[K][] {
    return paths.flatMap((path) => {
      const source = this.library.sourceAt(path);
      return source ? declarationsOf(source).named(kind, name) : [];
    });
  }

  private search<K extends SymbolKind>(kind: K, name: string): Declared[K][] {
    const { library } = this;
    // What PHP has cannot be declared again, so a declaration of the same name is a polyfill.
    const builtIn = builtInSource(kind, name);
    if (builtIn) return declarationsOf(builtIn).named(kind, name);
    const autoloaded = kind === 'class' ? library.classFiles(name) : [];
    for (const path of autoloaded) {
      const declared = this.declaredAt(kind, name, [path]);
      if (declared.length > 0) return declared;
    }
    const own = this.looseSources.flatMap((source) => declarationsOf(source).named(kind, name));
    if (own.length > 0) return own;
    const lastPart = shortName(namespaceOf(name));
    // A class that is excluded from the class map counts only if there is no other.
    const isExcluded = ({ source }: Declared[K]) => kind === 'class' && library.isExcludedFromClassMap(source.path!);
    let excluded: Declared[K][] = [];
    for (const paths of [
      () => library.projectFiles(),
      () => library.alwaysLoadedFiles(),
      () => library.classMapFiles(),
    ]) {
      const candidates = filesWith(library, library.mayDeclare(paths(), shortName(name)), shortName(name), kind);
      const declared = this.declaredAt(
        kind,
        name,
        candidates.filter((path) => !lastPart || hasWord(library, path, lastPart)),
      );
      const loadable = declared.filter((one) => !isExcluded(one));
      if (loadable.length > 0) return loadable;
      if (excluded.length === 0) excluded = declared;
    }
    return excluded;
  }

  /** Whether the project or a package declares a global function, even if PHP has or had one of that name. */
  hasPolyfill(name: string): boolean {
    const { library } = this;
    const declaresIn = (paths: readonly string[]) =>
      this.declaredAt('function', name, filesWith(library, paths, name, 'function')).length > 0;
    if (!this.polyfills.has(name))
      this.polyfills.set(
        name,
        this.looseSources.some((source) => declarationsOf(source).named('function', name).length > 0) ||
          declaresIn(library.projectFiles()) ||
          declaresIn(library.alwaysLoadedFiles()),
      );
    return this.polyfills.get(name)!;
  }

  /** The declarations of a full name. There are several if it is declared twice, and no autoloader decides. */
  declarations<K extends SymbolKind>(kind: K, given: string): Declared[K][] {
    const name = unrooted(given);
    const key = `${kind} ${foldName(name, kind)}`;
    if (!this.found.has(key)) this.found.set(key, this.search(kind, name));
    return this.found.get(key) as Declared[K][];
  }

  /** The one declaration of a full name: that in the asking file if it has one. `undefined` if there is none, or several. */
  find<K extends SymbolKind>(kind: K, name: string, from?: Source): Declared[K] | undefined {
    const own = from && !from.isBuiltIn ? declarationsOf(from).named(kind, unrooted(name)) : [];
    const isPolyfill =
      own.length > 0 && own[0]!.node.parent?.kind !== 'File' && builtInSource(kind, name) !== undefined;
    const all = own.length > 0 && !isPolyfill ? own : this.declarations(kind, name);
    return all.length === 1 ? all[0] : undefined;
  }

  findClass(name: string, from?: Source): ClassInfo | undefined {
    return this.find('class', name, from);
  }

  classOf(node: ClassLike, source: Source): ClassInfo {
    return declarationsOf(source).classOf(node);
  }

  /** The class whose body a node is in. */
  classAround(node: Node, source: Source): ClassInfo | undefined {
    const owner = findAncestor(node, isClassLike);
    return owner && this.classOf(owner, source);
  }

  /** The full name of a function or constant where it is used: the namespace's own if there is one, else the global one. */
  resolveName(kind: 'function' | 'const', name: Name, source: Source): string {
    const scope = scopeAt(source.scopes, name);
    const written = writtenName(name)!;
    const isUndecided = scope.namespace !== '' && !written.includes('\\') && !scope.importAs(written, kind);
    if (!isUndecided) return scope.resolve(written, kind);
    const own = joinName(scope.namespace, written);
    const isDeclared = declarationsOf(source).named(kind, own).length > 0 || this.declarations(kind, own).length > 0;
    return isDeclared ? own : written;
  }

  /** Whether any method of this name in the project takes an argument by reference. */
  hasMethodWithReference(name: string): boolean {
    if (!this.referenceTakers.has(name)) {
      const takesReference = ({ members }: ClassInfo) => {
        const node = members.get(memberKey('method', name))?.node;
        return node?.kind === 'Stmt_ClassMethod' && node.params.some(({ byRef }) => byRef);
      };
      const sources = [
        ...this.looseSources,
        ...filesWith(this.library, this.library.projectFiles(), name, 'referenceTaker').flatMap(
          (path) => this.library.sourceAt(path) ?? [],
        ),
      ];
      this.referenceTakers.set(
        name,
        sources.some((source) => declarationsOf(source).allClasses.some(takesReference)),
      );
    }
    return this.referenceTakers.get(name)!;
  }

  /** The open files that have no path. */
  private get looseSources(): Source[] {
    return [...this.library.editedSources()].filter(({ path }) => path === undefined);
  }

  /** Whether a file is the project's own, as opposed to one of `vendor` or of PHP. */
  isOwn({ path, isBuiltIn }: Source): boolean {
    return !isBuiltIn && (path === undefined || setOf(this.library.projectFiles()).has(path));
  }
}
