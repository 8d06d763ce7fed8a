// What comes out of arrays and other containers, and what they become when something goes in.
import { resultOf } from './call-results.js';
import type { Walk } from './context.js';
import {
  ARRAY_KEY,
  EMPTY_ARRAY,
  INT,
  MIXED,
  NEVER,
  NULL,
  STRING,
  bounded,
  isMixed,
  join,
  mapAtoms,
  shapeOf,
  union,
  type ArrayAtom,
  type Atom,
  type ClassAtom,
  type Key,
  type Type,
} from './type.js';

/** How far a `getIterator` that gives another aggregate is followed. */
const MOST_AGGREGATES = 3;

/** The one key that a value is, if it is known. */
function keyOf([atom, second]: Type): Key | undefined {
  if (second || (atom?.kind !== 'int' && atom?.kind !== 'string')) return undefined;
  return /^(0|-?[1-9]\d{0,14})$/.test(String(atom.value)) ? Number(atom.value) : atom.value;
}

/** The keys that values become. A string that reads as an integer becomes one. */
const asKeys = (type: Type): Type =>
  mapAtoms(bounded(type), (atom) => {
    if (atom.kind === 'int' || atom.kind === 'true' || atom.kind === 'false' || atom.kind === 'float') return INT;
    if (atom.kind === 'class-string') return [atom];
    const key = keyOf([atom]);
    return key === undefined ? ARRAY_KEY : typeof key === 'number' ? INT : STRING;
  });

/** What a method gives. */
function callOn(walk: Walk, atom: ClassAtom, name: string, args: Type[] = []): Type {
  const targets = walk.members.methods(walk.self, [atom], name);
  return targets ? union(targets.map((target) => resultOf(walk, target, args))) : MIXED;
}

/** The keys and values of an object: what its templates say, or else its methods. */
function itemsOfObject(walk: Walk, atom: ClassAtom, depth: number): [Type, Type] {
  const { relations, typing, codebase } = walk;
  if (!relations.isInstance(atom, 'Traversable') || depth > MOST_AGGREGATES) return [MIXED, MIXED];
  const [key = MIXED, value = MIXED] = typing.generics.bindingsOn(atom, codebase.findClass('Traversable')!).values();
  const firstKnown = (first: Type, second: Type) => (isMixed(first) ? second : first);

  if (relations.isInstance(atom, 'Iterator')) {
    const info = relations.infoOf(atom);
    const hasOwnCurrent = info && codebase.members.find(info, 'method', 'current')?.member.owner.isBuiltIn === false;
    const current = callOn(walk, atom, 'current');
    return [
      firstKnown(key, callOn(walk, atom, 'key')),
      hasOwnCurrent ? firstKnown(current, value) : firstKnown(value, current),
    ];
  }
  if (!isMixed(value) || !relations.isInstance(atom, 'IteratorAggregate')) return [key, value];
  const [innerKey, innerValue] = itemsOf(walk, callOn(walk, atom, 'getIterator'), depth + 1);
  return [firstKnown(key, innerKey), innerValue];
}

/** The keys and values that iterating gives. */
export function itemsOf(walk: Walk, type: Type, depth = 0): [key: Type, value: Type] {
  const items = bounded(type).map((atom): [Type, Type] => {
    if (atom.kind === 'array' || atom.kind === 'iterable') return [atom.key, atom.value];
    if (atom.kind === 'class') return itemsOfObject(walk, atom, depth);
    return /^(mixed|object|callable)$/.test(atom.kind) ? [MIXED, MIXED] : [NEVER, NEVER];
  });
  return [union(items.map(([key]) => key)), union(items.map(([, value]) => value))];
}

/** That the key may be missing counts where a shape says so, and where only what PHP enforces does. */
function itemOfArray(walk: Walk, array: ArrayAtom, key: Key | undefined): Type {
  const item = key === undefined ? undefined : array.shape?.get(key);
  if (item) return item.isOptional ? join(item.type, NULL) : item.type;
  if (key !== undefined && array.isSealed) return array.isDocumented ? MIXED : NULL;
  return array.value.length === 0 || walk.typing.isStrict ? join(array.value, NULL) : array.value;
}

/** What reading an item gives. */
export function itemAt(walk: Walk, type: Type, key: Type): Type {
  return mapAtoms(bounded(type), (atom) => {
    if (atom.kind === 'array') return itemOfArray(walk, atom, keyOf(key));
    if (atom.kind === 'class') return callOn(walk, atom, 'offsetGet', [key]);
    if (atom.kind === 'string' || atom.kind === 'class-string') return STRING;
    return /^(mixed|object|callable|iterable)$/.test(atom.kind) ? MIXED : NULL;
  });
}

/** An array with a value at a key or, without one, at its end. */
export function arrayWith(array: ArrayAtom, key: Type | undefined, value: Type): ArrayAtom {
  const { shape, isSealed, isList } = array;
  const isCountable = isSealed && isList && [...shape!.values()].every(({ isOptional }) => !isOptional);
  const known = key ? keyOf(key) : isCountable ? shape!.size : undefined;
  const items =
    known === undefined || !shape ? undefined : new Map(shape).set(known, { type: value, isOptional: false });
  if (items && isSealed) return { ...shapeOf(items), isDocumented: array.isDocumented };
  return {
    kind: 'array',
    key: join(array.key, key ? asKeys(key) : INT),
    value: join(array.value, value),
    isList: isList && !key,
    shape: items,
  };
}

export const withItem = (type: Type, key: Type | undefined, value: Type): Type =>
  mapAtoms(type, (atom): Type => {
    if (atom.kind === 'null' || atom.kind === 'false') return [arrayWith(EMPTY_ARRAY[0] as ArrayAtom, key, value)];
    if (atom.kind === 'string') return STRING;
    if (atom.kind === 'iterable') return [{ ...atom, key: MIXED, value: join(atom.value, value) }];
    if (atom.kind === 'template') return withItem(bounded([atom]), key, value);
    return atom.kind === 'callable' ? MIXED : [atom.kind === 'array' ? arrayWith(atom, key, value) : atom];
  });

/** An array of which any item may be gone. */
export function thinned(atom: Atom): Type {
  if (atom.kind === 'template') return mapAtoms(bounded([atom]), thinned);
  return atom.kind === 'array' ? [{ kind: 'array', key: atom.key, value: atom.value, isList: false }] : [atom];
}
