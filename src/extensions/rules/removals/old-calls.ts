// Finds the uses of what PHP has given up, but for those that the code has provided for.
import { findAncestor, findByKind, findFirst, isName, previousSibling, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isAtLeast } from '../engine/versions.js';

export type Call = NodeOf<'Expr_FuncCall'>;

const FEATURE_TEST =
  /^(function_exists|method_exists|class_exists|is_callable|defined|extension_loaded|version_compare|phpversion)$/i;
const VERSION_CONSTANT = /^PHP_(MAJOR_|MINOR_)?VERSION(_ID)?$/;

/** The name of a called function as it is written, in small letters. It is empty if the name is computed. */
export const writtenName = (call: Call): string => (isName(call.name) ? call.name.name.toLowerCase() : '');

/** Whether a call goes to PHP's function of the name that it is written with, and not to a namespace's. */
export const callsPhp = ({ codebase }: RuleTools, call: Call): boolean =>
  isName(call.name) && codebase.fullNameOf(call.name).toLowerCase() === writtenName(call);

/** The values of a call's arguments. `undefined` if one is named or spread. */
export function plainArguments({ args }: Pick<Call, 'args'>): Node[] | undefined {
  const values = args.flatMap((arg) => (arg.kind === 'Arg' && !arg.name && !arg.unpack ? arg.value : []));
  return values.length === args.length ? values : undefined;
}

/** Whether a condition asks for PHP's version, or whether a name or its extension exists. */
function testsPhp(condition: Node, name: string): boolean {
  const isRelated = (text: string) => name.toLowerCase().split('_')[0]!.startsWith(text.toLowerCase().split('_')[0]!);
  const isTest = (node: Node) => {
    if (node.kind === 'Expr_ConstFetch') return VERSION_CONSTANT.test(node.name.name);
    if (node.kind !== 'Expr_FuncCall' || !FEATURE_TEST.test(writtenName(node))) return false;
    const asked = findByKind(node, 'Scalar_String').at(-1)?.value.replace(/^\\/, '');
    // A fallback stands beside a test for its successor, whose name may be any.
    return /version|function_exists/.test(writtenName(node)) || (asked !== undefined && isRelated(asked));
  };
  return findFirst(condition, isTest) !== undefined;
}

const leavesEarly = (statement: NodeOf<'Stmt_If'>) =>
  findFirst(statement.stmts.slice(-1), ({ kind }) => /^(Stmt_Return|Expr_Throw|Expr_Exit)$/.test(kind)) !== undefined;

/** The conditions that decide whether a node runs, once its parent does. */
function conditionsOf(node: Node): Node[] {
  const parent = node.parent!;
  const conditions: Node[] = [];
  if (parent.kind === 'Stmt_If') conditions.push(parent.cond, ...parent.elseifs.map(({ cond }) => cond));
  if (parent.kind === 'Expr_Ternary') conditions.push(parent.cond);
  if (/^Expr_BinaryOp_(Boolean|Logical)/.test(parent.kind) && 'left' in parent) conditions.push(parent.left);
  const isInFunction = findAncestor(node, (outer) => 'params' in outer) !== undefined;
  for (let before = previousSibling(node); before && isInFunction; before = previousSibling(before))
    if (before.kind === 'Stmt_If' && leavesEarly(before)) conditions.push(before.cond);
  return conditions.filter((condition) => condition.end <= node.start);
}

/** Whether code runs only after a test of PHP's version or features, and so is meant for the versions that have the name. */
export function isGuarded(node: Node, name: string): boolean {
  // The test around the declaration of a polyfill says nothing of its body.
  for (let inner = node; inner.parent && !/^Stmt_(Function|Class)$/.test(inner.kind); inner = inner.parent)
    if (conditionsOf(inner).some((condition) => testsPhp(condition, name))) return true;
  return false;
}

/** Whether a call goes to PHP's own function, on whatever version the code runs. */
export const isUnguardedCall = (tools: RuleTools, node: Node): node is Call =>
  node.kind === 'Expr_FuncCall' && callsPhp(tools, node) && !isGuarded(node, writtenName(node));

/** The unguarded calls of those of PHP's functions whose names pass a test. */
export const unguardedCalls = (tools: RuleTools, isWanted: (name: string) => boolean): Call[] =>
  findByKind(tools.file.statements, 'Expr_FuncCall').filter(
    (call) => isWanted(writtenName(call)) && isUnguardedCall(tools, call),
  );

/** Whether a call of a function that PHP removes has neither a guard nor a polyfill. */
export const isDoomedCall = (tools: RuleTools, node: Node): node is Call =>
  isUnguardedCall(tools, node) && !tools.codebase.hasPolyfill(writtenName(node));

/** Whether the code is known to have run on PHP 8 alone, and so cannot rely on what that removed. */
export const comesFromPhp8 = ({ from }: RuleTools): boolean => from !== undefined && isAtLeast(from, '8.0');

/** The name, in small letters, of the function that a string would call. */
export const calledName = ({ value }: NodeOf<'Scalar_String'>): string => value.replace(/^\\/, '').toLowerCase();

/** Whether a string is passed for a parameter of the type `callable`, and names no polyfill. */
export function isCallback({ codebase }: RuleTools, string: NodeOf<'Scalar_String'>): boolean {
  const argument = string.parent!;
  if (argument.kind !== 'Arg') return false;
  const call = argument.parent as Call;
  const callee = call.kind.endsWith('Call') ? codebase.definitionOf(call)?.node : undefined;
  if (callee?.kind !== 'Stmt_Function' && callee?.kind !== 'Stmt_ClassMethod') return false;
  const parameter = argument.name
    ? callee.params.find((one) => one.var.name === argument.name!.name)
    : callee.params[call.args.indexOf(argument)];
  const isCallable = (type: Node) => type.kind === 'Identifier' && type.name.toLowerCase() === 'callable';
  return !!parameter?.type && !!findFirst(parameter.type, isCallable) && !codebase.hasPolyfill(calledName(string));
}
