// Decides where an edit of an array has its effect at run time, and refuses one that would have none.
import type { Document } from '../edit/document.js';
import { setValueOf, valueAsNode } from '../edit/values.js';
import { ConflictError } from '../../language/errors/errors.js';
import type { Expr, Node } from '../../language/syntax/nodes.js';
import { indexIn } from '../../language/syntax/walk.js';
import { entriesOf, type PhpKey, type PhpValue } from '../../language/values/php.js';
import { meaningKey, readKey } from '../../language/values/read-value.js';
import { isSureAppend, valuesOf } from './appends.js';
import { Items, type Item } from './items.js';
import { keyNode, mayBeInteger } from './keys.js';
import {
  isEditable,
  isOpaqueOperand,
  mainLiteral,
  unknown,
  withTraits,
  type Layer,
  type Literal,
  type Read,
  type Write,
} from './layers.js';
import { mayHaveIntegerKey } from './numbering.js';
import { readsOfKey } from './reads.js';
import { sideEffectIn } from './side-effects.js';
import { sourcesOf, spreadLayers, type Setter, type Source } from './sources.js';

const isSetter = (source: Source): source is Setter => source.kind === 'setter';
const isCertain = (source: Source): source is Setter => isSetter(source) && !source.layer.condition;
const isOurs = (source: Source): source is Setter => isCertain(source) && !source.layer.isShared;

function causeOf({ kind, layer }: Pick<Source, 'kind' | 'layer'>): string {
  if (layer.kind === 'unknown') return `${layer.what} may override it`;
  if (kind === 'unset') return 'it is unset here';
  if (layer.condition) return `it is also set here, ${layer.condition}`;
  if (layer.isShared) return 'it comes from here, and other code uses that value too';
  return layer.kind === 'write' ? 'this code writes to it' : 'this array is merged with it';
}

/** The array at one path, with all the code that makes it. */
export class Contents {
  constructor(
    private readonly doc: Document,
    private readonly layers: Layer[],
    private readonly path: PhpKey[] = [],
  ) {}

  /** The literal that takes new items. */
  get literal(): Literal['node'] | undefined {
    return mainLiteral(this.layers)?.node;
  }

  /** Whether any code makes the array. */
  get isMade(): boolean {
    return this.layers.length > 0;
  }

  /** The expression that gives a key its value when no condition or unknown code steps in. */
  valueAt(key: PhpKey): Expr | undefined {
    const sources = this.sourcesOf(key);
    const last = sources.findLast(
      (source) => isCertain(source) || (source.kind === 'unset' && !source.layer.condition),
    );
    if (last) return isSetter(last) && sources.some(isOurs) ? last.value : undefined;
    const { literal } = this;
    return literal && new Items(this.doc, literal).withKey(key).at(-1)?.value;
  }

  /** The array under a key, for reading. */
  child(key: PhpKey): Contents {
    return this.inside(key, this.sourcesOf(key));
  }

  includes(value: PhpValue): boolean {
    return this.layers.some((layer) => {
      if (layer.kind !== 'write')
        return (
          isEditable(layer) &&
          new Items(this.doc, layer.node)
            .winnersWithValue(value)
            .some((item) => this.isFinalValue(item.key, item.value))
        );
      if (layer.condition || layer.isShared || !this.assigns(layer, value)) return false;
      return this.isFinalValue(layer.keys[0] ?? null, valuesOf(layer)[0]!);
    });
  }

  /** The statement that appends last on every run, if it comes after the literal. */
  get lastAppend(): Write | undefined {
    const main = this.layers.indexOf(mainLiteral(this.layers)!);
    return this.layers.slice(main + 1).findLast(isSureAppend);
  }

  /** The array under a key, for changing. Throws if something may replace it as a whole. */
  enter(key: PhpKey): Contents {
    const sources = this.sourcesOf(key);
    const winner = sources.findLast(isCertain);
    const later = sources.slice(winner ? sources.indexOf(winner) + 1 : 0);
    const isInTheWay = ({ kind }: Source) => kind !== 'end' && kind !== 'inner';
    const buildsOnEarlier = !winner || winner.layer.recursion !== undefined;
    const obstacle =
      (winner ? later : this.afterLastEnd(later)).find(isInTheWay) ??
      later.find(isSetter) ??
      sources.find(({ kind, layer }) => buildsOnEarlier && kind === 'doubt' && !isOpaqueOperand(layer));
    if (obstacle) throw this.refusal(obstacle, key);
    if (winner?.layer.isShared && this.literalAfter(sources, winner)?.recursion !== 'replace')
      throw this.refusal(winner, key);
    const copy = winner && this.readsOf(winner, key).find(({ keys, feedsArray }) => feedsArray && keys.length === 1);
    if (copy) throw this.readRefusal(copy, key);
    return this.inside(key, winner ? sources : this.afterLastEnd(later));
  }

