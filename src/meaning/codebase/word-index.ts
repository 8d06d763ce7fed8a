// Which files may hold a word, or declare a name, without parsing any. Only those can matter to a question.
import { isWordChar } from '../../language/syntax/characters.js';
import type { SymbolKind } from '../../language/names/scope.js';
import type { Library, Source } from './library.js';
import { perRevision } from './per-revision.js';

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

/** A file's text, with the answers that it has given. */
class IndexedText {
  private filter: WordFilter | undefined;
  private readonly answers = new Map<string | RegExp, boolean>();

  mayHave(hash: number, text: () => string): boolean {
    return (this.filter ??= new WordFilter(text())).has(hash);
  }

  fits(key: string | RegExp, pattern: RegExp, text: () => string): boolean {
    if (!this.answers.has(key)) this.answers.set(key, pattern.test(text()));
    return this.answers.get(key)!;
  }
}

type Test = (indexed: IndexedText, text: () => string) => boolean;

/** What a question found among some paths on disk, and which it could not ask because they were being edited. */
interface SavedAnswer {
  holders: string[];
  unasked: string[];
}

/** What is known of the files as they are on disk. It is shared by all libraries that see the same disk. */
interface SavedIndex {
  texts: Map<string, IndexedText>;
  lists: WeakMap<readonly string[], SavedList>;
}

interface SavedList {
  order: Map<string, number>;
  /** In the order of the paths, which spares each question a look-up for each file. */
  indexed: IndexedText[];
  answers: Map<string | RegExp, SavedAnswer>;
}

const savedIndexes = new WeakMap<object, SavedIndex>();
const indexedTextOf: (source: Source) => IndexedText = perRevision(() => new IndexedText());

/** The paths whose text passes a test. Asking again, also from another file's library, costs only as much as was edited. */
function filesPassing(library: Library, paths: readonly string[], key: string | RegExp, test: Test): string[] {
  if (paths.length === 0) return [];
  const { savedState } = library;
  if (!savedIndexes.has(savedState)) savedIndexes.set(savedState, { texts: new Map(), lists: new WeakMap() });
  const { texts, lists } = savedIndexes.get(savedState)!;
  const savedText = (path: string) => texts.get(path) ?? texts.set(path, new IndexedText()).get(path)!;
  if (!lists.has(paths))
    lists.set(paths, {
      order: new Map(paths.map((path, i) => [path, i])),
      indexed: paths.map(savedText),
      answers: new Map(),
    });
  const { order, indexed, answers } = lists.get(paths)!;
  const edited = new Map([...library.editedSources()].map((source) => [source.path!, source]));
  const passes = (path: string) => {
    const source = edited.get(path);
    return test(source ? indexedTextOf(source) : savedText(path), () => library.textOf(path) ?? '');
  };
  if (!answers.has(key)) {
    const holders = paths.filter((path, i) => !edited.has(path) && test(indexed[i]!, () => library.textOf(path) ?? ''));
    answers.set(key, { holders, unasked: [...edited.keys()].filter((path) => order.has(path)) });
  }
  const { holders, unasked } = answers.get(key)!;
  const others = [...new Set([...unasked, ...edited.keys()])].filter((path) => order.has(path) && passes(path));
  return [...holders.filter((path) => !edited.has(path)), ...others].sort((a, b) => order.get(a)! - order.get(b)!);
}

/** The files among some that hold a word, in any letter case. With a kind of symbol, those that may declare one of that short name. */
export function filesWith(library: Library, paths: readonly string[], word: string, role: WordRole = 'word'): string[] {
  if (!/^[\w\x80-\uffff]+$/.test(word)) return [];
  const hash = hashOf(word, 0, word.length, SEEDS[role]);
  const ascii = word.toLowerCase().replace(/[^\w]+/g, '[^\\x00-\\x7f]+');
  const pattern = new RegExp(`(?<![\\w\\x80-\\uffff])${ascii}(?![\\w\\x80-\\uffff])`, 'i');
  const holdsWord: Test = (indexed, text) => indexed.mayHave(hash, text) && indexed.fits(ascii, pattern, text);
  return filesPassing(library, paths, `${role} ${word.toLowerCase()}`, holdsWord);
}

/** The project's files whose text fits a pattern. */
export const filesMatching = (library: Library, pattern: RegExp): string[] =>
  filesPassing(library, library.projectFiles(), pattern, (indexed, text) => indexed.fits(pattern, pattern, text));
