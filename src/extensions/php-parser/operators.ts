// php-parser groups some operators otherwise than PHP does. Both agree on the row of operators and operands, though.
import { childrenOf, type Kind, type Node } from 'php-morph/ast';
import { nodesIn, type ForeignNode } from './foreign-nodes.js';

/** An operator or an operand, with the first and the last index in the row that its expression covers. */
export interface RowItem<N> {
  node: N;
  isOperator: boolean;
  first: number;
  last: number;
}

/** The operands of an operator, and whether the first stands before it. `undefined` for a node that is none. */
type OperandsOf<N> = (node: N) => { operands: N[]; isInfix: boolean } | undefined;

const FOREIGN_INFIX = new Set(['assign', 'assignref', 'bin', 'retif']);
const FOREIGN_OPERANDS: Partial<Record<string, string[]>> = {
  assign: ['left', 'right'],
  assignref: ['left', 'right'],
  bin: ['left', 'right'],
  cast: ['expr'],
  clone: ['what'],
  include: ['target'],
  print: ['expression'],
  retif: ['test', 'trueExpr', 'falseExpr'],
  silent: ['expr'],
  throw: ['what'],
  unary: ['what'],
  yield: ['key', 'value'],
  yieldfrom: ['value'],
};

const PREFIX_KINDS = new Set<Kind>([
  'Expr_BitwiseNot',
  'Expr_BooleanNot',
  'Expr_Clone',
  'Expr_ErrorSuppress',
  'Expr_Include',
  'Expr_Print',
  'Expr_Throw',
  'Expr_UnaryMinus',
  'Expr_UnaryPlus',
  'Expr_Yield',
  'Expr_YieldFrom',
]);

const isInfix = ({ kind }: Node) =>
  kind.startsWith('Expr_BinaryOp_') ||
  kind.startsWith('Expr_Assign') ||
  kind === 'Expr_Instanceof' ||
  kind === 'Expr_Ternary';

export const isOperator = (node: Node): boolean =>
  isInfix(node) || PREFIX_KINDS.has(node.kind) || node.kind.startsWith('Expr_Cast_');

export const isForeignOperator = (node: ForeignNode): boolean => node.kind in FOREIGN_OPERANDS;

/** Keeps its own stack, because a chain of operators is a tree as deep as the chain is long. */
function flatten<N>(root: N, operandsOf: OperandsOf<N>): RowItem<N>[] {
  const row: RowItem<N>[] = [];
  const steps: (() => void)[] = [];
  const visit = (node: N) => {
    const operation = operandsOf(node);
    const item = { node, isOperator: operation !== undefined, first: row.length, last: row.length };
    const inOrder = (operation?.operands ?? []).map((operand) => () => visit(operand));
    inOrder.splice(operation?.isInfix ? 1 : 0, 0, () => void row.push(item));
    steps.push(() => (item.last = row.length - 1), ...inOrder.reverse());
  };
  visit(root);
  for (let step = steps.pop(); step; step = steps.pop()) step();
  return row;
}

/** The operators and operands of an expression in source order, through any parentheses. */
export const rowOf = (root: Node): RowItem<Node>[] =>
  flatten(root, (node) => (isOperator(node) ? { operands: childrenOf(node), isInfix: isInfix(node) } : undefined));

export const foreignRowOf = (root: ForeignNode): RowItem<ForeignNode>[] =>
  flatten(root, (node) => {
    const fields = FOREIGN_OPERANDS[node.kind];
    const operands = fields && nodesIn(...fields.map((field) => node[field]));
    return operands && { operands, isInfix: FOREIGN_INFIX.has(node.kind) };
  });
