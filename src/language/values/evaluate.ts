import { InvalidCodeError } from '../errors/errors.js';
import { supports } from '../syntax/features.js';
import { withinStack } from '../syntax/limits.js';
import { MAX_INT, MIN_INT, bytesToString, narrowInt, stringToBytes } from '../syntax/literals.js';
import { isExpr, type Expr, type Node, type NodeOf } from '../syntax/nodes.js';
import { targetOf } from '../syntax/target.js';
import { NEWEST } from '../syntax/version.js';
import { globalConstantName } from './global-constants.js';
import { PhpExpression, entriesOf, type PhpKey, type PhpValue } from './php.js';
import {
  NotConstant,
  OPERATIONS,
  UNARY_OPERATIONS,
  toBool,
  toKey,
  type Has,
  type Key,
  type Runtime,
} from './semantics.js';

/** Gives the value of what `evaluate` cannot know, such as a constant, or `undefined` if it does not know either. */
export type Fallback = (node: Expr) => PhpValue | undefined;

const LITERALS = new Map<string, Runtime>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const CONSTANTS = new Map<string, Runtime>([
  ['INF', Infinity],
  ['NAN', NaN],
  ['PHP_INT_MAX', MAX_INT],
  ['PHP_INT_MIN', MIN_INT],
]);

/** What the PHP that a node's file is meant for has. Without a node, the newest. */
const featuresAt =
  (node: Node | undefined): Has =>
  (feature) =>
    supports(node ? targetOf(node) : NEWEST, feature);

/** The key that PHP gives the next item without one. */
export class KeyCounter {
  private next: bigint | undefined;
  private readonly has: Has;

  /** The array's file tells which version of PHP counts. */
  constructor(array?: Node) {
    this.has = featuresAt(array);
  }

  /** After the largest int there is no next key. */
  get isFull(): boolean {
    return this.next !== undefined && this.next > MAX_INT;
  }

  take(key?: Key): Key {
    const taken = key ?? this.next ?? 0n;
    if (typeof taken === 'bigint' && (this.next === undefined || taken >= this.next))
      this.next = taken < 0n && !this.has('keysAfterNegativeKeys') ? 0n : taken + 1n;
    return taken;
  }
}

function toRuntime(value: PhpValue): Runtime {
  if (typeof value === 'number') return Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof PhpExpression && value.kind === 'float') return Number(value.text);
  const entries = entriesOf(value);
  if (!entries) throw new NotConstant('it is not a plain value');
  return new Map(
    entries.map(([key, item], i) => [key === undefined ? BigInt(i) : toKey(toRuntime(key)), toRuntime(item)]),
  );
}

/** Entries as an array if PHP would call them a list, else as an object if that keeps their order, else as a Map. */
export function collect(entries: Map<Key | PhpExpression, PhpValue>): PhpValue {
  const keys = [...entries.keys()];
  if (keys.every((key, i) => key === BigInt(i))) return [...entries.values()];
  if (!keys.some((key) => key instanceof PhpExpression)) {
    const object = Object.fromEntries([...entries].map(([key, value]) => [String(key), value]));
    if (Object.keys(object).every((key, i) => key === String(keys[i]))) return object;
  }
  return new Map(
    [...entries].map(([key, value]): [PhpKey, PhpValue] => [typeof key === 'bigint' ? narrowInt(key) : key, value]),
  );
}

export function fromRuntime(value: Runtime): PhpValue {
  if (value instanceof Map) return collect(new Map([...value].map(([key, item]) => [key, fromRuntime(item)])));
  return typeof value === 'bigint' ? narrowInt(value) : value;
}

class Evaluator {
  constructor(private readonly fallback?: Fallback) {}

  run(node: Expr): Runtime {
    switch (node.kind) {
      case 'Scalar_String':
      case 'Scalar_Float':
        return node.value;
      case 'Scalar_Int':
        return BigInt(node.value);
      case 'Expr_ConstFetch': {
        const name = globalConstantName(node.name) ?? '';
        const value = LITERALS.has(name.toLowerCase()) ? LITERALS.get(name.toLowerCase()) : CONSTANTS.get(name);
        return value === undefined ? this.ask(node) : value;
      }
      case 'Expr_Array':
        return this.array(node);
      case 'Expr_Ternary': {
        const condition = this.run(node.cond);
        return toBool(condition) ? (node.if ? this.run(node.if) : condition) : this.run(node.else);
      }
      case 'Expr_ArrayDimFetch':
        return this.offset(node, false);
    }
    if ('left' in node && node.kind !== 'Expr_BinaryOp_Pipe') return this.chain(node);
    const unary = UNARY_OPERATIONS[node.kind];
    return unary && 'expr' in node && node.expr ? unary(this.run(node.expr)) : this.ask(node);
  }

