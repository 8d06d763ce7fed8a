// `jsonSerialize`, and the methods of the class for a root that is no object.
import type { MethodSpec, ParameterSpec } from 'php-morph';
import { block, call, checksOf, paragraphs, refusal, wrongType, type Literal } from './checks.js';
import { convert, typeOf } from './conversions.js';
import { holdsObjects, outlineAround } from './outlines.js';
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
export const remembering = (creation: string, source = '$data'): string =>
  paragraphs([`$instance = ${creation};`, `self::jsonSources()[$instance] = ${source};`], ['return $instance;']);

function array(entries: string[]): string {
  const line = `[${entries.join(', ')}]`;
  return line.length <= 80 && !line.includes('\n') ? line : call('[', entries, ']');
}

function outlineCode({ object, keys, patterns, others, tuple, items }: Outline, literal: Literal): string {
  const table = (name: string, entries: Outline['keys']) =>
    entries
      ? [`'${name}' => ${array(entries.map(([key, inner]) => `${literal(key)} => ${outlineCode(inner, literal)}`))}`]
      : [];
  return array([
    ...(object ? [`'object' => '${object}'`] : []),
    ...table('keys', keys),
    ...table('patterns', patterns),
    ...(others ? [`'others' => ${outlineCode(others, literal)}`] : []),
    ...table('tuple', tuple),
    ...(items ? [`'items' => ${outlineCode(items, literal)}`] : []),
  ]);
}

const restored = (value: string, outline: Outline | undefined, literal: Literal) =>
  outline ? `self::restoreJsonObjects(${value}, ${outlineCode(outline, literal)})` : value;

/** Whether an object has properties to restore. Its class then remembers if the data was decoded as objects. */
export const restoresProperties = ({ keys, patterns, others }: Outline): boolean => Boolean(keys ?? patterns ?? others);

export function objectToJson(
  { fields, outline }: Extract<Declaration, { kind: 'object' }>,
  literal: Literal,
): MethodSpec {
  const nested = fields
    .filter(({ shape }) => holdsObjects(shape))
    .map(({ key, name, shape }) => `${literal(key)} => ${restored(`$this->${name}`, outlineAround(shape), literal)}`);
  const source = 'self::jsonSources()[$this] ?? $this->toArray()';
  const result = restoresProperties(outline)
    ? `is_object($source) ? (object) $data : ${restored('$data', outline, literal)}`
    : 'array_is_list($data) ? (object) $data : $data';
  return jsonSerialize(
    paragraphs(
      [
        ...(restoresProperties(outline)
          ? [`$source = ${source};`, '$data = (array) $source;']
          : [`$data = ${source};`]),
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
  { name, shape, options, isEnforced, outline }: Extract<Declaration, { kind: 'root' }>,
  promotion: Partial<ParameterSpec>,
  literal: Literal,
): MethodSpec[] {
  const property = shape.kind === 'list' ? 'items' : 'value';
  const held = `$this->${property}`;
  const dataType = shape.kind === 'list' ? typeOf(shape) : 'mixed';
  const given = `self::jsonSources()[$this] ?? ${options ? held : '$this->toArray()'}`;
  // An option's class may have taken data that is meant for another: `[]`, or what only an unsupported keyword forbids.
  const byOption =
    options && isEnforced
      ? block(`if (${held} instanceof \\JsonSerializable && !(is_array($data) && array_is_list($data)))`, [
          `return ${held};`,
        ])
      : [];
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
        [`$data = ${holdsObjects(shape) ? held : given};`, ...byOption],
        [`return ${restored('$data', outline, literal)};`],
      ),
    ),
  ];
}
