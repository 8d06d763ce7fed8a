// The PHP types of shapes, and the code that converts between them and plain data.
import type { Shape } from './shapes.js';

function baseType(shape: Shape, forDoc: boolean): string {
  switch (shape.kind) {
    case 'scalar':
      return shape.types.join('|');
    case 'dateTime':
      return '\\DateTimeImmutable';
    case 'named':
      return shape.declaration.name;
    case 'list':
    case 'map':
      return !forDoc
        ? 'array'
        : shape.kind === 'list'
          ? `list<${typeOf(shape.item, true)}>`
          : `array<string, ${typeOf(shape.item, true)}>`;
    default:
      return 'mixed';
  }
}

export function typeOf(shape: Shape, forDoc = false): string {
  const base = baseType(shape, forDoc);
  return !shape.nullable || base === 'mixed' ? base : forDoc || base.includes('|') ? `${base}|null` : `?${base}`;
}

/** In JSON, `1.0` is an integer. */
const integerOf = (value: string) => `self::parseJsonInteger(${value})`;

/** Code that gives the members of an object. One that may have the key `0` cannot be told from a list. */
export const membersOf = (value: string, takesLists = false): string =>
  `self::parseJsonObject(${takesLists ? `is_array(${value}) ? (object) ${value} : ${value}` : value})`;

/** Code that converts `value`, which is not null. `undefined` if there is nothing to convert. */
function converted(shape: Shape, value: string, direction: 'from' | 'to'): string | undefined {
  if (shape.kind === 'dateTime') return `self::${direction === 'from' ? 'parse' : 'format'}DateTime(${value})`;
  if (shape.kind === 'list' || shape.kind === 'map') {
    const item = convert(shape.item, '$item', direction);
    const items = shape.kind === 'map' && direction === 'from' ? membersOf(value, shape.takesLists) : value;
    if (item !== '$item') return `array_map(static fn ($item) => ${item}, ${items})`;
    return items === value ? undefined : items;
  }
  if (shape.kind === 'scalar') {
    const isInteger = shape.types.includes('int') && (!shape.types.includes('float') || shape.limits.isWhole);
    return direction === 'from' && isInteger ? integerOf(value) : undefined;
  }
  if (shape.kind !== 'named') return undefined;
  const { declaration } = shape;
  const { kind, name } = declaration;
  if (direction === 'to') return `${value}->${kind === 'object' ? 'toArray()' : 'value'}`;
  if (kind === 'enum')
    return `${name}::from(${typeof declaration.cases[0]?.[1] === 'number' ? integerOf(value) : value})`;
  return kind === 'value'
    ? `new ${name}(${convert(declaration.shape, value, 'from')})`
    : `${name}::fromArray(${value})`;
}

/** Code that makes a shape `from` plain data, or turns it `to` plain data. */
export function convert(shape: Shape, value: string, direction: 'from' | 'to'): string {
  const code = converted(shape, value, direction);
  if (code === undefined || !shape.nullable) return code ?? value;
  return code.startsWith(`${value}->`)
    ? code.replace(`${value}->`, () => `${value}?->`)
    : `${value} === null ? null : ${code}`;
}

/** Like `convert` from plain data, for a key that may be missing. */
export function convertOptional(shape: Shape, value: string, fallback: string): string {
  const code = converted(shape, value, 'from');
  return code === undefined ? `${value} ?? ${fallback}` : `isset(${value}) ? ${code} : ${fallback}`;
}
