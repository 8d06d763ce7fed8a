import { findAll, isSameCode, nextSibling, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isPure } from '../proofs/purity.js';
import { hasComments } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';

/** Each comparison, and the results of `<=>` for which it holds. */
const COMPARISONS: Readonly<Record<string, { operator: string; holdsFor: number[] }>> = {
  Expr_BinaryOp_Equal: { operator: '==', holdsFor: [0] },
  Expr_BinaryOp_Identical: { operator: '===', holdsFor: [0] },
  Expr_BinaryOp_NotEqual: { operator: '!=', holdsFor: [-1, 1] },
  Expr_BinaryOp_NotIdentical: { operator: '!==', holdsFor: [-1, 1] },
  Expr_BinaryOp_Smaller: { operator: '<', holdsFor: [-1] },
  Expr_BinaryOp_SmallerOrEqual: { operator: '<=', holdsFor: [-1, 0] },
  Expr_BinaryOp_Greater: { operator: '>', holdsFor: [1] },
  Expr_BinaryOp_GreaterOrEqual: { operator: '>=', holdsFor: [0, 1] },
};

const isChoice = (node: Node) => node.kind === 'Expr_Ternary' || node.kind === 'Stmt_If';

/** The number that code gives if `a <=> b` is `order`. Each node on the way is added to `seen`. */
function outcomeOf(node: Node | null | undefined, a: Node, b: Node, order: number, seen: Node[]): number | undefined {
  if (!node) return undefined;
  seen.push(node);
  if (node.kind === 'Scalar_Int') return Number(node.value);
  if (node.kind === 'Expr_UnaryMinus') return node.expr.kind === 'Scalar_Int' ? -Number(node.expr.value) : undefined;
  if (node.kind === 'Stmt_Return') return outcomeOf(node.expr, a, b, order, seen);
  if (!isChoice(node)) return undefined;
  const { cond } = node;
  if (!COMPARISONS[cond.kind] || !('left' in cond)) return undefined;
  const compares = (left: Node, right: Node) => isSameCode(cond.left, left) && isSameCode(cond.right, right);
  if (!compares(a, b) && !compares(b, a)) return undefined;
  seen.push(cond);
  const holds = COMPARISONS[cond.kind]!.holdsFor.includes(compares(a, b) ? order : -order);
  const [yes, no] = node.kind === 'Stmt_If' ? [node.stmts[0], nextSibling(node)] : [node.if, node.else];
  return outcomeOf(holds ? yes : no, a, b, order, seen);
}

/** What a choice amounts to, if it gives -1, 0 and 1 by the order of two values. */
function orderingOf(choice: Node) {
  if (!isChoice(choice) || !('left' in choice.cond)) return undefined;
  const { left, right, kind } = choice.cond;
  const seen: Node[] = [];
  const outcomes = [-1, 0, 1].map((order) => outcomeOf(choice, left, right, order, seen)).join();
  if (outcomes !== '-1,0,1' && outcomes !== '1,0,-1') return undefined;
  const isStrict = seen.some((node) => node.kind.endsWith('Identical'));
  const end = Math.max(...seen.map((node) => node.end));
  const test = `$A ${COMPARISONS[kind]!.operator} $B`;
  return { left, right, test, isStrict, end, result: outcomes === '-1,0,1' ? '$A <=> $B' : '$B <=> $A' };
}

function resultFor(tools: RuleTools, choice: Node): string | undefined {
  const ordering = orderingOf(choice);
  if (!ordering || hasComments(tools.file, { start: choice.start, end: ordering.end })) return undefined;
  const operands = [ordering.left, ordering.right];
  if (!operands.every((operand) => isPure(tools, operand))) return undefined;
  // NAN and some arrays are neither less, equal nor greater. '1' and '01' are equal but not identical.
  const type = ordering.isStrict ? 'int' : 'int|string';
  return operands.every((operand) => isSurely(tools, operand, type))
    ? ordering.result
    : tools.leave(choice, `<=> may order the values differently unless both are declared as ${type}`);
}

export const spaceship = defineRule({
  about: 'Writes `<=>` in place of comparisons that give -1, 0 or 1.',
  since: '7.0',
  limits:
    'Both values must surely be integers or strings, and integers if they are compared with `===`. `count()` of a value of unknown type stays if the `count` method of a class of the project may have side effects.',
  words: ['-1'],
  sample: {
    before: '$order = count($a) == count($b) ? 0 : (count($a) < count($b) ? -1 : 1);',
    after: '$order = count($a) <=> count($b);',
  },
  run(tools) {
    const choices = findAll(tools.file.statements, isChoice);
    for (const test of new Set(choices.flatMap((choice) => orderingOf(choice)?.test ?? []))) {
      tools.rewrite(`${test} ? $_ : $_`, (_, ternary) => resultFor(tools, ternary));
      for (const second of ['', 'if ($_) { return $_; }'])
        tools.rewrite(`if (${test}) { return $_; } ${second} return $_;`, (_, check) => {
          const result = resultFor(tools, check);
          return result && `return ${result};`;
        });
    }
  },
});
