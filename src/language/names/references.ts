import { docReferences, type DocReference } from '../doc-syntax/doc-references.js';
import { allComments } from '../syntax/comments.js';
import { writtenName } from '../syntax/fragments.js';
import { isRelativeClass } from '../syntax/keywords.js';
import {
  fieldsOf,
  isClassLike,
  isFunctionLike,
  isName,
  type Comment,
  type FileNode,
  type Node,
  type NodeOf,
  type Range,
} from '../syntax/nodes.js';
import type { Version } from '../syntax/version.js';
import { walk } from '../syntax/walk.js';
import { DocScopes } from './doc-scopes.js';
import { scopeAt, symbolKindOf, type Scope, type SymbolKind } from './scope.js';

/** A place where a file uses the name of a class, function or constant. */
export interface Reference extends Range {
  written: string;
  kind: SymbolKind;
  scope: Scope;
  /** Only for a name in a docblock: whether it is sure to be a type. */
  doc?: 'type' | 'doubtful';
  /** Only for a name in a docblock: the templates and type aliases there, which hide classes. */
  hidden?: readonly string[];
}

/** Whether a word is one that the newest grammar reads as a type, and an older PHP as a class. */
function isNewerType(node: NodeOf<'Identifier'>): boolean {
  if (node.name !== 'mixed' && node.name !== 'never') return false;
  const { type, returnType, types } = fieldsOf(node.parent!);
  return [type, returnType, types].flat().includes(node);
}

type TaggedText = Pick<Comment, 'start' | 'text'>;

/** Editors read `// @var Post $post`, and Phan the statement `'@phan-var Post $post';`, as if they were docblocks. */
const asBlock = (source: string, start: number, end: number): TaggedText => ({
  start: start - '/*'.length,
  text: `/*${source.slice(start, end)} */`,
});

/** Every use of a name in code and in docblocks, but not in imports or namespace declarations. */
export function referencesIn(root: FileNode, scopes: Scope[], version: Version): Reference[] {
  const references: Reference[] = [];
  const notes: TaggedText[] = [];
  walk(root, (node) => {
    if (
      node.kind === 'Stmt_Expression' &&
      root.source.startsWith("'@phan-", node.start) &&
      node.expr.kind === 'Scalar_String'
    )
      notes.push(asBlock(root.source, node.start + 1, node.expr.end - 1));
    if (node.kind === 'Identifier' && isNewerType(node)) {
      const written = root.source.slice(node.start, node.end);
      const scope = scopeAt(scopes, node);
      if (!scope.isBuiltinType(written))
        references.push({ start: node.start, end: node.end, written, kind: 'class', scope });
    }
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
  return [...references, ...referencesInComments(root, scopes, version, notes)];
}

/** What a name in a docblock is to the imports. A member is nothing, nor is a bare word that no import backs. */
function symbolKindIn(scope: Scope, { kind, name, class: owner }: DocReference): SymbolKind | undefined {
  const isImported = (as: SymbolKind) => scope.importAs(name, as) !== undefined;
  if (kind === 'class') return !isImported('class') && isImported('const') ? 'const' : 'class';
  const other = kind === 'function' ? kind : kind === 'constant' && !owner ? 'const' : undefined;
  return other && (name.includes('\\') || isImported(other)) ? other : undefined;
}

function referencesInComments(root: FileNode, scopes: Scope[], version: Version, notes: TaggedText[]): Reference[] {
  const comments = allComments(root.source, version);
  const locals = new DocScopes(root, comments);
  const blocks = comments.map((comment) =>
    comment.text.startsWith('// @var ') ? asBlock(root.source, comment.start + 2, comment.end) : comment,
  );
  return [...blocks, ...notes].flatMap((comment) => {
    const scope = scopeAt(scopes, comment);
    const hidden = locals.namesAt(comment.start);
    return docReferences(comment.text, hidden).flatMap((found): Reference[] => {
      const kind = symbolKindIn(scope, found);
      if (!kind) return [];
      const doc = found.isSure && !locals.isAlias(found.name) ? 'type' : 'doubtful';
      const range = { start: comment.start + found.start, end: comment.start + found.end };
      return [{ ...range, written: found.name, kind, scope, doc, hidden }];
    });
  });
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
