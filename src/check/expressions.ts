import { isFunctionLike, isName, type Expr, type Node, type NodeOf } from '../syntax/nodes.js';
import { ASSIGNMENTS } from '../syntax/operators.js';
import { VARIABLE_KINDS } from '../syntax/parser/expressions.js';
import { findAncestor, findFirst } from '../syntax/walk.js';
import type { Checker, Rules } from './rule.js';

const isThis = (node: Node) => node.kind === 'Expr_Variable' && node.name === 'this';

const isNullsafe = (node: Node): boolean =>
  node.kind.startsWith('Expr_Nullsafe') || (VARIABLE_KINDS.has(node.kind) && 'var' in node && isNullsafe(node.var!));

function checkTarget(target: Expr, check: Checker): void {
  check.refuse(
    target.kind !== 'Expr_List' && (!VARIABLE_KINDS.has(target.kind) || target.kind.endsWith('Call')),
    'Only a variable can be written to',
  );
  check.refuse(isThis(target), 'Cannot write to $this');
  check.refuse(isNullsafe(target), 'Cannot write through "?->"');
  let base: Expr = target;
  while (base.kind === 'Expr_ArrayDimFetch' || base.kind === 'Expr_PropertyFetch') base = base.var;
  check.refuse(base !== target && !VARIABLE_KINDS.has(base.kind), 'Cannot write to a temporary value');
}

const writes = (node: { var: Expr }, check: Checker) => checkTarget(node.var, check);

/** Whether `$a[]` stands where PHP may write to it. */
function isWritten(node: Node): boolean {
  let inner = node;
  while (
    inner.parent &&
    /^Expr_(ArrayDim|Property)Fetch$/.test(inner.parent.kind) &&
    'var' in inner.parent &&
    inner.parent.var === inner
  )
    inner = inner.parent;
  const { parent } = inner;
  if (!parent) return true;
  if (parent.kind === 'ArrayItem') return parent.byRef || parent.parent?.kind === 'Expr_List';
  if (parent.kind === 'Stmt_Foreach') return parent.expr !== inner || parent.byRef;
  if (parent.kind === 'Stmt_Return') return findAncestor(parent, isFunctionLike)?.byRef === true;
  return (
    parent.kind === 'Arg' ||
    parent.kind === 'Expr_AssignRef' ||
    (/Assign|Inc$|Dec$/.test(parent.kind) && 'var' in parent && parent.var === inner)
  );
}

function checkJump(node: NodeOf<'Stmt_Break' | 'Stmt_Continue'>, check: Checker): void {
  let loops = 0;
  for (let above = node.parent; above && !isFunctionLike(above); above = above.parent)
    if (/^Stmt_(For|Foreach|While|Do|Switch)$/.test(above.kind)) loops++;
  const levels = !node.num ? 1 : node.num.kind === 'Scalar_Int' ? node.num.value : 0;
  check.refuse(
    levels < 1 || levels > loops,
    `"${node.kind.slice(5).toLowerCase()}" has no loop or switch to leave here`,
  );
}

const needs = (version: number, feature: string) => (_: Node, check: Checker) => check.since(true, version, feature);

/** `new A()->b()` needs 8.4; with parentheses around the `new`, the access starts before it. */
function checkNew(node: NodeOf<'Expr_New'>, check: Checker): void {
  const { parent } = node;
  check.since(
    parent?.start === node.start && VARIABLE_KINDS.has(parent.kind),
    804,
    '"new" without parentheses before a member',
  );
  check.refuse(node.args[0]?.kind === 'VariadicPlaceholder', '"new" cannot make a callable');
}

