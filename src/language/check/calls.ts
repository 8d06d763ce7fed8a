import { isRelativeClass } from '../syntax/keywords.js';
import { isName, type Argument, type Node, type NodeOf } from '../syntax/nodes.js';
import { VARIABLE_KINDS } from '../syntax/parser/expressions.js';
import { compiledValue, isCompiledName } from './constant-expressions.js';
import { passingOf } from './known-functions.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';
import { isNullsafe } from './writes.js';

/** Expressions that are no variables, and that PHP 7 still passes by reference, with a notice. */
const PASSES_AS_VARIABLE = /^Expr_(Assign|Pre(Inc|Dec)|New|Include|Eval|Yield$|ShellExec)/;

function checkArguments(node: Node & { args: Argument[] }, check: Checker): void {
  const names: string[] = [];
  let hasSpread = false;
  for (const argument of node.args) {
    if (argument.kind === 'VariadicPlaceholder') {
      check.refuse(node.args.length > 1, '"..." must be the only argument');
      check.refuse(node.kind === 'Expr_New', '"new" cannot make a callable');
      check.refuse(node.kind !== 'Expr_StaticCall' && isNullsafe(node), 'A callable cannot be made through "?->"');
      continue;
    }
    const { name, unpack, byRef } = argument;
    check.refuse(byRef, 'An argument cannot be passed with "&"');
    check.refuse(names.length > 0 && !name, 'An argument without a name cannot follow a named one');
    check.refuse(hasSpread && !unpack && !name, 'An argument without a name cannot follow "..."');
    check.needs(hasSpread && name, 'namedArgumentsAfterSpread');
    hasSpread ||= unpack;
    if (name) names.push(name.name);
  }
  if (hasDuplicates(names))
    check.refuse(true, `Cannot name the argument ${names.find((name, i) => names.indexOf(name) < i)} twice`);
}

function checkReferences(node: NodeOf<'Expr_FuncCall'>, check: Checker): void {
  for (const argument of node.args) {
    if (argument.kind !== 'Arg' || argument.unpack) return;
    const { kind } = argument.value;
    if (VARIABLE_KINDS.has(kind) || PASSES_AS_VARIABLE.test(kind) || check.has('lateReferenceErrors')) continue;
    check.refuse(passingOf(argument, check) === 'reference', 'Only a variable can be passed by reference');
  }
}

/** Whether PHP can tell from the source that an expression is not a string. */
function isNoString(node: Node): boolean {
  const value = isName(node) || node.kind === 'Identifier' ? undefined : compiledValue(node);
  return value !== undefined && typeof value !== 'string';
}

function checkClass({ class: owner }: { class: Node }, check: Checker): void {
  check.refuse(isNoString(owner), 'A class must be given by its name or by an object');
  if (owner.kind === 'Scalar_String')
    check.refuse(isRelativeClass(owner.value), `"${owner.value}" must be written without quotes`);
}

function checkMethodCall(node: Node & { name: Node; args: Argument[] }, check: Checker): void {
  checkArguments(node, check);
  check.refuse(isNoString(node.name), 'The name of a method must be a string');
}

export const CALL_RULES: Rules = {
  Attribute: checkArguments,
  Expr_FuncCall(node, check) {
    checkArguments(node, check);
    checkReferences(node, check);
  },
  Expr_MethodCall: checkMethodCall,
  Expr_NullsafeMethodCall: checkMethodCall,
  Expr_StaticCall(node, check) {
    checkClass(node, check);
    checkMethodCall(node, check);
  },
  Expr_New(node, check) {
    checkClass(node, check);
    checkArguments(node, check);
  },
  Expr_StaticPropertyFetch: checkClass,
  Expr_Instanceof: checkClass,
  Expr_ClassConstFetch(node, check) {
    checkClass(node, check);
    check.refuse(isCompiledName(node) && isCompiledName(node.class), '"::class" cannot follow a string');
  },
};
