import type { Host } from '../edit/host.js';
import { removal } from '../edit/lists.js';
import { indexOfPosition } from '../edit/position.js';
import { setValueOf } from '../edit/values.js';
import { ConflictError, InvalidCodeError } from '../errors/errors.js';
import type { PlaceOptions } from '../specs/specs.js';
import { narrowInt } from '../syntax/literals.js';
import type { Expr } from '../syntax/nodes.js';
import { entriesOf, type PhpKey, type PhpValue } from '../values/php.js';
import { readKey, readValue } from '../values/read-value.js';
import { Items, integerKeys, type ArrayNode } from './items.js';

/** One key, or the keys from the outer array inwards. A dot in a key is part of that key. */
export type ArrayPath = PhpKey | readonly PhpKey[];

/** A place that holds an array, or can be given one. */
export interface ArrayHolder {
  get(): Expr | null;
  create(value: PhpValue): void;
}

const keysOf = (path: ArrayPath): PhpKey[] => (Array.isArray(path) ? [...(path as PhpKey[])] : [path as PhpKey]);
const nest = (keys: PhpKey[], value: PhpValue): PhpValue =>
  keys.reduceRight((inner, key) => (key === 0 ? [inner] : new Map([[key, inner]])), value);

/** An array literal, or the place where one will be made on the first write. */
export class ArrayHandle<F = unknown> {
  /** @internal */
  constructor(
    private readonly host: Host<F>,
    private readonly holder: ArrayHolder,
    private readonly path: PhpKey[] = [],
  ) {}

  /** The literal, if it is there. */
  get node(): ArrayNode | undefined {
    const node = this.find([]);
    return node?.kind === 'Expr_Array' ? node : undefined;
  }

  /** The value at a path, or `undefined`. What cannot be evaluated comes as a `PhpExpression`. */
  get(path: ArrayPath): PhpValue | undefined {
    const node = this.nodeAt(path);
    const { doc } = this.host;
    return node && readValue(node, doc.text, doc.scopeAt(node));
  }

  /** The expression at a path, or `undefined`. */
  nodeAt(path: ArrayPath): Expr | undefined {
    return this.find(keysOf(path));
  }

  /** Whether there is an item at a path. */
  has(path: ArrayPath): boolean {
    return this.nodeAt(path) !== undefined;
  }

  /** Whether an item has this value. */
  includes(value: PhpValue): boolean {
    return (this.items()?.withValue(value).length ?? 0) > 0;
  }

  /** The keys in order. Those that a spread makes unknown are left out. */
  keys(): PhpKey[] {
    const { node, host } = this;
    if (!node) return [];
    const integers = integerKeys(node);
    const keys = node.items.map(
      (item, i) => integers[i] ?? (item.key ? readKey(item.key, host.doc.text, host.doc.scopeAt(node)) : undefined),
    );
    return [...new Set(keys)]
      .filter((key) => key !== undefined)
      .map((key) => (typeof key === 'bigint' ? narrowInt(key) : key));
  }

  /** A list as an array; other arrays as an object, or as a Map where an object cannot hold their keys or order. */
  toValue(): PhpValue {
    return this.get([]) ?? [];
  }

  /** The array at a path. It need not be there yet. */
  at(path: ArrayPath): ArrayHandle<F> {
    return new ArrayHandle(this.host, this.holder, [...this.path, ...keysOf(path)]);
  }

  /** Sets the value at a path, and makes the levels that are missing. `position` names a key, and counts for a new item. */
  set(path: ArrayPath, value: PhpValue, options: PlaceOptions = {}): this {
    const keys = keysOf(path);
    if (keys.length === 0) throw new InvalidCodeError('A path needs at least one key.');
    const key = keys.pop()!;
    return this.at(keys).write(nest([key], value), this, (items) => {
      const item = items.withKey(key).at(-1);
      if (item)
        setValueOf(this.host.doc, item, 'value', value, {
          siblings: items.namesNear(items.array.items.indexOf(item), 'value'),
        });
      else
        items.insert(
          key,
          value,
          indexOfPosition(options.position, items.array.items, (name) => items.withKey(name).at(-1), 'key'),
        );
    });
  }

  /** Appends each value that the array does not have yet. */
  add(...values: PhpValue[]): this {
    return this.host.doc.edit(() => values.reduce((self: this, value) => self.insert(value), this));
  }

  /** Like `add` for one value, at a position that names another value. */
  insert(value: PhpValue, options: PlaceOptions = {}): this {
    return this.write([value], this, (items) => {
      if (items.withValue(value).some((item) => !item.key)) return;
      items.insert(
        undefined,
        value,
        indexOfPosition(options.position, items.array.items, (name) => items.withValue(name)[0], 'value'),
      );
    });
  }

  /** Adds the values of a list and sets the keys of an object, going into the arrays that both have. */
  merge(value: PhpValue): this {
    const entries = entriesOf(value);
    if (!entries) throw new InvalidCodeError('merge takes an array, an object or a Map.');
    return this.host.doc.edit(() => {
      for (const [key, item] of entries) {
        if (key === undefined) this.insert(item);
        else if (entriesOf(item) && this.has([key])) this.at([key]).write(item, this, () => this.at([key]).merge(item));
        else this.set([key], item);
      }
      return this;
    });
  }

  /** Removes the item at a path with its comments, if it is there. */
  remove(path: ArrayPath): this {
    const keys = keysOf(path);
    const key = keys.pop();
    return key === undefined ? this : this.drop(this.at(keys).items()?.withKey(key));
  }

  /** Removes every item that has this value. */
  removeValue(value: PhpValue): this {
    return this.drop(this.items()?.withValue(value));
  }

  /** Removes every item. */
  clear(): this {
    return this.drop(this.node?.items);
  }

  /** The file. */
  end(): F {
    return this.host.file;
  }

  private drop(items: ArrayNode['items'] = []): this {
    this.host.doc.apply(removal(this.host.doc, items));
    return this;
  }

  private items(): Items | undefined {
    const { node } = this;
    return node && new Items(this.host.doc, node);
  }

  private find(keys: PhpKey[]): Expr | undefined {
    let node = this.holder.get() ?? undefined;
    for (const key of [...this.path, ...keys])
      node = node?.kind === 'Expr_Array' ? new Items(this.host.doc, node).withKey(key).at(-1)?.value : undefined;
    return node;
  }

  /** Runs `change` on the array or, if it is missing, makes it with the content `initial`. */
  private write<T>(initial: PhpValue, result: T, change: (items: Items) => unknown): T {
    const { doc } = this.host;
    doc.edit(() => {
      let node = this.holder.get();
      if (!node) return this.holder.create(nest(this.path, initial));
      for (let depth = 0; ; depth++) {
        if (node.kind !== 'Expr_Array') {
          const where = depth === 0 ? 'The value' : `The value at ${this.path.slice(0, depth).map(String).join(' > ')}`;
          throw new ConflictError(`${where} is not an array literal, and would be overwritten.`, doc.placeOf(node));
        }
        const items: Items = new Items(doc, node);
        if (depth === this.path.length) return change(items);
        const next = items.withKey(this.path[depth]!).at(-1);
        if (!next) return items.insert(this.path[depth], nest(this.path.slice(depth + 1), initial));
        node = next.value;
      }
    });
    return result;
  }
}