  /** What stands under a key in place of an array literal, if anything does. */
  otherValueAt(key: PhpKey): Expr | undefined {
    const value = this.sourcesOf(key).findLast(isCertain)?.value;
    return value?.kind === 'Expr_Array' ? undefined : value;
  }

  /** Changes the value of a key where it is decided. Gives `false` if the key has to be added instead. */
  update(key: PhpKey, value: PhpValue): boolean {
    const sources = this.sourcesOf(key);
    const last = sources.findLast(({ kind }) => kind !== 'end');
    if (!last) return false;
    const setters = sources.filter(isSetter);
    const combines = last.layer.recursion === 'merge' || (last.layer.recursion && entriesOf(value));
    const partner = setters.find(({ layer }) => layer.node !== (isOurs(last) ? last.layer.node : undefined));
    if (combines && partner) throw this.refusal(partner, key);
    if (!isOurs(last)) {
      const target = this.literalAfter(sources, last);
      if (!target || setters.some(({ layer }) => layer === target)) throw this.refusal(last, key);
      return false;
    }
    const { node, layer } = last;
    if (node.kind === 'ArrayItem' && node.byRef) throw this.conflict('it is a reference to a variable', node, key);
    const read = this.readsOf(last, key).find(
      ({ keys, feedsArray, isGuarded }) => feedsArray || (keys.length > 1 && !isGuarded && !entriesOf(value)),
    );
    const loss = read ? this.readRefusal(read, key) : this.lossOf(last.value, key);
    const before = this.doc.text;
    const items = layer.kind === 'literal' ? new Items(this.doc, layer.node) : undefined;
    if (node.kind === 'Expr_Assign') setValueOf(this.doc, node, 'expr', value);
    else
      setValueOf(this.doc, node, 'value', value, {
        siblings: items?.namesNear(indexIn(items.array.items, node), 'value'),
      });
    // A value that is there already loses nothing.
    if (loss && this.doc.text !== before) throw loss;
    return true;
  }

  /** The literal in which a new key would win. */
  homeFor(key: PhpKey): Items | undefined {
    const sources = this.sourcesOf(key);
    const last = sources.findLast(({ kind }) => kind !== 'end' && kind !== 'inner');
    const target = this.literalAfter(sources, last);
    if (last && !target) throw this.refusal(last, key);
    const read = target && this.readsOf({ layer: target, node: target.node }, key).find(({ feedsArray }) => feedsArray);
    if (read) throw this.readRefusal(read, key);
    return target && new Items(this.doc, target.node);
  }

  /** Throws if a spread that follows a new item may override it. */
  checkWins(key: PhpKey): void {
    const last = this.sourcesOf(key).findLast(({ kind }) => kind !== 'end' && kind !== 'inner');
    if (last && !isOurs(last)) throw this.refusal(last, key);
  }

  /** Whether the array has a value without a key of its own. Throws if that may not last, or one cannot be added. */
  hasListValue(value: PhpValue): boolean {
    this.checkNoneOverrides();
    const has = (layer: Layer) =>
      layer.kind === 'literal'
        ? new Items(this.doc, layer.node).winnersWithValue(value).some((item) => !item.key)
        : layer.kind === 'write' && layer.keys[0] === null && this.assigns(layer, value);
    this.checkPositions();
    return this.layers.some((layer) => !layer.condition && !layer.isShared && has(layer));
  }

  /** The items to remove so that a key is gone. */
  itemsWithKey(key: PhpKey): Item[] {
    const sources = this.sourcesOf(key);
    const last = sources.findLast(({ kind }) => kind !== 'end');
    const isGone = last?.kind === 'unset' && !last.layer.condition;
    const isRemovable = (source: Source) =>
      source.node.kind === 'ArrayItem' && isSetter(source) && !source.layer.isShared;
    const first = sources.findIndex((source) => isSetter(source) || source.kind === 'end');
    const obstacle = sources.find((source, i) =>
      source.kind === 'doubt'
        ? first < 0 || i > first || !isOpaqueOperand(source.layer)
        : source.kind !== 'end' && source.kind !== 'unset' && !isRemovable(source),
    );
    if (obstacle && !isGone) throw this.refusal(obstacle, key);
    const items = sources.filter(isRemovable).map(({ node }) => node as Item);
    if (items.some((item) => !item.key)) this.checkPositions();
    return items;
  }

