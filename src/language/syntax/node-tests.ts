import type { Node, NodeOf } from './nodes.js';

/** Whether a node is a closure or an arrow function. */
export const isClosure = (node: Node): node is NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'> =>
  node.kind === 'Expr_Closure' || node.kind === 'Expr_ArrowFunction';

export const isFunctionOrMethod = (node: Node): node is NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'> =>
  node.kind === 'Stmt_Function' || node.kind === 'Stmt_ClassMethod';

/** Whether a call only makes a closure, as `strlen(...)` does. */
export const isFirstClassCallable = (node: Node): boolean =>
  'args' in node && node.args[0]?.kind === 'VariadicPlaceholder';

/** Whether a node is `X::class`, in any letter case. */
export const isClassNameFetch = (node: Node): boolean =>
  node.kind === 'Expr_ClassConstFetch' && node.name.kind === 'Identifier' && node.name.name.toLowerCase() === 'class';

export const isThis = (node: Node): boolean => node.kind === 'Expr_Variable' && node.name === 'this';
