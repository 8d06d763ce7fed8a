import pluralize from 'pluralize';
import { demandAt, every, keysIn, ofProperty } from './demands.js';
import { isObject, type Place } from './documents.js';
import { ANNOTATIONS, Keywords, isDemanding } from './keywords.js';
import type { NameFilters } from './name-filters.js';
import { holdsObjects, outlineFor, propertyOutlines } from './outlines.js';
import { matches, readPattern, type Pattern } from './patterns.js';
import { commonTypes, impliedTypes, keysAt, typeOfValue, withParts } from './schema-types.js';
import type { Declaration, DeclarationOf, Field, Limits, Scalar, Shape } from './shapes.js';

/** A keyword that the classes do not enforce. */
export interface Unsupported {
  keyword: string;
  /** The JSON pointer of the keyword, after its file if that is not the first. */
  pointer: string;
}

const SCALAR_TYPES: Record<string, string[]> = {
  string: ['string'],
  integer: ['int'],
  number: ['int', 'float'],
  boolean: ['bool'],
};
const STRING_LIMITS = ['minLength', 'maxLength'] as const;
const NUMBER_LIMITS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;

const isScalar = (value: unknown): value is Scalar => value === null || typeof value !== 'object';

const orNull = (shape: Shape, nullable: boolean): Shape =>
  nullable && shape.kind !== 'mixed' ? { ...shape, nullable } : shape;

/** Whether a schema expects the key `0`, with which an object that is decoded as an array looks like a list. */
function expectsKeyZero(place: Place): boolean {
  const names = place.at('propertyNames').textAt('pattern');
  const patterns = [...keysAt(place.at('patternProperties')), ...(names === undefined ? [] : [names])];
  const isForNumbers = (pattern: string) => matches(pattern, '0') && !matches(pattern, 'a');
  return place.at('properties').at('0').value !== undefined || patterns.some(isForNumbers);
}

/** PHP decodes an integer beyond 64 bits as a float. */
export function withLargeIntegers(shape: Extract<Shape, { kind: 'scalar' }>): Shape {
  if (!shape.types.includes('int') || shape.types.includes('float')) return shape;
  return { ...shape, types: [...shape.types, 'float'], limits: { ...shape.limits, isWhole: true } };
}

export class SchemaReader {
  readonly declarations: Declaration[] = [];
  readonly unsupported = new Map<string, Unsupported>();
  private readonly shapes = new Map<string, Shape>();
  private readonly reading = new Set<string>();

  constructor(
    private readonly names: NameFilters,
    private readonly valueObjects: boolean,
  ) {}

  /** `label` names a class that has neither a title nor the name of a definition. `name` overrides all three. */
  read(place: Place, label: string, name?: string): Shape {
    if (place.value === true || place.value === undefined) return { kind: 'mixed' };
    place.checkDepth(this.reading.size);
    const known = this.shapes.get(place.pointer);
    if (known) return known;
    if (place.value === false || this.reading.has(place.pointer)) {
      this.addUnsupported(place.value === false ? 'false' : '$ref', place);
      return { kind: 'mixed' };
    }
    const keywords = new Keywords(place);
    this.reading.add(place.pointer);
    const shape = this.shapeOf(keywords, name ?? keywords.place.textAt('title') ?? place.ownName ?? label);
    this.reading.delete(place.pointer);
    this.reportUnused(keywords);
    this.shapes.set(place.pointer, shape);
    return shape;
  }

  private addUnsupported(keyword: string, { pointer }: Place): void {
    this.unsupported.set(pointer, { keyword, pointer });
  }

  private reportUnused({ unused, place }: Keywords): void {
    for (const keyword of unused) this.addUnsupported(keyword, place.at(keyword));
  }

