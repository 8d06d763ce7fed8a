import { firstVersionWith, type Feature } from './features.js';
import { NEWEST, type Version } from './version.js';

const words = (list: string) => list.trim().split(/\s+/);

const KEYWORDS = words(`
  abstract and array as break callable case catch class clone const continue declare default die do echo else elseif
  empty enddeclare endfor endforeach endif endswitch endwhile eval exit extends final finally fn for foreach function
  global goto if implements include include_once instanceof insteadof interface isset list match namespace new or
  print private protected public readonly require require_once return static switch throw trait try unset use var
  while xor yield __halt_compiler __class__ __dir__ __file__ __function__ __line__ __method__ __namespace__
  __property__ __trait__`);

/** Keywords that were ordinary names before a version. */
export const KEYWORD_SINCE: ReadonlyMap<string, Version> = new Map([
  ['fn', firstVersionWith('arrowFunctions')],
  ['match', firstVersionWith('match')],
  ['readonly', firstVersionWith('readonlyProperties')],
  ['__property__', firstVersionWith('propertyConstant')],
]);

/** Built-in types, with the feature that makes each one a type rather than a class name. */
export const BUILTIN_TYPES: ReadonlyMap<string, Feature> = new Map(
  Object.entries<Feature>({
    array: 'arrayType',
    callable: 'callableType',
    bool: 'scalarTypes',
    int: 'scalarTypes',
    float: 'scalarTypes',
    string: 'scalarTypes',
    iterable: 'iterableType',
    void: 'voidType',
    object: 'objectType',
    null: 'falseAndNullTypes',
    false: 'falseAndNullTypes',
    mixed: 'mixedType',
    never: 'neverType',
    true: 'trueType',
  }),
);

/** Names that stand for a class by where they are written. */
export const isRelativeClass = (name: string): boolean => /^(self|static|parent)$/i.test(name);

export const isTrueFalseOrNull = (name: string): boolean => /^(true|false|null)$/i.test(name);

const KEYWORD_SET = new Set(KEYWORDS);

export const isKeyword = (word: string, version = NEWEST): boolean =>
  KEYWORD_SET.has(word.toLowerCase()) && version >= (KEYWORD_SINCE.get(word.toLowerCase()) ?? 0);

/** Whether PHP refuses a word as the name of a class: a keyword, a built-in type, `self` or `parent`. */
export const isReservedClassName = (word: string): boolean =>
  isKeyword(word) || isRelativeClass(word) || BUILTIN_TYPES.has(word.toLowerCase());

const bucketOf = (text: string, start: number, end: number) =>
  ((text.charCodeAt(start) & 31) << 9) | ((text.charCodeAt(end - 1) & 31) << 4) | ((end - start) & 15);

const BUCKETS = new Array<string[] | undefined>(1 << 14).fill(undefined);
// A property key is interned, so the parser's comparisons with its own literals are pointer comparisons.
for (const word of Object.keys(Object.fromEntries(KEYWORDS.map((keyword) => [keyword, 0])))) {
  (BUCKETS[bucketOf(word, 0, word.length)] ??= []).push(word);
}

/** The keyword that a stretch of text spells in any letter case. It runs on every word, so it allocates nothing. */
export function keywordAt(text: string, start: number, end: number): string | undefined {
  const bucket = BUCKETS[bucketOf(text, start, end)];
  if (bucket === undefined) return undefined;
  for (let n = 0; n < bucket.length; n++) {
    const word = bucket[n]!;
    if (word.length !== end - start) continue;
    let i = 0;
    while (i < word.length && (text.charCodeAt(start + i) | 32) === (word.charCodeAt(i) | 32)) i++;
    if (i === word.length) return word;
  }
  return undefined;
}
