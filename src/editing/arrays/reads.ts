// The code that reads items of an array from its variable, and so depends on them.
import type { Document } from '../edit/document.js';
import type { Expr, Node } from '../../language/syntax/nodes.js';
import { contains } from './control-flow.js';
import { compareKeys, mayBeInteger } from './keys.js';
import type { Layer, Read } from './layers.js';
import type { Use } from './variable-uses.js';

const isGuard = (node: Node, target: Node) =>
  node.kind === 'Expr_Isset' ||
  node.kind === 'Expr_Empty' ||
  (node.kind === 'Expr_BinaryOp_Coalesce' && node.left === target);

/** Gives each layer of the variable at `place` the reads that come after it. A copy may be read at any key. */
export function withReads(layers: Layer[], uses: Use[], place: Node): Layer[] {
  const reads = uses.flatMap(({ effect, node, keys, target }): Read[] => {
    const isCopy = node.kind === 'Expr_Assign' || node.kind === 'ClosureUse';
    if (effect !== 'read' || !target || target === place || (keys.length === 0 && !isCopy)) return [];
    const feedsArray = keys.length > 0 && layers.some((layer) => contains(layer.node, target));
    return [{ node: target, keys: keys.length > 0 ? keys : [null], isGuarded: isGuard(node, target), feedsArray }];
  });
  if (reads.length === 0) return layers;
  return layers.map((layer) => ({
    ...layer,
    reads: [...(layer.reads ?? []), ...reads.filter(({ node }) => node.start >= layer.node.end)],
  }));
}

/** The reads that may be of a key of a layer. `null` stands for the position of a list item. */
export const readsOfKey = (doc: Document, { reads = [] }: Layer, key: Expr | null): Read[] =>
  reads.filter(({ keys: [read] }) => !read || (key ? compareKeys(doc, read, key) !== 'different' : mayBeInteger(read)));