  /** Binary operators, from the innermost left operand outwards, so that a long chain needs no stack. */
  private chain(top: Extract<Expr, { left: Expr }>): Runtime {
    const spine = [top];
    for (let { left } = top; 'left' in left && left.kind !== 'Expr_BinaryOp_Pipe'; left = left.left) spine.push(left);
    const first = spine.at(-1)!;
    const has = featuresAt(top);
    let value = first.kind === 'Expr_BinaryOp_Coalesce' ? this.probe(first.left) : this.run(first.left);
    for (const { kind, right } of spine.reverse()) {
      const name = kind.slice('Expr_BinaryOp_'.length);
      if (name === 'Coalesce') value ??= this.run(right);
      else if (name === 'BooleanAnd' || name === 'LogicalAnd') value = toBool(value) && toBool(this.run(right));
      else if (name === 'BooleanOr' || name === 'LogicalOr') value = toBool(value) || toBool(this.run(right));
      else value = OPERATIONS[name]!(value, this.run(right), has);
    }
    return value;
  }

  /** The value on the left of `??`, where a missing offset is null. */
  private probe(node: Expr): Runtime {
    return node.kind === 'Expr_ArrayDimFetch' ? this.offset(node, true) : this.run(node);
  }

  private offset(node: NodeOf<'Expr_ArrayDimFetch'>, isProbed: boolean): Runtime {
    if (!node.dim) return this.ask(node);
    return offsetOf(isProbed ? this.probe(node.var) : this.run(node.var), this.run(node.dim), isProbed);
  }

  private array(node: NodeOf<'Expr_Array'>): Runtime {
    const array = new Map<Key, Runtime>();
    const counter = new KeyCounter(node);
    const add = (key: Key | undefined, value: Runtime) => {
      if (key === undefined && counter.isFull) throw new NotConstant('the array has no next key');
      array.set(counter.take(key), value);
    };
    for (const item of node.items) {
      const key = item.key ? toKey(this.run(item.key)) : undefined;
      const value = this.run(item.value);
      if (!item.unpack) add(key, value);
      else if (value instanceof Map)
        for (const [inner, spread] of value) {
          if (typeof inner === 'string' && !featuresAt(node)('stringKeysInSpread'))
            throw new NotConstant('the target version cannot spread string keys');
          add(typeof inner === 'string' ? inner : undefined, spread);
        }
      else throw new NotConstant('only an array can be spread');
    }
    return array;
  }

  private ask(node: Expr): Runtime {
    const value = this.fallback?.(node);
    if (value === undefined) throw new NotConstant(`the value of an ${node.kind} is not known`);
    return toRuntime(value);
  }
}

function offsetOf(container: Runtime, offset: Runtime, isProbed: boolean): Runtime {
  const key = toKey(offset);
  if (container instanceof Map) return container.get(key) ?? null;
  if (typeof container !== 'string') return null;
  const byte = typeof key === 'bigint' ? stringToBytes(container).at(Number(key)) : undefined;
  if (byte !== undefined) return bytesToString(Uint8Array.of(byte));
  // What PHP makes of an offset that is nearly an int, such as ' 1' or null, or that is huge, depends on the build.
  const isMissing = typeof key === 'bigint' ? key === BigInt.asIntN(32, key) : offset === key && !/\d/.test(key);
  if (isProbed && isMissing) return null;
  throw new NotConstant('the string has no such offset');
}

/** The value of a constant expression, or `undefined` if it has none. */
export function tryEvaluate(node: Expr): Runtime | undefined {
  if (!/^(Scalar_|Expr_(Binary|Unary|Array|Const|Ternary|Cast|B.*Not))/.test(node.kind)) return undefined;
  try {
    return withinStack('evaluate', () => new Evaluator().run(node));
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    throw error;
  }
}

/**
 * The value of a constant expression, by the rules of the PHP that its file is meant for, or else of the newest.
 * Integers beyond 2^53 are bigints.
 * `fallback` is asked about constants and whatever else has no value of its own; without an answer, or where PHP
 * would throw, this throws `InvalidCodeError`.
 */
export function evaluate(node: Node, fallback?: Fallback): PhpValue {
  const expression = node.kind === 'Stmt_Expression' ? node.expr : node;
  try {
    if (!isExpr(expression)) throw new NotConstant(`a ${node.kind} is no expression`);
    return withinStack('evaluate', () => fromRuntime(new Evaluator(fallback).run(expression)));
  } catch (error) {
    throw error instanceof NotConstant
      ? new InvalidCodeError(`Cannot evaluate the expression: ${error.message}.`)
      : error;
  }
}
