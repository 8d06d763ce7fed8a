// The places that a refactoring leaves for a person to judge.
import { relative } from 'node:path';
import { AmbiguousError } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { lineEnd, lineStart } from '../../language/syntax/lines.js';
import { trim } from '../../language/syntax/trim.js';
import { withSlashes } from '../disk/paths.js';

/** A place that a refactoring has left alone and that may depend on it. It is for a person to judge. */
export interface Mention {
  path: string;
  line: number;
  column: number;
  /** The old name. */
  name: string;
  /** The line that it is on. */
  text: string;
  /** Why it is listed, as a short sentence. */
  reason: string;
}

export interface RefactorOptions {
  /** Throw `AmbiguousError`, and change nothing, instead of adding to `mentions`. */
  strict?: boolean;
}

/** A mention by its offset in a text. */
export interface Doubt {
  start: number;
  reason: string;
}

const LONGEST_EXCERPT = 200;
const MOST_LISTED = 10;

/** A path as mentions and messages show it: from the project's root, with slashes. */
export const shownPath = (root: string, path: string): string => withSlashes(relative(root, path));

/** Gives the places in one text, each with the line that it is on. */
export function placesIn(text: string): (offset: number) => Pick<Mention, 'line' | 'column' | 'text'> {
  const lines = new LineMap(text);
  return (offset) => ({
    line: lines.lineOf(offset),
    column: lines.columnOf(offset),
    text: trim(text.slice(lineStart(text, offset), lineEnd(text, offset))).slice(0, LONGEST_EXCERPT),
  });
}

/** The mentions of one file in order. Of several doubts about one place, the first counts. */
export function mentionsIn(path: string, text: string, name: string, doubts: readonly Doubt[]): Mention[] {
  if (doubts.length === 0) return [];
  const placeAt = placesIn(text);
  const reasons = new Map(doubts.toReversed().map(({ start, reason }) => [start, reason]));
  return [...reasons]
    .sort(([a], [b]) => a - b)
    .map(([start, reason]) => {
      const { line, column, text: excerpt } = placeAt(start);
      return { path, line, column, name, text: excerpt, reason };
    });
}

export const mentionAt = (path: string, text: string, name: string, doubt: Doubt): Mention =>
  mentionsIn(path, text, name, [doubt])[0]!;

/** What a strict refactoring throws. It has the place of the first mention, and lists the next ones. */
export function strictRefusal(mentions: readonly Mention[]): AmbiguousError {
  const { path, line, column, reason } = mentions[0]!;
  const others = mentions
    .slice(1, MOST_LISTED)
    .map((other) => `\n${other.path}:${other.line}:${other.column}: ${other.reason}`);
  const count = mentions.length === 1 ? '1 place is' : `${mentions.length} places are`;
  return new AmbiguousError(`${reason} ${count} in doubt, so nothing was changed.${others.join('')}`, {
    path,
    line,
    column,
  });
}
