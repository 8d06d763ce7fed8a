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
  /^(Expr_(BinaryOp_(?!Pow)\w+|Ternary|Assign\w*|Cast_\w+|BooleanNot|ArrowFunction)|Stmt_(Return|Echo)|Arg|ArrayItem)$/;

/** The edits that drop the parentheses around an expression, or around its negation, if they are on its lines. */
function unparenthesize(file: PhpFile, inner: Node): TextEdit[] {
  const isNegated = inner.parent!.kind === 'Expr_BooleanNot' && inner.parent!.end === inner.end;
  const node = isNegated ? inner.parent! : inner;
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

/** Runs an edit, and drops the parentheses around the expressions that `find` gives after it and did not give before. */
export function unparenthesizeNew(file: PhpFile, find: () => Node[], edit: () => void): void {
  const [oldText, old] = [file.toString(), new Set(find())];
  edit();
  if (file.toString() === oldText) return;
  const edits = [...new Set(find())].flatMap((node) => (old.has(node) ? [] : unparenthesize(file, node)));
  if (edits.length > 0) file.replaceText(edits);
}
