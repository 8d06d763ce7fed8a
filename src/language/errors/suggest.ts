import { InvalidCodeError, type PhpMorphError } from './errors.js';

function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length]!;
}

/** The end of a "not found" message: the nearest names, or else what there is. */
export function suggest(wanted: string, names: Iterable<string>): string {
  const ranked = [...new Set(names)]
    .map((name) => ({ name, steps: distance(wanted.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.steps - b.steps);
  const near = ranked.filter(({ steps }) => steps <= Math.max(2, wanted.length / 3)).slice(0, 3);
  if (near.length > 0) return ` Did you mean ${near.map(({ name }) => name).join(' or ')}?`;
  if (ranked.length === 0) return '';
  const shown = ranked.slice(0, 12).map(({ name }) => name);
  return ` There ${ranked.length === 1 ? 'is' : 'are'}: ${shown.join(', ')}${ranked.length > 12 ? ', …' : ''}.`;
}

/** Refuses a mistyped key, which would otherwise be dropped without a word. */
export function checkKeys(
  object: unknown,
  known: readonly string[],
  what: string,
  fail: (reason: string) => PhpMorphError = (reason) => new InvalidCodeError(reason),
): void {
  if (typeof object !== 'object' || object === null || Array.isArray(object)) throw fail(`${what} must be an object.`);
  const unknown = Object.keys(object).find((key) => !known.includes(key));
  if (unknown !== undefined) throw fail(`Unknown key "${unknown}" in ${what}.${suggest(unknown, known)}`);
}
