// Parameters, arguments and items that each have a line of their own.
import { wrappingOf, type Style, type WrappedField, type Wrapping } from '../style/style.js';
import { supports } from '../syntax/features.js';
import { tokenAt } from '../syntax/lexer.js';
import type { Comment } from '../syntax/nodes.js';
import type { Version } from '../syntax/version.js';
import { indented } from './indentation.js';

/** The comments before and after the code of a block, and where that code ends. */
function outerComments(block: string): { before: Comment[]; after: Comment[]; end: number } {
  if (!/\/[/*]|#(?!\[)/.test(block)) return { before: [], after: [], end: block.length };
  const lexer = tokenAt(block, 0);
  const before = lexer.comments ?? [];
  let end = 0;
  for (; lexer.type !== 'eof'; lexer.next()) end = lexer.end;
  return { before, after: lexer.comments ?? [], end };
}

const isLineComment = (comment: Comment) => !comment.text.startsWith('/*');

/** A block without the comments after its code. */
export const withoutLastComments = (block: string): string => block.slice(0, outerComments(block).end);

export const endsInLineComment = (block: string): boolean => outerComments(block).after.some(isLineComment);

/** A parameter with any comment or line break has a line of its own. So has another item whose comment takes a line. */
export function needsOwnLine(block: string, field: string): boolean {
  const { before, after } = outerComments(block);
  const comments = [...before, ...after];
  if (field === 'params') return comments.length > 0 || block.includes('\n');
  return comments.some((comment) => isLineComment(comment) || comment.text.includes('\n'));
}

/** An item with its comma, which goes before a comment that ends the line. */
function withComma(block: string): string {
  const { after, end } = outerComments(block);
  return after.some(isLineComment) ? `${block.slice(0, end)},${block.slice(end)}` : `${block},`;
}

/** Items one below the other, with their commas. */
export const stacked = (blocks: readonly string[], hasTrailingComma: boolean, blankLines = 0): string =>
  blocks
    .map((block, i) => (i < blocks.length - 1 || hasTrailingComma ? withComma(block) : block))
    .join('\n'.repeat(blankLines + 1));

/** How the style ends a wrapped list, as far as the version allows. */
export function wrappingFor(field: WrappedField, style: Style, version: Version): Wrapping {
  const wrapping = wrappingOf(style, field);
  const isAllowed = supports(version, field === 'params' ? 'trailingCommaInParameters' : 'trailingCommaInCalls');
  return { ...wrapping, trailingComma: wrapping.trailingComma && wrapping.closesBelow && isAllowed };
}

/** What stands between the last item of a wrapped list and its closing bracket, at the left margin. */
export const beforeCloser = ({ closesBelow }: Wrapping, last: string, style: Style): string =>
  closesBelow || endsInLineComment(last) ? '\n' : style.paddedParentheses ? ' ' : '';

/** Items in parentheses, one to a line. */
export const wrappedList = (blocks: readonly string[], wrapping: Wrapping, style: Style): string =>
  `(\n${indented(stacked(blocks, wrapping.trailingComma), style.indent)}${beforeCloser(wrapping, blocks.at(-1)!, style)})`;