  /** The items to remove so that a value is gone, with those that they hide. */
  itemsWithValue(value: PhpValue): Item[] {
    this.checkNoneOverrides();
    const found = this.withSpreads(this.layers, []).flatMap((layer) => {
      const items = layer.kind === 'literal' ? new Items(this.doc, layer.node).withValue(value) : [];
      if (layer.kind === 'write' ? this.assigns(layer, value) : layer.isShared && items.length > 0)
        throw this.refusal({ kind: 'setter', layer, node: items[0] ?? layer.node });
      return items;
    });
    if (found.some((item) => !item.key)) this.checkPositions();
    return [...new Set(found.flatMap((item) => [item, ...this.hiddenBy(item)]))];
  }

  /** The items to remove so that the array is empty, but for operands that it only builds on. */
  allItems(): Item[] {
    const first = this.layers.findIndex((layer) => !isOpaqueOperand(layer));
    return this.layers.slice(Math.max(0, first)).flatMap((layer) => {
      if (layer.kind === 'write' && layer.effect === 'unset') return [];
      if (layer.kind === 'literal' && (!layer.isShared || layer.node.items.length === 0)) return layer.node.items;
      throw this.refusal({ kind: 'doubt', layer, node: layer.node });
    });
  }

  /** Throws if other code depends on items that are to be removed. */
  checkUnneeded(items: Item[]): void {
    for (const item of items) {
      const layer = this.layers.find(({ node }) => node === item.parent);
      const read = layer && readsOfKey(this.doc, layer, item.key).find((each) => each.feedsArray || !each.isGuarded);
      const loss = read ? this.readRefusal(read) : this.lossOf(item);
      if (loss) throw loss;
    }
  }

  /** The literals of some items, as far as their integer keys reach the result. Throws if an append counts on from one. */
  numberedArrays(items: Item[]): Literal['node'][] {
    const isRenumbered = (array: Node) => this.layers.some((layer) => layer.node === array && layer.isRenumbered);
    const numbered = items.filter((item) => !isRenumbered(item.parent!));
    const append = this.layers.find((layer) => layer.kind === 'write' && layer.keys[0] === null);
    if (append && numbered.some(mayHaveIntegerKey))
      throw this.conflict('the key that this code appends at may count on from the item', append.node);
    return [...new Set(numbered.map((item) => item.parent as Literal['node']))];
  }

  private lossOf(code: Node, key?: PhpKey): ConflictError | undefined {
    const effect = sideEffectIn(this.doc, code);
    return effect && this.conflict(`the old value ${effect.what} here`, effect.node, key);
  }

  private readsOf({ layer, node }: Pick<Source, 'layer' | 'node'>, key: PhpKey): Read[] {
    return layer.reads ? readsOfKey(this.doc, layer, keyNode(this.doc, node, key)) : [];
  }

  /** Whether no later code is sure to replace or unset the value of a key. */
  private isFinalValue(key: Expr | null, value: Expr): boolean {
    if (!key || this.layers.length === 1) return true;
    const sources = this.sourcesOf(readKey(key, this.doc.text, this.doc.scopeAt(key)));
    const own = sources.findIndex((source) => isSetter(source) && source.value === value);
    const replaces = ({ kind, layer }: Source) =>
      (kind === 'setter' || kind === 'unset') && !layer.condition && !layer.recursion;
    return own < 0 || !sources.slice(own + 1).some(replaces);
  }

  private sourcesOf(key: PhpKey): Source[] {
    return sourcesOf(this.doc, this.layers, key);
  }

  private inside(key: PhpKey, sources: Source[]): Contents {
    let layers: Layer[] = [];
    for (const source of sources) {
      const reads = this.readsOf(source, key)
        .filter(({ keys }) => keys.length > 1 || keys[0] === null)
        .map((read) => ({ ...read, keys: read.keys.length > 1 ? read.keys.slice(1) : read.keys }));
      if (source.kind === 'inner') layers.push({ ...source.layer, keys: source.layer.keys.slice(1), reads });
      if (!isSetter(source)) continue;
      const { value, layer } = source;
      const { recursion, isShared, condition, otherReturns } = layer;
      const traits = { recursion, isShared, condition, otherReturns, reads, isRenumbered: recursion === 'merge' };
      const own: Layer =
        value.kind === 'Expr_Array' ? { kind: 'literal', node: value, ...traits } : unknown(value, 'this value');
      const others = layers.filter(({ node }) => node.parent?.parent !== layer.node);
      layers = recursion || condition ? [...withTraits(others, { isRenumbered: traits.isRenumbered }), own] : [own];
    }
    return new Contents(this.doc, layers, [...this.path, key]);
  }

