// `jsonSerialize`, and the methods of the class for a root that is no object.
import type { MethodSpec, ParameterSpec } from 'php-morph';
import { block, call, checksOf, paragraphs, refusal, wrongType, type Literal } from './checks.js';
import { convert, typeOf } from './conversions.js';
import { holdsObjects } from './outlines.js';
import type { Declaration, Outline, Shape } from './shapes.js';

/** Tells the generated `jsonSerialize` from one that was written by hand. */
export const GENERATED_NOTE = 'Generated from the schema.';

export const jsonSerialize = (body: string): MethodSpec => ({
  name: 'jsonSerialize',
  returns: 'mixed',
  body,
  doc: { summary: `The data for json_encode(). ${GENERATED_NOTE}` },
});

/** The end of `fromArray`. */
export const remembering = (creation: string): string =>
  paragraphs([`$instance = ${creation};`, 'self::jsonSources()[$instance] = $data;'], ['return $instance;']);

function array(entries: string[]): string {
  const line = `[${entries.join(', ')}]`;
  return line.length <= 80 && !line.includes('\n') ? line : call('[', entries, ']');
}

function outlineCode({ object, keys, others, items }: Outline, literal: Literal): string {
  const named = keys?.map(([key, inner]) => `${literal(key)} => ${outlineCode(inner, literal)}`);
  return array([
    ...(object ? [`'object' => '${object}'`] : []),
    ...(named ? [`'keys' => ${array(named)}`] : []),
    ...(others ? [`'others' => ${outlineCode(others, literal)}`] : []),
    ...(items ? [`'items' => ${outlineCode(items, literal)}`] : []),
  ]);
}

const restored = (value: string, outline: Outline | undefined, literal: Literal) =>
  outline ? `self::restoreJsonObjects(${value}, ${outlineCode(outline, literal)})` : value;

export function objectToJson(
  { fields, outline }: Extract<Declaration, { kind: 'object' }>,
  literal: Literal,
): MethodSpec {
  const nested = fields
    .filter(({ shape }) => holdsObjects(shape))
    .map(({ key, name }) => `${literal(key)} => $this->${name}`);
  const result =
    (outline.keys ?? outline.others)
      ? restored('$data', outline, literal)
      : 'array_is_list($data) ? (object) $data : $data';
  return jsonSerialize(
    paragraphs(
      [
        '$data = self::jsonSources()[$this] ?? $this->toArray();',
        ...(nested.length > 0 ? [`$data = array_replace($data, array_intersect_key(${array(nested)}, $data));`] : []),
      ],
      [`return ${result};`],
    ),
  );
}

/** Statements that leave the data in `$value` as one option of a choice has it, or throw. */
function optionLines(shape: Shape, label: string, literal: Literal): string[] {
  const test = shape.kind === 'scalar' || 'item' in shape ? wrongType(shape, '$value') : undefined;
  return [
    `$value = ${convert(shape, '$data', 'from')};`,
    ...(test ? refusal(test, literal(`${label} must be of the type ${typeOf(shape)}.`)) : []),
    ...checksOf(shape, '$value', label, literal, '$item'),
  ];
}

function firstOption(name: string, options: Shape[], literal: Literal): string {
  const attempts = options.map((shape) => [
    ...block('try', [...optionLines(shape, name, literal), remembering('new self($value)')]).slice(0, -1),
    ...block('} catch (\\InvalidArgumentException|\\TypeError|\\ValueError $error)', [
      '$reasons[] = $error->getMessage();',
    ]),
  ]);
  return paragraphs(['$reasons = [];'], ...attempts, [
    `throw new \\InvalidArgumentException(${literal(`${name} fits none of its options: `)} . implode(' ', $reasons));`,
  ]);
}

export function rootMethods(
  { name, shape, options, outline }: Extract<Declaration, { kind: 'root' }>,
  promotion: Partial<ParameterSpec>,
  literal: Literal,
): MethodSpec[] {
  const property = shape.kind === 'list' ? 'items' : 'value';
  const held = `$this->${property}`;
  const dataType = shape.kind === 'list' ? typeOf(shape) : 'mixed';
  const given = `self::jsonSources()[$this] ?? ${options ? held : '$this->toArray()'}`;
  const whole = options ? `${held} instanceof \\JsonSerializable ? ${held} : ${given}` : given;
  return [
    {
      name: '__construct',
      parameters: [{ name: property, type: typeOf(shape), ...promotion }],
      body: checksOf(shape, held, name, literal, '$item').join('\n'),
      doc: { tags: 'item' in shape ? [`@param ${typeOf(shape, true)} $${property}`] : [] },
    },
    {
      name: 'fromArray',
      static: true,
      parameters: [{ name: 'data', type: dataType }],
      returns: 'self',
      body: options ? firstOption(name, options, literal) : remembering(`new self(${convert(shape, '$data', 'from')})`),
    },
    {
      name: 'toArray',
      returns: dataType,
      body: `return ${options ? 'json_decode(json_encode($this, JSON_THROW_ON_ERROR), true)' : convert(shape, held, 'to')};`,
    },
    jsonSerialize(
      paragraphs(
        [`$data = ${holdsObjects(shape) ? held : whole};`],
        [`return ${restored('$data', outline, literal)};`],
      ),
    ),
  ];
}
