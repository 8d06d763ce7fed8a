import { InvalidCodeError } from '../errors/errors.js';
import { WORD_PATTERN, isWord } from '../syntax/characters.js';
import { firstVersionWith } from '../syntax/features.js';
import { writtenName } from '../syntax/fragments.js';
import { BUILTIN_TYPES, isRelativeClass } from '../syntax/keywords.js';
import { UseType, isImport, type Name, type Node, type NodeOf } from '../syntax/nodes.js';
import { targetOf } from '../syntax/target.js';

/** PHP keeps classes, functions and constants apart: each has its own imports. */
export type SymbolKind = 'class' | 'function' | 'const';

export type ImportStatement = NodeOf<'Stmt_Use' | 'Stmt_GroupUse'>;

export interface Import {
  kind: SymbolKind;
  /** In full, without a leading backslash. */
  name: string;
  /** The name that it goes by in the file. */
  alias: string;
  item: NodeOf<'UseItem'>;
  statement: ImportStatement;
}

/** A name without its namespace. */
export const shortName = (name: string): string => name.slice(name.lastIndexOf('\\') + 1);
export const namespaceOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('\\')));
export const unrooted = (name: string): string => (name.startsWith('\\') ? name.slice(1) : name);
export const joinName = (namespace: string, name: string): string => (namespace ? `${namespace}\\${name}` : name);

/** A name in the form in which PHP compares it. Only the last part of a constant's name is case-sensitive. */
export const foldName = (name: string, kind: SymbolKind = 'class'): string =>
  kind === 'const' ? joinName(namespaceOf(name).toLowerCase(), shortName(name)) : name.toLowerCase();

export const sameName = (a: string, b: string, kind?: SymbolKind): boolean =>
  foldName(unrooted(a), kind) === foldName(unrooted(b), kind);

const QUALIFIED = new RegExp(`^\\\\?${WORD_PATTERN}(?:\\\\${WORD_PATTERN})*$`);
export const isQualifiedName = (name: unknown): name is string => typeof name === 'string' && QUALIFIED.test(name);

/** Gives back a name that may have a namespace, or throws `InvalidCodeError`. */
export function checkedName(name: string, what: string): string {
  if (isQualifiedName(name)) return name;
  throw new InvalidCodeError(`${JSON.stringify(name)} is not a valid name for ${what}.`);
}

/** Gives back a name of one word, or throws `InvalidCodeError`. */
export function checkedWord(name: string, what: string): string {
  if (typeof name === 'string' && isWord(name)) return name;
  throw new InvalidCodeError(`${JSON.stringify(name)} is not a valid name for ${what}.`);
}

/** The name of a property, parameter or variable, with or without its `$`. */
export const withoutDollar = (name: string): string =>
  typeof name === 'string' && name.startsWith('$') ? name.slice(1) : name;

export function importsOf(statement: ImportStatement): Import[] {
  const prefix = statement.kind === 'Stmt_GroupUse' ? statement.prefix.name : '';
  return statement.uses.map((item) => {
    const type = item.type || statement.type;
    const kind = type === UseType.FUNCTION ? 'function' : type === UseType.CONSTANT ? 'const' : 'class';
    return {
      kind,
      name: joinName(prefix, item.name.name),
      alias: item.alias?.name ?? shortName(item.name.name),
      item,
      statement,
    };
  });
}

/** What a name node refers to, or `undefined` for the name in a namespace declaration or an import. */
export function symbolKindOf(name: Name): SymbolKind | undefined {
  switch (name.parent?.kind) {
    case 'Expr_FuncCall':
      return 'function';
    case 'Expr_ConstFetch':
      return 'const';
    case 'UseItem':
    case 'Stmt_GroupUse':
    case 'Stmt_Namespace':
      return undefined;
    default:
      return 'class';
  }
}

/** One namespace block of a file, or the file itself if it has none, with its imports. */
export class Scope {
  readonly namespace: string;
  readonly imports: Import[];
  private readonly byAlias = new Map<string, Import>();

