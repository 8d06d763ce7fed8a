// Which lines two texts share. The search for the shortest diff is quadratic in its length, so a long one is cut up first.
import { diffLibrary } from '#platform';
import { risingRun } from '../../editing/edit/rising-run.js';

/** The most added and removed lines that one search for the shortest diff may find. */
const MAX_EDITS = 500;
/** How often a stretch is cut at its rarest lines, before it is simply halved. */
const MAX_ANCHORINGS = 4;

/** Lines in a row, with their line breaks, that were added, removed or kept. */
export interface LineChange {
  added: boolean;
  removed: boolean;
  lines: string[];
}

interface Line {
  text: string;
  /** In the whole text. */
  index: number;
}

/** The indexes of a line in the old and in the new. */
type Pair = [before: number, after: number];

/** Each with its line break. As in a diff, only LF ends a line. */
export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const textsOf = (lines: readonly Line[]) => lines.map(({ text }) => text);

function shortestDiff(before: string[], after: string[]): LineChange[] | undefined {
  if (Math.abs(before.length - after.length) > MAX_EDITS) return undefined;
  const changes = diffLibrary().diffArrays(before, after, { maxEditLength: MAX_EDITS });
  return changes?.map(({ added, removed, value }) => ({ added, removed, lines: value }));
}

function sharedWith(lines: readonly Line[], others: readonly Line[]): Line[] {
  const texts = new Set(textsOf(others));
  return lines.filter(({ text }) => texts.has(text));
}

function placesByText(lines: readonly Line[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  lines.forEach(({ text }, i) => (places.get(text) ?? places.set(text, []).get(text)!).push(i));
  return places;
}

/** Pairs the rarest lines that both sides have equally often, as patience diff does with unique lines. */
function anchorsOf(before: readonly Line[], after: readonly Line[]): Pair[] {
  const newPlaces = placesByText(after);
  const balanced = [...placesByText(before)].filter(([text, places]) => places.length === newPlaces.get(text)?.length);
  const leastCount = balanced.reduce((least, [, places]) => Math.min(least, places.length), Infinity);
  const pairs = balanced
    .filter(([, places]) => places.length === leastCount)
    .flatMap(([text, places]) => places.map((place, i): Pair => [place, newPlaces.get(text)![i]!]));
  pairs.sort((a, b) => a[0] - b[0]);
  const inBothOrders = risingRun(pairs.map(([, place]) => place));
  return pairs.filter((_, i) => inBothOrders.has(i));
}

/** Adds the lines that are kept to `kept`, in order. A line that only one side has cannot be, and is not searched. */
function findKept(oldLines: readonly Line[], newLines: readonly Line[], kept: Pair[], depth = 0): void {
  const [before, after] = [sharedWith(oldLines, newLines), sharedWith(newLines, oldLines)];
  if (before.length === 0) return;
  let [nextOld, nextNew] = [0, 0];
  const changes = shortestDiff(textsOf(before), textsOf(after));
  if (changes) {
    for (const { added, removed, lines } of changes) {
      if (!added && !removed)
        lines.forEach((_, i) => kept.push([before[nextOld + i]!.index, after[nextNew + i]!.index]));
      if (!added) nextOld += lines.length;
      if (!removed) nextNew += lines.length;
    }
    return;
  }
  const advanceTo = (oldEnd: number, newEnd: number) => {
    findKept(before.slice(nextOld, oldEnd), after.slice(nextNew, newEnd), kept, depth + 1);
    [nextOld, nextNew] = [oldEnd, newEnd];
  };
  const anchors = depth < MAX_ANCHORINGS ? anchorsOf(before, after) : [];
  if (anchors.length === 0) advanceTo(before.length >> 1, after.length >> 1);
  for (const anchor of anchors) {
    advanceTo(...anchor);
    kept.push([before[nextOld++]!.index, after[nextNew++]!.index]);
  }
  advanceTo(before.length, after.length);
}

function changesAround(kept: readonly Pair[], before: string[], after: string[]): LineChange[] {
  const changes: LineChange[] = [];
  let [nextOld, nextNew] = [0, 0];
  const changeUpTo = (oldEnd: number, newEnd: number) => {
    if (nextOld < oldEnd) changes.push({ added: false, removed: true, lines: before.slice(nextOld, oldEnd) });
    if (nextNew < newEnd) changes.push({ added: true, removed: false, lines: after.slice(nextNew, newEnd) });
  };
  for (const [oldIndex, newIndex] of kept) {
    changeUpTo(oldIndex, newIndex);
    const last = changes.at(-1);
    if (last && !last.added && !last.removed) last.lines.push(before[oldIndex]!);
    else changes.push({ added: false, removed: false, lines: [before[oldIndex]!] });
    [nextOld, nextNew] = [oldIndex + 1, newIndex + 1];
  }
  changeUpTo(before.length, after.length);
  return changes;
}

/** The changes that turn one text into another. They are the fewest, unless hundreds of lines have moved or repeat. */
export function lineChanges(oldText: string, newText: string): LineChange[] {
  const [before, after] = [linesOf(oldText), linesOf(newText)];
  const oldTexts = new Set(before);
  const mayBeShort = after.filter((text) => !oldTexts.has(text)).length <= MAX_EDITS;
  const changes = mayBeShort ? shortestDiff(before, after) : undefined;
  if (changes) return changes;
  const numbered = (lines: string[]) => lines.map((text, index) => ({ text, index }));
  const kept: Pair[] = [];
  findKept(numbered(before), numbered(after), kept);
  return changesAround(kept, before, after);
}
