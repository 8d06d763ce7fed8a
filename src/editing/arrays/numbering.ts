// An item without a key counts on from the integer keys before it, so it depends on them.
import type { Document } from '../edit/document.js';
import { insertion } from '../edit/splice.js';
import { ConflictError } from '../../language/errors/errors.js';
import { intLiteral } from '../../language/print/literals.js';
import { hasKey, type KeysOf } from '../../language/syntax/list-index.js';
import { tryEvaluate } from '../../language/values/evaluate.js';
import { hasCountedItem, integerKeys, type Item } from './items.js';
import { mayBeInteger } from './keys.js';
import type { ArrayNode } from './layers.js';

const isCounted = (item: Item) => !item.key && !item.unpack;
export const mayHaveIntegerKey = (item: Item): boolean => item.key !== null && mayBeInteger(item.key);

const byNumbering: KeysOf = (node) =>
  isCounted(node as Item) ? ['counted'] : mayHaveIntegerKey(node as Item) ? ['integer'] : [];

/** The keys that some items of an array have by counting. */
export function countedKeys(array: ArrayNode, from = 0): Map<Item, bigint> {
  if (!hasCountedItem(array)) return new Map();
  const keys = integerKeys(array);
  return new Map(
    array.items.flatMap((item, i) => (i >= from && isCounted(item) && keys[i] !== undefined ? [[item, keys[i]]] : [])),
  );
}

/** The keys that must outlast the removal of items: those that count on from a written one. A plain list closes up. */
export function keysToKeep(doc: Document, array: ArrayNode, doomed: ReadonlySet<Item>): Map<Item, bigint> {
  const { items } = array;
  if (!hasKey(array, items, byNumbering, 'counted') || !hasKey(array, items, byNumbering, 'integer')) return new Map();
  const last = items.findLastIndex((item) => isCounted(item) && !doomed.has(item));
  const first = last < 0 ? -1 : items.findIndex(mayHaveIntegerKey);
  if (first < 0 || first > last) return new Map();
  const keys = countedKeys(array, first);
  const before = items.slice(0, last).filter(mayHaveIntegerKey);
  const isKnown = keys.has(items[last]!) && before.every(({ key }) => tryEvaluate(key!) !== undefined);
  if (isKnown) return keys;
  if (!before.some((item) => doomed.has(item))) return new Map();
  throw new ConflictError(
    'Cannot remove the item: the key of this one may count on from it. Edit the array with astQuery().',
    doc.placeOf(items[last]),
  );
}

/** Writes out the key of each item that would otherwise count to another than it had. */
export function restoreKeys(doc: Document, array: ArrayNode, keys: ReadonlyMap<Item, bigint>): void {
  while (keys.size > 0) {
    const [moved] = [...countedKeys(array)].find(([item, key]) => (keys.get(item) ?? key) !== key) ?? [];
    if (!moved) return;
    doc.apply([insertion(moved.start, `${intLiteral(keys.get(moved)!)} => `)]);
  }
}
