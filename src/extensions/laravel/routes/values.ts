// The values that a route file passes around. What cannot be known is a string with its source between two marks,
// so that it survives being joined to a prefix or a name.
import { PhpExpression, type PhpValue } from 'php-morph';
import { sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';

export type Variables = Map<string, Value>;

export class ArrayValue {
  readonly entries = new Map<string, Value>();
  /** Where each value is written, if the array is a literal. */
  readonly nodes = new Map<string, Expr>();
  private nextIndex = 0;

  add(value: Value, key = String(this.nextIndex), node?: Expr): this {
    if (/^\d+$/.test(key)) this.nextIndex = Math.max(this.nextIndex, Number(key) + 1);
    this.entries.set(key, value);
    if (node) this.nodes.set(key, node);
    return this;
  }

  /** Adds items as a spread and `array_merge` do: numbered ones count on. */
  merge(other: ArrayValue): this {
    for (const [key, value] of other.entries) this.add(value, /^\d+$/.test(key) ? undefined : key);
    return this;
  }
}

export class ClosureValue {
  constructor(
    readonly node: NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'>,
    readonly variables: Variables,
  ) {}
}

export type Call = NodeOf<'Expr_StaticCall' | 'Expr_MethodCall'>;

/** The router, or an object that it gave out. */
export abstract class Receiver {
  abstract call(method: string, args: Arguments): Value;
}

export type Value = string | boolean | null | ArrayValue | ClosureValue | Receiver;

/** The evaluated arguments of a call, by position or by name. */
export class Arguments {
  constructor(
    readonly call: Call,
    private readonly given: ArrayValue,
  ) {}

  get(index: number, ...names: string[]): Value | undefined {
    return this.given.entries.get(this.keyOf(index, names));
  }

  node(index: number, ...names: string[]): Expr | undefined {
    return this.given.nodes.get(this.keyOf(index, names));
  }

  get all(): Value[] {
    return [...this.given.entries.values()];
  }

  /** The strings of a call that takes one array or several strings. */
  get strings(): string[] {
    return this.all[0] instanceof ArrayValue ? stringsOf(this.all[0]) : this.all.flatMap(stringsOf);
  }

  private keyOf(index: number, names: string[]): string {
    return names.find((name) => this.given.entries.has(name)) ?? String(index);
  }
}

/** Each unknown part of a string. */
export const UNKNOWN_PART = /\uFDD0([^\uFDD1]*)\uFDD1/g;

/** Slashes and dots in the source are hidden, since URIs and names are split at them. */
export const unknown = (source: Node | string): string =>
  `\uFDD0${Buffer.from(typeof source === 'string' ? source : (sourceOf(source) ?? '')).toString('hex')}\uFDD1`;

export const isUnknown = (value: Value | undefined): boolean => typeof value === 'string' && value.includes('\uFDD0');

/** A string for the user, with the code of each unknown part in `«»`. */
export const shown = (text: string): string =>
  text.replace(UNKNOWN_PART, (_, hex: string) => `«${Buffer.from(hex, 'hex').toString()}»`);

export function textOf(value: Value | undefined): string {
  if (value instanceof ClosureValue) return unknown(value.node);
  if (typeof value === 'object' && value !== null) return unknown('…');
  return value === true ? '1' : value || '';
}

export function stringsOf(value: Value | undefined): string[] {
  if (value === undefined || value === null) return [];
  return value instanceof ArrayValue ? [...value.entries.values()].flatMap(stringsOf) : [textOf(value)];
}

export const stringMapOf = (value: Value | undefined): Map<string, string> =>
  new Map(value instanceof ArrayValue ? [...value.entries].map(([key, item]) => [key, textOf(item)]) : []);

export function fromConstant(value: PhpValue): Value {
  if (value instanceof PhpExpression) return unknown(value.text);
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  const array = new ArrayValue();
  const entries = value instanceof Map ? [...(value as Map<string, PhpValue>)] : Object.entries(value);
  for (const [key, item] of entries) array.add(fromConstant(item as PhpValue), String(key));
  return array;
}

/** PHP's `trim` with one character. */
export function trimmed(text: string, character = '/'): string {
  let [start, end] = [0, text.length];
  while (text[start] === character) start++;
  while (end > start && text[end - 1] === character) end--;
  return text.slice(start, end);
}

export const listOf = (items: string[]): ArrayValue => items.reduce((list, item) => list.add(item), new ArrayValue());
