// Reads a call: the function that it names, its arguments, and the parameters that take them.
import { findFirst, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isMethodCall } from './node-tests.js';

export type Call = NodeOf<'Expr_FuncCall'>;

/** The name of a called function as it is written, in small letters. It is empty if the name is computed. */
export const writtenName = (call: Call): string => (isName(call.name) ? call.name.name.toLowerCase() : '');

/** Whether a call goes to PHP's function of the name that it is written with, and not to a namespace's. */
export const callsPhp = ({ codebase }: RuleTools, call: Call): boolean =>
  isName(call.name) && codebase.fullNameOf(call.name).toLowerCase() === writtenName(call);

/** The arguments of a call, unless one is named or spread. */
export function plainArgumentsOf({ args }: Pick<Call, 'args'>): Expr[] | undefined {
  const values = args.flatMap((arg) => (arg.kind === 'Arg' && !arg.name && !arg.unpack ? [arg.value] : []));
  return values.length === args.length ? values : undefined;
}

/** The parameter that has an argument's name or position. */
export function parameterFor(argument: NodeOf<'Arg'>, params: readonly NodeOf<'Param'>[]): NodeOf<'Param'> | undefined {
  const { name, parent } = argument;
  return name ? params.find((one) => one.var.name === name.name) : params[(parent as Call).args.indexOf(argument)];
}

/** Whether `callable` is a parameter's type, or a part of it. */
export const takesCallable = ({ type }: NodeOf<'Param'>): boolean =>
  type !== null &&
  findFirst(type, (part) => part.kind === 'Identifier' && part.name.toLowerCase() === 'callable') !== undefined;

/** `$object->$name()`, or `[$object, $name]` where it is called or given to a function. */
export function isComputedCall(node: Node): boolean {
  if (node.kind !== 'Expr_Array') return isMethodCall(node) && node.name.kind !== 'Identifier';
  const parent = node.parent!;
  const user = parent.kind === 'Arg' ? parent.parent! : parent;
  return user.kind === 'Expr_FuncCall' && node.items.length === 2 && node.items[1]!.value.kind !== 'Scalar_String';
}
