// Whether a list of statements or members already has some code.
import { declaredKeys } from '../../language/check/declared-keys.js';
import type { Scope } from '../../language/names/scope.js';
import { isCode } from '../../language/syntax/equality.js';
import { isSearchedOften, lookUp, type KeysOf } from '../../language/syntax/list-index.js';
import { fieldsOf, isClassLike, isFunctionLike, isName, type Node } from '../../language/syntax/nodes.js';
import { indexIn, walkWhile } from '../../language/syntax/walk.js';
import type { Document } from './document.js';
import type { LineList } from './line-list.js';
import { sameCodeAt } from './values.js';

const NODES_IN_OUTLINE = 64;

/** A text that statements share if they are the same code, and that others mostly do not. */
function outlineOf(statement: Node, scope: Scope): string {
  const parts: string[] = [];
  const goesOn = () => parts.length < NODES_IN_OUTLINE;
  walkWhile(statement, goesOn, (node) => {
    if (!isCode(node)) return false;
    const { name, value } = fieldsOf(node);
    const leaf = [name, value].find((field) => typeof field !== 'object' && field !== undefined) as
      string | number | bigint | undefined;
    parts.push(isName(node) ? scope.resolveNode(node) : `${node.kind} ${leaf ?? ''}`);
    return !isFunctionLike(node) && !isClassLike(node) && node.kind !== 'Stmt_Namespace';
  });
  return [...declaredKeys(statement), ...parts].join().toLowerCase();
}

/** What names mean depends on the imports, so each scope has its own index. */
const indexers = new WeakMap<Scope, KeysOf>();

/** The items of a list that may be the same code as a statement. */
function candidatesFor(doc: Document, { owner, items }: LineList, wanted: Node): readonly Node[] {
  const scope = doc.scopeAt(owner);
  const byOutline = indexers.get(scope) ?? ((node: Node) => [outlineOf(node, scope)]);
  indexers.set(scope, byOutline);
  return isSearchedOften(owner, items, byOutline) ? lookUp(owner, items, byOutline, outlineOf(wanted, scope)) : items;
}

/** Whether a list has these statements, one after the other. There has to be at least one. */
export function hasStatements(doc: Document, list: LineList, wanted: readonly Node[]): boolean {
  const { items } = list;
  const startsAt = (first: Node) => {
    if (!sameCodeAt(doc, first, first, wanted[0]!)) return false;
    let at = indexIn(items, first);
    return wanted.slice(1).every((node) => {
      do at++;
      while (at < items.length && !isCode(items[at]!));
      return at < items.length && sameCodeAt(doc, first, items[at]!, node);
    });
  };
  return candidatesFor(doc, list, wanted[0]!).some(startsAt);
}
