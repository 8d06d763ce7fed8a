// Finds the place in the file on disk that a place in the edited text comes from.
import { firstIndexWhere, shiftAfter, type Stretch } from '../../editing/edit/stretches.js';
import { LineMap } from '../../language/errors/place.js';
import { wordEnd } from '../../language/syntax/characters.js';
import type { LineAndColumn } from '../../language/toolkit/navigation.js';
import type { StoredFile } from '../../workspace/file/stored-file.js';

/** How many characters on either side of a place are compared. */
const REACH = 300;
/** So many must agree before code counts as moved here from another stretch. */
const LEAST_MOVED = 8;

const isBlank = (text: string, offset: number) => text.charCodeAt(offset) <= 32;

function lengthWithoutBlanks(text: string, start: number, end: number): number {
  let count = 0;
  for (let offset = start; offset < end && count < REACH; offset++) if (!isBlank(text, offset)) count++;
  return count;
}

/** How many characters two texts have in common from two offsets on, in one direction and whitespace aside. */
function agreement(old: string, oldOffset: number, text: string, offset: number, step: 1 | -1): number {
  let count = 0;
  for (; count < REACH; count++, oldOffset += step, offset += step) {
    while (isBlank(old, oldOffset)) oldOffset += step;
    while (isBlank(text, offset)) offset += step;
    if (text[offset] === undefined || old[oldOffset] !== text[offset]) break;
  }
  return count;
}

/** The character at an offset, with the rest of the word that follows it. */
const wordAt = (text: string, offset: number): string => text.slice(offset, wordEnd(text, offset + 1));

/** An edit may carry old code over. That is looked for in what its change replaced; new code is where the stretch starts. */
function originIn(own: Stretch, all: readonly Stretch[], old: string, text: string, offset: number): number {
  const word = wordAt(text, offset);
  const share = (offset - own.fresh.start) / (own.fresh.end - own.fresh.start);
  const expected = own.old.start + share * (own.old.end - own.old.start);
  const changes = new Set(own.changes);
  const ownAhead = lengthWithoutBlanks(text, offset, own.fresh.end);
  const ownBehind = lengthWithoutBlanks(text, own.fresh.start, offset);
  let best = { offset: own.old.start, score: 0 };
  for (const stretch of all) {
    if (!stretch.changes.some((change) => changes.has(change))) continue;
    const { start, end } = stretch.old;
    const replaced = old.slice(start, end + word.length - 1);
    for (let at = replaced.indexOf(word); at >= 0; at = replaced.indexOf(word, at + 1)) {
      const found = start + at;
      if (wordAt(old, found) !== word) continue;
      const ahead = agreement(old, found, text, offset, 1);
      const behind = agreement(old, found - 1, text, offset - 1, -1);
      if (stretch !== own && ahead + behind < LEAST_MOVED) continue;
      // What was written in one piece counts first, since the text around it has not moved along.
      // What lies ahead is the code itself, so what lies behind only settles a tie.
      const criteria = [Math.min(ahead, ownAhead), Math.min(behind, ownBehind), ahead, behind];
      const score = criteria.reduce((sum, count) => sum * (REACH + 1) + count);
      const isNearer = Math.abs(found - expected) < Math.abs(best.offset - expected);
      if (score > best.score || (score === best.score && isNearer)) best = { offset: found, score };
    }
  }
  return best.offset;
}

function oldOffsetOf(stretches: readonly Stretch[], old: string, text: string, offset: number): number {
  const index = firstIndexWhere(stretches, ({ fresh }) => fresh.end > offset);
  const stretch = stretches[index];
  if (stretch && stretch.fresh.start <= offset) return originIn(stretch, stretches, old, text, offset);
  return offset - shiftAfter(stretches[index - 1]);
}

/** For a file whose document has a history. Each place is read in the text as it is at that call. */
export function oldPlaceFinder({
  doc,
  baseline,
}: Pick<StoredFile, 'doc' | 'baseline'>): (place: LineAndColumn) => LineAndColumn {
  let oldLines: LineMap | undefined;
  let present: { revision: number; lines: LineMap } | undefined;
  return (place) => {
    if (doc.text === baseline) return place;
    if (present?.revision !== doc.revision) present = { revision: doc.revision, lines: new LineMap(doc.text) };
    const exact = Number.isInteger(place.column) ? present.lines.offsetOf(place.line, place.column) : undefined;
    const offset = exact ?? present.lines.offsetOf(place.line, 1);
    if (offset === undefined) return place;
    const old = oldOffsetOf(doc.history!.stretches, baseline, doc.text, offset);
    oldLines ??= new LineMap(baseline);
    return { line: oldLines.lineOf(old), column: exact === undefined ? place.column : oldLines.columnOf(old) };
  };
}
