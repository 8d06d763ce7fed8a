// The one list editor: inserts into and removes from any list of nodes, whatever separates its items.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { place } from '../../language/print/indentation.js';
import { isTooWide } from '../../language/style/style.js';
import { fieldOfKind } from '../../language/syntax/fields.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import {
  columnAt,
  endsLine,
  lineEnd,
  marginAt,
  skipWhitespace,
  skipWhitespaceBack,
  startsLine,
} from '../../language/syntax/lines.js';
import { fieldsOf, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { indexIn, slotOf } from '../../language/syntax/walk.js';
import { bracesAsLast, clauseInsertion, clauseRemoval, isClauseField } from './clauses.js';
import { CommaList } from './comma-list.js';
import type { Document } from './document.js';
import { LineList, type Spacing } from './line-list.js';
import { isLineList } from './list-fields.js';
import { fieldInsertion, fieldRemoval } from './optional-fields.js';
import { afterLineComments } from './ownership.js';
import { deletion, insertion, type Splice } from './splice.js';
import { lineAbove, removeRange } from './whitespace.js';

/** Lists that bring their own keyword, which goes with their last item. */
const hasOwnKeyword = (owner: Node, field: string) =>
  field === 'extends' || field === 'implements' || (field === 'uses' && owner.kind === 'Expr_Closure');
/** Lists that cannot be empty, so that their owner goes with their last item. */
const NEVER_EMPTY = /^(props|consts|uses|traits|attrs|exprs|vars|declares|conds)$/;

/** Whether the attributes of a parameter go on a line above it, as those of the nearest parameter with any do. */
function hasAttributesAbove(text: string, parameter: Node): boolean {
  const siblings = slotOf(parameter)!.list as NodeOf<'Param'>[];
  const distance = (other: Node) => Math.abs(other.start - parameter.start);
  const [model] = siblings.filter((other) => other.attrGroups.length > 0).sort((a, b) => distance(a) - distance(b));
  return model !== undefined && startsLine(text, tokenAt(text, model.attrGroups.at(-1)!.end).start);
}

function attributeInsertion(doc: Document, owner: Node, groups: Node[], index: number, blocks: string[]): Splice[] {
  const { text } = doc;
  const at = groups[index]?.start ?? tokenAt(text, groups.at(-1)?.end ?? owner.start).start;
  const line = blocks.join(' ');
  const fitsBeforeParameter = () =>
    !hasAttributesAbove(text, owner) &&
    !line.includes('\n') &&
    !isTooWide(columnAt(text, lineEnd(text, at)) + line.length + 1, doc.styles.at(owner));
  const isInline = owner.kind === 'Param' ? fitsBeforeParameter() : owner.kind.startsWith('Expr_');
  if (!isInline && startsLine(text, at)) return [lineAbove(doc, at, blocks.join('\n'))];
  if (isInline || owner.kind !== 'Param' || !startsLine(text, owner.start))
    return [insertion(at, `${place(line, marginAt(text, at), doc.eolAt(at))} `)];
  const lines = place(`\n${blocks.join('\n')}`, marginAt(text, at), doc.eolAt(at));
  return [{ start: skipWhitespaceBack(text, at), end: at, text: lines + doc.eolAt(at) + marginAt(text, at) }];
}

/** Gives each parameter in the list of this one a line of its own. Any other node is left as it is. */
export function wrapParameters(doc: Document, node: Node): void {
  if (node.kind === 'Param') doc.apply(new CommaList(doc, node.parent!, 'params').wrap());
}

/** Inserts blocks of source as items of the list in a field. */
export function itemInsertion(
  doc: Document,
  owner: Node,
  field: string,
  index: number,
  blocks: string[],
  spacing?: Spacing,
): Splice[] {
  const items = (fieldsOf(owner)[field] as Node[] | null) ?? [];
  if (isLineList(field))
    return new LineList(doc, owner, field).insert(index, blocks.join('\n'.repeat(1 + (spacing?.above ?? 0))), spacing);
  if (field === 'attrGroups') return attributeInsertion(doc, owner, items, index, blocks);
  if (isClauseField(field)) return clauseInsertion(doc, owner, index, blocks);
  if (field === 'parts')
    throw new InvalidCodeError('Cannot insert into a string. Replace the whole string.', doc.placeOf(owner));
  if (items.length === 0 && hasOwnKeyword(owner, field)) return fieldInsertion(doc, owner, field, blocks.join(', '));
  return new CommaList(doc, owner, field).insert(index, blocks);
}

function runRemoval(doc: Document, owner: Node, field: string, items: Node[], from: number, to: number): Splice[] {
  const { text } = doc;
  const [first, last] = [items[from]!, items[to]!];
  if (isLineList(field)) {
    const list = new LineList(doc, owner, field);
    const newLast = list.neighbours(to + 1)[1] ? undefined : list.neighbours(from)[0];
    return [...(newLast ? bracesAsLast(doc, newLast) : []), ...list.remove(from, to)];
  }
  if (field === 'parts')
    return items
      .slice(from, to + 1)
      .map((part) =>
        text[part.start - 1] === '{' ? deletion(part.start - 1, part.end + 1) : deletion(part.start, part.end),
      );
  // A target without a key takes the value at its position, which those after it must keep.
  if (owner.kind === 'Expr_List' && first.kind === 'ArrayItem' && !first.key && to < items.length - 1)
    return new CommaList(doc, owner, field).vacate(from, to);
  if (field !== 'attrGroups') return new CommaList(doc, owner, field).remove(from, to);
  const end = afterLineComments(text, last.end);
  const ownsLines = startsLine(text, first.start) && endsLine(text, end);
  return [
    ownsLines
      ? removeRange(text, { start: first.start, end }, { first: true, last: false })
      : deletion(first.start, skipWhitespace(text, last.end)),
  ];
}

/** Nodes that only wrap another, and go when it does. */
const wraps = (parent: Node, field: string) =>
  parent.kind === 'Stmt_Expression' || (field === 'value' && (parent.kind === 'Arg' || parent.kind === 'ArrayItem'));

/** Removes nodes with their comments and separators. A node inside another that is removed needs no edit of its own. */
export function removal(doc: Document, nodes: Iterable<Node>): Splice[] {
  const doomed = new Set(nodes);
  for (const node of doomed) {
    const slot = slotOf(node);
    const isEmptied =
      slot?.list &&
      NEVER_EMPTY.test(slot.field) &&
      !hasOwnKeyword(slot.parent, slot.field) &&
      slot.list.every((item) => doomed.has(item));
    if (slot && (isEmptied || wraps(slot.parent, slot.field))) doomed.add(slot.parent);
  }
  const splices: Splice[] = [];
  let covered = -1;
  for (const node of [...doomed].sort((a, b) => a.start - b.start || b.end - a.end)) {
    const slot = slotOf(node);
    if (node.end <= covered || (node.parent && doomed.has(node.parent)) || node.kind === 'Stmt_Nop') continue;
    if (!slot || (!slot.list && !fieldOfKind(slot.parent.kind, slot.field)!.nullable)) {
      throw new InvalidCodeError(
        `Cannot remove this ${node.kind}: its ${slot?.parent.kind ?? 'file'} needs it. Replace it instead.`,
        doc.placeOf(node),
      );
    }
    const { parent, field } = slot;
    const items = parent.kind === 'Expr_List' ? slot.list!.filter(Boolean) : (slot.list ?? [node]);
    const from = indexIn(items, node);
    let to = from;
    while (items[to + 1] && doomed.has(items[to + 1]!) && items[to + 1]!.kind !== 'Stmt_Nop') to++;
    const isWholeField = !slot.list || (hasOwnKeyword(parent, field) && to - from + 1 === items.length);
    let last = items[to]!;
    if (isClauseField(field)) {
      const closing = (fieldsOf(parent).else ?? fieldsOf(parent).finally) as Node | null | undefined;
      if (closing && doomed.has(closing) && to === items.length - 1) last = closing;
      splices.push(...clauseRemoval(doc, node, last, doomed));
    } else if (isWholeField) splices.push(...fieldRemoval(doc, parent, field));
    else splices.push(...runRemoval(doc, parent, field, items, from, to));
    covered = last.end;
  }
  return splices;
}
