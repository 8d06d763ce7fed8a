// Doctrine's annotations: `@ORM\Table(name="users", indexes={@ORM\Index(columns={"email"})})`.
import type { AnnotationItem, AnnotationNode, AnnotationValueNode } from './doc-nodes.js';
import { takeNumber, type DocReader } from './doc-reader.js';

/** A quote in a string is written twice. Doctrine has no single quotes, but its imitators do. */
const STRING = /"[^"]*(?:""[^"]*)*"|'[^'\r\n]*'/y;
const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Reads the annotation whose `@` is next. */
export function readAnnotation(reader: DocReader): AnnotationNode {
  const start = reader.next;
  reader.expect('@');
  const name = reader.takeName(reader.at);
  if (!name || name.name.includes('-')) return reader.fail();
  const readArguments = () => {
    reader.expect('(');
    return reader.list(')', () => readItem(reader));
  };
  let args: AnnotationItem[] = [];
  if (reader.text[reader.at] === '(' || (reader.isNested && reader.sees(/\(/y))) args = readArguments();
  // After a space, a parenthesis may as well start a remark.
  else if (reader.text[reader.nextOnLine] === '(') args = reader.attempt(readArguments) ?? [];
  return { kind: 'annotation', class: name, args, start, end: reader.at };
}

function readItem(reader: DocReader): AnnotationItem {
  const first = readValue(reader);
  if (!reader.take('=') && !reader.take(':')) return { key: undefined, value: first };
  if (first.kind === 'array' || first.kind === 'annotation') reader.fail();
  const { start, end } = first;
  const isWord = first.kind === 'constant' && !first.class;
  return { key: isWord ? { kind: 'literal', value: first.name.name, start, end } : first, value: readValue(reader) };
}

function readValue(reader: DocReader): AnnotationValueNode {
  const start = reader.next;
  if (reader.text[start] === '@') return readAnnotation(reader);
  if (reader.take('{'))
    return { kind: 'array', items: reader.list('}', () => readItem(reader)), start, end: reader.at };
  const name = reader.takeName();
  if (!name)
    return { kind: 'literal', value: takeString(reader) ?? takeNumber(reader) ?? reader.fail(), start, end: reader.at };
  if (reader.take('::', reader.at))
    return {
      kind: 'constant',
      class: name,
      name: reader.takeIdentifier(reader.at) ?? reader.fail(),
      start,
      end: reader.at,
    };
  const value = KEYWORDS.get(name.name.toLowerCase());
  const range = { start, end: reader.at };
  return value === undefined
    ? { kind: 'constant', class: undefined, name, ...range }
    : { kind: 'literal', value, ...range };
}

function takeString(reader: DocReader): string | undefined {
  const written = reader.takeMatch(STRING);
  return written?.startsWith('"') ? written.slice(1, -1).replaceAll('""', '"') : written?.slice(1, -1);
}
