import { expressionIn } from '../../editing/edit/meaning.js';
import type { FileCalls } from '../../editing/facade/file-calls.js';
import { LineMap } from '../../language/errors/place.js';
import { fieldsOfKind } from '../../language/syntax/fields.js';
import { fieldsOf, modifierWords, type FileNode, type Node } from '../../language/syntax/nodes.js';
import type { NodeDetails } from '../protocol.js';
import { stringLiteral } from '../quoting.js';
import { queryCodeFor } from './node-query.js';

const MAX_VALUE_LENGTH = 200;

function valueText(field: string, value: string | number | bigint | boolean): string {
  if (typeof value === 'string')
    return stringLiteral(value.slice(0, MAX_VALUE_LENGTH)) + (value.length > MAX_VALUE_LENGTH ? '…' : '');
  return field === 'flags' && value ? `${value} (${modifierWords(Number(value)).join(' ')})` : String(value);
}

const plainValuesOf = (node: Node) =>
  fieldsOfKind(node.kind).flatMap(({ name }) => {
    const value = fieldsOf(node)[name] as string | number | bigint | boolean | object | null;
    return typeof value === 'object' ? [] : `${name}: ${valueText(name, value)}`;
  });

/** From the first character to the last that shows, so not to a line break that ends the node. */
function placeOf({ start, end }: Node, root: FileNode): string {
  let last = Math.max(start, end - 1);
  while (last > start && '\r\n'.includes(root.source[last]!)) last--;
  const lines = new LineMap(root.source);
  return [start, last].map((offset) => `${lines.lineOf(offset)}:${lines.columnOf(offset)}`).join('–');
}

export function detailsOf(file: FileCalls, node: Node): NodeDetails {
  return {
    kind: node.kind,
    place: placeOf(node, file.host.doc.root),
    type: expressionIn(node) && file.typeOf(node).toString(),
    values: plainValuesOf(node),
    query: queryCodeFor(file, node),
  };
}
