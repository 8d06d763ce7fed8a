import {
  checkedName,
  joinName,
  namespaceOf,
  sameName,
  shortName,
  unrooted,
  type SymbolKind,
} from '../../language/names/scope.js';
import { overwrite } from './splice.js';
import type { Writer } from '../../language/print/writer.js';
import { isReservedClassName } from '../../language/syntax/keywords.js';
import type { Name, Node } from '../../language/syntax/nodes.js';
import { globalConstantName } from '../../language/values/global-constants.js';
import { keptName } from './carried-names.js';
import type { Document } from './document.js';
import { isGlobalClass, isImportedNamespace } from './given-names.js';
import { declares, insertImport, wouldCapture } from './imports.js';

export interface ReferOptions {
  kind?: SymbolKind;
  /** The names in the list that the new one joins. If all are written in full, so is it. */
  siblings?: readonly Name[];
  /** Use the imports that there are, but add none. */
  dry?: boolean;
  /** Import the name even in a file whose `imports` are `'qualified'`. */
  alwaysImports?: boolean;
  /** The name of a class that is about to be declared, which no import may take. */
  declaring?: string;
}

/**
 * How to write a name at a node. One that is bare or starts with an imported namespace stays as it is given, unless
 * it is a global class. Any other is in full, and is written as short as is safe, with an import if that helps.
 */
export function refer(
  doc: Document,
  at: Node,
  given: string,
  { kind = 'class', siblings = [], dry = false, alwaysImports = false, declaring = '' }: ReferOptions = {},
): string {
  if (!checkedName(given, `a ${kind === 'const' ? 'constant' : kind}`).includes('\\')) {
    const isGlobal = kind === 'class' && !sameName(given, declaring) && isGlobalClass(doc, at, given);
    if (!isGlobal) return given;
  }
  const scope = doc.scopeAt(at);
  const offset = at === scope.node || at === doc.root ? Infinity : at.start + 1;
  if (isImportedNamespace(doc, scope, given, offset)) return given;
  const name = /^namespace\\/i.test(given) ? scope.resolve(given) : unrooted(given);
  const short = shortName(name);
  const imports = scope.imports.filter(({ statement }) => statement.start < offset);
  const imported = imports.find((found) => found.kind === kind && sameName(found.name, name, kind));
  if (imported) return imported.alias;

  const isFull = (sibling: Name) =>
    sibling.kind === 'Name_FullyQualified' ||
    (sibling.name.includes('\\') && scope.resolveNode(sibling) === sibling.name);
  if (siblings.length > 0 && siblings.every(isFull))
    return siblings.at(-1)!.kind === 'Name' && scope.resolve(name, kind) === name ? name : `\\${name}`;
  const isShadowed = scope.importAs(short, kind) !== undefined;
  if (sameName(name, joinName(scope.namespace, short), kind)) return isShadowed ? `\\${name}` : short;
  const [through] = imports
    .filter((found) => found.kind === 'class' && name.toLowerCase().startsWith(`${found.name.toLowerCase()}\\`))
    .sort((a, b) => b.name.length - a.name.length);
  if (through) return through.alias + name.slice(through.name.length);

  const mayImport =
    !dry &&
    namespaceOf(name) !== '' &&
    (alwaysImports || doc.surroundings.importsNames()) &&
    !isShadowed &&
    !isReservedClassName(short) &&
    !sameName(short, declaring);
  if (!mayImport || declares(scope, short, kind) || wouldCapture(doc, scope, name, short, kind)) return `\\${name}`;
  insertImport(doc, scope, name, short, kind, offset);
  return short;
}

/** A writer for code that will stand beside a node, at a margin. Writing with it may add imports. */
export function writerAt(doc: Document, near: Node, margin: string, options: ReferOptions = {}): Writer {
  return {
    style: doc.styles.at(near),
    margin,
    refer: (name, kind) => refer(doc, near, name, { ...options, kind }),
    phpConstant(name) {
      const bare: Name = { kind: 'Name', name, start: Infinity, end: Infinity, parent: doc.scopeAt(near).node };
      return globalConstantName(bare) === name ? name : `\\${name}`;
    },
    keep: (written, kind, name) =>
      keptName(doc, near, { written, kind, name }, !options.dry && doc.surroundings.importsNames()),
    version: () => doc.surroundings.version(),
  };
}

/** Imports and shortens each use of some names that are written in full. */
export function shorten(doc: Document, names: Set<string>): void {
  const uses = () => doc.references().filter(({ written }) => written.startsWith('\\') && names.has(written));
  const short = uses().map(({ scope, written, kind }) => refer(doc, scope.node, written, { kind }));
  doc.apply(uses().map((use, i) => overwrite(use, short[i]!)));
}
