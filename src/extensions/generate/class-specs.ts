// The spec of the class or enum for each declaration.
import { php, type ClassSpec, type MethodSpec, type ParameterSpec, type PhpValue } from 'php-morph';
import { block, checksOf, refusal, type Literal } from './checks.js';
import { convert, convertOptional, hasDateTime, typeOf } from './conversions.js';
import type { Declaration, Field, Shape } from './shapes.js';

/** Text from a schema, as it can stand in a docblock. */
const prose = (text: string | undefined) => text?.replaceAll('*/', '*\\/').replace(/^(\s*)@/gm, '$1\\@');

const DATE_TIME_METHODS = [
  `private static function parseDateTime(string $text): \\DateTimeImmutable
{
    $isWellFormed = preg_match('/^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)$/iD', $text);
    $parts = date_parse($text);
    if (!$isWellFormed || $parts['error_count'] > 0 || $parts['warning_count'] > 0) {
        throw new \\InvalidArgumentException("{$text} is not an RFC 3339 date-time.");
    }

    return new \\DateTimeImmutable($text);
}`,
  `private static function formatDateTime(\\DateTimeImmutable $time): string
{
    $fraction = rtrim($time->format('.u'), '.0');
    $zone = $time->getTimezone()->getName() === 'Z' ? 'Z' : $time->format('P');

    return $time->format('Y-m-d\\TH:i:s') . $fraction . $zone;
}`,
];

/** The default of an optional field, where PHP can write it as one. */
function defaultOf({ shape, default: value }: Field): PhpValue {
  if (value === undefined || value === null) return null;
  const fits = (inner: Shape) =>
    inner.kind === 'scalar' &&
    inner.types.includes(
      typeof value === 'string'
        ? 'string'
        : typeof value === 'boolean'
          ? 'bool'
          : Number.isInteger(value)
            ? 'int'
            : 'float',
    );
  if (shape.kind !== 'named') return fits(shape) || shape.kind === 'mixed' ? value : null;
  const { declaration } = shape;
  if (declaration.kind === 'value')
    return fits(declaration.shape) ? php`new ${php.classRef(declaration.name)}(${value})` : null;
  const name = declaration.kind === 'enum' ? declaration.cases.find((pair) => pair[1] === value)?.[0] : undefined;
  return name === undefined ? null : php.constant(`${declaration.name}::${name}`);
}

/** An optional field without a default is null when it is missing. */
const heldShape = (field: Field): Shape => ({
  ...field.shape,
  nullable: field.shape.nullable || (!field.required && defaultOf(field) === null),
});

const call = (head: string, items: string[], close: string) =>
  items.length === 0 ? head + close : [head, ...items.map((item) => `    ${item},`), close].join('\n');
const paragraphs = (...parts: string[][]) =>
  parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');

function fromArray(fields: Field[], isClosed: boolean, literal: Literal): MethodSpec {
  const keys = (some: Field[]) => literal(some.map(({ key }) => key));
  const required = fields.filter((field) => field.required);
  const missing =
    required.length > 0
      ? refusal(
          `$missing = array_diff(${keys(required)}, array_keys($data))`,
          "'Missing: ' . implode(', ', $missing) . '.'",
        )
      : [];
  const unknown = isClosed
    ? refusal(
        `$unknown = array_diff(array_keys($data), ${keys(fields)})`,
        "'Not allowed: ' . implode(', ', $unknown) . '.'",
      )
    : [];
  const args = fields.map((field) => {
    const [key, fallback] = [literal(field.key), literal(defaultOf(field))];
    const plain = convert(field.shape, `$data[${key}]`, 'from');
    const keepsNull = field.shape.nullable && defaultOf(field) !== null;
    return `${field.name}: ${field.required ? plain : keepsNull ? `array_key_exists(${key}, $data) ? (${plain}) : ${fallback}` : convertOptional(field.shape, `$data[${key}]`, fallback)}`;
  });
  const body = paragraphs([...missing, ...unknown], [call('return new self(', args, ');')]);
  return {
    name: 'fromArray',
    static: true,
    parameters: [{ name: 'data', type: 'array' }],
    returns: 'self',
    body,
    doc: { tags: ['@param array<string, mixed> $data'] },
  };
}

