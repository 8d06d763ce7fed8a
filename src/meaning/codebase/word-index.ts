// Which files may hold a word, or declare a name, without parsing any. Only those can matter to a question.
import type { Library, Source } from './library.js';
import { perRevision } from './per-revision.js';
import { WordFilter, wordHash, type WordRole } from './word-filter.js';

/** Something about one file that depends on no other, and holds no node. */
type Fact<T> = (source: Source | undefined) => T;

/** A file's text, with the answers that it has given. */
class IndexedText {
  private filter: WordFilter | undefined;
  private readonly answers = new Map<string | RegExp, boolean>();
  private facts: Map<unknown, unknown> | undefined;

  words(text: () => string): WordFilter {
    return (this.filter ??= new WordFilter(text()));
  }

  fact<T>(derive: Fact<T>, source: () => Source | undefined): T {
    this.facts ??= new Map();
    if (!this.facts.has(derive)) this.facts.set(derive, derive(source()));
    return this.facts.get(derive) as T;
  }

  fits(key: string | RegExp, pattern: () => RegExp, text: () => string): boolean {
    if (!this.answers.has(key)) this.answers.set(key, pattern().test(text()));
    return this.answers.get(key)!;
  }
}

type Test = (indexed: IndexedText, text: () => string) => boolean;

/** What a question found among some paths on disk, and which it could not ask because they were being edited. */
interface SavedAnswer {
  holders: string[];
  unasked: string[];
}

/** The paths that may declare a name, by its hash, and those that were being edited when that was found out. */
interface Declarers {
  byHash: Map<number, string[]>;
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
  declarers?: Declarers;
}

const savedIndexes = new WeakMap<object, SavedIndex>();
const indexedTextOf: (source: Source) => IndexedText = perRevision(() => new IndexedText());

function savedIndexOf({ savedState }: Library): SavedIndex {
  if (!savedIndexes.has(savedState)) savedIndexes.set(savedState, { texts: new Map(), lists: new WeakMap() });
  return savedIndexes.get(savedState)!;
}

const savedTextOf = ({ texts }: SavedIndex, path: string) =>
  texts.get(path) ?? texts.set(path, new IndexedText()).get(path)!;

const editedByPath = perRevision(
  (library: Library) => new Map([...library.editedSources()].map((source) => [source.path!, source])),
);

function indexedAt(library: Library, path: string): IndexedText {
  const edited = editedByPath(library).get(path);
  return edited ? indexedTextOf(edited) : savedTextOf(savedIndexOf(library), path);
}

/** What a function makes of a file. For a file as it is on disk, it is worked out once. */
export const factOf = <T>(library: Library, path: string, derive: Fact<T>): T =>
  indexedAt(library, path).fact(derive, () => library.sourceAt(path));

function savedListOf(library: Library, paths: readonly string[]): SavedList {
  const index = savedIndexOf(library);
  if (!index.lists.has(paths))
    index.lists.set(paths, {
      order: new Map(paths.map((path, i) => [path, i])),
      indexed: paths.map((path) => savedTextOf(index, path)),
      answers: new Map(),
    });
  return index.lists.get(paths)!;
}

const textAt = (library: Library, path: string) => () => library.textOf(path) ?? '';

/** An answer about the disk, corrected for the files that are edited now or were then. */
function withEdits(library: Library, { order }: SavedList, { holders, unasked }: SavedAnswer, test: Test): string[] {
  const edited = editedByPath(library);
  const passes = (path: string) => test(indexedAt(library, path), textAt(library, path));
  const others = [...new Set([...unasked, ...edited.keys()])].filter((path) => order.has(path) && passes(path));
  const kept = holders.filter((path) => !edited.has(path));
  return others.length === 0 ? kept : [...kept, ...others].sort((a, b) => order.get(a)! - order.get(b)!);
}

/** The paths whose text passes a test. Asking again, also from another file's library, costs only as much as was edited. */
function filesPassing(library: Library, paths: readonly string[], key: string | RegExp, test: Test): string[] {
  if (paths.length === 0) return [];
  const list = savedListOf(library, paths);
  if (!list.answers.has(key)) {
    const edited = editedByPath(library);
    const holders = paths.filter((path, i) => !edited.has(path) && test(list.indexed[i]!, textAt(library, path)));
    list.answers.set(key, { holders, unasked: [...edited.keys()] });
  }
  return withEdits(library, list, list.answers.get(key)!, test);
}

function declarersAmong(library: Library, paths: readonly string[], { indexed }: SavedList): Declarers {
  const edited = editedByPath(library);
  const byHash = new Map<number, string[]>();
  paths.forEach((path, i) => {
    if (edited.has(path)) return;
    for (const hash of indexed[i]!.words(textAt(library, path)).declared)
      (byHash.get(hash) ?? byHash.set(hash, []).get(hash)!).push(path);
  });
  return { byHash, unasked: [...edited.keys()] };
}

function filesDeclaring(library: Library, paths: readonly string[], hash: number): string[] {
  if (paths.length === 0) return [];
  const list = savedListOf(library, paths);
  const { byHash, unasked } = (list.declarers ??= declarersAmong(library, paths, list));
  const declares: Test = (indexed, text) => indexed.words(text).declared.has(hash);
  return withEdits(library, list, { holders: byHash.get(hash) ?? [], unasked }, declares);
}

const isWord = (word: string) => /^[\w\x80-\uffff]+$/.test(word);

function holdsWord(word: string): Test {
  const hash = wordHash(word);
  const ascii = word.toLowerCase().replace(/[^\w]+/g, '[^\\x00-\\x7f]+');
  const pattern = () => new RegExp(`(?<![\\w\\x80-\\uffff])${ascii}(?![\\w\\x80-\\uffff])`, 'i');
  return (indexed, text) => indexed.words(text).has(hash) && indexed.fits(ascii, pattern, text);
}

/** The files among some that hold a word, in any letter case. With a kind of symbol, those that may declare one of that short name. */
export function filesWith(library: Library, paths: readonly string[], word: string, role: WordRole = 'word'): string[] {
  if (!isWord(word)) return [];
  return role === 'word'
    ? filesPassing(library, paths, word.toLowerCase(), holdsWord(word))
    : filesDeclaring(library, paths, wordHash(word, role));
}

/** Whether one file holds a word, in any letter case. */
export const hasWord = (library: Library, path: string, word: string): boolean =>
  isWord(word) && holdsWord(word)(indexedAt(library, path), textAt(library, path));

/** The project's files whose text fits a pattern. */
export const filesMatching = (library: Library, pattern: RegExp): string[] =>
  filesPassing(library, library.projectFiles(), pattern, (indexed, text) => indexed.fits(pattern, () => pattern, text));

/** Whether a source may declare a class, a function or a constant of this short name. */
export function declaresWord(source: Source, word: string): boolean {
  const { declared } = indexedTextOf(source).words(() => source.root.source);
  return (['class', 'function', 'const'] as const).some((role) => declared.has(wordHash(word, role)));
}
