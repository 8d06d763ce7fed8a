// The statements that fill a list: `$list[] = $value;` and `array_push($list, $value);`.
import type { Document } from '../edit/document.js';
import { LineList } from '../edit/line-list.js';
import { writerAt } from '../edit/refer.js';
import type { Expr, NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor, slotOf } from '../../language/syntax/walk.js';
import type { PhpValue } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';
import type { Layer, Write } from './layers.js';

/** The values that a write puts directly into the array. */
export function valuesOf({ node, keys }: Write): Expr[] {
  if (keys.length > 1) return [];
  if (node.kind === 'Expr_Assign') return [node.expr];
  if (node.kind !== 'Arg' || keys[0] !== null) return [];
  const { args } = node.parent as NodeOf<'Expr_FuncCall'>;
  return args.slice(1).flatMap((argument) => (argument.kind === 'Arg' && !argument.unpack ? [argument.value] : []));
}

/** Whether a layer is a statement that appends on every run, and for this array alone. */
export const isSureAppend = (layer: Layer): layer is Write =>
  layer.kind === 'write' && layer.keys[0] === null && !layer.condition && !layer.isShared && valuesOf(layer).length > 0;

/** Appends a value in a new statement, below one that appends. */
export function appendBelow(doc: Document, { node }: Write, value: PhpValue): void {
  const statement = findAncestor(node, (above) => above.kind === 'Stmt_Expression')!;
  const { parent, field, list } = slotOf(statement)!;
  const [lines, index] = [new LineList(doc, parent, field), list!.indexOf(statement) + 1];
  const target =
    node.kind === 'Arg' ? `${doc.blockOf(node.value)}[]` : doc.blockOf((node as NodeOf<'Expr_Assign'>).var);
  const code = writeValue(value, writerAt(doc, statement, lines.marginAt(index)), { taken: target.length + 4 });
  doc.apply(lines.insert(index, `${target} = ${code};`));
}
