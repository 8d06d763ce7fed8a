// The code that reads items of an array from its variable, and so depends on them.
import type { Document } from '../edit/document.js';
import { covers } from '../../language/syntax/bounds.js';
import type { Expr, Node } from '../../language/syntax/nodes.js';
import { findAll } from '../../language/syntax/walk.js';
import { builtInCalled } from './definitions.js';
import { compareKeys, mayBeInteger } from './keys.js';
import type { Layer, Read } from './layers.js';
import { usesOf, variableScopeOf, type Use } from './variable-uses.js';

const isGuard = (node: Node, target: Node) =>
  node.kind === 'Expr_Isset' ||
  node.kind === 'Expr_Empty' ||
  (node.kind === 'Expr_BinaryOp_Coalesce' && node.left === target);

/** The variables that take a value in which some code has a part, each with the offset from which they have it. */
function receiversOf(code: Node, scope: Node): { name: string; from: number }[] {
  const targets: [target: Node, from: number][] = [];
  for (let inner = code; inner !== scope && inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (parent.kind === 'Stmt_Foreach' && parent.expr === inner) targets.push([parent.valueVar, inner.end]);
    else if (parent.kind.startsWith('Expr_Assign') && 'var' in parent && parent.var && parent.var !== inner)
      targets.push([parent.var, parent.end]);
  }
  return targets.flatMap(([target, from]) =>
    findAll(target, (node) => node.kind === 'Expr_Variable').flatMap(({ name }) =>
      typeof name === 'string' ? [{ name, from }] : [],
    ),
  );
}

/** Tells whether the value of some code goes into the layers of a variable, directly or through other variables. */
function feedTest(doc: Document, layers: Layer[], place: Node): (code: Node) => boolean {
  const scope = variableScopeOf(doc, place);
  const known = new Map<string, Use[]>('name' in place && typeof place.name === 'string' ? [[place.name, []]] : []);
  const usesOfName = (name: string) => known.get(name) ?? known.set(name, usesOf(doc, scope, name)).get(name)!;
  return (code) => {
    const reached = new Set([code]);
    for (const node of reached) {
      if (layers.some((layer) => covers(layer.node, node))) return true;
      for (const { name, from } of receiversOf(node, scope))
        for (const { target } of usesOfName(name)) if (target && target.start >= from) reached.add(target);
    }
    return false;
  };
}

/** Gives each layer of the variable at `place` the reads that come after it. A copy may be read at any key. */
export function withReads(doc: Document, layers: Layer[], uses: Use[], place: Node): Layer[] {
  const feeds = feedTest(doc, layers, place);
  const reads = uses.flatMap(({ effect, node, keys, target }): Read[] => {
    if (effect !== 'read' || !target || target === place) return [];
    const isOwnSpread = node.kind === 'ArrayItem' && node.unpack && layers.some((layer) => layer.node === node.parent);
    const onlyCounts = node.kind === 'Arg' && /^(count|sizeof)$/.test(builtInCalled(doc, node.parent as Expr) ?? '');
    const feedsArray = (keys.length > 0 || !(isOwnSpread || onlyCounts)) && feeds(target);
    const isCopy = node.kind === 'Expr_Assign' || node.kind === 'ClosureUse';
    if (keys.length === 0 && !isCopy && !feedsArray) return [];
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
