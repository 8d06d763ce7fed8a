// Edits that add or drop single tokens, such as parentheses.
import type { PhpFile, TextEdit } from 'php-morph';
import type { Node } from 'php-morph/ast';
import { tokensIn, type Range } from './proofs/source-text.js';

export const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

/** The edits that put parentheses around some code, with spaces inside them if the file has that habit. */
export function parenthesize(file: PhpFile, near: Node, { start, end }: Range = near): TextEdit[] {
  const space = file.styleAt(near).paddedParentheses ? ' ' : '';
  return [insertion(start, `(${space}`), insertion(end, `${space})`)];
}

/** These have no parentheses of their own, and bind no tighter than `!`. */
const LOOSE_PLACE =
  /^(Expr_(BinaryOp_(?!Pow)\w+|Ternary|Assign\w*|Cast_\w+|BooleanNot)|Stmt_(Return|Echo)|Arg|ArrayItem)$/;

/** The edits that drop the parentheses around a call, or around its negation, if they are on its lines. */
export function unparenthesize(file: PhpFile, call: Node): TextEdit[] {
  const isNegated = call.parent!.kind === 'Expr_BooleanNot' && call.parent!.end === call.end;
  const node = isNegated ? call.parent! : call;
  const place = node.parent!;
  if (!LOOSE_PLACE.test(place.kind) || place.end === node.end) return [];
  const isSolid = ({ text }: { text: string }) => !/^[ \t]+$/.test(text);
  const opener = tokensIn(file, { start: place.start, end: node.start }).findLast(isSolid);
  const closer = tokensIn(file, { start: node.end, end: place.end }).find(isSolid);
  if (opener?.text !== '(' || closer?.text !== ')') return [];
  const followsWord = /\w/.test(file.toString()[opener.start - 1]!);
  return [
    { start: opener.start, end: node.start, text: followsWord ? ' ' : '' },
    { start: node.end, end: closer.end, text: '' },
  ];
}
