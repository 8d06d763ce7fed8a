import { Hidden } from './hidden.js';
import type { Node } from './nodes.js';

export type KeysOf = (item: Node) => string[];

interface Index {
  byKey: Map<string, Set<Node>>;
  /** Items that are new or changed since the last lookup. */
  pending: Node[];
}

/** A short list is quicker to search than to index. */
const SHORT = 32;

const indexes = new Hidden<Map<KeysOf, Index>>();

/** The items of a node's list that have a key, in source order. It keeps a thousand edits of one list linear. */
export function lookUp(owner: Node, items: readonly Node[], keysOf: KeysOf, key: string): Node[] {
  const hasKey = (item: Node) => item.parent === owner && keysOf(item).includes(key);
  if (items.length < SHORT) return items.filter(hasKey);
  const ofOwner = indexes.get(owner) ?? indexes.set(owner, new Map<KeysOf, Index>());
  const index = ofOwner.get(keysOf) ?? { byKey: new Map<string, Set<Node>>(), pending: [...items] };
  ofOwner.set(keysOf, index);
  for (const item of index.pending.splice(0)) {
    if (item.parent !== owner) continue;
    for (const itemKey of keysOf(item))
      index.byKey.set(itemKey, (index.byKey.get(itemKey) ?? new Set<Node>()).add(item));
  }
  return [...(index.byKey.get(key) ?? [])].filter(hasKey).sort((a, b) => a.start - b.start);
}

/** Tells the indexes that a node is new, or that something in it changed. */
export function reindex(item: Node): void {
  const ofOwner = item.parent && indexes.get(item.parent);
  if (ofOwner) for (const index of ofOwner.values()) index.pending.push(item);
}
