// What a document knows of the code around it.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { scopeAt, symbolKindOf } from '../../language/names/scope.js';
import { isExpr, isName, isNode, type Expr, type Name, type Node } from '../../language/syntax/nodes.js';
import { rootOf } from '../../language/syntax/walk.js';
import { codebaseOf, type Codebase } from '../../meaning/codebase/codebase.js';
import type { Source } from '../../meaning/codebase/library.js';
import { PhpType } from '../../meaning/types/php-type.js';
import { typingOf } from '../../meaning/types/typing.js';
import type { Document } from './document.js';

export const codebaseFor = (doc: Document): Codebase => codebaseOf(doc.surroundings.library());

/** The expression that a node is or stands for, as an argument does for its value. */
export function expressionIn(node: Node): Expr | undefined {
  if (node.kind === 'Arg' || node.kind === 'ArrayItem') return node.value;
  if (node.kind === 'Param') return node.var;
  if (node.kind === 'Stmt_Expression') return node.expr;
  return isExpr(node) ? node : undefined;
}

export function typeOf(
  doc: Document,
  node: Node,
  source: Source = doc,
  { isStrict = false, isShallow = false } = {},
): PhpType {
  if (!isNode(node) || node.start < 0 || rootOf(node) !== source.root)
    throw new InvalidCodeError('Only a node that stands in this file has a type here.', doc.placeOf());
  const expression = expressionIn(node);
  if (!expression)
    throw new InvalidCodeError(
      `A ${node.kind} is no expression, so it has no type.`,
      doc.placeOf(source === doc ? node : undefined),
    );
  const codebase = codebaseFor(doc);
  const type = typingOf(codebase, isStrict, isShallow).inference.typeOf(expression, source);
  // After an edit the node may stand among other code, so it is asked of the codebase as it is then.
  const enforced = () =>
    expression.start < 0 ? undefined : typingOf(codebaseFor(doc), true, isShallow).inference.typeOf(expression, source);
  return new PhpType(type, codebase, () => doc.surroundings.version(), enforced);
}

/** Whether a node is surely of a type. The name of a class, as before `::` or after `new`, counts as an object of it. */
export function isOfType(doc: Document, node: Node, type: string | PhpType): boolean {
  if (expressionIn(node)) return typeOf(doc, node).isA(type);
  if (!isName(node) || symbolKindOf(node) !== 'class') return false;
  const codebase = codebaseFor(doc);
  const named = typingOf(codebase).reader.native(node, { source: doc, node });
  return new PhpType(
    named,
    codebase,
    () => doc.surroundings.version(),
    () => named,
  ).isA(type);
}

/** The full name that a name node stands for. For a function or constant, the codebase says if the namespace has its own. */
export function fullNameOf(doc: Document, node: Name, source: Source = doc): string {
  const [kind, scope] = [symbolKindOf(node), scopeAt(source.scopes, node)];
  const isSettled =
    kind === undefined || kind === 'class' || scope.namespace === '' || /^(true|false|null)$/i.test(node.name);
  return isSettled ? scope.resolveNode(node) : codebaseFor(doc).resolveName(kind, node, source);
}
