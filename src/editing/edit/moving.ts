// What goes along when a member or an import moves: its comments, and the pairs of markers that enclose it alone.
import { lift } from '../../language/print/indentation.js';
import { covers, insideBraces } from '../../language/syntax/bounds.js';
import { commentAtMargin } from '../../language/syntax/comments.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { endsLine, marginAt, skipWhitespace, skipWhitespaceBack, startsLine } from '../../language/syntax/lines.js';
import type { Comment, Node, Range } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { removal } from './lists.js';
import { commentsOf, rangeWithComments } from './node-comments.js';
import { commentsBefore } from './ownership.js';
import { markersIn, markersWithin, type Marker } from './range-markers.js';
import { deletion, overwrite, splicedRange, type Splice } from './splice.js';
import { removeRange } from './whitespace.js';

/**
 * The outermost pair of markers that holds a node and no other code. `end` is where the node ends with its comma,
 * and `markers` are those of the file, if they are at hand.
 */
export function pairAround(doc: Document, node: Node, end = node.end, markers?: Marker[]): Range | undefined {
  const [first] = commentsBefore(doc.root, node);
  if (!first) return undefined;
  const before = { start: first.start, end: node.start };
  const after = { start: end, end: tokenAt(doc.text, end).start };
  const opener = (markers ?? markersWithin(doc, before)).find(
    (one) => covers(before, one) && one.partner && covers(after, one.partner),
  );
  const pair = opener && { start: opener.start, end: opener.partner!.end };
  return pair && startsLine(doc.text, pair.start) && endsLine(doc.text, pair.end) ? pair : undefined;
}

/** A statement with its comments, and with the markers that enclose it alone. */
export function movingRange(doc: Document, statement: Node): Range {
  const own = rangeWithComments(doc, statement);
  const pair = pairAround(doc, statement) ?? own;
  return { start: Math.min(own.start, pair.start), end: Math.max(own.end, pair.end) };
}

const ownsLines = (text: string, { start, end }: Range) => startsLine(text, start) && endsLine(text, end);

/** The markers in a node's range that are about other code too. One in its body that has no partner is the node's own. */
export function stayingMarkers(doc: Document, node: Node, range: Range): Marker[] {
  if (!ownsLines(doc.text, range)) return [];
  const stays = (one: Marker) => (one.partner ? !covers(range, one.partner) : !covers(node, one));
  return markersWithin(doc, range).filter(stays);
}

/** Deletes markers from the copy of a range, each with its line if it has one. */
function markerDeletions(text: string, markers: Marker[], range: Range): Splice[] {
  return markers.map(({ start, end }) => {
    const next = skipWhitespace(text, end);
    const leads = next < range.end && startsLine(text, start) && marginAt(text, start) === marginAt(text, next);
    if (leads || start === range.start) return deletion(start, Math.min(next, range.end));
    return deletion(skipWhitespaceBack(text, start), end);
  });
}

/** What takes the markers that stay behind out of the copy of a statement's `movingRange`. */
export function withoutStayingMarkers(doc: Document, statement: Node): Splice[] {
  const range = movingRange(doc, statement);
  return markerDeletions(doc.text, stayingMarkers(doc, statement, range), range);
}

/** A range as a block, without the given markers. */
export function blockWithout(doc: Document, range: Range, markers: Marker[]): string {
  const inside = markers.filter((one) => covers(range, one));
  const code = splicedRange(doc.text, range, markerDeletions(doc.text, inside, range));
  return lift(code, marginAt(doc.text, range.start));
}

/** The block that stands for a statement in its new place. */
export function movingBlock(doc: Document, statement: Node): string {
  const range = movingRange(doc, statement);
  return blockWithout(doc, range, stayingMarkers(doc, statement, range));
}

const namesIn = (node: Node): Node[] => ('props' in node ? node.props : 'consts' in node ? node.consts : []);

/** Removes a member that is written elsewhere, with all that goes along. */
export function departure(doc: Document, member: Node): Splice[] {
  const { text } = doc;
  const statement = namesIn(member.parent!).length === 1 ? member.parent! : member;
  const range = movingRange(doc, statement);
  const isMarked = markersWithin(doc, range).length > 0;
  if (!statement.kind.startsWith('Stmt_') || !isMarked || !ownsLines(text, range)) return removal(doc, [member]);
  const staying = stayingMarkers(doc, statement, range).map((one) => doc.textOf(one));
  if (staying.length > 0) return [overwrite(range, staying.join(doc.eolAt(range.start) + marginAt(text, range.start)))];
  const inside = insideBraces(text, statement.parent!, 'stmts');
  const first = skipWhitespaceBack(text, range.start) === inside?.start;
  return [removeRange(text, range, { first, last: skipWhitespace(text, range.end) === inside?.end })];
}

/** The attributes, modifiers and type that the names of a group share. */
export function groupHead(doc: Document, statement: Node): Range {
  const first = namesIn(statement)[0]!;
  return { start: statement.start, end: skipWhitespaceBack(doc.text, (first.comments?.[0] ?? first).start) };
}

/** Gives the function that puts around a statement the comments that a name loses when it is removed from its group. */
export function commentsFromGroup(doc: Document, name: Node): (statement: string) => string {
  const splices = removal(doc, [name]);
  const markers = markersIn(doc);
  const isLeft = (comment: Comment) =>
    markers.some(({ start }) => start === comment.start) && splices.some(({ text }) => text.includes(comment.text));
  const leaving = (comments: Comment[] = []) =>
    comments.filter((comment) => splices.some((splice) => covers(splice, comment)) && !isLeft(comment));
  const separator = tokenAt(doc.text, name.end);
  const own = commentsOf(name).leading;
  const above = leaving(own).map(({ text }) => commentAtMargin(text));
  const after = leaving([...(separator.comments ?? []), ...(tokenAt(doc.text, separator.end).comments ?? [])]);
  // Comments that went on below the line would read as those of the next member, so all of them go above.
  const notes = after.map(({ text }) => commentAtMargin(text));
  const fitsAfter = notes.slice(0, -1).every((note) => note.startsWith('/*'));
  return (statement) =>
    (fitsAfter ? [...above, [statement, ...notes].join(' ')] : [...notes, ...above, statement]).join('\n');
}