  private typesOf(keywords: Keywords): string[] {
    const given = keywords.take('type');
    const values = keywords.peek('enum') ?? (keywords.unused.has('const') ? [keywords.peek('const')] : undefined);
    const implied = () =>
      Array.isArray(values) && values.every(isScalar) ? values.map(typeOfValue) : impliedTypes(keywords.place);
    const types = given.value === undefined ? implied() : ([given.value].flat() as string[]);
    // Draft 3 has the type `any`, and schemas among the types.
    if (types.some((type) => type === 'any' || isObject(type))) {
      if (given.value !== undefined && given.value !== 'any') keywords.unused.add('type');
      return [];
    }
    const unknown = types.find((type) => !Object.hasOwn(SCALAR_TYPES, type) && !/^(object|array|null)$/.test(type));
    if (unknown !== undefined) throw given.fail(`there is no type ${JSON.stringify(unknown)}.`);
    return [...new Set(types)];
  }

  private shapeOf(keywords: Keywords, label: string): Shape {
    const isMarkedNullable = keywords.take('nullable').value === true;
    if (keywords.unused.has('$ref')) {
      keywords.take('$ref');
      return orNull(
        this.read(keywords.place.followRef(), label, keywords.place.pointer === '#' ? label : undefined),
        isMarkedNullable,
      );
    }
    const isTyped = keywords.peek('type') ?? keywords.peek('properties');
    const choice = isTyped ? undefined : (this.choice(keywords, label) ?? this.mainPart(keywords, label));
    if (choice) return orNull(choice, isMarkedNullable);
    const all = this.typesOf(keywords);
    const types = all.filter((type) => type !== 'null');
    const nullable = isMarkedNullable || types.length < all.length;
    if (types.length > 0 && types.every((type) => Object.hasOwn(SCALAR_TYPES, type)))
      return this.scalar(keywords, types, label, nullable);
    if (types.length === 1)
      return types[0] === 'array'
        ? { ...this.list(keywords, label), nullable }
        : this.object(keywords, label, nullable);
    if (all.length > 0 && keywords.peek('type') !== undefined) keywords.unused.add('type');
    return { kind: 'mixed' };
  }

  /** The part of an `allOf` that stands for the whole: the only one that demands anything, or else the first with a type. */
  private mainPart(keywords: Keywords, label: string): Shape | undefined {
    if (!Array.isArray(keywords.peek('allOf'))) return undefined;
    const parts = keywords.each('allOf').filter(isDemanding);
    const isWrapper = parts.length === 1 && (keywords.peek('allOf') as unknown[]).length === 1;
    const isObjects = impliedTypes(keywords.place).includes('object');
    const isReference = parts.length === 1 && keywords.unused.size === 0 && keywords.place.pointer !== '#';
    const main = isWrapper || isReference ? parts[0] : isObjects ? undefined : parts.find((part) => commonTypes(part));
    if (!main) return void keywords.unused.add('allOf');
    for (const part of parts) if (part !== main && isObject(part.value)) this.reportUnused(new Keywords(part));
    return this.read(main, label);
  }

  /** A choice between one schema and null, or between plain scalar types. */
  private choice(keywords: Keywords, label: string): Shape | undefined {
    const key = ['anyOf', 'oneOf'].find((name) => Array.isArray(keywords.peek(name)));
    const options = key === undefined ? [] : (keywords.peek(key) as unknown[]);
    const real = options.filter((option) => !isObject(option) || option.type !== 'null');
    const nullable = real.length < options.length;
    if (real.length === 1) {
      const shape = this.read(keywords.take(key!).at(options.indexOf(real[0])), label);
      return orNull(shape, nullable);
    }
    const types = real.map((option) =>
      isObject(option) && Object.keys(option).every((name) => name === 'type' || ANNOTATIONS.test(name))
        ? SCALAR_TYPES[String(option.type)]
        : undefined,
    );
    if (types.length === 0 || types.includes(undefined)) return undefined;
    keywords.take(key!);
    return { kind: 'scalar', types: [...new Set(types.flat() as string[])], limits: {}, nullable };
  }

  /** Adds a class or an enum for a schema, under a name that no other has. */
  declare<K extends Declaration['kind']>(
    place: Place,
    label: string,
    rest: { kind: K } & Omit<DeclarationOf<K>, 'name'>,
  ): DeclarationOf<K> {
    const taken = this.declarations.map((other) => other.name);
    const named = { name: this.names.className(label, taken), description: place.textAt('description') };
    const declaration = { ...named, ...rest } as DeclarationOf<K>;
    this.declarations.push(declaration);
    return declaration;
  }

