import { fieldsOfKind } from '../syntax/fields.js';
import { withinStack } from '../syntax/limits.js';
import { fieldsOf, isNode, type Node } from '../syntax/nodes.js';
import { defaultOf, mainField } from './builders.js';
import { kindName } from './kind-names.js';

const WIDTH = 100;

function enclosed(open: string, items: string[], close: string, margin: string): string {
  const line = items.join(', ');
  if (!line.includes('\n') && margin.length + line.length < WIDTH - 20)
    return open === '{' ? `{ ${line} }` : open + line + close;
  return `${open}\n${items.map((item) => `${margin}  ${item},\n`).join('')}${margin}${close}`;
}

function codeOf(value: unknown, margin: string): string {
  if (Array.isArray(value))
    return enclosed(
      '[',
      value.map((item) => codeOf(item, `${margin}  `)),
      ']',
      margin,
    );
  if (typeof value === 'string')
    return `'${JSON.stringify(value)
      .slice(1, -1)
      .replace(/\\.|'/g, (match) => (match === "'" ? "\\'" : match === '\\"' ? '"' : match))}'`;
  if (!isNode(value)) return typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
  const entries = fieldsOfKind(value.kind).flatMap((field): [string, unknown][] => {
    const actual = fieldsOf(value)[field.name];
    const usual = defaultOf(value.kind, field);
    const isUsual = Array.isArray(actual) ? Array.isArray(usual) && actual.length === 0 : actual === usual;
    const isPlainName =
      isNode(actual) && actual.kind === field.alternatives[0] && /Identifier$/.test(actual.kind) && !actual.comments;
    return isUsual ? [] : [[field.name, isPlainName ? fieldsOf(actual).name : actual]];
  });
  if (value.comments) entries.push(['comments', value.comments.map(({ text }) => text)]);
  const isShortcut = entries.length === 1 && entries[0]![0] === mainField(value.kind) && entries[0]![1] !== null;
  const fields = () =>
    enclosed(
      '{',
      entries.map(([name, field]) => `${name}: ${codeOf(field, `${margin}  `)}`),
      '}',
      margin,
    );
  return `b.${kindName(value.kind)}(${entries.length === 0 ? '' : isShortcut ? codeOf(entries[0]![1], margin) : fields()})`;
}

/** The TypeScript expression that builds a node, or a list of them, with `b`. */
export const toBuilderCode = (tree: Node | readonly Node[]): string =>
  withinStack('write builder code for', () => codeOf(tree, ''));
