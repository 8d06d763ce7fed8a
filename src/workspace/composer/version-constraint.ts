// Reads Composer's version constraints, as far as the choice of a PHP version needs.
import type { Version } from '../../language/syntax/version.js';

/** Many packages still allow PHP 5 without running on it, so a constraint counts only down to here. */
export const OLDEST_TARGET = 700;

/** From `low` up to but without `high`. Both count in patch releases: 7.4.3 is 7_004_003. */
interface Interval {
  low: number;
  high: number;
}

const ANY: Interval = { low: 0, high: Infinity };
const PLACE_VALUES = [1_000_000, 1_000, 1];
const TERM = /^(<=|>=|<>|!=|==|[<>=^~])?v?(\d+(?:\.\d+){0,3})((?:\.[*x])*)(?:[-@+.]?[a-z].*|[-@+].*)?$/i;

const valueOf = (parts: number[]) => PLACE_VALUES.reduce((sum, place, i) => sum + place * (parts[i] ?? 0), 0);

/** The first version that no longer starts with the first `count` parts. */
const after = (parts: number[], count: number) =>
  valueOf(parts.slice(0, count)) + PLACE_VALUES[Math.min(count, PLACE_VALUES.length) - 1]!;

function intervalOfTerm(term: string): Interval {
  const [, operator, digits, wildcard] = TERM.exec(term) ?? [];
  if (digits === undefined) return ANY;
  const parts = digits.split('.').map(Number);
  const version = valueOf(parts);
  switch (operator) {
    case '>=':
      return { low: version, high: Infinity };
    case '>':
      return { low: version + 1, high: Infinity };
    case '<':
      return { low: 0, high: version };
    case '<=':
      return { low: 0, high: version + 1 };
    case '^':
      return { low: version, high: after(parts, 1) };
    case '~':
      return { low: version, high: after(parts, Math.max(1, parts.length - 1)) };
    // Leaving out one release never leaves out a whole minor version.
    case '!=':
    case '<>':
      return ANY;
    default:
      return { low: version, high: wildcard ? after(parts, parts.length) : version + 1 };
  }
}

/** What terms such as `>=7.1, <8` or `7.4 - 8.1` allow together. */
function intervalOfAll(text: string): Interval {
  const terms = text
    .replace(/(\S+) +- +v?(\d+(?:\.\d+)*)\S*/g, (_, from: string, to: string) => `>=${from} ${upTo(to)}`)
    .replace(/([<>=^~]) +/g, '$1')
    .split(/[ ,]+/);
  const intervals = terms.map(intervalOfTerm);
  return { low: Math.max(...intervals.map(({ low }) => low)), high: Math.min(...intervals.map(({ high }) => high)) };
}

/** The end of a hyphen range takes in every version that starts with it. */
const upTo = (version: string) => `<=${[...version.split('.'), '999', '999'].slice(0, 3).join('.')}`;

/**
 * The lowest minor version that a constraint such as `^7.4 || ^8.0` allows: 0 if it has only an upper bound, and
 * `undefined` if it says nothing or allows nothing.
 */
export function lowestAllowed(constraint: unknown): Version | undefined {
  if (typeof constraint !== 'string') return undefined;
  const intervals = constraint
    .split(/\|\|?/)
    .map(intervalOfAll)
    .filter(({ low, high }) => low < high && (low > 0 || high < Infinity));
  if (intervals.length === 0) return undefined;
  const lowest = Math.min(...intervals.map(({ low }) => low));
  return Math.floor(lowest / 1_000_000) * 100 + Math.min(99, Math.floor(lowest / 1_000) % 1_000);
}
