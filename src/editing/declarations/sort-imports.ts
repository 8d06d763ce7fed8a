// Puts imports in order. Each takes its comments along, and the gaps between them stay where they are.
import { importsOf, type Import, type ImportStatement } from '../../language/names/scope.js';
import { covers } from '../../language/syntax/bounds.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { blankLinesAbove, endsLine, marginAt, skipWhitespace } from '../../language/syntax/lines.js';
import { isImport, type Node, type Range } from '../../language/syntax/nodes.js';
import type { Document } from '../edit/document.js';
import { IMPORT_KINDS } from '../edit/imports.js';
import { pairAround } from '../edit/moving.js';
import { afterLineComments, ownedStart } from '../edit/ownership.js';
import { closingTagOf } from '../edit/php-tags.js';
import { markersIn, type Marker } from '../edit/range-markers.js';
import { overwrite, type Splice } from '../edit/splice.js';

/** Letter case does not count, and a namespace comes before a longer name that starts like it. */
const keyOf = ({ kind, name }: Import) => `${IMPORT_KINDS.indexOf(kind)}${name.toLowerCase().replaceAll('\\', ' ')}`;

/** An import with what goes along: `code` starts with the comments above it, and `comment` is what follows it. */
interface Slot {
  key: string;
  code: Range;
  comment: Range;
}

function rangesOf(doc: Document, markers: Marker[], node: Node): Omit<Slot, 'key'> {
  const { text } = doc;
  const next = tokenAt(text, node.end);
  const end = next.type === ',' ? next.end : node.end;
  const pair = pairAround(doc, node, end, markers);
  const above = { start: ownedStart(doc.root, node), end: pair?.start ?? node.start };
  const fence = markers.findLast((one) => covers(above, one));
  return {
    code: { start: fence ? skipWhitespace(text, fence.end) : Math.min(above.start, above.end), end: node.end },
    comment: { start: end, end: pair?.end ?? afterLineComments(text, end) },
  };
}

/** No import passes a marker that stays, so one with such a marker on its line stays too. */
function sorting<N extends Node>(
  doc: Document,
  markers: Marker[],
  nodes: readonly N[],
  importOf: (node: N) => Import,
): Splice[] {
  const runs: Slot[][] = [];
  for (const node of nodes) {
    const slot = { key: keyOf(importOf(node)), ...rangesOf(doc, markers, node) };
    const whole = { start: slot.code.start, end: slot.comment.end };
    if (markers.some((one) => covers(whole, one) && !(one.partner && covers(whole, one.partner)))) continue;
    const previous = runs.at(-1)?.at(-1);
    const gap = previous && { start: previous.comment.end, end: whole.start };
    if (!gap || markers.some((one) => covers(gap, one))) runs.push([]);
    runs.at(-1)!.push(slot);
  }
  return runs.flatMap((run) => sortingRun(doc, run));
}

function sortingRun(doc: Document, slots: Slot[]): Splice[] {
  const { text } = doc;
  const sorted = slots.toSorted((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return slots.flatMap(({ code, comment }, i) => {
    const note = doc.textOf(sorted[i]!.comment);
    const lineBreak = note && !endsLine(text, comment.end) ? doc.eolAt(code.end) + marginAt(text, code.start) : '';
    return [overwrite(code, doc.textOf(sorted[i]!.code)), overwrite(comment, note + lineBreak)];
  });
}

/** Runs of imports with neither a blank line nor other code between them. */
function blocksIn(doc: Document): ImportStatement[][] {
  const blocks: ImportStatement[][] = [];
  for (const { node } of doc.scopes) {
    node.stmts.forEach((statement, i) => {
      if (!isImport(statement) || closingTagOf(doc.text, statement)) return;
      const follows = i > 0 && blocks.at(-1)?.at(-1) === node.stmts[i - 1];
      if (!follows || blankLinesAbove(doc.text, ownedStart(doc.root, statement)) > 0) blocks.push([]);
      blocks.at(-1)!.push(statement);
    });
  }
  return blocks;
}

export function sortImports(doc: Document): void {
  doc.edit(() => {
    let markers = markersIn(doc);
    doc.apply(
      blocksIn(doc)
        .flat()
        .flatMap((statement) => {
          const imports = importsOf(statement);
          if (imports.length < 2) return [];
          return sorting(doc, markers, statement.uses, (item) => imports.find((found) => found.item === item)!);
        }),
    );
    markers = markersIn(doc);
    doc.apply(blocksIn(doc).flatMap((block) => sorting(doc, markers, block, (statement) => importsOf(statement)[0]!)));
  });
}
