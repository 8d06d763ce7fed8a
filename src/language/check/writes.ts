// What can be assigned to, unset, destructured into and referred to.
import { isFirstClassCallable } from '../syntax/node-tests.js';
import { isFunctionLike, type Expr, type Node, type NodeOf } from '../syntax/nodes.js';
import { ASSIGNMENTS } from '../syntax/operators.js';
import { VARIABLE_KINDS } from '../syntax/parser/expressions.js';
import { findAncestor } from '../syntax/walk.js';
import { isGenerator, variableName } from './functions.js';
import { calledName, passingOf } from './known-functions.js';
import type { Checker, Rules } from './rule.js';

const NULLSAFE_REFERENCE = 'Cannot take a reference through "?->"';

const isCall = (node: Node) => node.kind.endsWith('Call');
const isVariable = (node: Node) => VARIABLE_KINDS.has(node.kind) && !isCall(node);

/** Whether a `?->` further left can make the whole expression null. */
export function isNullsafe(node: Node): boolean {
  for (let link = node; VARIABLE_KINDS.has(link.kind);) {
    if (link.kind.startsWith('Expr_Nullsafe')) return true;
    if (!('var' in link || 'class' in link)) break;
    link = 'var' in link ? link.var! : link.class;
  }
  return false;
}

/** What a chain of offsets and properties starts with. */
function baseOf(node: Expr): Expr {
  let base = node;
  while (base.kind === 'Expr_ArrayDimFetch' || base.kind === 'Expr_PropertyFetch') base = base.var;
  return base;
}

const hasReferences = (node: Node): boolean =>
  node.kind === 'Expr_List' && node.items.some((item) => item && (item.byRef || hasReferences(item.value)));

/** Whether the function around a `return` or `yield`, or the one whose body an expression is, hands out references. */
function returnsReference(node: Node, check: Checker): boolean {
  const owner = isFunctionLike(node) ? node : findAncestor(node, isFunctionLike);
  return owner?.byRef === true && (node.kind === 'Expr_Yield' || !check.once(isGenerator, owner));
}

/** Whether an expression is what its function returns or yields. */
function isHandedOut(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'Expr_Yield') return parent.value === node;
  return parent?.kind === 'Stmt_Return' || parent?.kind === 'Expr_ArrowFunction' || parent?.kind === 'PropertyHook';
}

/** `unknown` is an argument, of which PHP learns only when it calls the function. */
type Use = 'read' | 'write' | 'unset' | 'read and write' | 'unknown';

/** The whole chain of offsets and properties that an expression is the start of. */
function chainOf(link: Expr): Expr {
  let node = link;
  while (node.parent?.kind === 'Expr_ArrayDimFetch' || node.parent?.kind === 'Expr_PropertyFetch') {
    if (node.parent.var !== node) break;
    node = node.parent;
  }
  return node;
}

/** What is done with the chain that an expression is the start of. */
function useOf(link: Expr, check: Checker): Use {
  const node = chainOf(link);
  const parent = node.parent!;
  const writeIf = (condition: boolean) => (condition ? 'write' : 'read');
  switch (parent.kind) {
    case 'Stmt_Unset':
      return 'unset';
    case 'Expr_AssignRef':
      return 'write';
    case 'Expr_Assign':
      return writeIf(parent.var === node || hasReferences(parent.var));
    case 'Expr_AssignOp_Coalesce':
      return parent.var === node ? 'read and write' : 'read';
    case 'ArrayItem':
      return writeIf(parent.value === node && (parent.byRef || parent.parent?.kind === 'Expr_List'));
    case 'Stmt_Foreach': {
      if (parent.expr !== node) return 'write';
      const isWritable = isVariable(node) && VARIABLE_KINDS.has(baseOf(node).kind) && !isNullsafe(node);
      return writeIf(isWritable && (parent.byRef || hasReferences(parent.valueVar)));
    }
    case 'Arg': {
      if (parent.unpack || parent.parent?.kind === 'Attribute' || isNullsafe(node)) return 'read';
      const passing = passingOf(parent, check);
      return passing === undefined || !isVariable(node) ? 'unknown' : writeIf(passing !== 'value');
    }
    default:
      if (isHandedOut(node)) return writeIf(isVariable(node) && returnsReference(parent, check));
      return writeIf(/AssignOp|Inc$|Dec$/.test(parent.kind) && 'var' in parent && parent.var === node);
  }
}

const isWritten = (link: Expr, check: Checker) => !/^(read|unknown)$/.test(useOf(link, check));

/** The functions that PHP compiles to an instruction, whose result has no place in memory. */
const INLINED =
  /^(strlen|count|sizeof|is_(null|bool|long|int|integer|float|double|string|array|object|resource|scalar)|defined|boolval|intval|doubleval|floatval|strval|get_class|get_called_class|gettype|func_num_args|func_get_args|array_key_exists)$/i;

function refuseInlinedCall(node: Node, check: Checker): void {
  if (isFirstClassCallable(node)) return check.refuse(true, 'Cannot write or refer to a callable');
  const name = calledName(node, check) ?? '';
  check.refuse(INLINED.test(name), `Cannot write or refer to the result of ${name}()`);
}

