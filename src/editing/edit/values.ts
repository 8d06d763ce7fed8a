import { columnAt, marginAt, spansLines, widthOf } from '../../language/syntax/lines.js';
import { sameCode } from '../../language/syntax/equality.js';
import { parseExpression } from '../../language/syntax/fragments.js';
import { fieldsOf, type Expr, type Node } from '../../language/syntax/nodes.js';
import { tryEvaluate } from '../../language/values/evaluate.js';
import type { PhpValue } from '../../language/values/php.js';
import { identical } from '../../language/values/semantics.js';
import { writeValue } from '../../language/values/write-value.js';
import type { Document } from './document.js';
import { fieldInsertion } from './optional-fields.js';
import { writerAt, type ReferOptions } from './refer.js';
import { replacement } from './replace.js';

/** A value as the expression that it would be beside a node, for comparing. It imports nothing. */
export const valueAsNode = (doc: Document, near: Node, value: PhpValue): Expr =>
  parseExpression(writeValue(value, writerAt(doc, near, '', { dry: true }), { inline: true }));

/** Whether two pieces of code are the same, with their names resolved as they would be at a node of the file. */
export const sameCodeAt = (doc: Document, at: Node, a: Node, b: Node): boolean =>
  sameCode(a, b, (name) => doc.scopeAt(at).resolveNode(name));

function hasValue(doc: Document, node: Expr, value: PhpValue): boolean {
  const wanted = valueAsNode(doc, node, value);
  const isCode = typeof value === 'object' && value !== null && 'kind' in value && value.kind === 'code';
  const [a, b] = [tryEvaluate(node), isCode ? undefined : tryEvaluate(wanted)];
  return a !== undefined && b !== undefined ? identical(a, b) : sameCodeAt(doc, node, node, wanted);
}

/** Makes the expression in a field a value. One that has that value already is left as it is written. */
export function setValueOf(doc: Document, owner: Node, field: string, value: PhpValue, options?: ReferOptions): void {
  const old = fieldsOf(owner)[field] as Expr | null;
  if (old && hasValue(doc, old, value)) return;
  doc.edit(() => {
    const margin = marginAt(doc.text, owner.start);
    const taken = columnAt(doc.text, old?.start ?? owner.end) - widthOf(margin) + 1;
    const inline =
      owner.kind === 'Param' ||
      owner.kind === 'Arg' ||
      (owner.kind === 'ArrayItem' && !spansLines(doc.text, owner.parent!));
    const block = writeValue(value, writerAt(doc, old ?? owner, margin, options), { taken, inline });
    doc.apply(old ? [replacement(doc, old, block)] : fieldInsertion(doc, owner, field, block));
  });
}
