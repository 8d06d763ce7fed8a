// Edits that add tokens between nodes.
import type { PhpFile, TextEdit } from 'php-morph';
import type { Node } from 'php-morph/ast';
import type { Range } from '../proofs/source-text.js';

export const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

/** The edits that put parentheses around some code, with spaces inside them if the file has that habit. */
export function parenthesize(file: PhpFile, near: Node, { start, end }: Range = near): TextEdit[] {
  const space = file.styleAt(near).paddedParentheses ? ' ' : '';
  return [insertion(start, `(${space}`), insertion(end, `${space})`)];
}