function checkTarget(target: Expr, check: Checker): void {
  check.refuse(target.kind !== 'Expr_List' && !isVariable(target), 'Only a variable can be written to');
  check.refuse(variableName(target) === 'this', 'Cannot write to $this');
  check.refuse(isNullsafe(target), 'Cannot write through "?->"');
  check.needs(variableName(target) === 'GLOBALS', 'globalsAsVariable');
}

const checkAssignment = (node: { var: Expr }, check: Checker) => checkTarget(node.var, check);

function checkLink(node: NodeOf<'Expr_ArrayDimFetch' | 'Expr_PropertyFetch'>, check: Checker): void {
  const base = node.var;
  if (isVariable(base) || !isWritten(node, check)) return;
  check.refuse(!isCall(base), 'Cannot write to a temporary value');
  refuseInlinedCall(base, check);
}

function checkReturnedReference(value: Node | Node[] | null, at: Node, check: Checker): void {
  const isThroughNullsafe = value && !Array.isArray(value) && isNullsafe(value);
  check.refuse(isThroughNullsafe && isVariable(value) && returnsReference(at, check), NULLSAFE_REFERENCE);
}

function checkList(node: NodeOf<'Expr_List'>, check: Checker): void {
  const items = node.items.filter((item) => item !== null);
  const spelling = (list: Node) => check.source[list.start]!.toLowerCase();
  check.refuse(items.length === 0, 'Cannot destructure into an empty list');
  check.refuse(
    items.some((item) => item.key) && node.items.some((item) => !item?.key),
    'Cannot mix items with and without keys in a list',
  );
  for (const { value, unpack } of items) {
    check.refuse(unpack, 'Cannot use "..." in a list');
    check.refuse(
      value.kind === 'Expr_List' && spelling(value) !== spelling(node),
      'A nested list must be written like the one around it, with "[]" or with list()',
    );
    checkTarget(value, check);
  }
}

export const WRITE_RULES: Rules = {
  ...(Object.fromEntries([...ASSIGNMENTS.values()].map(({ kind }) => [kind, checkAssignment])) as Rules),
  Expr_PreInc: checkAssignment,
  Expr_PreDec: checkAssignment,
  Expr_PostInc: checkAssignment,
  Expr_PostDec: checkAssignment,
  Expr_Assign(node, check) {
    checkAssignment(node, check);
    if (!hasReferences(node.var)) return;
    check.refuse(!VARIABLE_KINDS.has(node.expr.kind), 'Only a variable can be destructured by reference');
    check.refuse(isNullsafe(node.expr), NULLSAFE_REFERENCE);
  },
  Expr_AssignRef(node, check) {
    checkAssignment(node, check);
    check.refuse(isNullsafe(node.expr), NULLSAFE_REFERENCE);
    check.needs(variableName(node.expr) === 'GLOBALS', 'globalsAsVariable');
    refuseInlinedCall(node.expr, check);
  },
  Stmt_Foreach(node, check) {
    for (const target of [node.keyVar, node.valueVar]) if (target) checkTarget(target, check);
    if (node.byRef || hasReferences(node.valueVar)) refuseInlinedCall(node.expr, check);
    check.refuse(node.keyVar?.kind === 'Expr_List', 'A key cannot be destructured');
    check.refuse(node.byRef && node.valueVar.kind === 'Expr_List', 'A list cannot follow "&"; put that on its items');
  },
  Stmt_Unset: (node, check) => node.vars.forEach((target) => checkTarget(target, check)),
  Stmt_Global: (node, check) => check.refuse(node.vars.map(variableName).includes('this'), '$this cannot be global'),
  Stmt_Catch: (node, check) => check.refuse(node.var?.name === 'this', 'Cannot write to $this'),
  Expr_Isset: (node, check) => check.refuse(!node.vars.every(isVariable), 'isset() takes only variables'),
  Expr_List: checkList,
  ArrayItem({ value, byRef, parent }, check) {
    if (parent?.kind === 'Expr_List') return;
    check.refuse(value.kind === 'Expr_List', 'list() can only be assigned to');
    if (byRef && variableName(value) !== 'this') checkTarget(value, check);
  },
  Expr_PropertyFetch: checkLink,
  Expr_ArrayDimFetch(node, check) {
    checkLink(node, check);
    if (node.dim) return;
    // PHP reads the items of an array to see whether they are constant, those with "&" too.
    const isItem = chainOf(node).parent?.parent?.kind === 'Expr_Array';
    check.refuse(isItem || !/^(write|unknown)$/.test(useOf(node, check)), 'Cannot read from "[]"');
    check.needs(variableName(node.var) === 'GLOBALS', 'globalsAsVariable');
  },
  Stmt_Return: (node, check) => checkReturnedReference(node.expr, node, check),
  Expr_Yield: (node, check) => checkReturnedReference(node.value, node, check),
  Expr_ArrowFunction: (node, check) => checkReturnedReference(node.expr, node, check),
  PropertyHook: (node, check) => checkReturnedReference(node.body, node, check),
};
