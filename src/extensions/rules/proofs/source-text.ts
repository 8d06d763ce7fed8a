// The tokens, comments and margins of a stretch of code.
import type { PhpFile } from 'php-morph';
import { tokenize, type Node, type Token } from 'php-morph/ast';

export interface Range {
  start: number;
  end: number;
}

/** Whether a node or a range is another, or lies in it. */
export const isWithin = (inner: Range, outer: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

const OPEN_TAG = '<?php ';

/** The tokens of a range that starts in code, with their offsets in the file. */
export function tokensIn(file: PhpFile, { start, end }: Range): Token[] {
  const shift = start - OPEN_TAG.length;
  return tokenize(OPEN_TAG + file.toString().slice(start, end))
    .map((token) => ({ ...token, start: token.start + shift, end: token.end + shift }))
    .filter((token) => token.end > start)
    .map((token) => (token.start < start ? { ...token, start, text: token.text.slice(start - token.start) } : token));
}

export const isComment = (token: Token): boolean => token.kind === 'comment' || token.kind === 'doc-comment';

export const commentsIn = (file: PhpFile, range: Range): Token[] => tokensIn(file, range).filter(isComment);

export const hasComments = (file: PhpFile, range: Range): boolean => commentsIn(file, range).length > 0;

/** The stretches of a node that lie in none of some of its parts. */
export function rangesAround(node: Node, parts: readonly Node[]): Range[] {
  const sorted = parts.toSorted((a, b) => a.start - b.start);
  const starts = [node.start, ...sorted.map(({ end }) => end)];
  return starts.map((start, i) => ({ start, end: sorted[i]?.start ?? node.end }));
}

/** Whether a node has a comment that lies in none of the parts that its replacement keeps. */
export const hasCommentOutside = (file: PhpFile, node: Node, kept: readonly Node[]): boolean =>
  rangesAround(node, kept).some((range) => hasComments(file, range));

export const LOSES_COMMENT = 'a comment would lose its place';

/** Whether a range leaves PHP for HTML anywhere. */
export const hasCloseTag = (file: PhpFile, range: Range): boolean =>
  tokensIn(file, range).some((token) => token.kind === 'close-tag');

/** The indentation of the line that an offset is on. */
export function marginAt(file: PhpFile, offset: number): string {
  const text = file.toString();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))![0];
}

/** The source of a range, as it has to be on a line with another margin. Strings keep their value. */
export function sourceAtMargin(file: PhpFile, range: Range, margin: string): string {
  const oldStart = `\n${marginAt(file, range.start)}`;
  const moved = ({ kind, text }: Token) =>
    kind === 'string' ? withHeredocMoved(text, oldStart, `\n${margin}`) : text.replaceAll(oldStart, `\n${margin}`);
  return tokensIn(file, range).map(moved).join('');
}

/** A heredoc can move with the code around it if all of its lines are indented at least as far. */
function withHeredocMoved(string: string, oldStart: string, newStart: string): string {
  const [opener, ...lines] = string.split(/\r?\n/);
  const isIndented = lines.every((line) => line === '' || `\n${line}`.startsWith(oldStart));
  return opener!.startsWith('<<<') && isIndented ? string.replaceAll(oldStart, newStart) : string;
}
