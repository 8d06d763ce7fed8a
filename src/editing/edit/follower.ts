import { followerLevel, lastOperandField } from '../../language/print/precedence.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import type { Node } from '../../language/syntax/nodes.js';
import { slotOf } from '../../language/syntax/walk.js';

/** How tightly the operator after an expression binds, also if it is one further out. `end` is after any parentheses. */
export function followerOf(text: string, node: Node, end = node.end): number | undefined {
  let inner = node;
  while (inner.parent && inner.parent.end === end && slotOf(inner)!.field === lastOperandField(inner.parent))
    inner = inner.parent;
  const level = followerLevel(slotOf(inner)!);
  return level !== undefined && tokenAt(text, end).type !== ')' ? level : undefined;
}
