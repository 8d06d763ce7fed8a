// The words of PHP, PHPStan and Psalm that name a type. What the model cannot tell apart is read as the wider type.
import {
  ARRAY,
  ARRAY_KEY,
  BOOL,
  CALLABLE,
  FALSE,
  FLOAT,
  INT,
  ITERABLE,
  MIXED,
  NEVER,
  NULL,
  NUMBER,
  OBJECT,
  RESOURCE,
  SCALAR,
  STRING,
  TRUE,
  arrayOf,
  isMixed,
  join,
  listOf,
  mapAtoms,
  type Type,
} from './type.js';

const ROWS: [words: string, type: Type][] = [
  ['mixed empty non-empty-mixed unknown unknown_type', MIXED],
  ['never never-return never-returns no-return noreturn', NEVER],
  ['null void', NULL],
  ['true', TRUE],
  ['false', FALSE],
  ['bool boolean', BOOL],
  ['int integer positive-int negative-int non-positive-int non-negative-int non-zero-int literal-int', INT],
  ['float double real', FLOAT],
  ['number', NUMBER],
  ['numeric', join(NUMBER, STRING)],
  ['scalar empty-scalar non-empty-scalar', SCALAR],
  ['array-key', ARRAY_KEY],
  [
    'string non-empty-string non-falsy-string truthy-string numeric-string literal-string non-empty-literal-string ' +
      'lowercase-string non-empty-lowercase-string uppercase-string non-empty-uppercase-string callable-string html-escaped-string',
    STRING,
  ],
  ['class-string interface-string trait-string enum-string', [{ kind: 'class-string', of: OBJECT }]],
  ['array non-empty-array associative-array callable-array', ARRAY],
  ['list non-empty-list', listOf(MIXED)],
  ['iterable', ITERABLE],
  ['callable callback pure-callable', CALLABLE],
  ['object callable-object stringable-object', OBJECT],
  ['resource closed-resource open-resource', RESOURCE],
];

export const KEYWORD_TYPES: ReadonlyMap<string, Type> = new Map(
  ROWS.flatMap(([words, type]) => words.split(' ').map((word) => [word, type] as const)),
);

/** The type that a keyword with arguments stands for, or `undefined` if the word is none. */
export function genericKeyword(word: string, args: readonly Type[]): Type | undefined {
  const [first = MIXED, second] = args;
  if (/^(non-empty-|associative-)?array$/.test(word))
    return second ? arrayOf(first, second) : arrayOf(ARRAY_KEY, first);
  if (/^(non-empty-)?list$/.test(word)) return listOf(args.at(-1) ?? MIXED);
  if (word === 'iterable') return [{ kind: 'iterable', key: second ? first : MIXED, value: second ?? first }];
  if (/^(class|interface|trait|enum)-string$/.test(word))
    return [{ kind: 'class-string', of: isMixed(first) ? OBJECT : first }];
  if (/^int(-mask(-of)?)?$/.test(word)) return INT;
  if (word === 'key-of') return mapAtoms(first, (atom) => (atom.kind === 'array' ? atom.key : MIXED));
  if (word === 'value-of') return mapAtoms(first, (atom) => (atom.kind === 'array' ? atom.value : MIXED));
  return word.includes('-') ? MIXED : undefined;
}
