/** The answer that examples give, nearest first. The nearest outweighs any other, but not two that are near as well. */
export function vote<T>(answers: readonly (T | undefined)[]): T | undefined {
  const tally = new Map<T, number>();
  let rank = 0;
  for (const answer of answers)
    if (answer !== undefined) tally.set(answer, (tally.get(answer) ?? 0) + 1 / (3 + rank++));
  return winnerOf(tally);
}

/** The answer with the highest count. A tie goes to the one that was counted first. */
export function winnerOf<T>(tally: ReadonlyMap<T, number>): T | undefined {
  let best: [T, number] | undefined;
  for (const entry of tally) if (!best || entry[1] > best[1]) best = entry;
  return best?.[0];
}
