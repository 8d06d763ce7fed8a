import pluralize from 'pluralize';
import { isObject, type Place } from './documents.js';
import type { NameFilters } from './name-filters.js';
import type { Declaration, Field, Limits, Scalar, Shape } from './shapes.js';

/** A keyword that the classes do not enforce. */
export interface Unsupported {
  keyword: string;
  /** The JSON pointer of the keyword, after its file if that is not the first. */
  pointer: string;
}

/** Keywords that describe or organise, and demand nothing of the data. */
const ANNOTATIONS =
  /^(\$(schema|id|comment|defs)|id|definitions|title|description|examples?|default|deprecated|readOnly|writeOnly)$/;
const SCALAR_TYPES: Record<string, string[]> = {
  string: ['string'],
  integer: ['int'],
  number: ['int', 'float'],
  boolean: ['bool'],
};
const STRING_LIMITS = ['minLength', 'maxLength'] as const;
const NUMBER_LIMITS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;

const isScalar = (value: unknown): value is Scalar => value === null || typeof value !== 'object';
const typeOfValue = (value: unknown) => (Number.isInteger(value) ? 'integer' : value === null ? 'null' : typeof value);

/** The keywords of one schema. It knows which have been used, so that none is dropped silently. */
class Keywords {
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

  text(key: string): string | undefined {
    return typeof this.peek(key) === 'string' ? (this.peek(key) as string) : undefined;
  }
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
    const known = this.shapes.get(place.pointer);
    if (known) return known;
    if (place.value === false || this.reading.has(place.pointer)) {
      this.unsupported.set(place.pointer, {
        keyword: place.value === false ? 'false' : '$ref',
        pointer: place.pointer,
      });
      return { kind: 'mixed' };
    }
    const keywords = new Keywords(place);
    this.reading.add(place.pointer);
    const shape = this.shapeOf(keywords, name ?? keywords.text('title') ?? place.ownName ?? label);
    this.reading.delete(place.pointer);
    this.report(keywords);
    this.shapes.set(place.pointer, shape);
    return shape;
  }

  private report({ unused, place }: Keywords): void {
    for (const keyword of unused)
      this.unsupported.set(place.at(keyword).pointer, { keyword, pointer: place.at(keyword).pointer });
  }

  private typesOf(keywords: Keywords): string[] {
    const given = keywords.take('type');
    const values = keywords.peek('enum') ?? (keywords.unused.has('const') ? [keywords.peek('const')] : undefined);
    const implied =
      Array.isArray(values) && values.every(isScalar)
        ? values.map(typeOfValue)
        : keywords.peek('properties') || keywords.peek('allOf')
          ? ['object']
          : keywords.peek('items')
            ? ['array']
            : [];
    const types = given.value === undefined ? implied : ([given.value].flat() as string[]);
    const unknown = types.find((type) => !Object.hasOwn(SCALAR_TYPES, type) && !/^(object|array|null)$/.test(type));
    if (unknown !== undefined) throw given.fail(`there is no type ${JSON.stringify(unknown)}.`);
    return [...new Set(types)];
  }

  private shapeOf(keywords: Keywords, label: string): Shape {
    const isMarked = keywords.take('nullable').value === true;
    const orNull = (shape: Shape, nullable: boolean) =>
      nullable && shape.kind !== 'mixed' ? { ...shape, nullable } : shape;
    if (keywords.unused.has('$ref')) {
      keywords.take('$ref');
      return orNull(
        this.read(keywords.place.followRef(), label, keywords.place.pointer === '#' ? label : undefined),
        isMarked,
      );
    }
    const choice = (keywords.peek('type') ?? keywords.peek('properties')) ? undefined : this.choice(keywords, label);
    if (choice) return orNull(choice, isMarked);
    const all = this.typesOf(keywords);
    const types = all.filter((type) => type !== 'null');
    const nullable = isMarked || types.length < all.length;
    if (types.length > 0 && types.every((type) => Object.hasOwn(SCALAR_TYPES, type)))
      return this.scalar(keywords, types, label, nullable);
    if (types.length === 1)
      return types[0] === 'array'
        ? { ...this.list(keywords, label), nullable }
        : this.object(keywords, label, nullable);
    if (all.length > 0) keywords.unused.add('type');
    return { kind: 'mixed' };
  }

  /** A choice between one schema and null, or between plain scalar types. */
  private choice(keywords: Keywords, label: string): Shape | undefined {
    const key = ['anyOf', 'oneOf', 'allOf'].find((name) => Array.isArray(keywords.peek(name)));
    const options = key === undefined ? [] : (keywords.peek(key) as unknown[]);
    const real = options.filter((option) => !isObject(option) || option.type !== 'null');
    const nullable = real.length < options.length;
    if (real.length === 1) {
      const shape = this.read(keywords.take(key!).at(options.indexOf(real[0])), label);
      return nullable && shape.kind !== 'mixed' ? { ...shape, nullable } : shape;
    }
    const types = real.map((option) =>
      isObject(option) && Object.keys(option).every((name) => name === 'type' || ANNOTATIONS.test(name))
        ? SCALAR_TYPES[String(option.type)]
        : undefined,
    );
    if (key === 'allOf' || types.length === 0 || types.includes(undefined)) return undefined;
    keywords.take(key!);
    return { kind: 'scalar', types: [...new Set(types.flat() as string[])], limits: {}, nullable };
  }

  private declare<D extends Declaration>(keywords: Keywords, label: string, rest: Omit<D, 'name'>): D {
    const name = this.names.className(
      label,
      this.declarations.map((other) => other.name),
    );
    const declaration = { name, description: keywords.text('description'), ...rest } as D;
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
    const values = listed && [...new Set(listed)].filter((value) => value !== null);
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
        declaration: this.declare<Extract<Declaration, { kind: 'enum' }>>(keywords, label, { kind: 'enum', cases }),
        nullable,
      };
    }
    const format =
      types.join() === 'string'
        ? keywords
            .text('format')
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
    const pattern = isText ? this.pattern(keywords.take('pattern', 'string')) : undefined;
    const known = format === 'uuid' ? format : format === 'bcp47' || format === 'languagetag' ? 'bcp47' : undefined;
    const shape: Shape = {
      kind: 'scalar',
      types: [...new Set(types.flatMap((type) => SCALAR_TYPES[type]!))],
      limits: { ...limits, pattern, format: known, allowed: values },
    };
    return this.valueObjects
      ? {
          kind: 'named',
          declaration: this.declare<Extract<Declaration, { kind: 'value' }>>(keywords, label, { kind: 'value', shape }),
          nullable,
        }
      : { ...shape, nullable };
  }

  private pattern(place: Place): string | undefined {
    const source = place.value as string | undefined;
    try {
      new RegExp(source ?? '');
      return source;
    } catch {
      throw place.fail('the pattern is not a regular expression.');
    }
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
    const fresh = places.filter(({ pointer, value }) => value !== true && !seen.has(pointer) && seen.add(pointer));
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
        item: this.read(keywords.take('additionalProperties'), `${label} value`),
        limits: {},
        nullable,
      };
    }
    const isClosed = keywords.peek('additionalProperties') === false && !keywords.peek('patternProperties');
    const declaration = this.declare<Extract<Declaration, { kind: 'object' }>>(keywords, label, {
      kind: 'object',
      fields: [],
      isClosed,
    });
    const shape: Shape = { kind: 'named', declaration, nullable };
    // The class is known before its fields are read, so that they can refer back to it.
    this.shapes.set(keywords.place.pointer, shape);
    this.reading.clear();
    const parts = this.parts(keywords);
    const required = new Set(parts.flatMap((part) => part.each('required').map(({ value }) => String(value))));
    const properties = new Map<string, Place>();
    for (const part of parts) {
      const place = part.take('properties', 'object');
      for (const key of Object.keys(place.value ?? {})) {
        if (properties.has(key))
          this.unsupported.set(properties.get(key)!.pointer, {
            keyword: 'allOf',
            pointer: properties.get(key)!.pointer,
          });
        properties.set(key, place.at(key));
      }
      if (part.peek('additionalProperties') === true || (part === keywords && isClosed))
        part.take('additionalProperties');
      if (part.peek('type') === 'object') part.take('type');
      if (part !== keywords) this.report(part);
    }
    for (const key of new Set([...properties.keys(), ...required]))
      declaration.fields.push(this.field(declaration, key, properties.get(key), required.has(key)));
    return shape;
  }

  private field(
    owner: Extract<Declaration, { kind: 'object' }>,
    key: string,
    place: Place | undefined,
    required: boolean,
  ): Field {
    const name = this.names.propertyName(
      key,
      owner.fields.map((other) => other.name),
    );
    const shape: Shape = place ? this.read(place, `${owner.name} ${key}`) : { kind: 'mixed' };
    const [fallback, description] = [place?.at('default').value, place?.at('description').value];
    return {
      key,
      name,
      shape,
      required,
      default: isScalar(fallback) ? fallback : undefined,
      description: typeof description === 'string' ? description : undefined,
    };
  }
}
