// What the code around an expression does with its result.
import type { Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

type Tools = Pick<RuleTools, 'codebase'>;

/** Whether `[`, `->`, `::` or `(` is applied to an expression. */
export function isDereferenced(node: Node): boolean {
  const parent = node.parent!;
  if (parent.kind === 'Expr_FuncCall') return parent.name === node;
  return ('var' in parent && parent.var === node) || ('class' in parent && parent.class === node);
}

/** Whether the code around a variable, a property or an item leaves it as it is. */
export const isOnlyRead = ({ codebase }: Tools, node: Node): boolean =>
  ['read', 'test'].includes(codebase.accessOf(node));

/** Whether the code around it takes a reference to it, or passes it to an unknown function that may. */
export const mayBeReferenced = ({ codebase }: Tools, node: Node): boolean =>
  ['reference', 'unknown'].includes(codebase.accessOf(node));

/** Whether a result is known to be taken by reference. For a call PHP gives a notice, but it throws for a literal or an operator. */
export const isTakenByReference = ({ codebase }: Tools, node: Node): boolean =>
  !['read', 'test', 'unknown'].includes(codebase.accessOf(node));
