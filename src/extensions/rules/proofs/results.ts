// What the code around an expression does with its result.
import type { Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

/** Whether `[`, `->`, `::` or `(` is applied to an expression. */
export function isDereferenced(node: Node): boolean {
  const parent = node.parent!;
  if (parent.kind === 'Expr_FuncCall') return parent.name === node;
  return ('var' in parent && parent.var === node) || ('class' in parent && parent.class === node);
}

/** Whether a call is known to be taken by reference. PHP only remarks on that, but throws for a literal or an operator. */
export const isTakenByReference = ({ codebase }: RuleTools, call: Node): boolean =>
  !['read', 'test', 'unknown'].includes(codebase.accessOf(call));
