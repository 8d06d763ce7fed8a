import { lineChanges } from './line-changes.js';

/** Gives, for a line of a changed text, the line of the old text that it comes from or was inserted at. */
export function oldLineFinder(oldText: string, newText: string): (line: number) => number {
  if (oldText === newText) return (line) => line;
  const oldLines: number[] = [];
  let nextOld = 1;
  let justRemoved = 0;
  for (const { added, removed, lines } of lineChanges(oldText, newText)) {
    const count = lines.length;
    const first = added ? nextOld - justRemoved : nextOld;
    const last = added ? Math.max(first, nextOld - 1) : Infinity;
    if (!removed) for (let i = 0; i < count; i++) oldLines.push(Math.min(first + i, last));
    if (!added) nextOld += count;
    justRemoved = removed ? count : 0;
  }
  return (line) => oldLines[line - 1] ?? line;
}
