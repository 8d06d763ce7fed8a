// PHP's conversions, comparisons and arithmetic. Here an int is a bigint and a float is a number.
import type { Feature } from '../syntax/features.js';
import { MAX_INT, MIN_INT, bytesToString, floatToString, joinBytes, stringToBytes } from '../syntax/literals.js';
import { floatPower } from './power.js';

export type Key = string | bigint;
export type Runtime = null | boolean | bigint | number | string | Map<Key, Runtime>;

/** Thrown where PHP would throw, or where the result is known only when the program runs. */
export class NotConstant extends Error {}

/** Whether the target version has a feature. It is asked only where versions give different results. */
export type Has = (feature: Feature) => boolean;

const isInt = (value: bigint) => value >= MIN_INT && value <= MAX_INT;
const fitInt = (value: bigint): bigint | number => (isInt(value) ? value : Number(value));

export const toBool = (value: Runtime): boolean =>
  value instanceof Map ? value.size > 0 : value !== '0' && (Boolean(value) || Number.isNaN(value));

function toText(value: Runtime): string {
  if (value instanceof Map) return 'Array';
  if (typeof value === 'number') return floatToString(value);
  return value === true ? '1' : value === false || value === null ? '' : String(value);
}

const NUMERIC = /^[ \t\n\r\v\f]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)[ \t\n\r\v\f]*/i;

function numberIn(text: string, whole: boolean): bigint | number | undefined {
  const match = NUMERIC.exec(text);
  if (!match || (whole && match[0] !== text)) return undefined;
  return /[.e]/i.test(match[1]!) ? Number(match[1]) : fitInt(BigInt(match[1]!));
}

function toNumber(value: Runtime, isCast = false): bigint | number {
  if (typeof value === 'bigint' || typeof value === 'number') return value;
  const number =
    typeof value === 'string'
      ? numberIn(value, false)
      : value instanceof Map && !isCast
        ? undefined
        : BigInt(toBool(value));
  if (number === undefined && !isCast) throw new NotConstant('the operand is not a number');
  return number ?? 0n;
}

function toInt(value: Runtime, isCast = false): bigint {
  const number = toNumber(value, isCast);
  if (typeof number === 'bigint') return number;
  if (typeof value === 'string' && !Number.isFinite(number)) throw new NotConstant('the number has no int');
  // A number in a string saturates, and a float wraps around.
  if (typeof value === 'string' && Math.abs(number) >= 2 ** 63) return number > 0 ? MAX_INT : MIN_INT;
  return Number.isFinite(number) ? BigInt.asIntN(64, BigInt(Math.trunc(number))) : 0n;
}

/** Unlike `toNumber`, this keeps the sign of `'-0'`. */
const toFloat = (value: Runtime): number =>
  typeof value === 'string' ? Number(NUMERIC.exec(value)?.[1] ?? 0) : Number(toNumber(value, true));

/** A value as an array key: `'1'`, `1.5` and `true` are all the key 1. */
export function toKey(value: Runtime): Key {
  if (value instanceof Map) throw new NotConstant('an array cannot be a key');
  if (typeof value !== 'string') return value === null ? '' : toInt(value);
  return /^(0|-?[1-9]\d{0,18})$/.test(value) && isInt(BigInt(value)) ? BigInt(value) : value;
}

const order = <T>(a: T, b: T) => (a < b ? -1 : a > b || a != b ? 1 : 0);
const compareNumbers = (a: bigint | number, b: bigint | number) =>
  typeof a === typeof b ? order(a, b) : order(Number(a), Number(b));

function compareBytes(a: Runtime, b: Runtime): number {
  const [left, right] = [stringToBytes(toText(a)), stringToBytes(toText(b))];
  const at = left.findIndex((byte, i) => byte !== right[i]);
  return at < 0 ? order(left.length, right.length) : order(left[at]!, right[at] ?? -1);
}