  constructor(readonly node: NodeOf<'Stmt_Namespace' | 'File'>) {
    this.namespace = node.kind === 'File' ? '' : (node.name?.name ?? '');
    this.imports = node.stmts.filter(isImport).flatMap(importsOf);
    for (const found of this.imports) this.byAlias.set(`${found.kind} ${foldName(found.alias, found.kind)}`, found);
  }

  /** The import that goes by an alias. An import holds only below its place, so `at` leaves out later ones. */
  importAs(alias: string, kind: SymbolKind, at = Infinity): Import | undefined {
    const found = this.byAlias.get(`${kind} ${foldName(alias, kind)}`);
    return found && found.statement.start < at ? found : undefined;
  }

  /** The import through which a written name is resolved, if any. */
  importBehind(written: string, kind: SymbolKind, at?: number): Import | undefined {
    const backslash = written.indexOf('\\');
    return backslash < 0 ? this.importAs(written, kind, at) : this.importAs(written.slice(0, backslash), 'class', at);
  }

  /**
   * The full name that a written name stands for. An unqualified function or constant that is not imported stays as
   * it is, because PHP decides between the namespace and the global one only when it runs.
   */
  resolve(written: string, kind: SymbolKind = 'class', at?: number): string {
    if (written.startsWith('\\')) return written.slice(1);
    if (/^namespace\\/i.test(written)) return joinName(this.namespace, written.slice(10));
    const found = this.importBehind(written, kind, at);
    if (found) return found.name + written.slice(found.alias.length);
    const staysBare =
      kind === 'class' ? isRelativeClass(written) || this.isBuiltinType(written) : !written.includes('\\');
    return staysBare ? written : joinName(this.namespace, written);
  }

  /** A class could be called `Mixed` until PHP 8.0, and `Never` until 8.1. In small letters, the type is meant. */
  isBuiltinType(written: string): boolean {
    const feature = BUILTIN_TYPES.get(written.toLowerCase());
    const mayBeClass = (feature === 'mixedType' || feature === 'neverType') && !BUILTIN_TYPES.has(written);
    return mayBeClass ? targetOf(this.node) >= firstVersionWith(feature) : feature !== undefined;
  }

  /** Resolves a node, which may also come from a fragment that is not in the file yet. */
  resolveNode(name: Name, at?: number): string {
    const kind = symbolKindOf(name);
    return kind ? this.resolve(writtenName(name)!, kind, at) : name.name;
  }
}

export function scopesOf(root: NodeOf<'File'>): Scope[] {
  const namespaces = root.stmts.filter((statement) => statement.kind === 'Stmt_Namespace');
  return namespaces.length > 0 ? namespaces.map((node) => new Scope(node)) : [new Scope(root)];
}

export const scopeAt = (scopes: Scope[], node: Pick<Node, 'start'>): Scope =>
  scopes.findLast((scope) => scope.node.start <= node.start) ?? scopes[0]!;

/** Whether PHP decides only when it runs if a name is the namespace's own function or constant, or the global one. */
export function mayFallBackToGlobal(scope: Scope, node: Name): boolean {
  const kind = symbolKindOf(node);
  if (kind !== 'function' && kind !== 'const') return false;
  return (
    node.kind === 'Name' && scope.namespace !== '' && !node.name.includes('\\') && !scope.importAs(node.name, kind)
  );
}

/** Whether a name in the file is the one that a user means: in full, as a read gives it, or as it would be written there. */
export function refersToClass(scope: Scope, node: Name, given: string): boolean {
  const full = scope.resolveNode(node);
  const isImported = scope.importBehind(given, 'class') !== undefined;
  const isQualified = given.includes('\\');
  return (
    ((isQualified || !isImported) && sameName(full, given)) ||
    ((!isQualified || isImported) && sameName(full, scope.resolve(given))) ||
    (node.kind === 'Name' && sameName(node.name, given) && !given.startsWith('\\'))
  );
}

/** Whether a full name is the one given in full or by its last part. */
export const matchesName = (full: string, given: string): boolean =>
  sameName(given.includes('\\') ? full : shortName(full), given);
