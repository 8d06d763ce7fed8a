// The brackets, keywords and comments that lie between nodes.
import type { PhpFile, TextEdit } from 'php-morph';
import { tokenize, type Node, type Token } from 'php-morph/ast';

export type Range = Pick<Node, 'start' | 'end'>;

const OPEN_TAG = '<?php ';

/** The tokens of a stretch of code, without its whitespace. */
export function tokensIn(file: PhpFile, { start, end }: Range): Token[] {
  const shift = start - OPEN_TAG.length;
  return tokenize(OPEN_TAG + file.toString().slice(start, end))
    .filter((token) => token.start >= OPEN_TAG.length && token.kind !== 'whitespace')
    .map((token) => ({ ...token, start: token.start + shift, end: token.end + shift }));
}

export const hasComments = (file: PhpFile, range: Range): boolean =>
  tokensIn(file, range).some(({ kind }) => kind.endsWith('comment'));

export const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

/** The edits that put parentheses around some code, with spaces inside them if the file has that habit. */
export function parenthesize(file: PhpFile, near: Node, { start, end }: Range = near): TextEdit[] {
  const space = file.styleAt(near).paddedParentheses ? ' ' : '';
  return [insertion(start, `(${space}`), insertion(end, `${space})`)];
}
