// Whether the code that gets a callable does nothing but call it, and so cannot tell an array from a closure.
import type { Definition } from 'php-morph';
import { findAncestor, isFunctionLike, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { parameterFor } from '../proofs/calls.js';
import { canBeOverriddenOutside } from '../proofs/outside.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, isPlainLocal, mentionsOf } from '../proofs/variables.js';

/** PHP's functions that call a callback and then forget it, and its position among their arguments. */
const CALLBACK_POSITIONS = new Map(
  [
    'array_map call_user_func call_user_func_array',
    'array_all array_any array_filter array_find array_find_key array_reduce array_walk array_walk_recursive iterator_apply preg_replace_callback uasort uksort usort',
  ].flatMap((names, position) => names.split(' ').map((name) => [name, position] as const)),
);

const isCallableType = (type: Node | null): boolean =>
  type?.kind === 'NullableType'
    ? isCallableType(type.type)
    : type?.kind === 'Identifier' && type.name.toLowerCase() === 'callable';

/** Whether a call surely runs the body of the function or method that it names. */
function reachesOnly(tools: RuleTools, call: Node, callee: Definition): boolean {
  if (callee.kind !== 'method') return callee.kind === 'function';
  if ('var' in call && !(call.var && hasDeclaredClass(tools, call.var))) return false;
  const isPrivate = callee.modifiers.visibility === 'private';
  return !canBeOverriddenOutside(tools, callee) && (isPrivate || callee.relatives.length === 0);
}

/** Whether a value is surely an object of the class that was inferred for it. */
export const hasDeclaredClass = (tools: RuleTools, value: Node): boolean =>
  isSurely(tools, value, 'object') && (tools.trustsDocblocks || tools.codebase.typeOf(value).isDeclared);

function isOnlyCalledAsArgument(tools: RuleTools, argument: NodeOf<'Arg'>, seen: Node[], isPublic: boolean): boolean {
  const call = argument.parent!;
  const callee = argument.unpack ? undefined : tools.codebase.definitionOf(call);
  if (!callee?.node || !isFunctionLike(callee.node)) return false;
  const { params } = callee.node;
  const parameter = parameterFor(argument, params);
  if (!parameter || parameter.variadic) return false;
  if (callee.origin === 'php') return CALLBACK_POSITIONS.get(callee.name) === params.indexOf(parameter);
  // An array that names a private or protected method is no callable for other code, but a closure would be.
  const isInReach = isPublic || tools.codebase.classOf(parameter) === tools.codebase.classOf(argument);
  return (
    callee.origin === 'project' &&
    isInReach &&
    'stmts' in callee.node &&
    callee.node.stmts !== null &&
    isCallableType(parameter.type) &&
    reachesOnly(tools, call, callee) &&
    holdsOnlyToCall(tools, parameter.var, seen, isPublic)
  );
}

function holdsOnlyToCall(tools: RuleTools, variable: Node, seen: Node[], isPublic: boolean): boolean {
  if (!isOwnVariable(variable) || seen.includes(variable) || !isPlainLocal(tools, variable)) return false;
  const owner = findAncestor(variable, isFunctionLike);
  // A use in an arrow function counts as one in a closure, so that the answer holds when one becomes the other.
  const isHarmless = (mention: Node) =>
    findAncestor(mention, isFunctionLike) === owner &&
    (tools.codebase.accessOf(mention) === 'assign' || isOnlyCalled(tools, mention, isPublic, [...seen, variable]));
  return mentionsOf(tools, variable).every(isHarmless);
}

/** Whether the value of an expression is called, at once or from a variable or a parameter, and never looked at or kept. */
export function isOnlyCalled(tools: RuleTools, value: Node, isPublic: boolean, seen: Node[] = []): boolean {
  const parent = value.parent!;
  if (parent.kind === 'Expr_FuncCall') return true;
  if (parent.kind === 'Arg') return isOnlyCalledAsArgument(tools, parent, seen, isPublic);
  const isStored = parent.kind === 'Expr_Assign' && parent.parent?.kind === 'Stmt_Expression';
  return isStored && holdsOnlyToCall(tools, parent.var, seen, isPublic);
}
