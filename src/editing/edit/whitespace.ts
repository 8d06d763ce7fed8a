// The whitespace around items, as both kinds of list need it.
import { place } from '../../language/print/indentation.js';
import { afterLineBreak } from '../../language/syntax/characters.js';
import { wouldJoin } from '../../language/syntax/joining.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import {
  endsLine,
  lineEnd,
  lineStart,
  marginAt,
  skipSpaces,
  skipSpacesBack,
  skipWhitespace,
  skipWhitespaceBack,
  startsLine,
} from '../../language/syntax/lines.js';
import type { Node, Range } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { placeholderIn } from './ownership.js';
import { deletion, insertion, overwrite, type Splice } from './splice.js';

/** Puts a block on a line of its own below the line that holds an offset. */
export function lineBelow(doc: Document, offset: number, margin: string, block: string, blankLines = 0): Splice {
  const eol = doc.eolAt(offset);
  return insertion(
    endsLine(doc.text, offset) ? lineEnd(doc.text, offset) : offset,
    eol.repeat(blankLines + 1) + margin + place(block, margin, eol),
  );
}

/** Puts a block above what starts at an offset, at the same margin. */
export function lineAbove(doc: Document, offset: number, block: string, blankLines = 0): Splice {
  const [eol, margin] = [doc.eolAt(offset), marginAt(doc.text, offset)];
  return insertion(offset, place(block, margin, eol) + eol.repeat(blankLines + 1) + margin);
}

/** Code for the place of a range, with a space on each side where it would run into the neighbouring token. */
export function spacedApart(text: string, { start, end }: Range, code: string): string {
  const before = text.slice(Math.max(0, start - 40), start);
  return (wouldJoin(before, code) ? ' ' : '') + code + (wouldJoin(code, text[end] ?? '') ? ' ' : '');
}

/** The margin of the line that closes a list. */
export const outerMargin = (text: string, owner: Node, inside: Range): string =>
  marginAt(
    text,
    startsLine(text, inside.end) ? inside.end : owner.kind.startsWith('Stmt_') ? owner.start : inside.start,
  );

/** Makes a block the first content of a pair of brackets: after any comments there, and in place of a placeholder. */
export function fillEmpty(doc: Document, owner: Node, inside: Range, block: string): Splice[] {
  const { text } = doc;
  const [eol, outer] = [doc.eolAt(inside.start), outerMargin(text, owner, inside)];
  const placeholder = placeholderIn(text, inside);
  const comment = tokenAt(text, inside.start).comments?.at(-1);
  const margin =
    comment && startsLine(text, comment.start) && marginAt(text, comment.start) !== outer
      ? marginAt(text, comment.start)
      : outer + doc.styles.at(owner).indent;
  if (placeholder && startsLine(text, placeholder.start) && margin === marginAt(text, placeholder.start))
    return [overwrite(placeholder, place(block, margin, eol))];
  const start = comment && !placeholder ? comment.end : inside.start;
  return [
    {
      start,
      end: skipWhitespace(text, placeholder?.end ?? start),
      text: eol + margin + place(block, margin, eol) + eol + outer,
    },
  ];
}

/**
 * Deletes a range with the whitespace that it leaves over. Whole lines go with their line ends, and of the blank lines
 * on either side one run stays: the one at the edge of the list, else the longer.
 */
export function removeRange(text: string, { start, end }: Range, edges: { first: boolean; last: boolean }): Splice {
  if (!startsLine(text, start) || !endsLine(text, end)) {
    const keepsBefore = startsLine(text, start) || (!endsLine(text, end) && !edges.last);
    return keepsBefore ? deletion(start, skipSpaces(text, end)) : deletion(skipSpacesBack(text, start), end);
  }
  const [from, to] = [lineStart(text, start), afterLineBreak(text, lineEnd(text, end))];
  const above = afterLineBreak(text, lineEnd(text, skipWhitespaceBack(text, start)));
  const next = skipWhitespace(text, end);
  if (next === text.length && to === lineEnd(text, end))
    return deletion(lineEnd(text, skipWhitespaceBack(text, start)), to);
  const below = Math.max(to, lineStart(text, next));
  if (edges.first && edges.last) return deletion(Math.min(above, from), below);
  const keepsAbove = edges.first || (!edges.last && from - above >= below - to);
  return keepsAbove ? deletion(from, below) : deletion(Math.min(above, from), to);
}

/** The spaces to put before `=>` or `=` so that it lines up with those of the rows given as [width before it, spaces before it]. */
export function alignedGap(rows: [width: number, gap: number][], width: number): string {
  const [nearest] = rows;
  const column = nearest ? nearest[0] + nearest[1] : 0;
  const lined = rows.filter((row) => row[0] + row[1] === column);
  const isAligned = lined.some((row) => row[1] > 1) && (lined.length > 1 || rows.length === 1);
  return ' '.repeat(isAligned ? Math.max(1, column - width) : nearest?.[1] === 0 ? 0 : 1);
}
