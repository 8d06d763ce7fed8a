// Finding and adding the items of one array literal.
import { CommaList } from '../edit/comma-list.js';
import type { Document } from '../edit/document.js';
import { writerAt } from '../edit/refer.js';
import { valueAsNode } from '../edit/values.js';
import { alignedGap } from '../edit/whitespace.js';
import type { Scope } from '../../language/names/scope.js';
import { needsParentheses } from '../../language/print/precedence.js';
import { arrowOf } from '../../language/style/habits.js';
import { parseExpression } from '../../language/syntax/fragments.js';
import { startsLine } from '../../language/syntax/lines.js';
import { hasKey, lookUp, type KeysOf } from '../../language/syntax/list-index.js';
import { isName, type Expr, type Name, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { NEWEST } from '../../language/syntax/version.js';
import { KeyCounter, tryEvaluate } from '../../language/values/evaluate.js';
import { PhpExpression, type PhpKey, type PhpValue } from '../../language/values/php.js';
import { meaningKey, readKey } from '../../language/values/read-value.js';
import { toKey, type Key } from '../../language/values/semantics.js';
import { writeKey, writeValue } from '../../language/values/write-value.js';
import { constantBehind } from './definitions.js';
import { compareKeys, integerOf, isComputed, keyNode } from './keys.js';
import type { ArrayNode } from './layers.js';

export type Item = NodeOf<'ArrayItem'>;

/** What keys and values mean depends on the imports, so each scope has its own pair of index functions. */
const indexers = new WeakMap<Scope, { byKey: KeysOf; byValue: KeysOf }>();

function indexersOf(scope: Scope) {
  let found = indexers.get(scope);
  if (!found) {
    const byKey = (node: Node) => (node.kind === 'ArrayItem' && node.key ? [meaningKey(node.key, scope, true)] : []);
    const byValue = (node: Node) => (node.kind === 'ArrayItem' && !node.unpack ? [meaningKey(node.value, scope)] : []);
    indexers.set(scope, (found = { byKey, byValue }));
  }
  return found;
}

/** Indexes the items whose keys cannot be read off them. */
const byIndirection: KeysOf = (node) => {
  if (node.kind !== 'ArrayItem') return [];
  if (node.unpack) return ['spread'];
  const { key } = node;
  if (key && isComputed(key)) return ['computed'];
  const isClassConstant =
    key?.kind === 'Expr_ClassConstFetch' && key.name.kind === 'Identifier' && key.name.name !== 'class';
  return isClassConstant || key?.kind === 'Expr_ConstFetch' ? ['constant'] : [];
};

/** Indexes the items by how they get their keys, and those with a written integer key by that. */
const byOrigin: KeysOf = (node) => {
  const { key, unpack } = node as Item;
  if (!key) return [unpack ? 'spread' : 'counted'];
  const value = tryEvaluate(key);
  const normal = value === undefined || value instanceof Map ? undefined : toKey(value);
  return typeof normal === 'bigint' ? ['written', String(normal)] : ['written'];
};

const hasItem = (array: ArrayNode, origin: 'written' | 'counted' | 'spread') =>
  hasKey(array, array.items, byOrigin, origin);
export const hasCountedItem = (array: ArrayNode): boolean => hasItem(array, 'counted');
const isPlainList = (array: ArrayNode) => !hasItem(array, 'written') && !hasItem(array, 'spread');

/** The integer key of each item, as PHP counts. After a spread or a computed key, only explicit ones are known. */
export function integerKeys(array: ArrayNode): (bigint | undefined)[] {
  const counter = new KeyCounter(array);
  let isCounting = true;
  return array.items.map((item) => {
    const value = item.key ? tryEvaluate(item.key) : undefined;
    if (item.unpack) isCounting = false;
    const key: Key | undefined = value === undefined || value instanceof Map ? undefined : counter.take(toKey(value));
    if (item.key) return typeof key === 'bigint' ? key : undefined;
    return isCounting ? (counter.take() as bigint) : undefined;
  });
}

/** Only an array that mixes the ways to get a key has to be counted through. */
function itemsWithInteger(array: ArrayNode, integer: bigint): Item[] {
  const { items } = array;
  if (!hasCountedItem(array)) return lookUp(array, items, byOrigin, String(integer)) as Item[];
  if (!isPlainList(array)) return integerKeys(array).flatMap((found, i) => (found === integer ? [items[i]!] : []));
  const item = items[Number(integer)];
  return item ? [item] : [];
}

const classNameOf = (node: Expr | null): Name[] =>
  node?.kind === 'Expr_ClassConstFetch' && isName(node.class) && !/^(self|static)$/i.test(node.class.name)
    ? [node.class]
    : [];

export class Items {
  constructor(
    private readonly doc: Document,
    readonly array: ArrayNode,
  ) {}

  /** The items with a key. If there are several, PHP takes the last. */
  withKey(key: PhpKey): Item[] {
    const { array, doc } = this;
    const integer = integerOf(doc, array, key);
    if (integer !== undefined) return itemsWithInteger(array, integer);
    const scope = this.doc.scopeAt(array);
    const wanted = keyNode(doc, array, key);
    const found = lookUp(array, array.items, indexersOf(scope).byKey, meaningKey(wanted, scope, true)) as Item[];
    if (typeof key !== 'string') return found;
    const aliases = (lookUp(array, array.items, byIndirection, 'constant') as Item[]).filter(
      (item) => constantBehind(doc, item.key!) && compareKeys(doc, item.key!, wanted) === 'same',
    );
    return [...found, ...aliases].sort((a, b) => a.start - b.start);
  }

  /** The items that may have a key at run time, beyond those that `withKey` finds. */
  withDoubtfulKey(key: PhpKey): Item[] {
    const { array, doc } = this;
    const indexed = (kind: string) => lookUp(array, array.items, byIndirection, kind) as Item[];
    const computed = indexed('computed');
    const constants = integerOf(doc, array, key) === undefined ? [] : indexed('constant');
    if (computed.length + constants.length === 0) return [];
    const wanted = keyNode(doc, array, key);
    if (isComputed(wanted)) return [];
    return [
      ...computed.filter((item) => compareKeys(doc, item.key!, wanted) === 'unknown'),
      ...constants.filter((item) => compareKeys(doc, item.key!, wanted) === 'same'),
    ];
  }

  spreads(): Item[] {
    return lookUp(this.array, this.array.items, byIndirection, 'spread') as Item[];
  }

  /** The items with a value that no later item of the same key hides. */
  winnersWithValue(value: PhpValue): Item[] {
    const { array, doc } = this;
    return this.withValue(value).filter((item) => {
      if (!item.key && !hasItem(array, 'written')) return true;
      const key = item.key
        ? readKey(item.key, doc.text, doc.scopeAt(array))
        : integerKeys(array)[array.items.indexOf(item)];
      return key === undefined || (this.withKey(key).at(-1) ?? item) === item;
    });
  }

  withValue(value: PhpValue): Item[] {
    const { array, doc } = this;
    const scope = doc.scopeAt(array);
    return lookUp(
      array,
      array.items,
      indexersOf(scope).byValue,
      meaningKey(valueAsNode(doc, array, value), scope),
    ) as Item[];
  }

  /** The class names of the items around an index, as keys or as values. */
  namesNear(index: number, field: 'key' | 'value'): Name[] {
    return this.array.items.slice(Math.max(0, index - 8), index + 8).flatMap((item) => classNameOf(item[field]));
  }

  private arrow(index: number, keyWidth: number, isVertical: boolean): string {
    const { text } = this.doc;
    const { items } = this.array;
    const near = [...items.slice(Math.max(0, index - 4), index).reverse(), ...items.slice(index, index + 2)].filter(
      (item) => item.key,
    );
    if (near.length === 0) return ' => ';
    const arrow = arrowOf(text, near[0]!);
    const after = text[arrow + 2] === ' ' || /[\r\n]/.test(text[arrow + 2]!) ? ' ' : '';
    const lined = isVertical ? near.filter((item) => startsLine(text, item.start)) : [];
    const rows = lined.map((item): [number, number] => [
      item.key!.end - item.start,
      arrowOf(text, item) - item.key!.end,
    ]);
    return `${isVertical ? alignedGap(rows, keyWidth) : text[arrow - 1] === ' ' ? ' ' : ''}=>${after}`;
  }

  /** Adds an item. A key that only continues a plain list is left out. */
  insert(key: PhpKey | undefined, value: PhpValue, index = this.array.items.length): void {
    const { doc, array } = this;
    const { items } = array;
    const list = new CommaList(doc, array, 'items');
    const near = items[Math.max(0, index - 1)] ?? array;
    const continuesList =
      key !== undefined && index === items.length && integerOf(doc, array, key) === BigInt(index) && isPlainList(array);
    const isKeyed = key !== undefined && !continuesList;
    const style = doc.styles.at(near);
    const opens = items.length === 0 && (isKeyed ? style.multilineMaps : style.multilineLists);
    const isVertical = opens || list.isVertical(index);
    const writer = (field: 'key' | 'value') =>
      writerAt(doc, near, list.marginAt(index), { siblings: this.namesNear(index, field) });
    let head = isKeyed ? writeKey(key, writer('key')) : '';
    if (
      key instanceof PhpExpression &&
      needsParentheses({ node: parseExpression(head), source: head }, { parent: array, field: 'key' }, NEWEST)
    )
      head = `(${head})`;
    if (isKeyed) head += this.arrow(index, head.length, isVertical);
    const block = head + writeValue(value, writer('value'), { taken: head.length + 1, inline: !isVertical });
    doc.apply(list.insert(index, [block], opens));
  }
}