  private limits(keywords: Keywords, keys: readonly (keyof Limits)[]): Limits {
    return Object.fromEntries(
      keys.flatMap((key) =>
        keywords.peek(key) === undefined || typeof keywords.peek(key) === 'boolean'
          ? []
          : [[key, keywords.take(key, 'number').value]],
      ),
    );
  }

  private scalar(keywords: Keywords, types: string[], label: string, isNullable: boolean): Shape {
    const listed = (
      keywords.unused.has('const') ? [keywords.take('const').value] : keywords.take('enum', 'array').value
    ) as Scalar[] | undefined;
    const values = listed && [...new Set(listed)].filter((value) => value !== null && isScalar(value));
    const nullable = isNullable && (!listed || listed.includes(null) || keywords.peek('nullable') === true);
    if (
      values?.length &&
      keywords.peek('enum') &&
      (values.every((value) => typeof value === 'string') || values.every(Number.isSafeInteger))
    ) {
      const cases: [string, string | number][] = [];
      for (const value of values as (string | number)[])
        cases.push([
          this.names.caseName(
            String(value),
            cases.map(([name]) => name),
          ),
          value,
        ]);
      return {
        kind: 'named',
        declaration: this.declare(keywords.place, label, { kind: 'enum', cases }),
        nullable,
      };
    }
    const format =
      types.join() === 'string'
        ? keywords.place
            .textAt('format')
            ?.toLowerCase()
            .replace(/[^a-z\d]/g, '')
        : undefined;
    if (format && /^(datetime|uuid|bcp47|languagetag)$/.test(format)) keywords.take('format');
    if (format === 'datetime') return { kind: 'dateTime', nullable };
    const isText = types.includes('string');
    const limits = this.limits(keywords, [
      ...(isText ? STRING_LIMITS : []),
      ...(types.includes('integer') || types.includes('number') ? NUMBER_LIMITS : []),
    ]);
    for (const [flag, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ] as const) {
      // In draft 4 the keyword is a boolean that changes the other.
      if (typeof keywords.peek(flag) === 'boolean' && keywords.take(flag).value)
        [limits[flag], limits[bound]] = [limits[bound], undefined];
    }
    const pattern = isText ? this.pattern(keywords) : undefined;
    const known = format === 'uuid' ? format : format === 'bcp47' || format === 'languagetag' ? 'bcp47' : undefined;
    const plain: Shape = {
      kind: 'scalar',
      types: [...new Set(types.flatMap((type) => SCALAR_TYPES[type]!))],
      limits: { ...limits, pattern, format: known, allowed: values },
    };
    const isLarge = [...Object.values(limits), ...(values ?? [])].some(
      (bound) => typeof bound === 'number' && Math.abs(bound) > 2 ** 63,
    );
    const shape = isLarge ? withLargeIntegers(plain) : plain;
    return this.valueObjects
      ? {
          kind: 'named',
          declaration: this.declare(keywords.place, label, { kind: 'value', shape }),
          nullable,
        }
      : { ...shape, nullable };
  }

  private pattern(keywords: Keywords): Pattern | undefined {
    const place = keywords.take('pattern', 'string');
    if (place.value === undefined) return undefined;
    const pattern = readPattern(place.value as string);
    if (pattern === 'invalid') throw place.fail('the pattern is not a regular expression.');
    if (pattern !== 'unsupported') return pattern;
    keywords.unused.add('pattern');
    return undefined;
  }

  private list(keywords: Keywords, label: string): Shape {
    const singular = pluralize.singular(label);
    const isUniform = !Array.isArray(keywords.peek('items')) && !keywords.peek('prefixItems');
    const item = isUniform
      ? this.read(keywords.take('items'), singular === label ? `${label} item` : singular)
      : ({ kind: 'mixed' } as const);
    return {
      kind: 'list',
      item,
      limits: {
        ...this.limits(keywords, ['minItems', 'maxItems']),
        uniqueItems: keywords.take('uniqueItems').value === true,
      },
    };
  }

