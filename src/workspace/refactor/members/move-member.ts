// Moves a member to another class, with its comments and imports.
import { removeImports, unusedImports } from '../../../editing/declarations/file-imports.js';
import { addTrait } from '../../../editing/declarations/heritage.js';
import { findMember } from '../../../editing/declarations/members.js';
import { memberIndex } from '../../../editing/declarations/placement.js';
import { insertMember } from '../../../editing/declarations/reorder.js';
import { namesCarriedBy } from '../../../editing/edit/carried-names.js';
import type { Document } from '../../../editing/edit/document.js';
import {
  commentsFromGroup,
  departure,
  groupHead,
  movingRange,
  withoutStayingMarkers,
} from '../../../editing/edit/moving.js';
import { refer, writerAt } from '../../../editing/edit/refer.js';
import { overwrite, splicedRange } from '../../../editing/edit/splice.js';
import { InvalidCodeError } from '../../../language/errors/errors.js';
import { LineMap } from '../../../language/errors/place.js';
import type { Import } from '../../../language/names/scope.js';
import { lift, toBlock } from '../../../language/print/indentation.js';
import type { Writer } from '../../../language/print/writer.js';
import { lineEnd, lineStart, marginAt, skipSpaces } from '../../../language/syntax/lines.js';
import type { Node, Range } from '../../../language/syntax/nodes.js';
import { firstEndingAfter } from '../../../language/syntax/walk.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { describeSymbol, type PhpSymbol } from '../../../meaning/references/symbols.js';
import { mentionsIn, type Mention } from '../mentions.js';
import { bodyChanges } from './body.js';
import { callerChanges, type CallerChange } from './callers.js';
import { noteLoading } from './loading.js';
import { MemberMove, checkMove, type NameChange } from './plan.js';
import { noteProbes } from './probes.js';
import type { Refactoring } from '../refactoring.js';

const isInside = (inner: Range, outer: Range) => outer.start <= inner.start && inner.end <= outer.end;
const overlaps = (a: Range, b: Range) => a.start < b.end && b.start < a.end;

/** The text that moves: a whole statement or, for one name of several, the statement's head and that name. */
function rangesOf({ statement, node }: MemberMove, doc: Document): Range[] {
  const group: Node[] = 'props' in statement ? statement.props : 'consts' in statement ? statement.consts : [];
  if (group.length < 2) return [movingRange(doc, statement)];
  return [groupHead(doc, statement), { start: node.start, end: node.end }];
}

/** Reads the member as it stands, and gives the function that writes it for its new place. */
function blockWriter(move: MemberMove, doc: Document, changes: NameChange[]): (writer: Writer) => string {
  const { text } = doc;
  const ranges = rangesOf(move, doc);
  const names = ranges.flatMap((range) => namesCarriedBy(doc, range));
  const unit = doc.styles.at(move.statement).indent;
  const commented = ranges.length > 1 ? commentsFromGroup(doc, move.node) : undefined;
  const markers = commented ? [] : withoutStayingMarkers(doc, move.statement);
  return (writer) => {
    const splices = [
      ...markers,
      ...changes.map((change) =>
        overwrite(
          change,
          change.write((name) => writer.refer(`\\${name}`)),
        ),
      ),
      ...names
        .filter((name) => !changes.some((change) => overlaps(change, name)))
        .map((one) =>
          overwrite(one, writer.keep!(one.written, one.kind, one.name) ?? writer.refer(`\\${one.name}`, one.kind)),
        ),
    ];
    const [first, second] = ranges.map((range) => {
      const own = splices.filter((splice) => isInside(splice, range));
      return lift(splicedRange(text, range, own), marginAt(text, range.start));
    });
    const block = commented ? commented(`${first} ${second};`) : first!;
    return unit === writer.style.indent ? block : toBlock(block, writer.style.indent, true);
  };
}

/** Imports are added above the uses, so each use is held by the top-level statement that it is in or before. */
function updateCallers(doc: Document, changes: NameChange[]): void {
  const held = changes.map((change) => {
    const { stmts } = doc.scopeAt(change).node;
    const anchor = stmts[firstEndingAfter(stmts, change.start)] ?? stmts.at(-1)!;
    return { change, anchor, offset: change.start - anchor.start };
  });
  const texts = held.map(({ change, anchor }) => change.write((name) => refer(doc, anchor, `\\${name}`)));
  doc.apply(
    held.map(({ change, anchor, offset }, i) => {
      const start = anchor.start + offset;
      return { start, end: start + change.end - change.start, text: texts[i]! };
    }),
  );
}

