import { LineMap } from '../errors/place.js';
import { commentAtMargin } from '../syntax/comments.js';
import { fieldsOfKind } from '../syntax/fields.js';
import { withinStack } from '../syntax/limits.js';
import { floatToString } from '../syntax/literals.js';
import { INCLUDE_WORDS, Modifier, UseType, fieldsOf, isNode, type Node } from '../syntax/nodes.js';
import { rootOf } from '../syntax/walk.js';

export interface DumpOptions {
  /** Show the comments attached to nodes. */
  comments?: boolean;
  /** Show `[line:column - line:column]` after each kind. */
  positions?: boolean;
}

function namedNumber(node: Node, field: string, value: number): string {
  if (field === 'type') {
    const name = node.kind === 'Expr_Include' ? INCLUDE_WORDS[value - 1] : Object.keys(UseType)[value];
    return `TYPE_${name?.toUpperCase()} (${value})`;
  }
  if (field === 'value') return node.kind === 'Scalar_Float' ? floatToString(value) : String(value);
  const names = Object.entries(Modifier).flatMap(([name, bit]) => (value & bit ? [name] : []));
  return names.length > 0 ? `${names.join(' | ')} (${value})` : '0';
}

function positionsIn(source: string): (node: Node) => string {
  const lines = new LineMap(source);
  const at = (offset: number) => `${lines.lineOf(offset)}:${offset - source.lastIndexOf('\n', offset)}`;
  return (node) => (node.start < 0 ? '' : `[${at(node.start)} - ${at(node.end - 1)}]`);
}

/** The tree as text, in the format of nikic/PHP-Parser's NodeDumper. */
export function dump(tree: Node | readonly Node[], options: DumpOptions = {}): string {
  const first = isNode(tree) ? tree : tree[0];
  const source = options.positions && first ? rootOf(first)?.source : undefined;
  const positionOf = source === undefined ? () => '' : positionsIn(source);

  function show(value: unknown, newline: string): string {
    if (!Array.isArray(value) && !isNode(value)) return String(value).replaceAll('\n', newline);
    const inner = `${newline}    `;
    if (Array.isArray(value))
      return `array(${value.map((item, i) => `${inner}${i}: ${show(item, inner)}`).join('')}${newline})`;
    let text = `${value.kind}${positionOf(value)}(`;
    for (const { name } of fieldsOfKind(value.kind)) {
      const field = fieldsOf(value)[name];
      text += `${inner}${name}: ${typeof field === 'number' ? namedNumber(value, name, field) : show(field, inner)}`;
    }
    if (options.comments && value.comments?.length)
      text += `${inner}comments: ${show(
        value.comments.map((comment) => commentAtMargin(comment.text)),
        inner,
      )}`;
    return `${text}${newline})`;
  }
  return withinStack('dump', () => show(tree, '\n'));
}
