import { ConflictError } from '../../language/errors/errors.js';
import { fieldsOf, type Node } from '../../language/syntax/nodes.js';
import { cloneTree } from '../../language/toolkit/make-node.js';
import type { Document } from './document.js';
import { settleStrings } from './strings.js';
import { WriteBack } from './write-back.js';

/** Puts the items of a list in another order, with their comments. `order` has, for each place, the index of the item that goes there. */
export function reorderList(doc: Document, owner: Node, field: string, order: readonly number[]): void {
  if (order.every((from, i) => from === i)) return;
  const origins = new Map<Node, Node>();
  const writer = new WriteBack(doc, origins);
  const copy = cloneTree(owner, (twin, original) => {
    origins.set(twin, original);
    writer.reused.add(original);
  });
  const items = fieldsOf(copy)[field] as Node[];
  fieldsOf(copy)[field] = order.map((from) => items[from]);
  const splices = writer.changesIn(copy, owner) ?? writer.woven([copy], owner);
  if (!splices) throw new ConflictError('This list cannot be put in another order.', doc.placeOf(owner));
  doc.apply(settleStrings(doc, splices).splices);
}