function toArray(fields: Field[], literal: Literal): MethodSpec {
  const isOmittable = (field: Field) => !field.required && defaultOf(field) === null;
  const firstOmittable = fields.findIndex(isOmittable);
  const value = (field: Field) =>
    convert(isOmittable(field) ? { ...field.shape, nullable: false } : field.shape, `$this->${field.name}`, 'to');
  const start = fields
    .slice(0, firstOmittable < 0 ? undefined : firstOmittable)
    .map((field) => `${literal(field.key)} => ${value(field)}`);
  const rest = fields.slice(start.length).flatMap((field) => {
    const line = `$data[${literal(field.key)}] = ${value(field)};`;
    return isOmittable(field) ? block(`if ($this->${field.name} !== null)`, [line]) : [line];
  });
  const body =
    rest.length === 0
      ? call('return [', start, '];')
      : paragraphs([call('$data = [', start, '];'), ...rest], ['return $data;']);
  return { name: 'toArray', returns: 'array', body, doc: { tags: ['@return array<string, mixed>'] } };
}

function objectMethods(
  { fields, isClosed }: Extract<Declaration, { kind: 'object' }>,
  promotion: Partial<ParameterSpec>,
  literal: Literal,
): (MethodSpec | string)[] {
  const ordered = [...fields.filter((field) => field.required), ...fields.filter((field) => !field.required)];
  const parameters = ordered.map((field) => ({
    name: field.name,
    type: typeOf(heldShape(field)),
    ...promotion,
    value: field.required ? undefined : defaultOf(field),
  }));
  const documented = ordered.filter(({ shape, description }) => description || 'item' in shape);
  const tags = documented.map(
    (field) =>
      `@param ${typeOf(heldShape(field), true)} $${field.name} ${prose(field.description)?.replace(/\s+/g, ' ') ?? ''}`,
  );
  const body = fields
    .flatMap((field) => checksOf(heldShape(field), `$this->${field.name}`, field.key, literal, '$item'))
    .join('\n');
  const dates = fields.some(({ shape }) => hasDateTime(shape)) ? DATE_TIME_METHODS : [];
  return [
    { name: '__construct', parameters, body, doc: { tags } },
    fromArray(fields, isClosed, literal),
    toArray(fields, literal),
    ...dates,
  ];
}

function valueMethods(
  { name, shape }: Extract<Declaration, { kind: 'value' }>,
  promotion: Partial<ParameterSpec>,
  literal: Literal,
): MethodSpec[] {
  const isNumber = shape.kind === 'scalar' && shape.types.join() === 'int,float';
  return [
    {
      name: '__construct',
      parameters: [{ name: 'value', type: typeOf(shape), ...promotion }],
      body: checksOf(shape, '$value', name, literal).join('\n'),
    },
    {
      name: 'equals',
      parameters: [{ name: 'other', type: 'self' }],
      returns: 'bool',
      body: `return $this->value ${isNumber ? '==' : '==='} $other->value;`,
    },
  ];
}

/** Before PHP 8.2 a class cannot be readonly, so each of its properties is. */
export function specOf(declaration: Declaration, hasReadonlyClasses: boolean, literal: Literal): ClassSpec {
  const { name } = declaration;
  const doc = { summary: prose(declaration.description) };
  if (declaration.kind === 'enum')
    return { kind: 'enum', name, doc, cases: declaration.cases.map(([label, value]) => ({ name: label, value })) };
  const promotion = { visibility: 'public', readonly: !hasReadonlyClasses } as const;
  const methods =
    declaration.kind === 'object'
      ? objectMethods(declaration, promotion, literal)
      : valueMethods(declaration, promotion, literal);
  return { name, final: true, readonly: hasReadonlyClasses, doc, methods };
}