  /** A schema and all that its `allOf` brings in. */
  private parts(keywords: Keywords, seen = new Set([keywords.place.pointer])): Keywords[] {
    const places = [...keywords.each('allOf'), ...(keywords.unused.delete('$ref') ? [keywords.place.followRef()] : [])];
    keywords.place.checkDepth(0);
    if (places.some(({ value }) => value === false)) keywords.unused.add('allOf');
    const fresh = places.filter(
      ({ pointer, value }) => typeof value !== 'boolean' && !seen.has(pointer) && seen.add(pointer),
    );
    return [...fresh.flatMap((place) => this.parts(new Keywords(place), seen)), keywords];
  }

  private object(keywords: Keywords, label: string, nullable: boolean): Shape {
    if (
      !keywords.peek('properties') &&
      !keywords.peek('allOf') &&
      keywords.place.pointer !== '#' &&
      keywords.peek('additionalProperties') !== false
    ) {
      return {
        kind: 'map',
        // `additionalProperties` says nothing of the keys that a pattern matches.
        item: keywords.peek('patternProperties')
          ? { kind: 'mixed' }
          : this.read(keywords.take('additionalProperties'), `${label} value`),
        takesLists: expectsKeyZero(keywords.place),
        limits: {},
        nullable,
      };
    }
    const isClosed = keywords.peek('additionalProperties') === false && !keywords.peek('patternProperties');
    const declaration = this.declare(keywords.place, label, {
      kind: 'object',
      fields: [],
      isClosed,
      takesLists: false,
      outline: {},
    });
    const shape: Shape = { kind: 'named', declaration, nullable };
    // The class is known before its fields are read, so that they can refer back to it.
    this.shapes.set(keywords.place.pointer, shape);
    this.reading.clear();
    const parts = this.parts(keywords);
    // In draft 3 `required` is a boolean, which is about the object itself.
    const demanding = parts.filter((part) => typeof part.peek('required') !== 'boolean');
    const required = new Set(demanding.flatMap((part) => part.each('required').map(({ value }) => String(value))));
    const properties = new Map<string, Place>();
    for (const part of parts) {
      const place = part.take('properties', 'object');
      for (const key of Object.keys(place.value ?? {})) {
        if (properties.has(key)) this.addUnsupported('allOf', properties.get(key)!);
        properties.set(key, place.at(key));
      }
      if (part.peek('additionalProperties') === true || (part === keywords && isClosed))
        part.take('additionalProperties');
      if (part.peek('type') === 'object') part.take('type');
      if (part !== keywords) this.reportUnused(part);
    }
    for (const key of new Set([...properties.keys(), ...required]))
      declaration.fields.push(this.field(declaration, key, properties.get(key), required.has(key)));
    const all = withParts([keywords.place], ['allOf', 'anyOf', 'oneOf', 'then', 'else']);
    declaration.takesLists = required.has('0') || all.some(expectsKeyZero);
    const demand = demandAt(keywords.place);
    const withClasses = new Set(declaration.fields.filter((field) => holdsObjects(field.shape)).map(({ key }) => key));
    const outlineOf = (key: string) => {
      const own = properties.get(key);
      return withClasses.has(key) ? undefined : outlineFor(every([ofProperty(demand, key), !own || demandAt(own)]));
    };
    const keys = [...new Set([...properties.keys(), ...keysIn(demand, 'properties')])];
    declaration.outline = {
      object: 'always',
      ...propertyOutlines(
        demand,
        keys.map((key) => [key, outlineOf(key)]),
      ),
    };
    return shape;
  }

  private field(owner: DeclarationOf<'object'>, key: string, place: Place | undefined, required: boolean): Field {
    const name = this.names.propertyName(
      key,
      owner.fields.map((other) => other.name),
    );
    const shape: Shape = place ? this.read(place, `${owner.name} ${key}`) : { kind: 'mixed' };
    const fallback = place?.at('default').value;
    return {
      key,
      name,
      shape,
      required,
      default: isScalar(fallback) ? fallback : undefined,
      description: place?.textAt('description'),
    };
  }
}
