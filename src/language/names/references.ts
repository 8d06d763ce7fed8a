import { allComments } from '../syntax/comments.js';
import { writtenName } from '../syntax/fragments.js';
import { isRelativeClass } from '../syntax/keywords.js';
import { isClassLike, isFunctionLike, isName, type FileNode, type Node, type Range } from '../syntax/nodes.js';
import type { Version } from '../syntax/version.js';
import { walk } from '../syntax/walk.js';
import { localTypeNames, namesInComment } from './doc-types.js';
import { scopeAt, symbolKindOf, type Scope, type SymbolKind } from './scope.js';

/** A place where a file uses the name of a class, function or constant. */
export interface Reference extends Range {
  written: string;
  kind: SymbolKind;
  scope: Scope;
  /** Only for a name in a docblock: whether it is sure to be a type. */
  doc?: 'type' | 'doubtful';
}

/** Every use of a name in code and in docblocks, but not in imports or namespace declarations. */
export function referencesIn(root: FileNode, scopes: Scope[], version: Version): Reference[] {
  const references: Reference[] = [];
  walk(root, (node) => {
    if (!isName(node) || isRelativeClass(node.name)) return;
    const kind = symbolKindOf(node);
    if (kind)
      references.push({
        start: node.start,
        end: node.end,
        written: writtenName(node)!,
        kind,
        scope: scopeAt(scopes, node),
      });
  });
  const local = localTypeNames(root.source);
  for (const comment of allComments(root.source, version)) {
    for (const { start, end, written, doubtful } of namesInComment(comment.text)) {
      if (local.has(written)) continue;
      const range = { start: comment.start + start, end: comment.start + end };
      references.push({
        ...range,
        written,
        kind: 'class',
        scope: scopeAt(scopes, comment),
        doc: doubtful ? 'doubtful' : 'type',
      });
    }
  }
  return references;
}

export const resolveReference = ({ scope, written, kind, start, doc }: Reference): string =>
  scope.resolve(written, kind, doc ? undefined : start);

/** The nodes outside every function and class body that pass a test. Inside an `if` counts. */
export function declaredIn<T extends Node>(root: Node, test: (node: Node) => node is T): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
    return (
      node === root ||
      (node.kind.startsWith('Stmt_') && node.kind !== 'Stmt_Expression' && !isClassLike(node) && !isFunctionLike(node))
    );
  });
  return found;
}
