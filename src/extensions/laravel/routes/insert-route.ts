// Writes a route's statement into a block, with blank lines and below headings as its neighbours have them.
import type { PhpFile } from 'php-morph';
import { commentsOf, positionOf, type Node } from 'php-morph/ast';
import { headingOf } from '../headings.js';

/** Puts code between a statement and a comment that stands apart above it, such as the banner of a new app's route file. */
function insertBelowBanner(file: PhpFile, statement: Node, code: string): boolean {
  const source = file.toString();
  const comments = statement.comments ?? [];
  const startAfter = (index: number) => (comments[index + 1] ?? statement).start;
  const index = comments.findLastIndex(({ end }, at) => /\n[ \t]*\r?\n$/.test(source.slice(end, startAfter(at))));
  if (index < 0) return false;
  const start = startAfter(index);
  const lineEnd = source[start - 2] === '\r' ? '\r\n' : '\n';
  file.replaceText([{ start, end: start, text: code + lineEnd + lineEnd }]);
  return true;
}

/** Makes code the first of a section, below the heading. Among sections, a line of comment heads a lone route too. */
function insertBelowHeading(file: PhpFile, block: Node[], statement: Node, code: string): boolean {
  const source = file.toString();
  const lineStart = source.lastIndexOf('\n', statement.start) + 1;
  const indent = source.slice(lineStart, statement.start);
  const comments = commentsOf(statement).leading.map(({ start, end }) => source.slice(start, end));
  const isTitled = comments.length === 1 && /^\/\/(?!.*(@|phpcs:))/.test(comments[0]!) && /^[ \t]*$/.test(indent);
  const isSection = isTitled && block.some((other) => headingOf(file, other));
  const heading = headingOf(file, statement) ?? (isSection ? { end: lineStart } : undefined);
  if (!heading) return false;
  const text = indent + code + (source[heading.end - 2] === '\r' ? '\r\n' : '\n');
  file.replaceText([{ start: heading.end, end: heading.end, text }]);
  return true;
}

export function insertAt(file: PhpFile, block: Node[], index: number, code: string, belongsToNext: boolean): void {
  if (belongsToNext && !code.includes('\n') && insertBelowHeading(file, block, block[index]!, code)) return;
  const isRoute = (node?: Node) => node?.kind === 'Stmt_Expression';
  const isAfter = isRoute(block[index - 1]) || index === block.length;
  if (!isAfter && !code.includes('\n') && insertBelowBanner(file, block[index]!, code)) return;
  const anchor = isAfter ? index - 1 : index;
  const { start, end } = positionOf(block[anchor]!)!;
  const neighbour = block[isAfter ? anchor - 1 : anchor + 1];
  const other = isRoute(neighbour) ? positionOf(neighbour)! : undefined;
  const gap = other && (isAfter ? start.line - other.end.line : other.start.line - end.line);
  const areApart = end.line > start.line || (gap === undefined ? !isAfter : gap > 1);
  const query = file.astQuery(block[anchor]);
  if (isAfter) query.insertAfter(code, { blankLines: Number(areApart) });
  else query.insertBefore(code, { blankLines: Number(areApart) });
}
