// What PHP itself guarantees of a value.
import type { Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

/** Whether an expression is of a type whenever it is evaluated. A docblock is no proof, unless the user trusts it. */
export function isSurely({ codebase, trustsDocblocks }: RuleTools, node: Node, type: string): boolean {
  return (trustsDocblocks ? codebase.typeOf(node) : codebase.enforcedTypeOf(node)).isA(type);
}
