import { isObject, type Place } from './documents.js';

/** Keywords that describe or organise, and demand nothing of the data. */
export const ANNOTATIONS =
  /^(\$(schema|id|comment|defs)|id|definitions|title|description|examples?|default|deprecated|readOnly|writeOnly)$/;

/** Whether a schema demands anything of the data. */
export const isDemanding = ({ value }: Place): boolean =>
  isObject(value) ? Object.keys(value).some((key) => !ANNOTATIONS.test(key)) : value !== true;

/** The keywords of one schema. It knows which have been used, so that none is dropped silently. */
export class Keywords {
  readonly unused: Set<string>;

  constructor(readonly place: Place) {
    if (!isObject(place.value)) throw place.fail('a schema must be an object or a boolean.');
    this.unused = new Set(Object.keys(place.value).filter((key) => !ANNOTATIONS.test(key)));
  }

  peek(key: string): unknown {
    return this.place.at(key).value;
  }

  take(key: string, type?: 'array' | 'object' | 'number' | 'string'): Place {
    const place = this.place.at(key);
    const actual = Array.isArray(place.value) ? 'array' : place.value === null ? 'null' : typeof place.value;
    if (type && place.value !== undefined && actual !== type)
      throw place.fail(`${key} must be ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}.`);
    this.unused.delete(key);
    return place;
  }

  each(key: string): Place[] {
    const list = this.take(key, 'array');
    return ((list.value ?? []) as unknown[]).map((_, i) => list.at(i));
  }
}
