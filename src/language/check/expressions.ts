import type { Node, NodeOf } from '../syntax/nodes.js';
import { VARIABLE_KINDS } from '../syntax/parser/expressions.js';
import { compiledValue, isCompiledName } from './constant-expressions.js';
import type { Checker, Rules } from './rule.js';

const NOT_SPREADABLE = 'Only an array or a Traversable can be spread';

const isConstantArray = ({ items }: NodeOf<'Expr_Array'>): boolean =>
  items.every(
    ({ key, value, byRef }) =>
      !byRef && compiledValue(value) !== undefined && (!key || compiledValue(key) !== undefined),
  );

function checkItem({ key, value, unpack, parent }: NodeOf<'ArrayItem'>, check: Checker): void {
  if (parent?.kind !== 'Expr_Array') return;
  if (key && key.kind !== 'Scalar_String')
    check.refuse(key.kind === 'Expr_Array' || compiledValue(key) instanceof Map, 'An array cannot be a key');
  check.refuse(unpack && isCompiledName(value), NOT_SPREADABLE);
  const spread = unpack ? compiledValue(value) : undefined;
  // PHP builds an array while it compiles only if all its items are constant.
  if (spread === undefined || !check.once(isConstantArray, parent)) return;
  check.refuse(!(spread instanceof Map), NOT_SPREADABLE);
  check.needs(spread instanceof Map && [...spread.keys()].some((one) => typeof one === 'string'), 'stringKeysInSpread');
}

/** Whether the value of an expression goes unused, as that of a statement does. */
function isDiscarded(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'Stmt_For') return parent.cond.at(-1) !== node;
  return parent?.kind === 'Stmt_Expression' && parent.start === node.start;
}

function checkParts({ parts }: { parts: Node[] }, check: Checker): void {
  check.refuse(
    parts.some(({ kind }) => kind !== 'InterpolatedStringPart' && !VARIABLE_KINDS.has(kind)),
    'A constant cannot stand in a string',
  );
}

export const EXPRESSION_RULES: Rules = {
  ArrayItem: checkItem,
  Expr_Match: (node, check) =>
    check.refuse(node.arms.filter((arm) => !arm.conds).length > 1, 'A match can have only one default'),
  Expr_Cast_Void: (node, check) => check.refuse(!isDiscarded(node), 'A (void) cast has no value to use'),
  Scalar_InterpolatedString: checkParts,
  Expr_ShellExec: checkParts,
};
