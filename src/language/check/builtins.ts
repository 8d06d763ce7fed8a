// The functions and constants that every build of PHP has. scripts/builtins.js makes the table.
import { toVersion, type Version } from '../syntax/version.js';
import TABLE from './builtins.json' with { type: 'json' };

/** `either` takes a reference to a variable, and any other value as it is. */
export type Passing = 'value' | 'reference' | 'either';

/** Finds the list of words that holds a name. A search of the text is quicker than making a map for one edit. */
const listWith = (lists: Record<string, string>, name: string): string | undefined =>
  Object.keys(lists).find((key) => ` ${lists[key]} `.includes(` ${name} `));

/** Nothing is known of versions before 7.4. */
export function isBuiltinFunction(name: string, version: () => Version): boolean {
  const [first, last] = listWith(TABLE.functionsByVersions, name.toLowerCase())?.split('-') ?? [];
  return first !== undefined && version() >= toVersion(first) && (!last || version() <= toVersion(last));
}

/** How a built-in function takes its argument at a position, or `undefined` if that depends on an argument's name. */
export function builtinPassing(name: string, position: number | 'named'): Passing | undefined {
  // One character for each parameter, and a star if the last one repeats.
  const marks = (TABLE.referenceMarks as Partial<Record<string, string>>)[name.toLowerCase()] ?? '';
  if (position === 'named') return marks ? undefined : 'value';
  const mark = marks[marks.endsWith('*') ? Math.min(position, marks.length - 2) : position];
  return mark === '&' ? 'reference' : mark === '?' ? 'either' : 'value';
}

export const builtinConstantType = (name: string): string | undefined => listWith(TABLE.constantsByType, name);
