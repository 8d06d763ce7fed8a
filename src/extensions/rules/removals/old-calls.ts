// Finds the uses of what PHP has given up, but for those that the code has provided for.
import { findByKind, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isAtLeast } from '../engine/versions.js';
import { callsPhp, parameterFor, takesCallable, writtenName, type Call } from '../proofs/calls.js';
import { isGuarded } from './version-guards.js';

/** Whether a call goes to PHP's own function, on whatever version the code runs. */
export const isUnguardedCall = (tools: RuleTools, node: Node): node is Call =>
  node.kind === 'Expr_FuncCall' && callsPhp(tools, node) && !isGuarded(node, writtenName(node));

/** The unguarded calls of those of PHP's functions whose names pass a test. */
export const unguardedCalls = (tools: RuleTools, isWanted: (name: string) => boolean): Call[] =>
  findByKind(tools.file.statements, 'Expr_FuncCall').filter(
    (call) => isWanted(writtenName(call)) && isUnguardedCall(tools, call),
  );

/** Whether a call of a function that PHP removes has neither a guard nor a polyfill. */
export const willBreakOnRemoval = (tools: RuleTools, node: Node): node is Call =>
  isUnguardedCall(tools, node) && !tools.codebase.hasPolyfill(writtenName(node));

/** Whether the code is known to have run on PHP 8 alone, and so cannot rely on what that removed. */
export const comesFromPhp8 = ({ from }: RuleTools): boolean => from !== undefined && isAtLeast(from, '8.0');

/** The name, in small letters, of the function that a string would call. */
export const calledName = ({ value }: NodeOf<'Scalar_String'>): string => value.replace(/^\\/, '').toLowerCase();

/** Whether a string is passed for a parameter of the type `callable`, and names no polyfill. */
export function isCallback({ codebase }: RuleTools, string: NodeOf<'Scalar_String'>): boolean {
  const argument = string.parent!;
  if (argument.kind !== 'Arg') return false;
  const call = argument.parent!;
  const callee = call.kind.endsWith('Call') ? codebase.definitionOf(call)?.node : undefined;
  if (callee?.kind !== 'Stmt_Function' && callee?.kind !== 'Stmt_ClassMethod') return false;
  const parameter = parameterFor(argument, callee.params);
  return parameter !== undefined && takesCallable(parameter) && !codebase.hasPolyfill(calledName(string));
}
