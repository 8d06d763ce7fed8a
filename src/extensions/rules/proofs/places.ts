// Where a node stands: in which namespace, and in what kind of code.
import { findAncestor, isFunctionLike, type Node, type NodeOf } from 'php-morph/ast';
import { isClosure } from './node-tests.js';

/** The namespace statement around a node or, if there is none, its file. */
export const namespaceBlockOf = (node: Node): NodeOf<'Stmt_Namespace' | 'File'> =>
  findAncestor(node, (outer) => outer.kind === 'Stmt_Namespace' || outer.kind === 'File')!;

/** `undefined` in the global namespace. */
export const namespaceAt = (node: Node): string | undefined =>
  findAncestor(node, (outer) => outer.kind === 'Stmt_Namespace')?.name?.name;

/** Whether a node is in a method or a property hook, or in a closure there, so that `self` and `static` have a meaning. */
export function isInMethod(node: Node): boolean {
  const owner = findAncestor(node, (outer) => isFunctionLike(outer) && !isClosure(outer));
  return owner !== undefined && owner.kind !== 'Stmt_Function';
}

/** Whether an expression is part of an attribute, a constant or a default value, where PHP allows few kinds of expression. */
export function isInConstantExpression(expression: Node): boolean {
  const holder = findAncestor(expression, ({ kind }) => !/^(Expr_|Arg$|ArrayItem$)/.test(kind));
  return /^(Attribute|Const|Param|PropertyItem|StaticVar)$/.test(holder!.kind);
}