/** Whether a numeric string has more digits than an int can hold. */
const overflows = (text: string) => !/[.e]/i.test(text) && typeof numberIn(text, true) === 'number';

function compareStrings(a: string, b: string, has: Has): number {
  const [x, y] = [a, b].map((text) =>
    /\s$/.test(text) && !has('saneNumericStrings') ? undefined : numberIn(text, true),
  );
  if (x === undefined || y === undefined) return compareBytes(a, b);
  // Numbers that are too large to be told apart as floats are compared by other means.
  if (x === y && ((overflows(a) && overflows(b)) || !Number.isFinite(Number(x)))) return compareBytes(a, b);
  if (typeof x === 'bigint' && overflows(b)) return y > 0 ? -1 : 1;
  if (typeof y === 'bigint' && overflows(a)) return x > 0 ? 1 : -1;
  return compareNumbers(x, y);
}

/** PHP's `<=>`. */
function compare(a: Runtime, b: Runtime, has: Has): number {
  if ((a === null && typeof b === 'string') || (b === null && typeof a === 'string'))
    return order(toText(a), toText(b));
  if (a === null || b === null || typeof a === 'boolean' || typeof b === 'boolean') return order(toBool(a), toBool(b));
  if (a instanceof Map || b instanceof Map) {
    if (!(a instanceof Map && b instanceof Map)) return a instanceof Map ? 1 : -1;
    if (a.size !== b.size) return order(a.size, b.size);
    for (const [key, value] of a) {
      const result = b.has(key) ? compare(value, b.get(key)!, has) : 1;
      if (result !== 0) return result;
    }
    return 0;
  }
  if (typeof a === 'string' && typeof b === 'string') return compareStrings(a, b, has);
  if (Number.isNaN(a) || Number.isNaN(b)) return 1;
  const [x, y] = [a, b].map((value) => (typeof value === 'string' ? numberIn(value, true) : value));
  if (x !== undefined && y !== undefined) return compareNumbers(x, y);
  return has('saneNumericStrings') ? compareBytes(a, b) : compareNumbers(toNumber(a, true), toNumber(b, true));
}

export function identical(a: Runtime, b: Runtime): boolean {
  if (!(a instanceof Map && b instanceof Map)) return a === b;
  const others = [...b];
  return (
    a.size === b.size && [...a].every(([key, value], i) => key === others[i]![0] && identical(value, others[i]![1]))
  );
}

type Operation = (a: Runtime, b: Runtime, has: Has) => Runtime;

function arithmetic(
  onInts: (a: bigint, b: bigint) => bigint | undefined,
  onFloats: (a: number, b: number) => number,
): (a: Runtime, b: Runtime) => Runtime {
  return (left, right) => {
    const [a, b] = [toNumber(left), toNumber(right)];
    const exact = typeof a === 'bigint' && typeof b === 'bigint' ? onInts(a, b) : undefined;
    return exact !== undefined && isInt(exact) ? exact : onFloats(Number(a), Number(b));
  };
}

function nonZero<T extends number | bigint>(divisor: T): T {
  if (Number(divisor) === 0) throw new NotConstant('it divides by zero');
  return divisor;
}

function bitwise(combine: (a: bigint, b: bigint) => bigint, length: (a: number, b: number) => number): Operation {
  return (left, right) => {
    if (typeof left !== 'string' || typeof right !== 'string') return combine(toInt(left), toInt(right));
    const [a, b] = [stringToBytes(left), stringToBytes(right)];
    return bytesToString(
      Uint8Array.from({ length: length(a.length, b.length) }, (_, i) =>
        Number(combine(BigInt(a[i] ?? 0), BigInt(b[i] ?? 0))),
      ),
    );
  };
}

function shiftCount(value: Runtime): bigint {
  const count = toInt(value);
  if (count < 0n) throw new NotConstant('it shifts by a negative number');
  return count > 64n ? 64n : count;
}

