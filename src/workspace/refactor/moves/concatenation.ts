// Reads strings that are put together with `.`, as far as they are constant.
import { isName, type Node, type NodeOf } from '../../../language/syntax/nodes.js';

export type Literal = NodeOf<'Scalar_String' | 'InterpolatedStringPart'>;

export const isLiteral = (node: Node): node is Literal =>
  node.kind === 'Scalar_String' || node.kind === 'InterpolatedStringPart';

/** The operands of a concatenation and the parts of its interpolated strings, in order. */
export function piecesOf(node: Node): Node[] {
  const pieces: Node[] = [];
  const waiting = [node];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.kind === 'Expr_BinaryOp_Concat') waiting.push(next.right, next.left);
    else if (next.kind === 'Scalar_InterpolatedString') waiting.push(...next.parts.toReversed());
    else pieces.push(next);
  }
  return pieces;
}

/** What is appended to a node. */
export function piecesAfter(node: Node): Node[] {
  let whole = node;
  while (whole.parent?.kind === 'Expr_BinaryOp_Concat') whole = whole.parent;
  return piecesOf(whole).filter(({ start }) => start >= node.end);
}

function textOf(node: Node): string | undefined {
  if (isLiteral(node)) return node.value;
  return node.kind === 'Expr_ConstFetch' && node.name.name === 'DIRECTORY_SEPARATOR' ? '/' : undefined;
}

/** The text of some pieces up to the first that is computed, and whether there is none. */
export function constantStart(pieces: readonly Node[]): { text: string; isWhole: boolean } {
  const texts = pieces.map(textOf);
  const computed = texts.indexOf(undefined);
  return { text: (computed < 0 ? texts : texts.slice(0, computed)).join(''), isWhole: computed < 0 };
}

export const isCallOf = (node: Node | null | undefined, ...names: string[]): node is NodeOf<'Expr_FuncCall'> =>
  node?.kind === 'Expr_FuncCall' && isName(node.name) && names.includes(node.name.name.toLowerCase());

/** The call of which a node is the first argument, if it is of one of these functions. */
export function callAround({ parent }: Node, ...names: string[]): NodeOf<'Expr_FuncCall'> | undefined {
  const call = parent?.kind === 'Arg' ? parent.parent : undefined;
  return isCallOf(call, ...names) && call.args[0] === parent ? call : undefined;
}
