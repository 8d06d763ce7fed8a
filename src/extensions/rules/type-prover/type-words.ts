// A native type as the words of its union. A class has its full name, with a leading backslash.
import type { RuleTools } from '../engine/rule.js';

/** Where it may be `undefined`, that means that the type is not known. No word at all means that there is no value. */
export type Words = readonly string[];

const IN_ORDER = ['static', 'object', 'iterable', 'array', 'string', 'int', 'float', 'bool', 'false', 'null'];
const MOST_WORDS = 3;

export const isClass = (word: string): boolean => word.startsWith('\\');

export const without = (type: Words, ...words: string[]): Words => type.filter((word) => !words.includes(word));

export const isAll = (type: Words | undefined, ...words: string[]): boolean =>
  type !== undefined && type.length > 0 && type.every((word) => words.includes(word));

/** The union of what a function gives for each item. It is not known as soon as one is not. */
export function unionOf<T>(items: readonly T[], typeOf: (item: T) => Words | undefined): Words | undefined {
  const words = new Set<string>();
  for (const item of items) {
    const type = typeOf(item);
    if (!type) return undefined;
    for (const word of type) words.add(word);
  }
  return [...words];
}

export const join = (...types: (Words | undefined)[]): Words | undefined => unionOf(types, (type) => type);

export const classWord = ({ codebase }: RuleTools, name: string): string =>
  `\\${codebase.findClass(name)?.name ?? name}`;

/** `undefined` for `mixed`, and for `callable`, which depends on who asks. */
export function keyword(name: string): Words | undefined {
  if (name === 'never') return [];
  const word = name === 'void' ? 'null' : name === 'true' ? 'bool' : name;
  return IN_ORDER.includes(word) ? [word] : undefined;
}

/** Reads what `PhpType.toNative` gives. */
export function fromNative(tools: RuleTools, text: string | undefined): Words | undefined {
  if (text === undefined || text.includes('&')) return undefined;
  const names = text.replace('?', 'null|').split('|');
  return unionOf(names, (name) => (name === 'callable' ? undefined : (keyword(name) ?? [classWord(tools, name)])));
}

function isSubtype(tools: RuleTools, word: string, other: string): boolean {
  if (word.toLowerCase() === other.toLowerCase()) return true;
  if (!isClass(word)) return (word === 'false' && other === 'bool') || (word === 'array' && other === 'iterable');
  const wanted = other === 'iterable' ? '\\Traversable' : other;
  return other === 'object' || (isClass(wanted) && tools.codebase.findClass(word.slice(1))?.isA(wanted) === true);
}

/** Whether every value of a type passes another without being converted. */
export const fits = (tools: RuleTools, type: Words, other: Words): boolean =>
  type.every((word) => other.some((wider) => isSubtype(tools, word, wider)));

/** The type as the target can declare it. `undefined` if it cannot, or if the type is too wide to be of use. */
export function declarable(tools: RuleTools, type: Words): Words | undefined {
  const all = isAll(without(type, 'null'), 'false') ? [...type, 'bool'] : type;
  const isRedundant = (word: string, index: number) =>
    all.some((other, i) => isSubtype(tools, word, other) && (i < index || !isSubtype(tools, other, word)));
  const words = all
    .filter((word, index) => !isRedundant(word, index))
    .sort((a, b) => IN_ORDER.indexOf(a) - IN_ORDER.indexOf(b) || (a < b ? -1 : 1));
  const { length } = without(words, 'null');
  if (length === 0 || length > MOST_WORDS) return undefined;
  if (length > 1 && (words.includes('object') || words.includes('iterable'))) return undefined;
  const since = length > 1 || words.includes('static') ? '8.0' : words.includes('object') ? '7.2' : '7.1';
  return tools.targets(since) ? words : undefined;
}

/** The source of a type. `self` is the word of the class that it will stand in. */
export function typeSource(type: Words, self?: string): string {
  const words = type.map((word) => (word === self ? 'self' : word));
  return words.length === 2 && words[1] === 'null' ? `?${words[0]!}` : words.join('|');
}
