// Moves a member to another class, with its comments and imports.
import { removeImports, unusedImports } from '../../../editing/declarations/file-imports.js';
import { addTrait } from '../../../editing/declarations/heritage.js';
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
import type { Import } from '../../../language/names/scope.js';
import { lift, toBlock } from '../../../language/print/indentation.js';
import type { Writer } from '../../../language/print/writer.js';
import { covers } from '../../../language/syntax/bounds.js';
import { marginAt } from '../../../language/syntax/lines.js';
import type { Range } from '../../../language/syntax/nodes.js';
import { firstEndingAfter } from '../../../language/syntax/walk.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { describeSymbol, type PhpSymbol } from '../../../meaning/references/symbols.js';
import type { Mention } from '../mentions.js';
import type { Refactoring } from '../refactoring.js';
import { bodyChanges } from './body.js';
import { callerChanges, type CallerChange } from './callers.js';
import { checkMove } from './checks.js';
import { noteLoading } from './loading.js';
import { mentionMover } from './moved-mentions.js';
import { MemberMove, type NameChange } from './plan.js';
import { noteProbes } from './probes.js';
const overlaps = (a: Range, b: Range) => a.start < b.end && b.start < a.end;

/** The text that moves: a whole statement or, for one name of several, the statement's head and that name. */
function rangesOf({ statement, node, group }: MemberMove, doc: Document): Range[] {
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
      const own = splices.filter((splice) => covers(range, splice));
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
function editAndPruneImports(doc: Document, steps: () => void): void {
  const keyOf = ({ kind, name, alias }: Import) => `${kind} ${name} ${alias}`;
  const unusedBefore = new Set(unusedImports(doc).map(keyOf));
  doc.edit(() => {
    steps();
    removeImports(
      doc,
      unusedImports(doc).filter((found) => !unusedBefore.has(keyOf(found))),
    );
  });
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
      change.source === from.source && ranges.some((range) => covers(range, change) && change.start < range.end);
    const own = bodyChanges(move, ranges.at(-1)!);
    const callers = callerChanges(move);
    const inside = callers.filter(movesAlong);
    const changes = [...inside, ...own.filter((change) => !inside.some((other) => overlaps(change, other)))];
    const write = blockWriter(move, origin, changes);
    const { needsTraitUse } = move;

    const sources = new Set<Source>([from.source, to.source, ...callers.map(({ source }) => source)]);
    for (const source of sources) {
      const { doc } = refactoring.open(source);
      editAndPruneImports(doc, () => {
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
