// Refuses a spec with an unknown key or a field of the wrong type, before anything is written from it.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { SPEC_KEYS, isSource } from './specs.js';

export type SpecKind = keyof typeof SPEC_KEYS;

interface FieldType {
  description: string;
  accepts(value: unknown): boolean;
  /** The kind of the specs that may be, or be in, the field. */
  holds?: SpecKind;
}

const isString = (value: unknown) => typeof value === 'string';
const isObject = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);
const isListOf = (value: unknown, isItem: (item: unknown) => boolean) =>
  Array.isArray(value) && Array.from(value).every(isItem);
const isStringOrObject = (value: unknown) => isString(value) || isObject(value);
/** Not a snippet or a handle, which some lists take too. */
const isPlain = (value: unknown) => isObject(value) && Object.getPrototypeOf(value) === Object.prototype;

const STRING: FieldType = { description: 'a string', accepts: isString };
const STRINGS: FieldType = { description: 'an array of strings', accepts: (value) => isListOf(value, isString) };
const listOf = (holds: SpecKind): FieldType => ({
  description: `an array with a string or a spec for each ${holds}`,
  accepts: (value) => isListOf(value, isStringOrObject),
  holds,
});
const allOf = (type: FieldType, names: string[]) => Object.fromEntries(names.map((name) => [name, type]));

/**
 * A field has the same type in each spec that has it. Values, and words out of a fixed set, are checked as they are
 * written. A flag may be anything that is truthy or falsy.
 */
const FIELD_TYPES: Record<string, FieldType | undefined> = {
  ...allOf(STRING, ['name', 'type', 'returns', 'body', 'namespace', 'alias', 'summary', 'description']),
  ...allOf(STRINGS, ['implements', 'rules']),
  extends: {
    description: 'a string or an array of strings',
    accepts: (value) => isString(value) || STRINGS.accepts(value),
  },
  doc: { description: 'a string or a doc spec', accepts: isStringOrObject, holds: 'doc' },
  names: {
    description: 'an object of strings',
    accepts: (value) => isObject(value) && Object.values(value).every(isString),
  },
  hooks: {
    description: 'an object with the body of each hook, or an array of strings',
    accepts: (value) =>
      isObject(value) ? Object.values(value).every((body) => body === null || isString(body)) : STRINGS.accepts(value),
  },
  requires: { description: 'an array', accepts: Array.isArray },
  attributes: listOf('attribute'),
  parameters: listOf('parameter'),
  imports: { ...listOf('import'), accepts: (value) => value instanceof Set || isListOf(value, isStringOrObject) },
  traits: listOf('trait'),
  cases: listOf('case'),
  constants: listOf('constant'),
  properties: listOf('property'),
  methods: listOf('method'),
  classes: listOf('class'),
  functions: listOf('function'),
};

/** As in `{ returns: isTyped && 'int' }`. */
const OMITTED_IF_FALSY = ['type', 'returns', 'namespace', 'hooks', 'implements', 'imports'];

function described(value: unknown): string {
  if (Array.isArray(value))
    return `an array${value.length > 0 ? ` of ${[...new Set(Array.from(value, typeNameOf))].join(' and ')}` : ''}`;
  if (isSource(value) && !isString(value)) return 'a snippet';
  return isObject(value) ? 'this object' : value === null ? 'null' : `a ${typeof value}`;
}

const typeNameOf = (item: unknown) => (item === null ? 'null' : Array.isArray(item) ? 'array' : typeof item);

function labelOf(kind: SpecKind): string {
  if (kind === 'modifiers') return 'the modifiers';
  return kind === 'import' ? 'an import' : `${kind === 'attribute' ? 'an' : 'a'} ${kind} spec`;
}

/** Checks a spec and the specs in it. `null` passes for a field that is left out. A partial one needs no name. */
export function checkSpec(spec: unknown, kind: SpecKind, { isPartial = false } = {}): void {
  const label = labelOf(kind);
  checkKeys(spec, SPEC_KEYS[kind], label);
  const fields = spec as Record<string, unknown>;
  if (!isPartial && SPEC_KEYS[kind].includes('name') && (fields.name ?? null) === null)
    throw new InvalidCodeError(`The key "name" is missing in ${label}.`);
  for (const [key, value] of Object.entries(fields)) {
    const type = FIELD_TYPES[key];
    if (!type || value === undefined || value === null || (!value && OMITTED_IF_FALSY.includes(key))) continue;
    if (!type.accepts(value))
      throw new InvalidCodeError(`"${key}" in ${label} must be ${type.description}, not ${described(value)}.`);
    if (type.holds) for (const inner of [value].flat().filter(isPlain)) checkSpec(inner, type.holds);
  }
}
