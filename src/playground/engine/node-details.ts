import { expressionIn } from '../../editing/edit/meaning.js';
import type { FileCalls } from '../../editing/facade/file-calls.js';
import { fieldsOfKind } from '../../language/syntax/fields.js';
import { fieldsOf, modifierWords, type Node } from '../../language/syntax/nodes.js';
import { positionOf } from '../../language/toolkit/navigation.js';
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

export function detailsOf(file: FileCalls, node: Node): NodeDetails {
  const { start, end } = positionOf(node)!;
  return {
    kind: node.kind,
    place: `${start.line}:${start.column}–${end.line}:${end.column}`,
    type: expressionIn(node) && file.typeOf(node).toString(),
    values: plainValuesOf(node),
    query: queryCodeFor(file, node),
  };
}
