// Where data must have objects, so that they can be told from lists after it was decoded as arrays.
import { allows, keysIn, ofItem, ofOtherProperty, ofProperty, tupleLength, type Demand } from './demands.js';
import { readPattern } from './patterns.js';
import type { Outline, Shape } from './shapes.js';

/** How far below a property objects are told from lists. A schema may refer to itself without end. */
const OUTLINE_DEPTH = 5;
/** How many objects and lists one outline may describe. A wide schema gets a shallower one. */
const OUTLINE_SIZE = 100;

function pruned(outline: Outline): Outline | undefined {
  const entries = Object.entries(outline).filter(([, value]) => value);
  return entries.length === 0 ? undefined : Object.fromEntries(entries);
}

type Below = (demand: Demand) => Outline | undefined;
type Entry = [key: string, outline: Outline | undefined];

export function outlineFor(demand: Demand): Outline | undefined {
  for (let depth = OUTLINE_DEPTH; ; depth--) {
    const budget = { left: OUTLINE_SIZE };
    const outline = outlineWithin(demand, depth, budget);
    if (budget.left >= 0) return outline;
  }
}

function outlineWithin(demand: Demand, depth: number, budget: { left: number }): Outline | undefined {
  if (budget.left < 0 || typeof demand === 'boolean') return undefined;
  const [hasObjects, hasLists] = [allows(demand, 'object'), allows(demand, 'array')];
  if (!hasObjects && !hasLists) return undefined;
  budget.left--;
  const object = hasLists ? undefined : 'always';
  if (depth === 0) return pruned({ object });
  const below: Below = (inner) => outlineWithin(inner, depth - 1, budget);
  const keys = keysIn(demand, 'properties').map((key): Entry => [key, below(ofProperty(demand, key))]);
  const length = tupleLength(demand);
  const items = below(ofItem(demand, length));
  const tuple = Array.from({ length }, (_, i): Entry => [String(i), below(ofItem(demand, i))]);
  return pruned({ object, ...propertyOutlines(demand, keys, below), tuple: listed(tuple, items), items });
}

/** An entry without an outline is listed only to keep the outline of the rest from it. */
function listed(entries: Entry[], rest: object | undefined): Outline['keys'] {
  const kept = entries.filter(([, outline]) => outline ?? rest);
  return kept.length === 0 ? undefined : kept.map(([key, outline]) => [key, outline ?? {}]);
}

/** The outlines of the named properties, which are given, and of all others. */
export function propertyOutlines(demand: Demand, keys: Entry[], below: Below = outlineFor): Outline {
  const others = below(ofOtherProperty(demand));
  const matched = keysIn(demand, 'patternProperties').flatMap((source): Entry[] => {
    const pattern = readPattern(source);
    return typeof pattern === 'object' ? [[pattern.pcre, below(ofOtherProperty(demand, source))]] : [];
  });
  const patterns = listed(matched, undefined);
  return { keys: listed(keys, others ?? patterns), patterns, others };
}

export const holdsObjects = (shape: Shape): boolean =>
  'item' in shape ? holdsObjects(shape.item) : shape.kind === 'named' && shape.declaration.kind === 'object';

/** The outline of the lists and maps around a class. It ends where the class begins, which has its own. */
export function outlineAround(shape: Shape): Outline | undefined {
  if (!('item' in shape)) return undefined;
  const inner = outlineAround(shape.item);
  return pruned(shape.kind === 'map' ? { object: 'always', others: inner } : { items: inner });
}
