// The comments that head a section of statements or items, and that stay when the section's first one is removed.
import type { PhpFile } from 'php-morph';
import { childrenOf, commentsOf, parse, positionOf, type Node } from 'php-morph/ast';

const BANNER = /\|-{3}/;

/** A comment for a tool, which is about the next line alone. */
const DIRECTIVE = /^[/*# \t\r\n]*(@|phpcs:ignore)/;

const lineStartAt = (source: string, offset: number) => source.lastIndexOf('\n', offset - 1) + 1;

const startsLine = (source: string, offset: number) =>
  /^[ \t]*$/.test(source.slice(lineStartAt(source, offset), offset));

/** What may follow an item or a statement that has its last line to itself. */
const REST_OF_LINE = /^[ \t]*,?[ \t]*(?:(?:\/\/|#)[^\n]*|\/\*[^\n]*\*\/[ \t]*)?\r?\n/;

const uncommented = (text: string) => (text.startsWith('/*') ? text.slice(2, -2) : text.replace(/^(\/\/|#)/, ''));

const lineOf = (node: Node, edge: 'start' | 'end') => positionOf(node)![edge].line;

const nextOf = (node: Node) => childrenOf(node.parent!).find(({ start }) => start >= node.end);

function parses(code: string): boolean {
  try {
    return parse(`<?php ${code}`).statements.some(({ kind }) => kind !== 'Stmt_Nop' && kind !== 'Stmt_Label');
  } catch {
    return false;
  }
}

/** Whether a text is statements, or items of a list. Without a comma, a word of prose would be an item too. */
const isCode = (text: string) =>
  parses(text) || (parses(`[${text}\n];`) && /,[ \t]*(\/\/.*)?\r?$|^[ \t]*['"]|::class/.test(text));

/** The number of comments up to the end of the last code that is commented out. */
function countThroughCode(texts: string[]): number {
  const lines = texts.map(uncommented);
  const endsCode = (_: string, last: number) =>
    lines.slice(0, last + 1).some((__, first) => isCode(lines.slice(first, last + 1).join('\n')));
  return lines.findLastIndex(endsCode) + 1;
}

/** Whether a sibling follows without a blank line or a comment of its own. Commented-out code is none. */
function hasFollower(source: string, node: Node): boolean {
  const next = nextOf(node);
  if (next?.kind !== node.kind || lineOf(next, 'start') === lineOf(node, 'end')) return false;
  const comments = commentsOf(next).leading;
  const gap = source.slice(node.end, (comments[0] ?? next).start);
  const lines = comments.map(({ start, end }) => uncommented(source.slice(start, end)));
  return gap.split('\n').length === 2 && (lines.length === 0 || isCode(lines.join('\n')));
}

/** The lines above a statement or an item that head its section: a banner, commented-out code, or the one comment of a run of siblings. */
export function headingOf(file: PhpFile, node: Node): { start: number; end: number } | undefined {
  const source = file.toString();
  const comments = commentsOf(node).leading;
  const texts = comments.map(({ start, end }) => source.slice(start, end));
  const directive = texts.findIndex((text) => DIRECTIVE.test(text));
  const plain = directive < 0 ? texts.length : directive;
  const count = Math.max(
    plain > 0 && hasFollower(source, node) ? plain : 0,
    texts.findLastIndex((text) => BANNER.test(text)) + 1,
    countThroughCode(texts),
  );
  if (count === 0) return undefined;
  const [start, end] = [comments[0]!.start, (comments[count] ?? node).start];
  if (!startsLine(source, start) || !startsLine(source, end)) return undefined;
  return { start: lineStartAt(source, start), end: lineStartAt(source, end) };
}

/** Separates a node from its heading, so that it can be removed alone. If this gives `true`, find the node again. */
export function spareHeading(file: PhpFile, node: Node): boolean {
  const heading = headingOf(file, node);
  const next = nextOf(node);
  // The comments above a line of several items stay anyway.
  if (!heading || (next?.kind === node.kind && lineOf(next, 'start') === lineOf(node, 'end'))) return false;
  const source = file.toString();
  const text = source.slice(heading.start, heading.end);
  const rest = REST_OF_LINE.exec(source.slice(node.end));
  if (rest && (hasFollower(source, node) || !BANNER.test(text))) {
    const start = node.end + rest[0].length;
    file.replaceText([
      { ...heading, text: '' },
      { start, end: start, text },
    ]);
  } else file.replaceText([{ start: heading.end, end: heading.end, text: text.endsWith('\r\n') ? '\r\n' : '\n' }]);
  return true;
}
