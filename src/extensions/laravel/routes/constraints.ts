import { ArrayValue, stringMapOf, stringsOf, textOf, type Arguments } from './values.js';

const HEX = '[\\da-fA-F]';
const SHORTHANDS = new Map([
  ['wherenumber', '[0-9]+'],
  ['wherealpha', '[a-zA-Z]+'],
  ['wherealphanumeric', '[a-zA-Z0-9]+'],
  ['whereuuid', [8, 4, 4, 4, 12].map((length) => `${HEX}{${length}}`).join('-')],
  ['whereulid', '[0-7][0-9a-hjkmnp-tv-zA-HJKMNP-TV-Z]{25}'],
]);

/** The patterns that `where` or one of its shorthands gives to parameters; `undefined` for another method. */
export function constraintsOf(method: string, args: Arguments): ArrayValue | undefined {
  const parameters = args.get(0, 'name', 'parameters', 'wheres', 'key', 'patterns');
  const second = args.get(1, 'expression', 'values', 'pattern');
  const patterns = new ArrayValue();
  if (method === 'where' && parameters instanceof ArrayValue) {
    for (const [name, pattern] of stringMapOf(parameters)) patterns.add(pattern, name);
    return patterns;
  }
  let pattern = SHORTHANDS.get(method);
  if (method === 'where') pattern = textOf(second);
  if (method === 'wherein') pattern = stringsOf(second).join('|');
  if (pattern === undefined) return undefined;
  for (const name of stringsOf(parameters)) patterns.add(pattern, name);
  return patterns;
}
