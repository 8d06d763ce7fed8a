// Takes a member out of its class and puts it in again, with its comments.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { isCode } from '../../language/syntax/equality.js';
import { isClassLike, type ClassLike, type Node } from '../../language/syntax/nodes.js';
import { indexIn } from '../../language/syntax/walk.js';
import type { Document } from '../edit/document.js';
import { LineList, type Spacing } from '../edit/line-list.js';
import { departure, movingBlock, movingRange, pairAround } from '../edit/moving.js';
import type { Splice } from '../edit/splice.js';
import { lineAbove, lineBelow } from '../edit/whitespace.js';
import type { Position } from '../specs/specs.js';
import { NODE_KINDS } from '../specs/write-source.js';
import { spacingAt } from './member-spacing.js';
import type { MemberKind } from './members.js';
import { memberIndex } from './placement.js';

/** Inserts a member, but not into a pair of markers that encloses its neighbour alone. */
function memberInsertion(doc: Document, list: LineList, index: number, block: string, spacing: Spacing): Splice[] {
  const [previous, next] = list.neighbours(index);
  const neighbour = previous ?? next;
  const pair = neighbour && pairAround(doc, neighbour);
  if (!pair) return list.insert(index, block, spacing);
  if (previous) return [lineBelow(doc, pair.end, list.marginAt(index), block, spacing.above)];
  return [lineAbove(doc, movingRange(doc, neighbour).start, block, spacing.below)];
}

export function insertMember(doc: Document, owner: ClassLike, kind: MemberKind, index: number, block: string): void {
  const list = new LineList(doc, owner);
  doc.apply(memberInsertion(doc, list, index, block, spacingAt(doc, list, index, NODE_KINDS[kind], block)));
}

interface Movable {
  readonly name: string;
  readonly node: Node;
  detach(): void;
}

export function moveInClass(doc: Document, member: Movable, kind: MemberKind, position: Position): void {
  const { name } = member;
  const owner = member.node.parent;
  if (!owner || !isClassLike(owner)) {
    const reason =
      member.node.kind === 'Param' ? 'is promoted. Reorder the parameters with changeSignature' : 'is in no class';
    throw new InvalidCodeError(`${name} ${reason}.`, doc.placeOf(member.node));
  }
  if (position === undefined || position === null)
    throw new InvalidCodeError("moveTo needs a position: 'first', 'last', { before } or { after }.");
  doc.edit(() => {
    member.detach();
    const { node } = member;
    const stmts: Node[] = owner.stmts;
    const [from, to] = [indexIn(stmts, node), memberIndex(doc, owner, kind, name, position)];
    if (!(to > from ? stmts.slice(from + 1, to) : stmts.slice(to, from)).some(isCode)) return;
    const block = movingBlock(doc, node);
    const list = new LineList(doc, owner);
    // The member's own gaps are among the examples, so they are read before it goes.
    const spacing = spacingAt(doc, list, to, node.kind, block);
    doc.apply(departure(doc, node));
    doc.apply(memberInsertion(doc, list, memberIndex(doc, owner, kind, name, position), block, spacing));
  });
}
