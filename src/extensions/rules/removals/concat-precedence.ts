import { findAll, parse, sourceOf, type Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isWithin, type Range } from '../proofs/source-text.js';
import { parenthesize } from '../token-edits.js';
import { comesFromPhp8 } from './old-calls.js';

const OPEN_TAG = '<?php ';

const isConcat = (node: Node) => node.kind === 'Expr_BinaryOp_Concat';
const isSum = (node: Node) => /^Expr_BinaryOp_(Plus|Minus)$/.test(node.kind);
const isShift = (node: Node) => node.kind.startsWith('Expr_BinaryOp_Shift');
const isInChain = (node: Node) => isConcat(node) || isSum(node) || isShift(node);

/** Whether an operand is grouped as it is only by PHP 7's precedence, or only by PHP 8's. */
function dependsOnVersion(operand: Node): boolean {
  const { parent } = operand;
  if (!parent || !isInChain(operand) || !('left' in parent)) return false;
  const isLeft = parent.left === operand;
  const hasParentheses = isLeft ? operand.start !== parent.start : operand.end !== parent.end;
  if (hasParentheses) return false;
  if (isConcat(operand)) return isShift(parent) || (isSum(parent) && isLeft);
  return isConcat(parent) && (isShift(operand) || !isLeft);
}

function chainAround(operand: Node): Node {
  let chain = operand;
  while (isInChain(chain.parent!)) chain = chain.parent!;
  return chain;
}

/** What PHP 7 groups and PHP 8 does not. `undefined` if PHP 7 cannot read the code. */
function oldGroupsIn(chain: Node): Range[] | undefined {
  const { statements, errors } = parse(`${OPEN_TAG}${sourceOf(chain)};`, { phpVersion: '7.4', tolerant: true });
  if (errors.length > 0) return undefined;
  const shift = chain.start - OPEN_TAG.length;
  return findAll(statements, dependsOnVersion).map(({ start, end }) => ({ start: start + shift, end: end + shift }));
}

export const concatPrecedence = defineRule({
  about: 'Puts in the parentheses that PHP 7 assumed where `.` meets `+`, `-`, `<<` or `>>`.',
  since: '5.4',
  due: '7.4',
  limits: 'PHP 8 groups these in another way. For that target it only reports them, unless `from` is older than 8.0.',
  sample: { before: "$label = 'Page ' . $index + 1;" },
  run(tools) {
    const { file, from, targets, respell, leave } = tools;
    if (comesFromPhp8(tools)) return;
    const chains = [...new Set(findAll(file.statements, dependsOnVersion).map(chainAround))];
    for (const chain of chains) {
      if (chains.some((outer) => outer !== chain && isWithin(chain, outer))) continue;
      const groups = from !== undefined || !targets('8.0') ? oldGroupsIn(chain) : undefined;
      if (groups) respell(chain, ...groups.flatMap((group) => parenthesize(file, chain, group)));
      else leave(chain, 'PHP 7 and 8 group this differently; add parentheses, or pass --from 7.4 for the old meaning');
    }
  },
});
