import type { Node } from './nodes.js';

/** Whether a node is a closure or an arrow function. */
export const isClosure = ({ kind }: Node): boolean => kind === 'Expr_Closure' || kind === 'Expr_ArrowFunction';

export const isThis = (node: Node): boolean => node.kind === 'Expr_Variable' && node.name === 'this';
