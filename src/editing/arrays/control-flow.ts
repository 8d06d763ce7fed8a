// Whether one piece of a function runs before another.
import { covers } from '../../language/syntax/bounds.js';
import type { Node } from '../../language/syntax/nodes.js';
import { findAncestor, slotOf } from '../../language/syntax/walk.js';

const LOOPS = new Set(['Stmt_For', 'Stmt_Foreach', 'Stmt_While', 'Stmt_Do']);

/** Whether code is a statement that has run on every way to a later place. */
export function alwaysRunsBefore(code: Node, place: Node): boolean {
  let statement = code.parent?.kind === 'Stmt_Expression' ? code.parent : code;
  if (!statement.kind.startsWith('Stmt_') || statement.end > place.start) return false;
  while (statement.parent?.kind === 'Stmt_Block' && !covers(statement.parent, place)) statement = statement.parent;
  return slotOf(statement)?.list?.some((sibling) => covers(sibling, place)) ?? false;
}

/** Whether a branch that holds the code, and not the place, always leaves the function. */
function leavesFunction(code: Node, place: Node): boolean {
  const mayJump = (node: Node) => LOOPS.has(node.kind) || node.kind === 'Stmt_TryCatch' || node.kind === 'Stmt_Switch';
  if (findAncestor(code, mayJump)) return false;
  for (let node = code; node.parent && !covers(node, place); node = node.parent) {
    const slot = slotOf(node);
    const last = slot?.field === 'stmts' ? slot.list?.findLast((sibling) => sibling.kind !== 'Stmt_Nop') : undefined;
    if (last?.kind === 'Stmt_Return' && last.end <= place.start) return true;
  }
  return false;
}

/** Whether code can run after `from` and before `place`. */
export function mayRunBetween(code: Node, from: Node | undefined, place: Node): boolean {
  if (code.end <= place.start) return code.end > (from?.end ?? -1) && !leavesFunction(code, place);
  const repeats = (loop: Node) => LOOPS.has(loop.kind) && covers(loop, code) && !(from && covers(loop, from));
  return findAncestor(place, repeats) !== undefined;
}
