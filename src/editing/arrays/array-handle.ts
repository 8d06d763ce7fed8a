import type { Host } from '../edit/host.js';
import { removal } from '../edit/lists.js';
import { indexOfPosition } from '../edit/position.js';
import { ConflictError, InvalidCodeError } from '../../language/errors/errors.js';
import type { PlaceOptions } from '../specs/specs.js';
import { narrowInt } from '../../language/syntax/literals.js';
import type { Expr } from '../../language/syntax/nodes.js';
import { entriesOf, type PhpKey, type PhpValue } from '../../language/values/php.js';
import { readKey, readValue } from '../../language/values/read-value.js';
import { appendBelow } from './appends.js';
import { Contents } from './contents.js';
import { Items, integerKeys, type Item } from './items.js';
import type { ArrayNode, Layer } from './layers.js';
import { countedKeys, keysToKeep, restoreKeys } from './numbering.js';

/** One key, or the keys from the outer array inwards. A dot in a key is part of that key. */
export type ArrayPath = PhpKey | readonly PhpKey[];

/** A place that holds an array, or can be given one. */
export interface ArrayHolder {
  get(): Expr | Layer[] | null;
  create(value: PhpValue): void;
}

const keysOf = (path: ArrayPath): PhpKey[] => (Array.isArray(path) ? [...(path as PhpKey[])] : [path as PhpKey]);
const nest = (keys: PhpKey[], value: PhpValue): PhpValue =>
  keys.reduceRight((inner, key) => (key === 0 ? [inner] : new Map([[key, inner]])), value);

/**
 * An array literal, or the place where one will be made on the first write.
 * An edit goes to the code that decides the value at run time, and throws `ConflictError` if other code may override it.
 */
export class ArrayHandle<F = unknown> {
  /** @internal */
  constructor(
    private readonly host: Host<F>,
    private readonly holder: ArrayHolder,
    private readonly path: PhpKey[] = [],
  ) {}

