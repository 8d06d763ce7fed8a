// Which code gives a key its value.
import type { Document } from '../edit/document.js';
import type { Expr, Node, NodeOf } from '../../language/syntax/nodes.js';
import { tryEvaluate } from '../../language/values/evaluate.js';
import type { PhpKey } from '../../language/values/php.js';
import { Items, type Item } from './items.js';
import { compareKeys, integerOf, keyNode, mayBeInteger } from './keys.js';
import {
  OTHER_RETURN,
  isEditable,
  mainLiteral,
  traitsOf,
  unknown,
  withTraits,
  type Layer,
  type Literal,
  type Write,
} from './layers.js';
import { Tracer } from './trace.js';

/** An item or an assignment that sets the key. */
export interface Setter {
  kind: 'setter';
  layer: Layer;
  node: Item | NodeOf<'Expr_Assign'>;
  value: Expr;
}

/**
 * Something that bears on a key. An `inner` write changes a part of its value, a `doubt` may do anything to it,
 * and an `end` is the end of a literal, where it could be added.
 */
export type Source =
  | Setter
  | { kind: 'end'; layer: Literal; node: Node }
  | { kind: 'inner' | 'unset'; layer: Write; node: Node }
  | { kind: 'doubt'; layer: Layer; node: Node };

const setterOf = (layer: Layer, node: Item): Setter => ({ kind: 'setter', layer, node, value: node.value });
const doubtOf = (layer: Layer): Source => ({ kind: 'doubt', layer, node: layer.node });

/** What a spread in a literal brings in. */
export function spreadLayers(doc: Document, literal: Literal, spread: Item): Layer[] {
  const layers = new Tracer(doc).operand(spread.value);
  return withTraits(layers, { ...traitsOf(literal), isRenumbered: true }).map((layer) =>
    layer.kind === 'unknown' && layer.node === spread.value ? { ...layer, what: 'this spread' } : layer,
  );
}

function inLiteral(doc: Document, layer: Literal, key: PhpKey, outer: Node[]): Source[] {
  if (outer.includes(layer.node)) return [doubtOf(unknown(layer.node, 'this spread'))];
  const items = new Items(doc, layer.node);
  const [found, spreads] = [items.withKey(key), items.spreads()];
  const doubtful = items.withDoubtfulKey(key);
  const inOrder = (some: Item[]) => [...some, ...doubtful].sort((a, b) => a.start - b.start);
  const sourceOf = (item: Item) =>
    doubtful.includes(item) ? doubtOf(unknown(item, 'this computed key')) : setterOf(layer, item);
  const end: Source = { kind: 'end', layer, node: layer.node };
  if (integerOf(doc, layer.node, key) !== undefined) {
    const doubts = found.length === 0 ? spreads.map((spread) => doubtOf(unknown(spread, 'this spread'))) : [];
    return [...doubts, ...inOrder(found).map(sourceOf), end];
  }
  const sources = inOrder([...found, ...spreads]).flatMap((item) =>
    item.unpack
      ? sourcesOf(doc, spreadLayers(doc, layer, item), key, [...outer, layer.node]).filter(({ kind }) => kind !== 'end')
      : [sourceOf(item)],
  );
  return [...sources, end];
}

function inWrite(doc: Document, layer: Write, key: PhpKey, isTaken: boolean): Source[] {
  const { node, keys, effect } = layer;
  const [written] = keys;
  if (!written) return isTaken || integerOf(doc, node, key) === undefined ? [] : [doubtOf(layer)];
  const comparison = compareKeys(doc, written, keyNode(doc, node, key));
  if (comparison === 'different') return [];
  if (keys.length > 1)
    return [{ kind: 'inner', layer: comparison === 'same' ? layer : { ...layer, effect: 'change' }, node }];
  if (comparison === 'unknown') return [doubtOf(unknown(node, 'this write to a computed key'))];
  if (effect === 'change') return [doubtOf(layer)];
  return node.kind === 'Expr_Assign'
    ? [{ kind: 'setter', layer, node, value: node.expr }]
    : [{ kind: 'unset', layer, node }];
}

/** An integer key is counted through the operands of `array_merge`, for as long as they are plain lists. */
function atPosition(layers: Layer[], position: bigint): Source[] {
  let left = Number(position);
  for (const layer of layers) {
    if (layer.kind !== 'literal' || layer.condition || layer.isOverlaid) return [doubtOf(layer)];
    for (const item of layer.node.items) {
      if (item.unpack || (item.key && tryEvaluate(item.key) === undefined && mayBeInteger(item.key)))
        return [doubtOf(unknown(item, 'this item'))];
      if ((!item.key || mayBeInteger(item.key)) && left-- === 0) return [setterOf(layer, item)];
    }
  }
  const last = layers.at(-1)!;
  const continuesList = left === 0 && isEditable(last) && layers.every((layer) => layer === last || isEmpty(layer));
  return [
    continuesList
      ? { kind: 'end', layer: last, node: last.node }
      : doubtOf(unknown(last.node, 'the merge, which numbers its items anew,')),
  ];
}

const isSettled = ({ kind, layer }: Source) => kind === 'setter' && !layer.condition && !layer.isOverlaid;
const isEmpty = (layer: Layer) => layer.kind === 'literal' && layer.node.items.length === 0;

/** The setters that another `return` still has, as it does not get the one that overrides them. */
function keptByOtherReturns(sources: Source[]): Source[] {
  const setters = sources.filter(({ kind }) => kind === 'setter') as Setter[];
  const reached = setters.at(-1)?.layer.otherReturns ?? [];
  return setters
    .filter(({ layer }) => layer.otherReturns?.some((statement) => !reached.includes(statement)))
    .map((setter) => ({ ...setter, layer: { ...setter.layer, condition: OTHER_RETURN, isShared: true } }));
}

/** All that bears on a key. A later source wins. */
export function sourcesOf(doc: Document, layers: Layer[], key: PhpKey, outer: Node[] = []): Source[] {
  const main = mainLiteral(layers);
  const position = main?.isRenumbered ? integerOf(doc, main.node, key) : undefined;
  const merged =
    position === undefined
      ? []
      : layers.slice(0, layers.findLastIndex((layer) => layer.isRenumbered && layer.condition !== OTHER_RETURN) + 1);
  const sources = position === undefined ? [] : atPosition(merged, position);
  for (const layer of layers.slice(merged.length)) {
    if (layer.kind === 'literal') sources.push(...inLiteral(doc, layer, key, outer));
    else if (layer.kind === 'unknown') sources.push(doubtOf(layer));
    else sources.push(...inWrite(doc, layer, key, sources.some(isSettled)));
  }
  return [...sources, ...keptByOtherReturns(sources)];
}
