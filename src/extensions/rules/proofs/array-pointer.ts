// What can be shown of the internal pointer of an array in a local variable.
import { findAncestor, findFirst, previousSibling, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { callsPhp, plainArgumentsOf, writtenName } from './calls.js';
import { isLoop } from './node-tests.js';
import { isOnlyRead, mayBeReferenced } from './results.js';
import { isWithin } from './source-text.js';
import { isOwnVariable, mentionsOf, readsArguments, type NamedVariable } from './variables.js';

/** Functions of PHP that give a new list, whose pointer is at the start. */
export const LIST_MAKERS = ['array_keys', 'explode', 'func_get_args', 'range', 'str_split'];
const IGNORES_POINTER = /^(array_key_exists|array_keys|count|implode|in_array|is_array|join|sizeof)$/;

/** The name of the function of PHP that a node is an argument of, or the empty string. */
function calleeOf(tools: RuleTools, { parent }: Node): string {
  const call = parent?.kind === 'Arg' ? parent.parent : undefined;
  return call?.kind === 'Expr_FuncCall' && callsPhp(tools, call) ? writtenName(call) : '';
}

/** Whether other code may hold the variable itself. PHP's own functions keep no reference. */
export function mayBeShared(tools: RuleTools, array: NamedVariable): boolean {
  const { scope, hidden } = tools.codebase.variablesAround(array);
  if (scope.kind === 'File' || hidden.length > 0) return true;
  const mentions = mentionsOf(tools, array);
  const isParameter = mentions.some(({ parent }) => parent?.kind === 'Param');
  if (findFirst(scope, (node) => node.kind === 'Stmt_Goto' || (isParameter && readsArguments(node)))) return true;
  return mentions.some(
    (use) => mayBeReferenced(tools, use) && !/^(each|end|next|prev|reset|[aku]*r?sort)$/.test(calleeOf(tools, use)),
  );
}

/** The array whose pointer the last statement about a variable has put at the start, if it has. */
export function rewoundBefore(tools: RuleTools, statement: Node, array: NamedVariable): Node | undefined {
  const isArray = (node: Node | undefined) => isOwnVariable(node) && node.name === array.name;
  let before = previousSibling(statement);
  while (before && !findFirst(before, isArray)) before = previousSibling(before);
  const step = before?.kind === 'Stmt_Expression' ? before.expr : undefined;
  if (step?.kind === 'Expr_FuncCall') {
    const [argument] = plainArgumentsOf(step) ?? [];
    return isArray(argument) && calleeOf(tools, argument!) === 'reset' ? argument : undefined;
  }
  if (step?.kind !== 'Expr_Assign' || !isArray(step.var)) return undefined;
  const { expr } = step;
  const isMade = expr.kind === 'Expr_FuncCall' && LIST_MAKERS.includes(writtenName(expr)) && callsPhp(tools, expr);
  return isMade || expr.kind === 'Expr_Array' ? expr : undefined;
}

/** A copy of an array has its pointer, so any use of the whole may come to read it. */
function ignoresPointer(tools: RuleTools, use: Node): boolean {
  const parent = use.parent!;
  if (/^(Expr_ArrayDimFetch|Expr_Isset|Expr_Empty|Stmt_Unset|Stmt_Foreach)$/.test(parent.kind)) return true;
  return tools.codebase.accessOf(use) === 'assign' || IGNORES_POINTER.test(calleeOf(tools, use));
}

/** Whether a loop over an array changes it, or looks at its pointer. */
export const isTouchedIn = (tools: RuleTools, loop: Node, array: NamedVariable): boolean =>
  mentionsOf(tools, array)
    .filter((use) => use !== array && isWithin(use, loop))
    .some((use) => !ignoresPointer(tools, use) || !isOnlyRead(tools, use));

/** Whether code that runs after a loop may see where it has left the pointer. */
export function mayBeSeenAfter(tools: RuleTools, loop: Node, array: NamedVariable): boolean {
  const mayRunLater = (use: Node) =>
    use.start >= loop.end || findAncestor(use, (outer) => isLoop(outer) && isWithin(loop, outer));
  const startsAnew = (use: Node) => {
    const other = use.parent?.parent?.parent?.parent;
    const isLoopHead = calleeOf(tools, use) === 'each' && other?.kind === 'Stmt_While';
    return calleeOf(tools, use) === 'reset' || (isLoopHead && rewoundBefore(tools, other, array) !== undefined);
  };
  return mentionsOf(tools, array).some(
    (use) => !isWithin(use, loop) && mayRunLater(use) && !ignoresPointer(tools, use) && !startsAnew(use),
  );
}
