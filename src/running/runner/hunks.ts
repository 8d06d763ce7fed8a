// Reads the unified diff of one file, which is all that a worker sends of a change.
import { linesOf } from '../../workspace/file/line-changes.js';

export interface Hunk {
  /** The line that starts with `@@`. */
  header: string;
  /** The first old line that it covers or, if it covers none, the one that it comes before. */
  start: number;
  /** Each with its sign, and with its line break if the file has one there. */
  lines: string[];
}

/** Neighbouring lines that change, without context. */
export interface Replacement {
  start: number;
  removed: string[];
  added: string[];
  /** Whether no line of the file follows. */
  isAtEnd: boolean;
}

export function hunksOf(diff: string): Hunk[] {
  const hunks: Hunk[] = [];
  for (const line of linesOf(diff)) {
    const [, start, count] = /^@@ -(\d+)(?:,(\d+))? /.exec(line) ?? [];
    const lines = hunks.at(-1)?.lines;
    if (start !== undefined) hunks.push({ header: line, start: Number(start) + Number(count === '0'), lines: [] });
    else if (line[0] === '\\') lines?.push(lines.pop()!.slice(0, -1));
    else lines?.push(line);
  }
  return hunks;
}

export function replacementsOf({ start, lines }: Hunk): Replacement[] {
  const replacements: Replacement[] = [];
  let nextOld = start;
  for (const line of lines) {
    const last = replacements.at(-1);
    if (line[0] === ' ') {
      if (last) last.isAtEnd = false;
    } else {
      if (!last?.isAtEnd) replacements.push({ start: nextOld, removed: [], added: [], isAtEnd: true });
      replacements.at(-1)![line[0] === '-' ? 'removed' : 'added'].push(line.slice(1));
    }
    if (line[0] !== '+') nextOld++;
  }
  return replacements;
}

/** A text with some of its diff's hunks applied, or `undefined` if it does not have the lines that they expect. */
export function applyHunks(text: string, hunks: readonly Hunk[]): string | undefined {
  const old = linesOf(text);
  const parts: string[] = [];
  let nextOld = 0;
  for (const { start, lines } of hunks) {
    parts.push(old.slice(nextOld, start - 1).join(''));
    nextOld = start - 1;
    for (const line of lines) {
      if (line[0] !== '+' && old[nextOld++] !== line.slice(1)) return undefined;
      if (line[0] !== '-') parts.push(line.slice(1));
    }
  }
  return parts.join('') + old.slice(nextOld).join('');
}
