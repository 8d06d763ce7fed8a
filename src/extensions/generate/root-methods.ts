// The methods of the class for a root that is no object.
import type { MethodSpec, ParameterSpec } from 'php-morph';
import { checksOf, wrongType } from './checks.js';
import { convert, typeOf } from './conversions.js';
import { jsonSerialize, remembering, restored } from './json-methods.js';
import { holdsObjects } from './outlines.js';
import { block, paragraphs, refusal, type Literal } from './php-code.js';
import type { DeclarationOf, Shape } from './shapes.js';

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
  { name, shape, options, isEnforced, outline }: DeclarationOf<'root'>,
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
