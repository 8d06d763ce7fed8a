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

/** Code that converts `value`, which is not null. `undefined` if there is nothing to convert. */
function converted(shape: Shape, value: string, direction: 'from' | 'to'): string | undefined {
  if (shape.kind === 'dateTime') return `self::${direction === 'from' ? 'parse' : 'format'}DateTime(${value})`;
  if (shape.kind === 'list' || shape.kind === 'map') {
    const item = convert(shape.item, '$item', direction);
    return item === '$item' ? undefined : `array_map(static fn ($item) => ${item}, ${value})`;
  }
  if (shape.kind !== 'named') return undefined;
  const { kind, name } = shape.declaration;
  if (direction === 'to') return `${value}->${kind === 'object' ? 'toArray()' : 'value'}`;
  return kind === 'object'
    ? `${name}::fromArray(${value})`
    : kind === 'enum'
      ? `${name}::from(${value})`
      : `new ${name}(${value})`;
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

export const hasDateTime = (shape: Shape): boolean =>
  shape.kind === 'dateTime' || ('item' in shape && hasDateTime(shape.item));
