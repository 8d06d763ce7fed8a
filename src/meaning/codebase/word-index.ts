// Which files may hold a word, or declare a name, without parsing any. Only those can matter to a question.
import { isWordChar } from '../../language/syntax/characters.js';
import type { SymbolKind } from '../../language/names/scope.js';
import type { Library } from './library.js';

const SEEDS = {
  word: 0x811c9dc5,
  class: 0x1b873593,
  function: 0x2c1b3c6d,
  const: 0x297a2d39,
  referenceTaker: 0x3c6ef372,
} as const;
export type WordRole = keyof typeof SEEDS;

/** Letter case and all outside ASCII are left out, so that the hash does not depend on a file's encoding. */
function hashOf(text: string, start: number, end: number, seed: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 128) hash = Math.imul(hash ^ (code | 32), 0x01000193);
  }
  return hash >>> 0;
}

const wordHash = (word: string) => hashOf(word, 0, word.length, SEEDS.word);
const DECLARERS = new Map<number, SymbolKind>([
  ...['class', 'interface', 'trait', 'enum'].map((word) => [wordHash(word), 'class'] as const),
  [wordHash('function'), 'function'],
  [wordHash('const'), 'const'],
  [wordHash('define'), 'const'],
]);
const VISIBILITIES = new Set(['public', 'protected', 'private', 'static'].map(wordHash));

const FUNCTION = wordHash('function');
const REFERENCE_AHEAD = /[^{;]*&/y;

function takesReference(text: string, offset: number): boolean {
  REFERENCE_AHEAD.lastIndex = offset;
  return REFERENCE_AHEAD.test(text);
}

/** A Bloom filter of a file's words: it may claim a word that is not there, and never misses one. */
class WordFilter {
  private readonly bits: Uint32Array;

  constructor(text: string) {
    this.bits = new Uint32Array(2 ** Math.ceil(Math.log2(Math.max(16, text.length / 48))));
    let previous = 0;
    let declares: SymbolKind | undefined;
    for (let at = 0; at < text.length; at++) {
      if (!isWordChar(text.charCodeAt(at))) continue;
      const start = at;
      while (at < text.length && isWordChar(text.charCodeAt(at))) at++;
      const hash = hashOf(text, start, at, SEEDS.word);
      this.add(hash);
      if (declares) this.add(hashOf(text, start, at, SEEDS[declares]));
      if (previous === FUNCTION && takesReference(text, at)) this.add(hashOf(text, start, at, SEEDS.referenceTaker));
      declares = DECLARERS.get(hash);
      if (declares !== 'class' && VISIBILITIES.has(previous) && text[start - 1] === ' ') declares = undefined;
      previous = hash;
    }
  }

  private add(hash: number): void {
    const mask = this.bits.length * 32 - 1;
    for (const bit of [hash & mask, (Math.imul(hash, 0x9e3779b1) >>> 7) & mask]) this.bits[bit >>> 5]! |= 1 << bit;
  }

  has(hash: number): boolean {
    const mask = this.bits.length * 32 - 1;
    const second = (Math.imul(hash, 0x9e3779b1) >>> 7) & mask;
    return (this.bits[(hash & mask) >>> 5]! & (1 << hash)) !== 0 && (this.bits[second >>> 5]! & (1 << second)) !== 0;
  }
}

/** The filters of the files as they are on disk. They are shared by all libraries that see the same disk. */
const savedFilters = new WeakMap<object, Map<string, WordFilter>>();

/** Whether a text has a word, in any letter case. */
function hasWord(text: string, word: string): boolean {
  const ascii = word.replace(/[^\w]+/g, '[^\\x00-\\x7f]+');
  return new RegExp(`(?<![\\w\\x80-\\uffff])${ascii}(?![\\w\\x80-\\uffff])`, 'i').test(text);
}

/** The files among some that hold a word. With a kind of symbol, those that may declare one of that short name. */
export function filesWith(library: Library, paths: readonly string[], word: string, role: WordRole = 'word'): string[] {
  if (paths.length === 0) return [];
  const { savedState } = library;
  if (!savedFilters.has(savedState)) savedFilters.set(savedState, new Map());
  const filters = savedFilters.get(savedState)!;
  const edited = new Set([...library.editedSources()].map(({ path }) => path));
  const hash = hashOf(word, 0, word.length, SEEDS[role]);
  const isOneWord = /^[\w\x80-\uffff]+$/.test(word);
  return paths.filter((path) => {
    if (!edited.has(path)) {
      if (!filters.has(path)) filters.set(path, new WordFilter(library.textOf(path) ?? ''));
      if (isOneWord && !filters.get(path)!.has(hash)) return false;
    }
    return isOneWord && hasWord(library.textOf(path) ?? '', word);
  });
}

/** For each pattern, whether the files as they are on disk fit it. */
const savedMatches = new WeakMap<object, Map<RegExp, Map<string, boolean>>>();

/** The project's files whose text fits a pattern. */
export function filesMatching(library: Library, pattern: RegExp): string[] {
  const { savedState } = library;
  if (!savedMatches.has(savedState)) savedMatches.set(savedState, new Map());
  const byPattern = savedMatches.get(savedState)!;
  if (!byPattern.has(pattern)) byPattern.set(pattern, new Map());
  const known = byPattern.get(pattern)!;
  const edited = new Set([...library.editedSources()].map(({ path }) => path));
  const fits = (path: string) => pattern.test(library.textOf(path) ?? '');
  return library.projectFiles().filter((path) => {
    if (edited.has(path)) return fits(path);
    if (!known.has(path)) known.set(path, fits(path));
    return known.get(path);
  });
}
