// What the body of a method has, and which of it always runs.
import { findAll, findAncestor, isClassLike, isFunctionLike, type Expr, type Node, type NodeOf } from 'php-morph/ast';

/** The nodes of a method, without those of the closures and classes in it. */
export const nodesOf = (method: NodeOf<'Stmt_ClassMethod'>): Node[] =>
  findAll(method, (node) => findAncestor(node, (up) => isFunctionLike(up) || isClassLike(up)) === method);

/** The expressions that a method returns. */
export const returnsOf = (method: NodeOf<'Stmt_ClassMethod'>): Expr[] =>
  nodesOf(method).flatMap((node) => (node.kind === 'Stmt_Return' && node.expr ? [node.expr] : []));

/** The nodes that evaluate all their parts. */
const STRAIGHT = new Set<Node['kind']>([
  'Stmt_Expression',
  'Stmt_Return',
  'Expr_Assign',
  'Expr_MethodCall',
  'Expr_StaticCall',
  'Expr_FuncCall',
  'Arg',
]);

/** Whether a node runs whenever its method does. */
export function isUnconditional(node: Node, method: NodeOf<'Stmt_ClassMethod'>): boolean {
  if (findAncestor(node, (up) => !STRAIGHT.has(up.kind)) !== method) return false;
  return !nodesOf(method).some((one) => one.kind === 'Stmt_Return' && one.end <= node.start);
}
