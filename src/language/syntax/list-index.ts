import { Hidden } from './hidden.js';
import type { Node } from './nodes.js';

export type KeysOf = (item: Node) => string[];

interface Index {
  /** Most keys have one item, and a set for each would take more memory than the items. */
  byKey: Map<string, Node | Set<Node>>;
  /** Items that are new or changed since the last lookup. */
  pending: Node[];
}

/** A short list is quicker to search than to index. */
const SHORT = 32;
/** An index of what names mean is out of use after each new import, so the oldest ones are dropped. */
const MAX_INDEXES = 12;

const indexes = new Hidden<Map<KeysOf, Index>>();

const asSet = (items: Node | Set<Node>) => (items instanceof Set ? items : new Set([items]));

/** The items that had a key when they were indexed. */
function candidatesFor(owner: Node, items: readonly Node[], keysOf: KeysOf, key: string): Set<Node> | undefined {
  const ofOwner = indexes.get(owner) ?? indexes.set(owner, new Map<KeysOf, Index>());
  const index = ofOwner.get(keysOf) ?? { byKey: new Map<string, Node | Set<Node>>(), pending: [...items] };
  ofOwner.set(keysOf, index);
  if (ofOwner.size > MAX_INDEXES) ofOwner.delete(ofOwner.keys().next().value!);
  for (const item of index.pending.splice(0)) {
    if (item.parent !== owner) continue;
    for (const itemKey of keysOf(item)) {
      const known = index.byKey.get(itemKey);
      index.byKey.set(itemKey, known && known !== item ? asSet(known).add(item) : item);
    }
  }
  const found = index.byKey.get(key);
  return found && asSet(found);
}

/** The items of a node's list that have a key, in source order. It keeps a thousand edits of one list linear. */
export function lookUp(owner: Node, items: readonly Node[], keysOf: KeysOf, key: string, except?: Node): Node[] {
  const matches = (item: Node) => item !== except && item.parent === owner && keysOf(item).includes(key);
  if (items.length < SHORT) return items.filter(matches);
  return [...(candidatesFor(owner, items, keysOf, key) ?? [])].filter(matches).sort((a, b) => a.start - b.start);
}

/** Whether any item of a node's list has a key. Unlike `lookUp`, it is quick also if most have it. */
export function hasKey(owner: Node, items: readonly Node[], keysOf: KeysOf, key: string): boolean {
  const matches = (item: Node) => item.parent === owner && keysOf(item).includes(key);
  if (items.length < SHORT) return items.some(matches);
  const candidates = candidatesFor(owner, items, keysOf, key) ?? new Set<Node>();
  for (const item of candidates) {
    if (matches(item)) return true;
    candidates.delete(item);
  }
  return false;
}

/** So many searches of a list cost about as much as an index whose keys take a walk of each item. */
const SEARCHES_BEFORE_INDEX = 8;

const searchCounts = new Hidden<WeakMap<KeysOf, number>>();

/** Counts a search that can do without an index, and tells whether there have been enough for one to pay. */
export function isSearchedOften(owner: Node, items: readonly Node[], keysOf: KeysOf): boolean {
  if (items.length < SHORT) return false;
  const counts = searchCounts.get(owner) ?? searchCounts.set(owner, new WeakMap<KeysOf, number>());
  const count = (counts.get(keysOf) ?? 0) + 1;
  counts.set(keysOf, count);
  return count > SEARCHES_BEFORE_INDEX;
}

/** Tells the indexes that a node is new, or that something in it changed. */
export function reindex(item: Node): void {
  const ofOwner = item.parent && indexes.get(item.parent);
  if (ofOwner) for (const index of ofOwner.values()) index.pending.push(item);
}
