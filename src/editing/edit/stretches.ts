// Where two versions of a text differ, and which changes made them differ there.
import type { Range } from '../../language/syntax/nodes.js';
import type { Splice } from './splice.js';

/** A range of the old text, with the range that it has become. Between two stretches both texts are the same. */
export interface Stretch {
  old: Range;
  fresh: Range;
  changes: readonly number[];
}

/** How far the text after a stretch has moved. */
export const shiftAfter = (stretch: Stretch | undefined): number => (stretch ? stretch.fresh.end - stretch.old.end : 0);

/** What the splices of a patch do, which are in order. */
export function stretchesOf(splices: readonly Splice[], changesOf: (index: number) => readonly number[]): Stretch[] {
  let shift = 0;
  return splices.map(({ start, end, text }, i) => {
    const fresh = { start: start + shift, end: start + shift + text.length };
    shift = fresh.end - end;
    return { old: { start, end }, fresh, changes: changesOf(i) };
  });
}

/** What two steps do together. Stretches that meet in the text between the steps become one. */
export function composed(first: readonly Stretch[], second: readonly Stretch[]): Stretch[] {
  const result: Stretch[] = [];
  let nextFirst = 0;
  let nextSecond = 0;
  const nextStart = () =>
    Math.min(first[nextFirst]?.fresh.start ?? Infinity, second[nextSecond]?.old.start ?? Infinity);
  const inOld = (offset: number) => offset - shiftAfter(first[nextFirst - 1]);
  const inFresh = (offset: number) => offset + shiftAfter(second[nextSecond - 1]);
  while (nextStart() < Infinity) {
    let end = nextStart();
    const [oldStart, freshStart] = [inOld(end), inFresh(end)];
    const met: Stretch[] = [];
    while (nextStart() <= end) {
      const isFirst = first[nextFirst]?.fresh.start === nextStart();
      const stretch = isFirst ? first[nextFirst++]! : second[nextSecond++]!;
      end = Math.max(end, isFirst ? stretch.fresh.end : stretch.old.end);
      met.push(stretch);
    }
    result.push({
      old: { start: oldStart, end: inOld(end) },
      fresh: { start: freshStart, end: inFresh(end) },
      changes: met.length === 1 ? met[0]!.changes : [...new Set(met.flatMap(({ changes }) => changes))],
    });
  }
  return result;
}

/** What any number of steps do together. They are halved, so that the time is not quadratic. */
export function allComposed(steps: readonly (readonly Stretch[])[]): readonly Stretch[] {
  if (steps.length <= 1) return steps[0] ?? [];
  const middle = steps.length >> 1;
  return composed(allComposed(steps.slice(0, middle)), allComposed(steps.slice(middle)));
}

/** The index of the first item that passes a test, which all later ones pass too. The length if none does. */
export function firstIndexWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
