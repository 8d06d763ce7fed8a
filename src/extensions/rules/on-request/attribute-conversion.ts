// Replaces tags of a docblock by attributes.
import {
  php,
  shortName,
  type Annotation,
  type AnnotationValue,
  type ClassHandle,
  type DocTag,
  type MethodHandle,
  type PhpFile,
  type PhpValue,
  type PropertyHandle,
} from 'php-morph';
import { isAnnotation, mapItems, mapLeaves, namedArgumentsOf } from './annotation-values.js';

export type Documented = ClassHandle<PhpFile> | MethodHandle<PhpFile> | PropertyHandle<PhpFile>;

/** An attribute's class in full, and its arguments. One among the arguments is written with `new`. */
export type Attribute = Annotation;

export interface Conversion {
  declaration: Documented;
  /** The tags that go, each with the prose in it, which stays. */
  tags: { tag: DocTag; remark: string }[];
  attributes: Attribute[];
}

/** Whether two attributes are alike, so that `addAttribute` would add only one. */
export function hasTwins(attributes: readonly Attribute[]): boolean {
  const texts = attributes.map((attribute) =>
    JSON.stringify(attribute, (_, value: unknown) => (value instanceof Map ? [...value] : value)),
  );
  return new Set(texts).size < texts.length;
}

/** The arguments of a `new` that is wider than this get a line each. */
const WIDEST_NESTED = 110;

const roughWidthOf = (attribute: Attribute) =>
  JSON.stringify(attribute, (_, value: AnnotationValue) =>
    isAnnotation(value) ? [`new ${shortName(value.name)}`, value.args] : value,
  ).length;

/** A pattern such as `\d+` stays as its author typed it, where single quotes need no escape for that. */
const withPlainBackslashes = (leaf: AnnotationValue) =>
  typeof leaf === 'string' && leaf.includes('\\') && !/['\r\n]|\\\\|\\$/.test(leaf) ? php.code(`'${leaf}'`) : leaf;

function argumentsFor(file: PhpFile, namespace: string, { args }: Attribute): Annotation['args'] {
  const instantiate = (nested: Attribute) => {
    const entries = Object.entries(argumentsFor(file, namespace, nested));
    const isWrapped = entries.length > 1 && roughWidthOf(nested) > WIDEST_NESTED;
    const [open, gap, close] = isWrapped ? ['\n    ', ',\n    ', ',\n)'] : ['', ', ', ')'];
    const raw = [...entries.map(([key], i) => (i > 0 ? gap : open) + (/^\d/.test(key) ? '' : `${key}: `)), close];
    raw[0] = `new ${file.importName(`\\${nested.name}`, { namespace })}(${raw[0]}`;
    return php(Object.assign([...raw], { raw }), ...entries.map(([, value]) => value as PhpValue));
  };
  return mapItems(args, (value) =>
    mapLeaves(value, (leaf) => (isAnnotation(leaf) ? instantiate(leaf) : withPlainBackslashes(leaf))),
  );
}

export function convert(file: PhpFile, namespace: string, { declaration, tags, attributes }: Conversion): void {
  const { docblock } = declaration;
  // The attributes come first, while the tags still hold on to the imports that both use.
  for (const attribute of attributes) {
    const args = argumentsFor(file, namespace, attribute);
    const hasNames = Object.keys(namedArgumentsOf(attribute)).length > 0;
    declaration.addAttribute(`\\${attribute.name}`, (hasNames ? args : Object.values(args)) as PhpValue[]);
  }
  // A stray comma or bracket after a tag is no prose.
  for (const { remark } of tags.filter(({ remark }) => !/^[,;.)}* \t\r\n]*$/.test(remark))) {
    if (docblock.summary === '') docblock.setSummary(remark);
    else docblock.setDescription([docblock.description, remark].filter(Boolean).join('\n\n'));
  }
  docblock.removeTag(({ text }) => tags.some(({ tag }) => tag.text === text));
}

export const namespaceOf = ({ fullName }: ClassHandle<PhpFile>): string => fullName.split('\\').slice(0, -1).join('\\');
