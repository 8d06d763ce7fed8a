// How to write the names of a replacement so that they mean, at a match, what they mean beside the pattern.
import type { Document } from '../edit/document.js';
import { usesBareClass } from '../edit/given-names.js';
import { declares } from '../edit/imports.js';
import { codebaseFor, fullNameOf } from '../edit/meaning.js';
import { refer } from '../edit/refer.js';
import { isPhpGlobal } from '../../language/names/php-globals.js';
import { joinName, sameName, symbolKindOf, type Scope, type SymbolKind } from '../../language/names/scope.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { BUILTIN_TYPES, isRelativeClass } from '../../language/syntax/keywords.js';
import { isName, type Name, type Node } from '../../language/syntax/nodes.js';
import { findAll, findFirst } from '../../language/syntax/walk.js';

/** A name of the pattern, and the one in the file that it matched. */
export type MatchedName = readonly [wanted: Name, found: Name];

const headOf = (name: string) => name.split('\\')[0]!;
const isReserved = (name: string) => isRelativeClass(name) || BUILTIN_TYPES.has(name.toLowerCase());

/** Whether the first part of a qualified name is a namespace that the file imports, or one below the file's own. */
function isRelative(doc: Document, scope: Scope, name: string, matched: readonly MatchedName[]): boolean {
  const hasSameHead = (other: Node) =>
    other.kind === 'Name' && other.name.includes('\\') && sameName(headOf(other.name), headOf(name));
  if (matched.some(([wanted, found]) => hasSameHead(wanted) && !sameName(wanted.name, fullNameOf(doc, found))))
    return true;
  const imported = scope.importAs(headOf(name), 'class');
  if (!imported) return false;
  return (
    imported.item.alias !== null ||
    findFirst(scope.node, (node) => hasSameHead(node) && symbolKindOf(node as Name)) !== undefined
  );
}

/** A name without a backslash gets a leading one where the matched code has one, or where it would miss PHP's own. */
function bareName(
  doc: Document,
  scope: Scope,
  name: string,
  kind: SymbolKind,
  matched: readonly MatchedName[],
): string {
  const imported = scope.importAs(name, kind);
  const hasOwn = () =>
    scope.namespace !== '' && codebaseFor(doc).find(kind, joinName(scope.namespace, name), doc) !== undefined;
  if (isPhpGlobal(name, kind) && (imported ? !sameName(imported.name, name, kind) : hasOwn())) return `\\${name}`;
  // A class has no way back to the global namespace, as a function has.
  const missesGlobal =
    kind === 'class' && scope.namespace !== '' && !imported && codebaseFor(doc).findClass(name) && !hasOwn();
  if (missesGlobal && !usesBareClass(doc, scope, name)) return `\\${name}`;
  const wasRooted = ([wanted, found]: MatchedName) =>
    wanted.kind === 'Name' &&
    !wanted.name.includes('\\') &&
    found.kind === 'Name_FullyQualified' &&
    symbolKindOf(found) === kind;
  return matched.some(wasRooted) && !imported && !declares(scope, name, kind) ? `\\${name}` : name;
}

/** The names that are to be written otherwise than they are typed. With `importNames` this may add imports. */
export function namesFor(
  doc: Document,
  at: Node,
  typed: readonly Name[],
  matched: readonly MatchedName[],
  importNames: boolean,
): Map<Node, string> {
  const names = new Map<Node, string>();
  for (const node of typed) {
    const [written, kind, scope] = [writtenName(node)!, symbolKindOf(node), doc.scopeAt(at)];
    if (!kind || isReserved(written) || node.kind === 'Name_Relative') continue;
    const shared = matched.find(([wanted, found]) => writtenName(wanted) === written && symbolKindOf(found) === kind);
    let name = written;
    if (shared) name = doc.textOf(shared[1]);
    else if (!written.includes('\\')) name = bareName(doc, scope, written, kind, matched);
    else if (node.kind === 'Name' && isRelative(doc, scope, written, matched)) continue;
    else if (importNames) name = refer(doc, at, written, { kind });
    else if (scope.resolve(written, kind) !== node.name) name = refer(doc, at, written, { kind, dry: true });
    if (name !== written) names.set(node, name);
  }
  return names;
}

export const namesAmong = (nodes: readonly Node[]): Name[] => findAll(nodes, isName);
