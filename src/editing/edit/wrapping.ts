// Giving each item of a list in brackets a line of its own.
import { lift, place } from '../../language/print/indentation.js';
import { beforeCloser, stacked, wrappingFor } from '../../language/print/wrapped-list.js';
import type { Wrapping } from '../../language/style/style.js';
import { openingBrace } from '../../language/syntax/bounds.js';
import { afterLineBreak } from '../../language/syntax/characters.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import {
  blankLinesAbove,
  lineEnd,
  marginAt,
  skipSpaces,
  skipWhitespace,
  skipWhitespaceBack,
  spansLines,
} from '../../language/syntax/lines.js';
import type { Node, Range } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { deletion, insertion, type Splice } from './splice.js';

/** A list as it stands. The range of an item has the comments before it. */
export interface BracketedList {
  owner: Node;
  field: string;
  inside: Range;
  items: Range[];
}

export function wrappingAt(doc: Document, owner: Node, field: string): Wrapping {
  const style = doc.styles.at(owner);
  return field === 'params' || field === 'args'
    ? wrappingFor(field, style, doc.surroundings.version())
    : { trailingComma: style.trailingComma, closesBelow: true, braceBelow: false };
}

/** Moves the later lines of a range along with its first, which goes to another margin. */
function reindentation(text: string, range: Range, margin: string): Splice[] {
  if (!spansLines(text, range)) return [];
  const old = marginAt(text, range.start);
  const moved = place(lift(text.slice(range.start, range.end), old), margin).split(/\r\n|\n|\r/);
  let start = range.start;
  return moved.slice(1).map((line) => {
    start = afterLineBreak(text, lineEnd(text, start));
    return { start, end: skipSpaces(text, start), text: marginAt(line, 0) };
  });
}

/** After wrapped parameters the brace joins the closing parenthesis, unless the file has it below. */
function braceMove(doc: Document, { owner, inside }: BracketedList, gap: string): Splice[] {
  if (owner.kind !== 'Stmt_ClassMethod' && owner.kind !== 'Stmt_Function') return [];
  const brace = openingBrace(doc.text, owner, 'stmts');
  if (brace === undefined || tokenAt(doc.text, owner.returnType?.end ?? inside.end + 1).comments) return [];
  return [{ start: skipWhitespaceBack(doc.text, brace), end: brace, text: gap }];
}

/** Wraps a list, and adds blocks at an index. Only whitespace and commas change, so the items stay the nodes that they are. */
export function wrapping(doc: Document, list: BracketedList, index: number, blocks: string[]): Splice[] {
  const { text } = doc;
  const { owner, field, inside, items } = list;
  const [style, ending] = [doc.styles.at(owner), wrappingAt(doc, owner, field)];
  const [eol, outer] = [doc.eolAt(inside.start), marginAt(text, inside.start)];
  const margin = outer + style.indent;
  const appends = blocks.length > 0 && index === items.length;
  const added =
    blocks.length > 0 ? eol + margin + place(stacked(blocks, !appends || ending.trailingComma), margin, eol) : '';
  const gapBefore = (start: number, gap: string) => ({ start: skipWhitespaceBack(text, start), end: start, text: gap });
  const splices = items.flatMap((item, i) => {
    const breaks = eol.repeat(1 + (i > 0 ? blankLinesAbove(text, item.start) : 0));
    const own = [
      gapBefore(item.start, (i === index ? added : '') + breaks + margin),
      ...reindentation(text, item, margin),
    ];
    const next = tokenAt(text, item.end);
    if (next.type !== ',') return appends || ending.trailingComma ? [...own, insertion(item.end, ',')] : own;
    return skipWhitespace(text, item.end) === next.start ? [...own, deletion(item.end, next.start)] : own;
  });
  const tail = text.slice(items.at(-1)?.start ?? inside.start, inside.end);
  const closer = beforeCloser(ending, appends ? blocks.at(-1)! : tail, style);
  return [
    ...splices,
    gapBefore(inside.end, (appends ? added : '') + (closer === '\n' ? eol + outer : closer)),
    ...braceMove(doc, list, ending.braceBelow ? eol + outer : ' '),
  ];
}
