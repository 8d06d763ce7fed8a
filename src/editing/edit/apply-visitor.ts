import { ConflictError, InvalidCodeError } from '../../language/errors/errors.js';
import { withinStack } from '../../language/syntax/limits.js';
import { startsLine } from '../../language/syntax/lines.js';
import type { Node } from '../../language/syntax/nodes.js';
import { slotOf, walk } from '../../language/syntax/walk.js';
import { checkFields, cloneTree } from '../../language/toolkit/make-node.js';
import { checkVisitor, traverseNoting, type Visitor } from '../../language/toolkit/traverse.js';
import { CommaList } from './comma-list.js';
import type { Document } from './document.js';
import { ownedStart } from './ownership.js';
import { settleStrings } from './strings.js';
import { WriteBack } from './write-back.js';

/** Whether an item that shares its line is to get a comment, which will stand on a line above it. */
function gainsCommentLine(doc: Document, node: Node, old: Node): boolean {
  const isItem = old.kind === 'Param' || old.kind === 'Arg' || old.kind === 'ArrayItem';
  const gains = isItem && (node.comments?.length ?? 0) > (old.comments?.length ?? 0);
  return gains && !startsLine(doc.text, ownedStart(doc.root, old));
}

/** Walks a copy of the file's tree with a visitor, and applies what it changed. */
export function applyVisitor(doc: Document, visitor: Visitor): void {
  checkVisitor(visitor);
  const origins = new Map<Node, Node>();
  const writer = new WriteBack(doc, origins);
  const before = doc.text;
  const copy = cloneTree(doc.root, (twin, original) => origins.set(twin, original));
  const onFile = visitor.File?.(copy);
  if (onFile !== undefined && onFile !== 'skip' && onFile !== 'stop' && onFile !== copy)
    throw new InvalidCodeError('A visitor cannot remove or replace the file itself. Change its stmts.', doc.placeOf());
  if (onFile !== 'skip' && onFile !== 'stop')
    copy.stmts = traverseNoting(copy.stmts, visitor, (node) =>
      writer.removed.add(origins.get(node)),
    ) as typeof copy.stmts;
  if (doc.text !== before)
    throw new ConflictError(
      'A visitor must change the nodes that it is given, and not edit the file itself.',
      doc.placeOf(),
    );
  const commented: CommaList[] = [];
  walk(copy, (node) => {
    checkFields(node);
    const origin = origins.get(node);
    if (origin && gainsCommentLine(doc, node, origin))
      commented.push(new CommaList(doc, origin.parent!, slotOf(origin)!.field));
    writer.reused.add(origin);
  });
  for (const list of commented) doc.apply(list.wrap());
  const splices = withinStack('write back', () => writer.changesIn(copy, doc.root));
  if (!splices)
    throw new ConflictError(
      'The changes to the top level of the file overlap. Make them in two traversals.',
      doc.placeOf(),
    );
  doc.apply(settleStrings(doc, splices).splices);
}