/** Runs edits as one, and removes the imports whose last use they take away. */
function editTidily(doc: Document, steps: () => void): void {
  const keyOf = ({ kind, name, alias }: Import) => `${kind} ${name} ${alias}`;
  const idle = new Set(unusedImports(doc).map(keyOf));
  doc.edit(() => {
    steps();
    removeImports(
      doc,
      unusedImports(doc).filter((found) => !idle.has(keyOf(found))),
    );
  });
}

/** A doubt about the member's own code is noted where that stood. The function that this gives takes it to where it is. */
function mentionMover({ refactoring, from, to, member, node }: MemberMove): (mention: Mention) => Mention {
  const [oldText, oldPath, { start, end }] = [from.source.root.source, refactoring.shown(from.source.path!), node];
  const oldLines = new LineMap(oldText);
  return (mention) => {
    const offset = mention.path === oldPath ? oldLines.offsetOf(mention.line, mention.column) : undefined;
    if (offset === undefined || offset < start || offset >= end) return mention;
    const { name, reason } = mention;
    if (mentionsIn(oldPath, oldText, name, [{ start: offset, reason }])[0]!.text !== mention.text) return mention;
    const text = to.source.root.source;
    const lines = new LineMap(text);
    const moved = findMember(to.node, member.kind, member.name)!;
    const row = mention.line - oldLines.lineOf(start);
    const oldBase = row === 0 ? start : skipSpaces(oldText, lineStart(oldText, offset));
    const base = row === 0 ? moved.start : skipSpaces(text, lines.offsetOf(lines.lineOf(moved.start) + row, 1)!);
    const at = Math.min(base + offset - oldBase, lineEnd(text, base));
    return mentionsIn(refactoring.shown(to.source.path!), text, name, [{ start: at, reason }])[0]!;
  };
}

export function moveMember(refactoring: Refactoring, symbol: PhpSymbol, target: PhpSymbol): Mention[] {
  const describe = (one: PhpSymbol) => describeSymbol(refactoring.search.codebase, one);
  if (symbol.kind !== 'member') throw new InvalidCodeError(`${describe(symbol)} is not a member of a class.`);
  if (target.kind !== 'class') throw new InvalidCodeError(`${describe(target)} is not a class.`);
  if (symbol.member.owner === target.info) return [];
  const move = new MemberMove(refactoring, symbol, target.info);
  const { from, to, member, node } = move;
  checkMove(move);
  noteProbes(move);
  noteLoading(move);

  const relocated = mentionMover(move);
  const mentions = refactoring.apply(() => {
    const { doc: origin } = refactoring.open(from.source);
    const ranges = rangesOf(move, origin);
    const movesAlong = (change: CallerChange) =>
      change.source === from.source && ranges.some((range) => isInside(change, range) && change.start < range.end);
    const own = bodyChanges(move, ranges.at(-1)!);
    const callers = callerChanges(move);
    const inside = callers.filter(movesAlong);
    const changes = [...inside, ...own.filter((change) => !inside.some((other) => overlaps(change, other)))];
    const write = blockWriter(move, origin, changes);
    const { needsTraitUse } = move;

    const sources = new Set<Source>([from.source, to.source, ...callers.map(({ source }) => source)]);
    for (const source of sources) {
      const { doc } = refactoring.open(source);
      editTidily(doc, () => {
        updateCallers(
          doc,
          callers.filter((change) => change.source === source && !movesAlong(change)),
        );
        if (source === from.source) {
          doc.apply(departure(doc, node));
          if (needsTraitUse) addTrait(doc, from.node, `\\${to.name}`, []);
        }
        if (source !== to.source) return;
        // An import that is added late may take a name that was kept early, so the first pass only imports.
        write(writerAt(doc, to.node, ''));
        const block = write(writerAt(doc, to.node, ''));
        insertMember(doc, to.node, member.kind, memberIndex(doc, to.node, member.kind, member.name), block);
      });
    }
  });
  return mentions.map(relocated);
}
