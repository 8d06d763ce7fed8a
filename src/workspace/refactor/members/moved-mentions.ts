// Points the mentions in the code of a moved member at its new place.
import { findMember } from '../../../editing/declarations/members.js';
import { LineMap } from '../../../language/errors/place.js';
import { lineEnd, lineStart, skipSpaces } from '../../../language/syntax/lines.js';
import { mentionAt, type Mention } from '../mentions.js';
import type { MemberMove } from './plan.js';

/** A doubt about the member's own code is noted where that stood. The function that this gives takes it to where it is. */
export function mentionMover({ refactoring, from, to, member, node }: MemberMove): (mention: Mention) => Mention {
  const [oldText, oldPath, { start, end }] = [from.source.root.source, refactoring.shown(from.source.path!), node];
  const oldLines = new LineMap(oldText);
  return (mention) => {
    const offset = mention.path === oldPath ? oldLines.offsetOf(mention.line, mention.column) : undefined;
    if (offset === undefined || offset < start || offset >= end) return mention;
    const { name, reason } = mention;
    if (mentionAt(oldPath, oldText, name, { start: offset, reason }).text !== mention.text) return mention;
    const text = to.source.root.source;
    const lines = new LineMap(text);
    const moved = findMember(to.node, member.kind, member.name)!;
    const row = mention.line - oldLines.lineOf(start);
    const oldBase = row === 0 ? start : skipSpaces(oldText, lineStart(oldText, offset));
    const base = row === 0 ? moved.start : skipSpaces(text, lines.offsetOf(lines.lineOf(moved.start) + row, 1)!);
    const at = Math.min(base + offset - oldBase, lineEnd(text, base));
    return mentionAt(refactoring.shown(to.source.path!), text, name, { start: at, reason });
  };
}
