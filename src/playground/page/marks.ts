// A capture has one colour: in the pattern, the replacement, the source and the list of matches.
import type { FoundMatch, Outcome } from '../protocol.js';
import type { Mark } from './code-editor.js';

const COLOUR_COUNT = 5;
/** Each mark is an element around those inside it, and a chain of operators can have thousands of matches in each other. */
const MAX_NESTING = 8;

export const captureClass = (name: string, names: readonly string[]): string =>
  `capture capture-${names.indexOf(name) % COLOUR_COUNT}`;

/** The matches are in source order, the outer ones first. */
function withoutDeepest(matches: FoundMatch[]): FoundMatch[] {
  let around: FoundMatch[] = [];
  return matches.filter((match) => {
    around = around.filter(({ end }) => end > match.start);
    return around.length < MAX_NESTING && around.push(match);
  });
}

export const sourceMarks = ({ matches, captureNames }: Outcome): Mark[] =>
  withoutDeepest(matches).flatMap(({ start, end, captures }) => [
    { start, end, className: 'match' },
    ...captures.flatMap(({ name, span }) =>
      span ? { ...span, className: captureClass(name, captureNames), title: `$${name}` } : [],
    ),
  ]);

/** A replacement may not parse as yet, so this goes by the names that the pattern is known to capture. */
export const metavariableMarks = (text: string, names: readonly string[]): Mark[] =>
  [...text.matchAll(/(?<![\\$])(?:\$\$)?\$(\w+)/g)]
    .filter(([, name]) => names.includes(name!))
    .map(({ 0: whole, 1: name, index }) => ({
      start: index,
      end: index + whole.length,
      className: captureClass(name!, names),
    }));