function roundedPower(base: number, exponent: number): number {
  const result = floatPower(base, exponent);
  if (result === undefined) throw new NotConstant('the last digit of the power depends on the system');
  return result;
}

/** PHP squares and multiplies ints until one overflows, and goes on in floats from there. That decides the rounding. */
function power(base: bigint | number, exponent: bigint | number): bigint | number {
  if (typeof base !== 'bigint' || typeof exponent !== 'bigint' || exponent < 0n)
    return roundedPower(Number(base), Number(exponent));
  let result = 1n;
  for (let square = base, left = exponent; left > 0n;) {
    if (left % 2n === 1n) {
      left--;
      if (!isInt(result * square)) return Number(result) * Number(square) * roundedPower(Number(square), Number(left));
      result *= square;
    } else {
      left /= 2n;
      if (!isInt(square * square)) return Number(result) * roundedPower(Number(square) * Number(square), Number(left));
      square *= square;
    }
  }
  return result;
}

const multiply = arithmetic(
  (a, b) => a * b,
  (a, b) => a * b,
);

const add = arithmetic(
  (a, b) => a + b,
  (a, b) => a + b,
);

/** The binary operators that always evaluate both sides. */
export const OPERATIONS: Record<string, Operation> = {
  Plus: (a, b) =>
    a instanceof Map && b instanceof Map ? new Map([...a, ...[...b].filter(([key]) => !a.has(key))]) : add(a, b),
  Minus: arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  Mul: multiply,
  Div: arithmetic(
    (a, b) => (a % nonZero(b) === 0n ? a / b : undefined),
    (a, b) => a / nonZero(b),
  ),
  Pow: (a, b) => power(toNumber(a), toNumber(b)),
  Mod: (a, b) => toInt(a) % nonZero(toInt(b)),
  Concat: (a, b) => (/^[\udc80-\udcff]/u.test(toText(b)) ? joinBytes(toText(a) + toText(b)) : toText(a) + toText(b)),
  BitwiseAnd: bitwise((a, b) => a & b, Math.min),
  BitwiseOr: bitwise((a, b) => a | b, Math.max),
  BitwiseXor: bitwise((a, b) => a ^ b, Math.min),
  ShiftLeft: (a, b) => BigInt.asIntN(64, toInt(a) << shiftCount(b)),
  ShiftRight: (a, b) => toInt(a) >> shiftCount(b),
  LogicalXor: (a, b) => toBool(a) !== toBool(b),
  Equal: (a, b, has) => compare(a, b, has) === 0,
  NotEqual: (a, b, has) => compare(a, b, has) !== 0,
  Identical: identical,
  NotIdentical: (a, b) => !identical(a, b),
  Smaller: (a, b, has) => compare(a, b, has) < 0,
  SmallerOrEqual: (a, b, has) => compare(a, b, has) <= 0,
  Greater: (a, b, has) => compare(b, a, has) < 0,
  GreaterOrEqual: (a, b, has) => compare(b, a, has) <= 0,
  Spaceship: (a, b, has) => BigInt(compare(a, b, has)),
};

function invert(value: Runtime): Runtime {
  if (typeof value === 'string') return bytesToString(stringToBytes(value).map((byte) => ~byte));
  if (typeof value !== 'bigint' && typeof value !== 'number') throw new NotConstant('"~" takes a number or a string');
  return ~toInt(value);
}

export const UNARY_OPERATIONS: Record<string, (value: Runtime) => Runtime> = {
  Expr_UnaryMinus: (value) => multiply(value, -1n),
  Expr_UnaryPlus: (value) => toNumber(value),
  Expr_BooleanNot: (value) => !toBool(value),
  Expr_BitwiseNot: invert,
  Expr_Cast_Int: (value) => toInt(value, true),
  Expr_Cast_Double: toFloat,
  Expr_Cast_String: toText,
  Expr_Cast_Bool: toBool,
  Expr_Cast_Array: (value) => (value instanceof Map ? value : new Map(value === null ? [] : [[0n, value]])),
};
