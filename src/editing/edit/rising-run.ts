/** The indexes of a longest rising run in a list of numbers. Negative ones are passed over. */
export function risingRun(numbers: number[]): Set<number> {
  const [tails, previous]: [number[], number[]] = [[], []];
  numbers.forEach((number, i) => {
    if (number < 0) return;
    let length = tails.length;
    while (length > 0 && numbers[tails[length - 1]!]! >= number) length--;
    previous[i] = tails[length - 1] ?? -1;
    tails[length] = i;
  });
  const run = new Set<number>();
  for (let i = tails.at(-1) ?? -1; i >= 0; i = previous[i]!) run.add(i);
  return run;
}
