// `jsonSerialize`, which gives back the data that an instance was made from.
import type { MethodSpec } from 'php-morph';
import { holdsObjects, outlineAround } from './outlines.js';
import { call, paragraphs, type Literal } from './php-code.js';
import type { DeclarationOf, Outline } from './shapes.js';

/** Tells the generated `jsonSerialize` from one that was written by hand. */
export const GENERATED_NOTE = 'Generated from the schema.';

export const jsonSerialize = (body: string): MethodSpec => ({
  name: 'jsonSerialize',
  returns: 'mixed',
  body,
  doc: { summary: `The data for json_encode(). ${GENERATED_NOTE}` },
});

/** The end of `fromArray`: it makes the instance, notes its data for `jsonSerialize`, and returns it. */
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

export const restored = (value: string, outline: Outline | undefined, literal: Literal) =>
  outline ? `self::restoreJsonObjects(${value}, ${outlineCode(outline, literal)})` : value;

/** Whether an object has properties to restore. Its class then remembers if the data was decoded as objects. */
export const restoresProperties = ({ keys, patterns, others }: Outline): boolean => Boolean(keys ?? patterns ?? others);

export function objectToJson({ fields, outline }: DeclarationOf<'object'>, literal: Literal): MethodSpec {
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
