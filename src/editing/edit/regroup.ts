// The blank lines of a list whose items have been put in another order.
import {
  blankLinesAbove,
  lineEnd,
  lineStart,
  skipWhitespaceBack,
  spansLines,
  startsLine,
} from '../../language/syntax/lines.js';
import { isClassLike, type Node } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { ownedStart } from './ownership.js';
import type { Splice } from './splice.js';

/**
 * The splices that keep together what stood together, and apart what stood apart. `order` has, for each place, the old
 * index of the item that comes there. If the order scatters the groups, members are set apart as their kind is, and
 * in any other list the blank lines stay where they are.
 */
export function regrouping(doc: Document, items: readonly Node[], order: readonly number[]): Splice[] {
  const { text } = doc;
  const starts = items.map((item) => ownedStart(doc.root, item));
  if (starts.slice(1).some((start) => !startsLine(text, start))) return [];
  const gaps = starts.map((start, i) => (i > 0 ? blankLinesAbove(text, start) : 0));
  let group = 0;
  const groups = gaps.map((gap) => (group += Number(gap > 0)));
  const runs = order.filter((index, i) => i === 0 || groups[index] !== groups[order[i - 1]!]).length;
  const keepsGroups = runs === group + 1;
  if (!keepsGroups && !isClassLike(items[0]!.parent!)) return [];

  const isTall = (index: number) => spansLines(text, { start: starts[index]!, end: items[index]!.end });
  const sortOf = (index: number) => `${items[index]!.kind} ${isTall(index)}`;
  const gapsBetween = (a: number, b: number) => gaps.slice(Math.min(a, b) + 1, Math.max(a, b) + 1);
  const gapFor = (above: number, below: number) => {
    const between = gapsBetween(above, below);
    if (groups[above] === groups[below]) return 0;
    const alike = gaps.filter((_, i) => i > 0 && sortOf(i) === sortOf(below) && sortOf(i - 1) === sortOf(above));
    if (!keepsGroups && alike.length > 0) return Math.min(...alike);
    return Math.min(...between.filter((gap) => gap > 0));
  };
  const splices: Splice[] = [];
  for (let i = 1; i < items.length; i++) {
    const gap = gapFor(order[i - 1]!, order[i]!);
    if (gap === gaps[i]) continue;
    const [start, end] = [lineEnd(text, skipWhitespaceBack(text, starts[i]!)), lineStart(text, starts[i]!)];
    splices.push({ start, end, text: doc.eolAt(start).repeat(gap + 1) });
  }
  return splices;
}
