// The spec of the class or enum for each declaration.
import { php, type ClassSpec, type MethodSpec, type ParameterSpec, type PhpValue } from 'php-morph';
import { checksOf, isWithin } from './checks.js';
import { convert, convertOptional, membersOf, typeOf } from './conversions.js';
import { jsonSerialize, objectToJson, remembering, restoresProperties } from './json-methods.js';
import { block, call, paragraphs, refusal, type Literal } from './php-code.js';
import { rootMethods } from './root-methods.js';
import type { Declaration, DeclarationOf, Field, Shape } from './shapes.js';
import { supportMethods } from './support-methods.js';

/** Text from a schema, as it can stand in a docblock. */
const prose = (text: string | undefined) => text?.replaceAll('*/', '*\\/').replace(/^(\s*)@/gm, '$1\\@');

/** The default of an optional field, where PHP can write it as one and it passes the field's own checks. */
function defaultOf({ shape, default: value }: Field): PhpValue {
  if (value === undefined || value === null) return null;
  const fits = (inner: Shape) =>
    inner.kind === 'scalar' &&
    isWithin(inner.limits, value) &&
    inner.types.includes(
      typeof value === 'string'
        ? 'string'
        : typeof value === 'boolean'
          ? 'bool'
          : Number.isSafeInteger(value)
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

const takesNull = (shape: Shape) => shape.nullable === true || shape.kind === 'mixed';

function fromArray({ fields, isClosed, takesLists, outline }: DeclarationOf<'object'>, literal: Literal): MethodSpec {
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
  const neverNull = fields.filter((field) => !field.required && !takesNull(field.shape));
  const nulls =
    neverNull.length > 0
      ? refusal(
          `$nulls = array_intersect(${keys(neverNull)}, array_keys($data, null, true))`,
          "'Must not be null: ' . implode(', ', $nulls) . '.'",
        )
      : [];
  const args = fields.map((field) => {
    const key = literal(field.key);
    const item = `$data[${key}]`;
    const converted = convert(field.shape, item, 'from');
    if (field.required) return `${field.name}: ${converted}`;
    const fallback = literal(defaultOf(field));
    const keepsNull = takesNull(field.shape) && defaultOf(field) !== null;
    if (keepsNull) return `${field.name}: array_key_exists(${key}, $data) ? (${converted}) : ${fallback}`;
    return `${field.name}: ${convertOptional(field.shape, item, fallback)}`;
  });
  const restores = restoresProperties(outline);
  const body = paragraphs(
    [
      ...(restores ? ['$isObject = is_object($data);'] : []),
      `$data = ${membersOf('$data', takesLists)};`,
      ...missing,
      ...unknown,
      ...nulls,
    ],
    [remembering(call('new self(', args, ')'), restores ? '$isObject ? (object) $data : $data' : '$data')],
  );
  return {
    name: 'fromArray',
    static: true,
    parameters: [{ name: 'data', type: 'array|\\stdClass' }],
    returns: 'self',
    body,
    doc: { tags: ['@param array<string, mixed>|\\stdClass $data'] },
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
  declaration: DeclarationOf<'object'>,
  promotion: Partial<ParameterSpec>,
  literal: Literal,
): MethodSpec[] {
  const { fields } = declaration;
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
  return [
    { name: '__construct', parameters, body, doc: { tags } },
    fromArray(declaration, literal),
    toArray(fields, literal),
    objectToJson(declaration, literal),
  ];
}

function valueMethods(
  { name, shape }: DeclarationOf<'value'>,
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
    jsonSerialize('return $this->value;'),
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
      : declaration.kind === 'root'
        ? rootMethods(declaration, promotion, literal)
        : valueMethods(declaration, promotion, literal);
  const support = supportMethods(methods.map(({ body }) => (typeof body === 'string' ? body : '')));
  return {
    name,
    final: true,
    readonly: hasReadonlyClasses,
    implements: ['\\JsonSerializable'],
    doc,
    methods: [...methods, ...support],
  };
}