export const EXPRESSION_RULES: Rules = {
  ...(Object.fromEntries([...ASSIGNMENTS.values()].map(({ kind }) => [kind, writes])) as Rules),
  Expr_AssignRef: writes,
  Expr_PreInc: writes,
  Expr_PreDec: writes,
  Expr_PostInc: writes,
  Expr_PostDec: writes,
  Expr_AssignOp_Coalesce(node, check) {
    check.since(true, 704, '"??="');
    writes(node, check);
  },
  Stmt_Foreach(node, check) {
    for (const target of [node.keyVar, node.valueVar]) if (target) checkTarget(target, check);
    check.refuse(node.keyVar?.kind === 'Expr_List', 'A key cannot be destructured');
  },
  Stmt_Unset: (node, check) => node.vars.forEach((target) => checkTarget(target, check)),
  Stmt_Global: (node, check) => check.refuse(node.vars.some(isThis), '$this cannot be global'),
  Expr_List(node, check) {
    const items = node.items.filter((item) => item !== null);
    check.since(
      check.source[node.start] === '[' || items.some((item) => item.key),
      701,
      'Destructuring with "[]" or with keys',
    );
    check.refuse(items.length === 0, 'Cannot destructure into an empty list');
    check.refuse(
      items.some((item) => item.key) && node.items.some((item) => !item?.key),
      'Cannot mix items with and without keys in a list',
    );
    check.refuse(
      items.some((item) => item.unpack),
      'Cannot use "..." in a list',
    );
    for (const item of items) checkTarget(item.value, check);
  },
  Expr_Isset: (node, check) =>
    check.refuse(
      node.vars.some((target) => !VARIABLE_KINDS.has(target.kind) || target.kind.endsWith('Call')),
      'isset() takes only variables',
    ),
  Expr_ArrayDimFetch: (node, check) => check.refuse(!node.dim && !isWritten(node), 'Cannot read from "[]"'),
  ArrayItem(node, check) {
    check.refuse(node.key?.kind === 'Expr_Array', 'An array cannot be a key');
    check.since(node.unpack, 704, '"..." in an array');
    check.refuse(
      node.value.kind === 'Expr_List' && node.parent?.kind !== 'Expr_List',
      'list() can only be assigned to',
    );
  },
  Arg(node, check) {
    const { args } = node.parent as NodeOf<'Expr_FuncCall'>;
    const before = args[args.indexOf(node) - 1];
    check.since(node.name, 800, 'A named argument');
    check.refuse(node.byRef, 'An argument cannot be passed with "&"');
    if (before?.kind !== 'Arg') return;
    check.refuse(before.name && !node.name, 'An argument without a name cannot follow a named one');
    check.refuse(before.unpack && !node.unpack && !node.name, 'An argument without a name cannot follow "..."');
    check.refuse(
      node.name && args.some((other) => other !== node && other.kind === 'Arg' && other.name?.name === node.name?.name),
      `Cannot name the argument ${node.name?.name} twice`,
    );
  },
  VariadicPlaceholder(node, check) {
    check.since(true, 801, 'A first-class callable');
    check.refuse(isNullsafe(node.parent!), 'A callable cannot be made through "?->"');
    check.refuse((node.parent as NodeOf<'Expr_FuncCall'>).args.length > 1, '"..." must be the only argument');
  },
  Expr_Ternary(node, check) {
    const isBare = node.cond.kind === 'Expr_Ternary' && node.cond.start === node.start && (node.if || node.cond.if);
    check.refuse(isBare && check.version() >= 800, 'A nested ternary needs parentheses');
  },
  Expr_Match(node, check) {
    check.since(true, 800, '"match"');
    check.refuse(node.arms.filter((arm) => !arm.conds).length > 1, 'A match can have only one default');
  },
  Stmt_Switch: (node, check) =>
    check.refuse(node.cases.filter((clause) => !clause.cond).length > 1, 'A switch can have only one default'),
  Stmt_Break: checkJump,
  Stmt_Continue: checkJump,
  Stmt_Goto(node, check) {
    const body = findAncestor(node, (above) => isFunctionLike(above) || above.kind === 'File')!;
    check.refuse(
      !findFirst(body, (inner) => inner.kind === 'Stmt_Label' && inner.name.name === node.name.name),
      `There is no label ${node.name.name}`,
    );
  },
  Stmt_Catch(node, check) {
    check.since(node.types.length > 1, 701, 'Catching several types');
    check.since(!node.var, 800, '"catch" without a variable');
  },
  Expr_New: checkNew,
  Expr_Throw: (node, check) => check.since(node.parent?.kind !== 'Stmt_Expression', 800, '"throw" as an expression'),
  Expr_ClassConstFetch(node, check) {
    check.since(node.name.kind !== 'Identifier', 803, 'A computed constant name');
    check.since(
      !isName(node.class) && node.name.kind === 'Identifier' && node.name.name.toLowerCase() === 'class',
      800,
      '"::class" on an object',
    );
  },
  Expr_Cast_Unset: (_, check) => check.refuse(check.version() >= 800, 'The (unset) cast was removed in PHP 8.0'),
  Expr_Cast_Void: needs(805, 'The (void) cast'),
  Expr_BinaryOp_Pipe: needs(805, 'The pipe operator'),
  Expr_BinaryOp_Coalesce: needs(700, '"??"'),
  Expr_BinaryOp_Spaceship: needs(700, '"<=>"'),
  Expr_NullsafeMethodCall: needs(800, '"?->"'),
  Expr_NullsafePropertyFetch: needs(800, '"?->"'),
  Scalar_Int(node, check) {
    const raw = check.source.slice(node.start, node.end);
    check.since(raw.includes('_'), 704, '"_" in a number');
    check.since(/^0o/i.test(raw), 801, 'The prefix 0o');
  },
};
