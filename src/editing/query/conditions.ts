// The operators of `where`, for queries over nodes and over files alike.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { unrooted } from '../../language/names/scope.js';

export type Operator =
  '=' | '!=' | '<' | '>' | '<=' | '>=' | 'in' | 'not in' | 'contains' | 'like' | 'matches' | 'count';

/** One value, in each of the forms that count as it: a name as written and resolved, say. */
export interface Candidate {
  forms: unknown[];
  /** A name, whose leading backslash means nothing. */
  isName?: boolean;
  ignoresCase?: boolean;
}

/** What a path leads to. A condition on a list holds if it holds for any item. */
export interface Subject {
  candidates: Candidate[];
  isList: boolean;
}

type Test = (subject: Subject) => boolean;

function fold(value: unknown, { isName, ignoresCase }: Candidate): unknown {
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  if (typeof value !== 'string') return value;
  const text = isName ? unrooted(value) : value;
  return ignoresCase ? text.toLowerCase() : text;
}

const some =
  (test: (form: unknown, candidate: Candidate) => boolean): Test =>
  ({ candidates }) =>
    candidates.some((candidate) => candidate.forms.some((form) => test(form, candidate)));
const onText = (test: (text: string) => boolean) => some((form) => typeof form === 'string' && test(form));
const not =
  (test: Test): Test =>
  (subject) =>
    !test(subject);

function equals(expected: unknown): Test {
  if (expected instanceof RegExp) return onText((text) => text.search(expected) >= 0);
  if (Array.isArray(expected))
    return ({ candidates }) =>
      candidates.length === expected.length &&
      candidates.every((one, i) => equals(expected[i])({ candidates: [one], isList: false }));
  const matches = some((form, candidate) => fold(form, candidate) === fold(expected ?? null, candidate));
  return expected === null || expected === undefined
    ? (subject) => subject.candidates.length === 0 || matches(subject)
    : matches;
}

function ordered(holds: (a: number | string, b: number | string) => boolean): (expected: unknown) => Test {
  const typeOf = (value: unknown) => (typeof value === 'bigint' ? 'number' : typeof value);
  return (expected) => some((form) => typeOf(form) === typeOf(expected) && holds(form as number, expected as number));
}

function oneOf(expected: unknown): Test {
  if (!Array.isArray(expected)) throw new InvalidCodeError("The operators 'in' and 'not in' take an array.");
  const tests = expected.map(equals);
  return (subject) => tests.some((test) => test(subject));
}

function toRegExp(pattern: unknown): RegExp {
  if (pattern instanceof RegExp) return pattern;
  const [, source = String(pattern), flags] = /^\/(.*)\/([imsu]*)$/s.exec(String(pattern)) ?? [];
  try {
    return new RegExp(source, flags);
  } catch {
    throw new InvalidCodeError(`${JSON.stringify(pattern)} is not a regular expression.`);
  }
}

const OPERATORS: Record<Operator, (expected: unknown) => Test> = {
  '=': equals,
  '!=': (expected) => not(equals(expected)),
  '<': ordered((a, b) => a < b),
  '>': ordered((a, b) => a > b),
  '<=': ordered((a, b) => a <= b),
  '>=': ordered((a, b) => a >= b),
  in: oneOf,
  'not in': (expected) => not(oneOf(expected)),
  contains(expected) {
    const hasPart = some(
      (form, candidate) =>
        typeof form === 'string' && String(fold(form, candidate)).includes(String(fold(expected, candidate))),
    );
    return (subject) => (subject.isList ? [expected].flat().every((item) => equals(item)(subject)) : hasPart(subject));
  },
  like(expected) {
    const source = String(expected).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    return equals(new RegExp(source.includes('%') ? `^${source.replaceAll('%', '.*')}$` : source, 'is'));
  },
  matches: (expected) => equals(toRegExp(expected)),
  count(expected) {
    const test = Array.isArray(expected) ? condition(expected) : equals(expected);
    return ({ candidates }) => test({ candidates: [{ forms: [candidates.length] }], isList: false });
  },
};

/** The test for `[value]` or `[operator, value]`. Throws `InvalidCodeError` on an unknown operator. */
export function condition(args: readonly unknown[]): Test {
  if (args.length === 0)
    throw new InvalidCodeError('where takes a path and a value, with an operator between them if it is not "=".');
  const [operator, expected] = args.length === 1 ? ['=', args[0]] : [String(args[0]), args[1]];
  if (Object.hasOwn(OPERATORS, operator)) return OPERATORS[operator as Operator](expected);
  throw new InvalidCodeError(`There is no operator "${operator}". There are: ${Object.keys(OPERATORS).join(', ')}.`);
}
