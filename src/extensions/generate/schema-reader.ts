import pluralize from 'pluralize';
import { PhpMorphError } from 'php-morph';
import { demandAt, every, keysIn, ofProperty } from './demands.js';
import { isObject, type Place } from './documents.js';
import { ANNOTATIONS, isDemanding, Keywords } from './keywords.js';
import type { NameFilters } from './name-filters.js';
import { holdsObjects, outlineAround, outlineFor, propertyOutlines } from './outlines.js';
import { matches, readPattern, type Pattern } from './patterns.js';
import { commonTypes, keysAt, mentionedTypes, typeOfValue, withParts } from './schema-types.js';
import type { Declaration, Field, Limits, Scalar, Shape } from './shapes.js';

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

/** Whether a schema expects the key `0`, with which an object that is decoded as an array looks like a list. */
function expectsKeyZero(place: Place): boolean {
  const names = place.at('propertyNames').at('pattern').value;
  const patterns = [...keysAt(place.at('patternProperties')), ...(typeof names === 'string' ? [names] : [])];
  const isForNumbers = (pattern: string) => matches(pattern, '0') && !matches(pattern, 'a');
  return place.at('properties').at('0').value !== undefined || patterns.some(isForNumbers);
}

/** PHP decodes an integer beyond 64 bits as a float. */
function withLargeIntegers(shape: Extract<Shape, { kind: 'scalar' }>): Shape {
  if (!shape.types.includes('int') || shape.types.includes('float')) return shape;
  return { ...shape, types: [...shape.types, 'float'], limits: { ...shape.limits, isWhole: true } };
}

/** The type that the keywords of a schema without `type` are meant for. */
function impliedTypes(place: Place): string[] {
  const parts = withParts([place], ['allOf']);
  const has = (key: string) => parts.some((part) => part.at(key).value !== undefined);
  const common = commonTypes(place);
  if (common) return common.includes('object') ? (common as string[]) : [];
  const meant = [...(has('properties') ? ['object'] : []), ...(place.at('items').value ? ['array'] : [])];
  const types = [...new Set([...meant, ...mentionedTypes(place)])];
  return meant.length === 1 && types.every((type) => type === meant[0] || type === 'null') ? (types as string[]) : [];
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

  /** Declares a class for a root that has none: a list, a choice or a scalar. It comes last, and takes no other's name. */
  wrapRoot(root: Place, shape: Shape, label: string): void {
    const options = shape.kind === 'mixed' ? this.options(root, label) : undefined;
    const held = shape.kind === 'scalar' ? withLargeIntegers(shape) : shape;
    const outline = holdsObjects(shape) ? outlineAround(shape) : outlineFor(demandAt(root));
    const description = root.at('description').value;
    const text = () => (typeof description === 'string' ? description : undefined);
    this.declare<Extract<Declaration, { kind: 'root' }>>({ text }, label, {
      kind: 'root',
      shape: held,
      options,
      isEnforced: [...this.unsupported.keys()].every((pointer) => pointer === root.at('oneOf').pointer),
      outline,
    });
    this.declarations.unshift(this.declarations.pop()!);
  }

  /** The options of a choice, if all can be read. `oneOf` stays unsupported, since data may fit more than one. */
  private options(root: Place, label: string): Shape[] | undefined {
    const key = ['anyOf', 'oneOf'].find((name) => Array.isArray(root.at(name).value));
    if (key === undefined) return undefined;
    const places = new Keywords(root).each(key).filter(({ value }) => value !== false);
    const declared = this.declarations.length;
    try {
      const options = places.map((place): Shape =>
        place.at('type').value === 'null'
          ? { kind: 'scalar', types: ['null'], limits: {} }
          : this.read(place, `${label} option`),
      );
      if (key === 'anyOf') this.unsupported.delete(root.at(key).pointer);
      // An option that takes everything comes last, or no other would be tried.
      return [
        ...options.filter(({ kind }) => kind !== 'mixed'),
        ...options.filter(({ kind }) => kind === 'mixed').slice(0, 1),
      ];
    } catch (error) {
      if (!(error instanceof PhpMorphError) || error.code === 'LIMIT') throw error;
      this.declarations.length = declared;
      return undefined;
    }
  }

  private report({ unused, place }: Keywords): void {
    for (const keyword of unused)
      this.unsupported.set(place.at(keyword).pointer, { keyword, pointer: place.at(keyword).pointer });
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
    const isTyped = keywords.peek('type') ?? keywords.peek('properties');
    const choice = isTyped ? undefined : (this.choice(keywords, label) ?? this.mainPart(keywords, label));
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
    for (const part of parts) if (part !== main && isObject(part.value)) this.report(new Keywords(part));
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
      return nullable && shape.kind !== 'mixed' ? { ...shape, nullable } : shape;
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

  private declare<D extends Declaration>(keywords: Pick<Keywords, 'text'>, label: string, rest: Omit<D, 'name'>): D {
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
          declaration: this.declare<Extract<Declaration, { kind: 'value' }>>(keywords, label, { kind: 'value', shape }),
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
    const declaration = this.declare<Extract<Declaration, { kind: 'object' }>>(keywords, label, {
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
