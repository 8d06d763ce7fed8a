// What a schema demands of a value and of its members, whichever of its branches applies.
import { isObject, type Place } from './documents.js';
import { readPattern } from './patterns.js';
import { keysAt, listAt, namedTypes, referred } from './schema-types.js';

/** Anything, nothing, the keywords of one schema without its parts, or `every` or `some` of several demands. */
export type Demand = boolean | { place: Place; known: Known } | { join: 'every' | 'some'; parts: Demand[] };

/** The demands that were made so far. Sharing them keeps a schema that refers to itself from multiplying. */
type Known = Map<unknown, Demand>;

type Container = 'object' | 'array';

/** Parts beyond this many references in a row demand nothing. */
const MOST_LEVELS = 50;

function joined(join: 'every' | 'some', demands: Demand[]): Demand {
  const neutral = join === 'every';
  const parts = [...new Set(demands)].filter((part) => part !== neutral);
  if (parts.includes(!neutral)) return !neutral;
  return parts.length > 1 ? { join, parts } : (parts[0] ?? neutral);
}

export const every = (demands: Demand[]): Demand => joined('every', demands);
const some = (demands: Demand[]) => joined('some', demands);

/** It may allow more than the schema does, and never allows less. */
export function demandAt(place: Place, known: Known = new Map(), level = 0): Demand {
  if (!isObject(place.value) || level > MOST_LEVELS) return place.value !== false;
  if (known.has(place.value)) return known.get(place.value)!;
  known.set(place.value, true);
  const inner = (part: Place) => demandAt(part, known, level + 1);
  const has = (key: string) => place.at(key).value !== undefined;
  // Up to draft 7, the keywords beside a `$ref` do not count.
  const demand = has('$ref')
    ? every(referred(place).map(inner))
    : every([
        { place, known },
        ...listAt(place.at('allOf')).map(inner),
        ...['anyOf', 'oneOf'].filter(has).map((key) => some(listAt(place.at(key)).map(inner))),
        !has('if') || some([inner(place.at('then')), inner(place.at('else'))]),
      ]);
  known.set(place.value, demand);
  return demand;
}

/** Draft 3 has the type `any`, and schemas among the types. */
function takes(place: Place, type: Container): boolean {
  const types = namedTypes(place);
  return types.length === 0 || types.some((one) => one === type || one === 'any' || isObject(one));
}

/** The demand for a value of this type, with that of each schema replaced. */
function mapped(
  whole: Demand,
  type: Container,
  replace: (place: Place, inner: (part: Place) => Demand) => Demand,
): Demand {
  const known = new Map<Demand, Demand>();
  const visit = (demand: Demand): Demand => {
    if (typeof demand === 'boolean') return demand;
    if ('place' in demand)
      return takes(demand.place, type) && replace(demand.place, (part) => demandAt(part, demand.known));
    if (!known.has(demand)) known.set(demand, joined(demand.join, demand.parts.map(visit)));
    return known.get(demand)!;
  };
  return visit(whole);
}

export const allows = (demand: Demand, type: Container): boolean => mapped(demand, type, () => true) === true;

function schemasFor(demand: Demand, type: Container): Place[] {
  const places: Place[] = [];
  mapped(demand, type, (place) => places.push(place) > 0);
  return places;
}

/** The keys of `properties` or `patternProperties`, in all branches. */
export const keysIn = (demand: Demand, keyword: string): string[] => [
  ...new Set(schemasFor(demand, 'object').flatMap((place) => keysAt(place.at(keyword)))),
];

export const ofProperty = (demand: Demand, key: string): Demand =>
  mapped(demand, 'object', (place, inner) => {
    const [named, patterns] = [place.at('properties').at(key), place.at('patternProperties')];
    const applying = named.value === undefined ? [] : [inner(named)];
    for (const source of keysAt(patterns)) {
      const pattern = readPattern(source);
      if (typeof pattern !== 'object') applying.push(true);
      else if (pattern.regExp.test(key)) applying.push(inner(patterns.at(source)));
    }
    return applying.length > 0 ? every(applying) : inner(place.at('additionalProperties'));
  });

/** Of a property that no branch names, and that may be known to match a pattern. */
export const ofOtherProperty = (demand: Demand, matched?: string): Demand =>
  mapped(demand, 'object', (place, inner) => {
    const patterns = place.at('patternProperties');
    if (matched !== undefined && keysAt(patterns).includes(matched)) return inner(patterns.at(matched));
    const candidates = [place.at('additionalProperties'), ...keysAt(patterns).map((source) => patterns.at(source))];
    return some(candidates.map(inner));
  });

const tupleAt = (place: Place) => listAt(place.at(Array.isArray(place.at('items').value) ? 'items' : 'prefixItems'));

/** How many items have a schema of their own in some branch. */
export const tupleLength = (demand: Demand): number =>
  Math.max(0, ...schemasFor(demand, 'array').map((place) => tupleAt(place).length));

export const ofItem = (demand: Demand, index: number): Demand =>
  mapped(demand, 'array', (place, inner) =>
    inner(tupleAt(place)[index] ?? place.at(Array.isArray(place.at('items').value) ? 'additionalItems' : 'items')),
  );
