// What a schema says of the types of its data, also through keywords that the classes do not enforce.
import { PhpMorphError } from 'php-morph';
import { isObject, type Place } from './documents.js';

export const typeOfValue = (value: unknown): string =>
  Number.isInteger(value) ? 'integer' : value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

export const listAt = (place: Place) => (Array.isArray(place.value) ? place.value.map((_, i) => place.at(i)) : []);
export const keysAt = (place: Place): string[] => (isObject(place.value) ? Object.keys(place.value) : []);

/** The target of a `$ref`. One that cannot be followed says nothing. */
export function referred(place: Place): Place[] {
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
export function namedTypes(place: Place): unknown[] {
  const [type, constant] = [place.at('type').value, place.at('const').value];
  if (type !== undefined) return [type].flat();
  return constant === undefined
    ? listAt(place.at('enum')).map(({ value }) => typeOfValue(value))
    : [typeOfValue(constant)];
}

/** The types that a schema or any of its parts and options names. */
const mentionedTypes = (place: Place): unknown[] => withParts([place], ['allOf', 'anyOf', 'oneOf']).flatMap(namedTypes);

/** The types that every part of an `allOf` allows. `undefined` if none names any. */
export function commonTypes(place: Place): unknown[] | undefined {
  const lists = withParts([place], ['allOf'])
    .map(namedTypes)
    .filter((types) => types.length > 0);
  return lists[0]?.filter((type) => lists.every((types) => types.includes(type)));
}

/** The type that the keywords of a schema without `type` are meant for. */
export function impliedTypes(place: Place): string[] {
  const parts = withParts([place], ['allOf']);
  const has = (key: string) => parts.some((part) => part.at(key).value !== undefined);
  const common = commonTypes(place);
  if (common) return common.includes('object') ? (common as string[]) : [];
  const meant = [...(has('properties') ? ['object'] : []), ...(place.at('items').value ? ['array'] : [])];
  const types = [...new Set([...meant, ...mentionedTypes(place)])];
  return meant.length === 1 && types.every((type) => type === meant[0] || type === 'null') ? (types as string[]) : [];
}
