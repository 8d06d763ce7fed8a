// The functions of PHP and Laravel that migrations build their names and lists with.
import { snake, tableNameOf } from '../inflect.js';
import {
  type Call,
  Callback,
  EnumCase,
  Failure,
  MAX_SIZE,
  PhpObject,
  UNKNOWN,
  Unknown,
  isScalar,
  itemsOf,
  keyOf,
  listOf,
  merged,
  textOf,
  truthOf,
  type PhpArray,
  type Value,
} from './values.js';

type Pure = (...args: Value[]) => Value | undefined;

const ofTexts =
  (run: (...texts: string[]) => Value | undefined): Pure =>
  (...args) =>
    args.length === run.length && args.every(isScalar) ? run(...args.map((arg) => textOf(arg)!)) : undefined;
const ofArray =
  (run: (array: PhpArray, ...rest: Value[]) => Value | undefined): Pure =>
  (array, ...rest) =>
    array instanceof Map ? run(array, ...rest) : undefined;
const ofKnown =
  (test: (value: Value) => boolean): Pure =>
  (value = UNKNOWN) =>
    value instanceof Unknown ? undefined : test(value);

const lower = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const upper = (text: string) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase());

function inArray(needle: Value = UNKNOWN, array: Value = UNKNOWN): boolean | undefined {
  if (!(array instanceof Map) || needle instanceof Unknown) return undefined;
  const items = itemsOf(array);
  return (
    items.includes(needle) ||
    (items.every((item) => typeof item === typeof needle && !(item instanceof Unknown || item instanceof Map))
      ? false
      : undefined)
  );
}

function fieldOf(item: Value, field: Value | undefined): Value {
  if (item instanceof EnumCase) return field === 'name' || field === 'value' ? item[field] : UNKNOWN;
  return (item instanceof Map && item.get(keyOf(field ?? UNKNOWN) ?? '')) || UNKNOWN;
}

function sprintf(format: Value = UNKNOWN, ...args: Value[]): string | undefined {
  if (typeof format !== 'string') return undefined;
  const parts = format.split(/(%0?\d*.)/).map((part, i) => {
    if (i % 2 === 0 || part === '%%') return part.replace('%%', '%');
    const value = args.shift();
    if (part === '%s') return textOf(value);
    const isWhole = /^%(0\d)?d$/.test(part) && Number.isInteger(value) && Number(value) >= 0;
    return isWhole ? textOf(value)!.padStart(Number(part.slice(1, -1)), '0') : undefined;
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}

function range(from?: Value, to?: Value, step: Value = 1): PhpArray | undefined {
  if (typeof from !== 'number' || typeof to !== 'number' || typeof step !== 'number') return undefined;
  const length = Math.floor(Math.abs((to - from) / step)) + 1;
  const stride = Math.abs(step) * Math.sign(to - from);
  return length <= MAX_SIZE ? listOf(Array.from({ length }, (_, i) => from + i * stride)) : undefined;
}

const failIf =
  (failing: boolean): Pure =>
  (condition = UNKNOWN) => {
    if (truthOf(condition) === failing) throw new Failure('an exception is thrown');
    return condition;
  };

/** By name in lower case. They take their arguments by position. */
export const FUNCTIONS = new Map<string, Pure>(
  Object.entries<Pure>({
    array_column: ofArray((array, field, index) =>
      index === undefined ? listOf(itemsOf(array).map((item) => fieldOf(item, field))) : undefined,
    ),
    array_key_exists: (key = UNKNOWN, array) =>
      array instanceof Map && isScalar(key) ? array.has(keyOf(key)!) : undefined,
    array_keys: ofArray((array, search) => (search === undefined ? listOf(array.keys()) : undefined)),
    array_map: (callback, array, other) =>
      callback instanceof Callback && array instanceof Map && other === undefined
        ? new Map([...array].map(([key, item]) => [key, callback.invoke(listOf([item]))]))
        : undefined,
    array_merge: (...arrays) => (arrays.every((array) => array instanceof Map) ? merged(arrays) : undefined),
    array_reverse: ofArray((array, keepsKeys) => (keepsKeys ? undefined : merged([new Map([...array].reverse())]))),
    array_values: ofArray((array) => listOf(array.values())),
    call_user_func: (callback, ...args) => (callback instanceof Callback ? callback.invoke(listOf(args)) : undefined),
    collect: (array = listOf([])) => (array instanceof Map ? new Collection(array) : undefined),
    count: ofArray((array) => array.size),
    explode: ofTexts((separator, text) => (separator ? listOf(text.split(separator)) : undefined)),
    implode: (separator, array) =>
      typeof separator === 'string' && array instanceof Map && itemsOf(array).every(isScalar)
        ? itemsOf(array).map(textOf).join(separator)
        : undefined,
    in_array: inArray,
    is_array: ofKnown((value) => value instanceof Map),
    is_int: ofKnown(Number.isInteger),
    is_null: ofKnown((value) => value === null),
    is_string: ofKnown((value) => typeof value === 'string'),
    range,
    sprintf,
    str_contains: ofTexts((text, part) => text.includes(part)),
    str_ends_with: ofTexts((text, part) => text.endsWith(part)),
    str_replace: ofTexts((from, to, text) => (from ? text.split(from).join(to) : text)),
    str_starts_with: ofTexts((text, part) => text.startsWith(part)),
    strtolower: ofTexts(lower),
    strtoupper: ofTexts(upper),
    tap: (value = UNKNOWN, callback) => {
      if (!(callback instanceof Callback)) return undefined;
      callback.invoke(listOf([value]));
      return value;
    },
    throw_if: failIf(true),
    throw_unless: failIf(false),
    ucfirst: ofTexts((text) => upper(text.slice(0, 1)) + text.slice(1)),
    'str::lower': ofTexts((text) => text.toLowerCase()),
    'str::plural': ofTexts((text) => (text === lower(text) ? tableNameOf(text) : undefined)),
    'str::snake': ofTexts((text) => (/^\w*$/.test(text) ? snake(text) : undefined)),
  }),
);

class Collection extends PhpObject {
  constructor(readonly items: PhpArray) {
    super();
  }

  call(call: Call): Value | undefined {
    const { items } = this;
    const run = (key: Value, item: Value) => call.callback(0).invoke(listOf([item, key]));
    switch (call.key) {
      case 'all':
      case 'toarray':
        return items;
      case 'keys':
      case 'values':
        return new Collection(listOf(items[call.key]()));
      case 'contains':
        return call.args.size === 1 ? inArray(call.at(0, 'key'), items) : undefined;
      case 'pluck':
        return call.args.size === 1
          ? new Collection(listOf(itemsOf(items).map((item) => fieldOf(item, call.at(0, 'value')))))
          : undefined;
      case 'map':
        return new Collection(new Map([...items].map(([key, item]) => [key, run(key, item)])));
      case 'each':
        for (const [key, item] of items) if (run(key, item) === false) break;
        return this;
    }
    return undefined;
  }
}

/** What `foreach` goes through, if that is known. */
export const entriesIn = (value: Value): PhpArray | undefined =>
  value instanceof Collection ? value.items : value instanceof Map ? value : undefined;
