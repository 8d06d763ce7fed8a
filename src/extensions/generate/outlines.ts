// What a schema says of the types of its data, also through keywords that the classes do not enforce.
import { PhpMorphError } from 'php-morph';
import { isObject, type Place } from './documents.js';
import type { Outline, Shape } from './shapes.js';

/** How far below a property objects are told from lists. A schema may refer to itself without end. */
const OUTLINE_DEPTH = 5;
/** How many objects and lists one outline may describe. A wide schema gets a shallower one. */
const OUTLINE_SIZE = 100;

export const typeOfValue = (value: unknown): string =>
  Number.isInteger(value) ? 'integer' : value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

const listAt = (place: Place) => (Array.isArray(place.value) ? place.value.map((_, i) => place.at(i)) : []);
export const keysAt = (place: Place): string[] => (isObject(place.value) ? Object.keys(place.value) : []);

/** The target of a `$ref`. One that cannot be followed says nothing. */
function referred(place: Place): Place[] {
  try {
    return place.at('$ref').value === undefined ? [] : [place.followRef()];
  } catch (error) {
    if (error instanceof PhpMorphError) return [];
    throw error;
  }
}

/** These schemas, and all that they bring in by `$ref` and by the given keywords. */
export function withParts(places: Place[], keywords: string[]): Place[] {
  const found = new Map<unknown, Place>();
  const queue = [...places];
  for (const place of queue) {
    if (!isObject(place.value) || found.has(place.value)) continue;
    found.set(place.value, place);
    queue.push(...referred(place), ...keywords.flatMap((key) => [place.at(key), ...listAt(place.at(key))]));
  }
  return [...found.values()];
}

/** The types that one schema names, by `type` or by listing values. */
function namedTypes(place: Place): unknown[] {
  const [type, constant] = [place.at('type').value, place.at('const').value];
  if (type !== undefined) return [type].flat();
  return constant === undefined
    ? listAt(place.at('enum')).map(({ value }) => typeOfValue(value))
    : [typeOfValue(constant)];
}

/** The types that a schema or any of its parts and options names. */
export const mentionedTypes = (place: Place): unknown[] =>
  withParts([place], ['allOf', 'anyOf', 'oneOf']).flatMap(namedTypes);

/** The types that every part of an `allOf` allows. `undefined` if none names any. */
export function commonTypes(place: Place): unknown[] | undefined {
  const lists = withParts([place], ['allOf'])
    .map(namedTypes)
    .filter((types) => types.length > 0);
  return lists[0]?.filter((type) => lists.every((types) => types.includes(type)));
}

function pruned(outline: Outline): Outline | undefined {
  const entries = Object.entries(outline).filter(([, value]) => value);
  return entries.length === 0 ? undefined : Object.fromEntries(entries);
}

/** The outline of data that one of these schemas describes. */
export function outlineAt(places: Place[]): Outline | undefined {
  for (let depth = OUTLINE_DEPTH; ; depth--) {
    const budget = { left: OUTLINE_SIZE };
    const outline = outlineWithin(places, depth, budget);
    if (budget.left >= 0) return outline;
  }
}

function outlineWithin(places: Place[], depth: number, budget: { left: number }): Outline | undefined {
  if (budget.left < 0) return undefined;
  const all = withParts(places, ['allOf', 'anyOf', 'oneOf', 'then', 'else']);
  if (all.length === 0) return undefined;
  const mentions = (type: string, keywords: string[]) =>
    all.some((place) => {
      const types = namedTypes(place);
      return types.length > 0 ? types.includes(type) : keywords.some((key) => place.at(key).value !== undefined);
    });
  const hasObjects = mentions('object', ['properties', 'patternProperties', 'additionalProperties']);
  const hasLists = mentions('array', ['items', 'prefixItems']);
  if (!hasObjects && !hasLists) return undefined;
  budget.left--;
  // Without a type a list is allowed too, so only `[]` is in doubt.
  const object = !hasObjects || hasLists ? undefined : mentions('object', []) ? 'always' : 'if empty';
  if (depth === 0) return pruned({ object });
  const below = (inner: (place: Place) => Place[]) => outlineWithin(all.flatMap(inner), depth - 1, budget);
  const others = below(otherProperties);
  const keys = [...new Set(all.flatMap((place) => keysAt(place.at('properties'))))].map(
    (key): [string, Outline | undefined] => [key, below((place) => [place.at('properties').at(key)])],
  );
  const items = below((place) =>
    ['items', 'prefixItems', 'additionalItems'].flatMap((key) => [place.at(key), ...listAt(place.at(key))]),
  );
  return pruned({ object, keys: keyOutlines(keys, others), others, items });
}

/** The schemas of the properties that `properties` does not name. */
export function otherProperties(place: Place): Place[] {
  const patterns = place.at('patternProperties');
  return [place.at('additionalProperties'), ...keysAt(patterns).map((key) => patterns.at(key))];
}

/** A key without an outline is listed only to keep the outline of the `others` from it. */
export function keyOutlines(keys: [string, Outline | undefined][], others: Outline | undefined): Outline['keys'] {
  const listed = keys.filter(([, outline]) => outline ?? others);
  return listed.length === 0 ? undefined : listed.map(([key, outline]) => [key, outline ?? {}]);
}

export const holdsObjects = (shape: Shape): boolean =>
  'item' in shape ? holdsObjects(shape.item) : shape.kind === 'named' && shape.declaration.kind === 'object';

/** The outline of a shape ends where a class begins, which has its own. */
export function outlineOf(shape: Shape, places: Place[]): Outline | undefined {
  if (!holdsObjects(shape)) return outlineAt(places);
  if (!('item' in shape)) return undefined;
  const inner = outlineOf(shape.item, []);
  return pruned(shape.kind === 'map' ? { object: 'always', others: inner } : { items: inner });
}
