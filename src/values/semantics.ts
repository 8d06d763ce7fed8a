// PHP 8's conversions, comparisons and arithmetic. Here an int is a bigint and a float is a number.
import { MAX_INT, MIN_INT, bytesToString, floatToString, joinBytes, stringToBytes } from '../syntax/literals.js';

export type Key = string | bigint;
export type Runtime = null | boolean | bigint | number | string | Map<Key, Runtime>;

/** Thrown where PHP would throw, or where the result is known only when the program runs. */
export class NotConstant extends Error {}

const fitInt = (value: bigint): bigint | number => (value > MAX_INT || value < MIN_INT ? Number(value) : value);

export const toBool = (value: Runtime): boolean =>
  value instanceof Map ? value.size > 0 : value !== '0' && (Boolean(value) || Number.isNaN(value));

export function toText(value: Runtime): string {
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
  if (!Number.isFinite(number)) return 0n;
  const whole = BigInt(Math.trunc(number));
  // A number in a string saturates, and a float wraps around.
  return typeof value === 'string'
    ? whole > MAX_INT
      ? MAX_INT
      : whole < MIN_INT
        ? MIN_INT
        : whole
    : BigInt.asIntN(64, whole);
}

/** A value as an array key: `'1'`, `1.5` and `true` are all the key 1. */
export function toKey(value: Runtime): Key {
  if (value instanceof Map) throw new NotConstant('an array cannot be a key');
  if (typeof value !== 'string') return value === null ? '' : toInt(value);
  return /^(0|-?[1-9]\d{0,18})$/.test(value) && typeof fitInt(BigInt(value)) === 'bigint' ? BigInt(value) : value;
}

const order = <T>(a: T, b: T) => (a < b ? -1 : a > b || a != b ? 1 : 0);
const compareNumbers = (a: bigint | number, b: bigint | number) =>
  typeof a === typeof b ? order(a, b) : order(Number(a), Number(b));

/** PHP's `<=>`. */
function compare(a: Runtime, b: Runtime): number {
  if ((a === null && typeof b === 'string') || (b === null && typeof a === 'string'))
    return order(toText(a), toText(b));
  if (a === null || b === null || typeof a === 'boolean' || typeof b === 'boolean') return order(toBool(a), toBool(b));
  if (a instanceof Map || b instanceof Map) {
    if (!(a instanceof Map && b instanceof Map)) return a instanceof Map ? 1 : -1;
    if (a.size !== b.size) return order(a.size, b.size);
    for (const [key, value] of a) {
      const result = b.has(key) ? compare(value, b.get(key)!) : 1;
      if (result !== 0) return result;
    }
    return 0;
  }
  const [x, y] = [a, b].map((value) => (typeof value === 'string' ? numberIn(value, true) : value));
  return x !== undefined && y !== undefined
    ? compareNumbers(x, y)
    : Buffer.compare(stringToBytes(toText(a)), stringToBytes(toText(b)));
}

export function identical(a: Runtime, b: Runtime): boolean {
  if (!(a instanceof Map && b instanceof Map)) return a === b;
  const others = [...b];
  return (
    a.size === b.size && [...a].every(([key, value], i) => key === others[i]![0] && identical(value, others[i]![1]))
  );
}

type Operation = (a: Runtime, b: Runtime) => Runtime;

function arithmetic(
  onInts: (a: bigint, b: bigint) => bigint | undefined,
  onFloats: (a: number, b: number) => number,
): Operation {
  return (left, right) => {
    const [a, b] = [toNumber(left), toNumber(right)];
    const exact = typeof a === 'bigint' && typeof b === 'bigint' ? onInts(a, b) : undefined;
    return exact !== undefined && typeof fitInt(exact) === 'bigint' ? exact : onFloats(Number(a), Number(b));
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
      Buffer.from(
        Array.from({ length: length(a.length, b.length) }, (_, i) =>
          Number(combine(BigInt(a[i] ?? 0), BigInt(b[i] ?? 0))),
        ),
      ),
    );
  };
}

function shiftCount(value: Runtime): bigint {
  const count = toInt(value);
  if (count < 0n) throw new NotConstant('it shifts by a negative number');
  return count > 64n ? 64n : count;
}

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
  Mul: arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  Div: arithmetic(
    (a, b) => (a % nonZero(b) === 0n ? a / b : undefined),
    (a, b) => a / nonZero(b),
  ),
  Pow: arithmetic(
    (a, b) => (b >= 0n && (b <= 64n || a * a <= 1n) ? a ** b : undefined),
    (a, b) => (a === 1 ? 1 : a ** b),
  ),
  Mod: (a, b) => toInt(a) % nonZero(toInt(b)),
  Concat: (a, b) => (/^[\udc80-\udcff]/u.test(toText(b)) ? joinBytes(toText(a) + toText(b)) : toText(a) + toText(b)),
  BitwiseAnd: bitwise((a, b) => a & b, Math.min),
  BitwiseOr: bitwise((a, b) => a | b, Math.max),
  BitwiseXor: bitwise((a, b) => a ^ b, Math.min),
  ShiftLeft: (a, b) => BigInt.asIntN(64, toInt(a) << shiftCount(b)),
  ShiftRight: (a, b) => toInt(a) >> shiftCount(b),
  LogicalXor: (a, b) => toBool(a) !== toBool(b),
  Equal: (a, b) => compare(a, b) === 0,
  NotEqual: (a, b) => compare(a, b) !== 0,
  Identical: identical,
  NotIdentical: (a, b) => !identical(a, b),
  Smaller: (a, b) => compare(a, b) < 0,
  SmallerOrEqual: (a, b) => compare(a, b) <= 0,
  Greater: (a, b) => compare(b, a) < 0,
  GreaterOrEqual: (a, b) => compare(b, a) <= 0,
  Spaceship: (a, b) => BigInt(compare(a, b)),
};

function invert(value: Runtime): Runtime {
  if (typeof value === 'string') return bytesToString(Buffer.from(stringToBytes(value).map((byte) => ~byte)));
  if (typeof value !== 'bigint' && typeof value !== 'number') throw new NotConstant('"~" takes a number or a string');
  return ~toInt(value);
}

export const UNARY_OPERATIONS: Record<string, (value: Runtime) => Runtime> = {
  Expr_UnaryMinus: (value) => OPERATIONS.Mul!(value, -1n),
  Expr_UnaryPlus: (value) => toNumber(value),
  Expr_BooleanNot: (value) => !toBool(value),
  Expr_BitwiseNot: invert,
  Expr_Cast_Int: (value) => toInt(value, true),
  Expr_Cast_Double: (value) => Number(toNumber(value, true)),
  Expr_Cast_String: toText,
  Expr_Cast_Bool: toBool,
  Expr_Cast_Array: (value) => (value instanceof Map ? value : new Map(value === null ? [] : [[0n, value]])),
};
