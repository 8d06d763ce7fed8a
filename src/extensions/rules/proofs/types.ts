// What PHP itself guarantees of a value.
import type { Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

/** Whether an expression is of a type whenever it is evaluated. A docblock is no proof, unless the user trusts it. */
export function isSurely({ codebase, trustsDocblocks }: RuleTools, node: Node, type: string): boolean {
  return (trustsDocblocks ? codebase.typeOf(node) : codebase.enforcedTypeOf(node)).isA(type);
}

const KINDS = ['null', 'bool', 'int', 'float', 'string', 'array', 'object'];

/** Whether something, be it a docblock, says that an expression may be of a type. That shows a danger, and proves nothing. */
export function isLikely({ codebase }: RuleTools, node: Node, type: string): boolean {
  const believed = codebase.typeOf(node);
  const others = KINDS.filter((kind) => !type.split('|').includes(kind));
  return believed.isA(KINDS.join('|')) && !believed.isA(others.join('|'));
}
