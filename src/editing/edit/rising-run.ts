import { firstIndexWhere } from './stretches.js';

/** The indexes of a longest rising run in a list of numbers. Negative ones are passed over. */
export function risingRun(numbers: number[]): Set<number> {
  // For each length, the index at which the best run of that length ends; for each index, the one before it in its run.
  const tails: number[] = [];
  const previous: number[] = [];
  numbers.forEach((number, i) => {
    if (number < 0) return;
    const length = firstIndexWhere(tails, (tail) => numbers[tail]! >= number);
    previous[i] = tails[length - 1] ?? -1;
    tails[length] = i;
  });
  const run = new Set<number>();
  for (let i = tails.at(-1) ?? -1; i >= 0; i = previous[i]!) run.add(i);
  return run;
}
