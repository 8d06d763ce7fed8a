// The values that the interpreter of migrations works with.
import { PhpExpression, type PhpValue } from 'php-morph';
import type { Node } from 'php-morph/ast';

type Scalar = string | number | bigint | boolean | null;
type Key = string | number;
/** A PHP array. It is never changed once a variable has it, so assigning needs no copy. */
export type PhpArray = Map<Key, Value>;
export type Value = Scalar | PhpArray | Unknown | PhpObject;

/** Thrown for a statement whose effect cannot be known without running the app. */
export class Unknowable extends Error {}

/** Thrown for a statement that would fail, as one that alters a missing table does. A `catch` takes it. */
export class Failure extends Unknowable {}

/** A value that is known only at run time. */
export class Unknown {
  constructor(
    readonly facts: {
      /** The call that was not followed, and that may have changed the schema. */
      skipped?: string;
      /** It comes from a query for rows, so calls on it leave the schema alone. */
      isData?: boolean;
      /** The default of `env()`. */
      likely?: Value;
      /** What the text is known to start with. */
      start?: string;
      /** Does some work as if at the statement that returned it. */
      atReturn?: (work: () => void) => void;
      /** The argument that it was passed as. */
      node?: Node;
    } = {},
  ) {}
}

export const UNKNOWN = new Unknown();

/** A longer string or array counts as unknown, so that one which doubles in a loop cannot fill the memory. */
export const MAX_SIZE = 10_000;

export abstract class PhpObject {
  /** Whether code that gets hold of it can change the schema. */
  readonly reachesSchema: boolean = false;

  /** The result of a method, or `undefined` if it is not known. */
  abstract call(call: Call): Value | undefined;

  /** Takes what is assigned to a property or an offset. */
  set?(name: string, value: Value): void;
}

export abstract class Callback extends PhpObject {
  abstract invoke(args: PhpArray, boundTo?: PhpObject): Value;

  /** Makes unknown what it may write, for when it is handed to code that is not followed. */
  forgetWrites?(): void;

  call(call: Call): Value | undefined {
    return call.key === '__invoke' ? this.invoke(call.args) : undefined;
  }
}

export class EnumCase extends PhpObject {
  constructor(
    readonly name: string,
    readonly value: Value,
  ) {
    super();
  }

  call(): undefined {}
}

export const listOf = (items: Iterable<Value>): PhpArray => new Map([...items].entries());

/** The items of an array, or else the value alone. */
export const itemsOf = (value: Value): Value[] => (value instanceof Map ? [...value.values()] : [value]);

export const isScalar = (value: Value | undefined): value is Scalar =>
  value === null || (value !== undefined && typeof value !== 'object');

export function keyOf(value: Value): Key | undefined {
  if (!isScalar(value)) return undefined;
  if (typeof value === 'string') return /^(0|-?[1-9]\d{0,14})$/.test(value) ? Number(value) : value;
  return value === null ? '' : Math.trunc(Number(value));
}

/** PHP does not give out the key of an item again after it is unset. */
const lowestNextKeys = new WeakMap<PhpArray, number>();

export const nextKeyOf = (array: PhpArray): number =>
  [...array.keys()].reduce<number>(
    (next, key) => (typeof key === 'number' ? Math.max(next, key + 1) : next),
    lowestNextKeys.get(array) ?? 0,
  );

/** A copy with an item set, or without a value unset. */
export function withItem(old: PhpArray, key: Key, value: Value | undefined): PhpArray {
  const array = new Map(old);
  if (value === undefined) array.delete(key);
  else array.set(key, value);
  if (value === undefined || lowestNextKeys.has(old)) lowestNextKeys.set(array, nextKeyOf(old));
  return array;
}

/** Joins arrays as `array_merge` does. */
export function merged(arrays: PhpArray[]): PhpArray {
  let next = 0;
  return new Map(
    arrays.flatMap((array) => [...array]).map(([key, item]) => [typeof key === 'number' ? next++ : key, item]),
  );
}

/** What PHP makes of a value in a condition, or `undefined` if that is not known. */
export function truthOf(value: Value): boolean | undefined {
  if (value instanceof Unknown) return undefined;
  return value instanceof Map ? value.size > 0 : Boolean(value) && value !== '0';
}

export function textOf(value: Value | undefined): string | undefined {
  if (!isScalar(value)) return undefined;
  return value === true ? '1' : value === false || value === null ? '' : String(value);
}

/** A value itself or, if it comes from `env()`, its default. */
export const likelyValue = (value: Value | undefined): Value | undefined =>
  value instanceof Unknown ? value.facts.likely : value;

/** A value as the library has it, or `undefined` if a part of it is not known or is an object. */
export function toPlain(value: Value, budget = { items: MAX_SIZE }): PhpValue | undefined {
  if (--budget.items < 0) return undefined;
  if (!(value instanceof Map)) return isScalar(value) ? value : undefined;
  const entries = [...value].map(([key, item]) => [key, toPlain(item, budget)] as const);
  if (!entries.every((entry): entry is readonly [Key, PhpValue] => entry[1] !== undefined)) return undefined;
  return entries.every(([key], i) => key === i) ? entries.map(([, item]) => item) : new Map(entries);
}

export function fromPlain(value: PhpValue | undefined): Value {
  if (value === undefined || value instanceof PhpExpression) return UNKNOWN;
  if (value === null || typeof value !== 'object') return value;
  const entries = (value instanceof Map ? [...value] : Object.entries(value)) as [Key, PhpValue][];
  return new Map(entries.map(([key, item]) => [keyOf(key)!, fromPlain(item)]));
}

/** A call with its arguments, by position and by name. */
export class Call {
  /** The name in lower case, as PHP compares it. */
  readonly key: string;

  constructor(
    readonly name: string,
    readonly args: PhpArray,
  ) {
    this.key = name.toLowerCase();
  }

  /** An argument, or `undefined` if it is left out. */
  at(index: number, label: string): Value | undefined {
    return this.args.has(index) ? this.args.get(index) : this.args.get(label);
  }

  /** An argument that must be known. One that is null or left out is `otherwise`. */
  text(index: number, label: string, otherwise?: string): string {
    return textOf(this.at(index, label) ?? otherwise) ?? this.refuse(label);
  }

  /** An argument that is one name or a list of them. */
  texts(index: number, label: string): string[] {
    return itemsOf(this.at(index, label) ?? UNKNOWN).map((item) => textOf(item) ?? this.refuse(label));
  }

  callback(index: number): Callback {
    const value = this.at(index, 'callback');
    if (value instanceof Callback) return value;
    throw new Unknowable(`the callback of ${this.name}() is not a closure`);
  }

  computed(label: string): string {
    return `the ${label} of ${this.name}() ${/^\w+s$/.test(label) ? 'are' : 'is'} computed`;
  }

  refuse(label: string): never {
    throw new Unknowable(this.computed(label));
  }
}