  /** The array literal in the tree, or `undefined` if there is none yet. */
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
    return this.contents()?.includes(value) ?? false;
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
    const parent = this.at(keys);
    const add = (items: Items) => {
      const { array } = items;
      const index = indexOfPosition(options.position, array.items, (name) => items.withKey(name).at(-1), 'key');
      const later =
        index !== undefined && index < array.items.length ? countedKeys(array, index) : new Map<Item, bigint>();
      items.insert(key, value, index);
      restoreKeys(this.host.doc, array, later);
    };
    parent.write(nest([key], value), (contents) => {
      if (contents.update(key, value)) return true;
      const items = contents.homeFor(key);
      if (items) add(items);
      if (items && options.position !== undefined) parent.contents()?.checkWins(key);
      return items !== undefined;
    });
    return this;
  }

  /** Appends each value that the array does not have yet. */
  add(...values: PhpValue[]): this {
    return this.host.doc.edit(() => values.reduce((self: this, value) => self.insert(value), this));
  }

  /** Like `add` for one value, at a position that names another value. */
  insert(value: PhpValue, options: PlaceOptions = {}): this {
    return this.write([value], (contents) => {
      if (contents.hasListValue(value)) return true;
      const append = (options.position ?? 'last') === 'last' ? contents.lastAppend : undefined;
      if (append) {
        appendBelow(this.host.doc, append, value);
        return true;
      }
      const items = contents.literal && new Items(this.host.doc, contents.literal);
      items?.insert(
        undefined,
        value,
        indexOfPosition(options.position, items.array.items, (name) => items.withValue(name)[0], 'value'),
      );
      return items !== undefined;
    });
  }

  /** Adds the values of a list and sets the keys of an object, going into the arrays that both have. */
  merge(value: PhpValue): this {
    const entries = entriesOf(value);
    if (!entries) throw new InvalidCodeError('merge takes an array, an object or a Map.');
    return this.host.doc.edit(() => {
      for (const [key, item] of entries) {
        if (key === undefined) this.insert(item);
        else if (entriesOf(item)) this.at([key]).mergeInto(item);
        else this.set([key], item);
      }
      return this;
    });
  }

  /** Removes the item at a path with its comments, if it is there. */
  remove(path: ArrayPath): this {
    const keys = keysOf(path);
    const key = keys.pop();
    return key === undefined
      ? this
      : this.drop(this.at(keys).contentsToRemoveFrom(), (contents) => contents.itemsWithKey(key));
  }

  /** Removes every item that has this value. */
  removeValue(value: PhpValue): this {
    return this.drop(this.contentsToRemoveFrom(), (contents) => contents.itemsWithValue(value));
  }

  /** Removes every item. */
  clear(): this {
    return this.drop(this.contentsToRemoveFrom(), (contents) => contents.allItems());
  }

  /** Goes back to the file, so that a chain of calls can go on there or end with `save()`. */
  end(): F {
    return this.host.file;
  }

  private drop(contents: Contents | undefined, select: (contents: Contents) => Item[]): this {
    if (!contents) return this;
    const items = select(contents);
    contents.checkUnneeded(items);
    const { doc } = this.host;
    const doomed = new Set(items);
    const kept = contents.numberedArrays(items).map((array) => ({ array, keys: keysToKeep(doc, array, doomed) }));
    doc.edit(() => {
      doc.apply(removal(doc, items));
      for (const { array, keys } of kept) restoreKeys(doc, array, keys);
    });
    return this;
  }

  /** The outermost array. `undefined` if there is none, or the value is something else. */
  private root(): Contents | undefined {
    const held = this.holder.get();
    if (Array.isArray(held)) return new Contents(this.host.doc, held);
    return held?.kind === 'Expr_Array' ? new Contents(this.host.doc, [{ kind: 'literal', node: held }]) : undefined;
  }

  private contents(path = this.path): Contents | undefined {
    return path.reduce((outer, key) => outer?.child(key), this.root());
  }

  /** Like `contents`, but throws if other code may replace the array as a whole. */
  private contentsToRemoveFrom(): Contents | undefined {
    return this.path.reduce((outer, key) => {
      const inner = outer?.enter(key);
      return outer?.otherValueAt(key) ? undefined : inner;
    }, this.root());
  }

  private find(keys: PhpKey[]): Expr | undefined {
    const path = [...this.path, ...keys];
    const key = path.pop();
    if (key !== undefined) return this.contents(path)?.valueAt(key);
    const held = this.holder.get();
    return Array.isArray(held) ? this.root()?.literal : (held ?? undefined);
  }

  /** Merges into the array that is there, or else makes it in one piece. */
  private mergeInto(value: PhpValue): void {
    this.write(value, (contents) => {
      if (contents.isMade) this.merge(value);
      return contents.isMade;
    });
  }

  /** Runs `change` on the array. If that gives `false`, as it found no literal, makes one with the content `initial`. */
  private write(initial: PhpValue, change: (contents: Contents) => boolean): this {
    const { host, holder, path } = this;
    const notLiteral = (node: Expr, depth: number) => {
      const where = depth === 0 ? 'The value' : `The value at ${path.slice(0, depth).map(String).join(' > ')}`;
      return new ConflictError(`${where} is not an array literal, and would be overwritten.`, host.doc.placeOf(node));
    };
    const writeFrom = (contents: Contents, depth: number): boolean => {
      if (depth === path.length) return change(contents);
      const key = path[depth] as PhpKey;
      const inner = contents.enter(key);
      const other = contents.otherValueAt(key);
      if (other) throw notLiteral(other, depth + 1);
      if (writeFrom(inner, depth + 1)) return true;
      const items = contents.homeFor(key);
      items?.insert(key, nest(path.slice(depth + 1), initial));
      return items !== undefined;
    };
    host.doc.edit(() => {
      const root = this.root();
      if (root) return writeFrom(root, 0);
      const held = holder.get() as Expr | null;
      if (held) throw notLiteral(held, 0);
      return holder.create(nest(path, initial));
    });
    return this;
  }
}
