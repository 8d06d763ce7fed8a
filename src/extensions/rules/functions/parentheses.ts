// The parentheses that a comparison had, and that a call in its place does not need.
import type { PhpFile, TextEdit } from 'php-morph';
import type { Node } from 'php-morph/ast';
import { tokensIn } from '../proofs/source-text.js';

/** These have no parentheses of their own, and bind no tighter than `!`. */
const LOOSE_PLACE =
  /^(Expr_(BinaryOp_(?!Pow)\w+|Ternary|Assign\w*|Cast_\w+|BooleanNot)|Stmt_(Return|Echo)|Arg|ArrayItem)$/;

/** The edits that drop the parentheses around a call, or around its negation, if they are on its lines. */
export function ungrouping(file: PhpFile, call: Node): TextEdit[] {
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