  private afterLastEnd(sources: Source[]): Source[] {
    return sources.slice(sources.findLastIndex(({ kind, layer }) => kind === 'end' && isEditable(layer)) + 1);
  }

  private literalAfter(sources: Source[], source: Source | undefined): Literal | undefined {
    const later = sources.slice(source ? sources.indexOf(source) + 1 : 0);
    return mainLiteral(later.flatMap(({ kind, layer }) => (kind === 'end' ? [layer] : [])));
  }

  private withSpreads(layers: Layer[], outer: Node[]): Layer[] {
    return layers.flatMap((layer) => {
      if (layer.kind !== 'literal' || outer.includes(layer.node)) return [layer];
      const spread = new Items(this.doc, layer.node).spreads().flatMap((item) => spreadLayers(this.doc, layer, item));
      return [layer, ...this.withSpreads(spread, [...outer, layer.node])];
    });
  }

  private assigns(write: Write, value: PhpValue): boolean {
    const scope = this.doc.scopeAt(write.node);
    return valuesOf(write).some(
      (written) => meaningKey(written, scope) === meaningKey(valueAsNode(this.doc, write.node, value), scope),
    );
  }

  /** The earlier items of the same key, which would count again without this one. */
  private hiddenBy(item: Item): Item[] {
    if (!item.key) return [];
    const key = readKey(item.key, this.doc.text, this.doc.scopeAt(item));
    const sources = this.sourcesOf(key).filter(({ kind }) => kind !== 'end' && kind !== 'unset');
    const own = sources.find(({ node }) => node === item);
    if (!own) return [];
    const earlier = sources.slice(0, sources.indexOf(own)).filter(({ layer }) => !isOpaqueOperand(layer));
    const later = sources.slice(sources.indexOf(own) + 1);
    if (later.some(isCertain)) return [];
    if (later[0]) throw this.refusal(later[0], key);
    return earlier.map((source) => {
      if (!isSetter(source) || source.node.kind !== 'ArrayItem' || source.layer.isShared || own.layer.condition)
        throw this.refusal(source, key);
      return source.node;
    });
  }

  /** Throws if later code may do anything to the values. An operand of `array_merge` only adds to them. */
  private checkNoneOverrides(): void {
    const main = this.layers.indexOf(mainLiteral(this.layers)!);
    const isHarmless = (each: Layer, i: number) =>
      isOpaqueOperand(each) && (i < main || (each.isRenumbered && !each.isOverlaid));
    const layer = this.layers.find((each, i) => each.kind === 'unknown' && !isHarmless(each, i));
    if (layer) throw this.refusal({ kind: 'doubt', layer, node: layer.node });
  }

  /** Throws if other code has integer keys that would meet different items once the list grows or shrinks. */
  private checkPositions(): void {
    const main = mainLiteral(this.layers);
    const layer = this.layers.find((each) => {
      if (each.kind === 'write') return each.keys[0] && mayBeInteger(each.keys[0]);
      const isAppended = each.isRenumbered && !each.isOverlaid && (main?.isRenumbered || each.isShared);
      if (each === main || isAppended) return false;
      return each.kind === 'unknown' || each.node.items.some((item) => !item.key || mayBeInteger(item.key));
    });
    if (layer)
      throw new ConflictError(
        `Cannot move or add list items in ${this.nameOf()}: this code may use the same integer keys. Edit it with astQuery().`,
        this.doc.placeOf(layer.node),
      );
  }

  private nameOf(key?: PhpKey): string {
    const path = key === undefined ? this.path : [...this.path, key];
    return path.length === 0 ? 'the array' : `the value at ${path.map(String).join(' > ')}`;
  }

  private refusal(source: Pick<Source, 'kind' | 'layer' | 'node'>, key?: PhpKey): ConflictError {
    return this.conflict(causeOf(source), source.node, key);
  }

  private readRefusal({ node }: Read, key?: PhpKey): ConflictError {
    return this.conflict('this code reads the item, and depends on it', node, key);
  }

  private conflict(cause: string, node: Node, key?: PhpKey): ConflictError {
    return new ConflictError(
      `Cannot edit ${this.nameOf(key)}: ${cause}. Edit that code with astQuery().`,
      this.doc.placeOf(node),
    );
  }
}
