// The edits of a query. Each runs on many nodes as one edit.
import { isClauseField } from '../edit/clauses.js';
import type { Document } from '../edit/document.js';
import { htmlOver } from '../edit/inline-html.js';
import { isLineList } from '../edit/list-fields.js';
import { itemInsertion } from '../edit/lists.js';
import { fieldInsertion, fieldRemoval } from '../edit/optional-fields.js';
import { writerAt } from '../edit/refer.js';
import { replacement } from '../edit/replace.js';
import type { Splice } from '../edit/splice.js';
import { textInString } from '../edit/strings.js';
import { sameCodeAt } from '../edit/values.js';
import { canWeave, commentsIn, commentsInside, templateFor } from '../edit/weave/weave-nodes.js';
import { weave } from '../edit/weave/weave.js';
import { WriteBack } from '../edit/write-back.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { toBlock } from '../../language/print/indentation.js';
import { sourceBlock } from '../specs/write-source.js';
import { isCode } from '../../language/syntax/equality.js';
import { fieldOfKind, fitsField, fitsItem } from '../../language/syntax/fields.js';
import { parseAlternative, parseExpression, parseMembers, parseStatements } from '../../language/syntax/fragments.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { marginAt } from '../../language/syntax/lines.js';
import { fieldsOf, isClassLike, isExpr, isNode, isStmt, type Node } from '../../language/syntax/nodes.js';
import { findAncestor, indexIn, slotOf } from '../../language/syntax/walk.js';
import { checkFields } from '../../language/toolkit/make-node.js';
import { namesAmong, namesFor } from './replacement-names.js';

/** PHP source, or nodes. */
export type Code = string | Node | readonly Node[];

/** Code as a block for a field of `owner`, with the nodes that it is. Throws if it cannot stand there. */
export function codeFor(
  doc: Document,
  owner: Node,
  field: string,
  code: Code,
  near: Node,
): { block: string; nodes: readonly Node[] } {
  const row = fieldOfKind(owner.kind, field)!;
  const holdsStatements = row.alternatives[0] === 'Stmt' || (field === 'body' && Array.isArray(fieldsOf(owner).body));
  if (typeof code !== 'string') {
    const source = [code].flat().map((node) => {
      if (!isNode(node)) throw new InvalidCodeError(`Expected PHP source or a node, but got ${typeof node}.`);
      return new WriteBack(doc).blockFor(node, near) + (holdsStatements && isExpr(node) ? ';' : '');
    });
    const block = source.join(holdsStatements ? '\n' : isClauseField(field) ? ' ' : ', ');
    return {
      block,
      nodes: holdsStatements || source.length === 1 ? codeFor(doc, owner, field, block, near).nodes : [code].flat(),
    };
  }
  const writer = writerAt(doc, near, marginAt(doc.text, near.start));
  if (holdsStatements) {
    const nodes = isClassLike(owner) ? parseMembers(code) : parseStatements(code);
    return { block: sourceBlock(code, nodes, writer, isClassLike(owner)), nodes: nodes.filter(isCode) };
  }
  const isComputedName = isExpr(near) && near.parent === owner && field === 'name' && !/^\w+$/.test(code);
  const node = isComputedName
    ? parseExpression(code)
    : parseAlternative(
        row.alternatives.filter((name) => name !== 'InterpolatedStringPart'),
        code,
      );
  if (!fitsItem(row, node))
    throw new InvalidCodeError(`A ${node.kind} cannot be the ${field} of a ${owner.kind}.`, doc.placeOf(near));
  return {
    block: isExpr(node) || isStmt(node) ? sourceBlock(code, [node], writer) : toBlock(code, writer.style.indent, true),
    nodes: [node],
  };
}

/** Plans to put code in the place of a node. Comments in the node stay with whatever of it is left. */
export function replacing(doc: Document, node: Node, code: Code, importNames = false): () => Splice[] {
  const slot = slotOf(node);
  if (!slot) throw new InvalidCodeError('Cannot replace the file itself.', doc.placeOf());
  const parts = typeof code === 'string' ? [] : [code].flat();
  if (slot.field === 'parts' && parts.length > 0 && parts.every((part) => part.kind === 'InterpolatedStringPart'))
    return () => [textInString(node, parts.map(({ value }) => value).join(''))];
  const { block, nodes } = codeFor(doc, slot.parent, slot.field, code, node);
  const isExpression = nodes.length === 1 && isExpr(nodes[0]!);
  const plain = () => [replacement(doc, node, block, isExpression)];
  if (!canWeave(node) || isExpression !== isExpr(node) || nodes.length === 0) return plain;
  if (typeof code !== 'string' && !importNames) return () => new WriteBack(doc).woven([code].flat(), node) ?? plain();
  const given = commentsIn(block, doc);
  if (!importNames && commentsInside(doc, node).every((comment) => given.includes(comment))) return plain;
  const template = templateFor(node, block);
  const names = importNames ? namesFor(doc, node, namesAmong(template.nodes), [], true) : undefined;
  return () => weave(doc, { old: [node], template, holes: new Map(), names });
}

export function replacingField(doc: Document, node: Node, name: string, value: unknown): Splice[] {
  const field = fieldOfKind(node.kind, name);
  if (!field) return [];
  const old = fieldsOf(node)[name];
  if (field.holdsNodes && !field.list && typeof value === 'string' && !fitsField(field, value)) {
    return isNode(old)
      ? replacing(doc, old, value)()
      : fieldInsertion(doc, node, name, codeFor(doc, node, name, value, node).block);
  }
  if (node.kind === 'Stmt_InlineHTML' && typeof value === 'string') return [htmlOver(doc, node, value)];
  if (value === null && field.nullable && isNode(old)) return fieldRemoval(doc, node, name);
  const items =
    field.list && value !== null
      ? [value]
          .flat()
          .flatMap<unknown>((item) => (typeof item === 'string' ? codeFor(doc, node, name, item, node).nodes : [item]))
      : value;
  const changed = { ...node, [name]: items };
  checkFields(changed);
  const writer = new WriteBack(doc, new Map([[changed, node]]));
  return (
    writer.changesIn(changed, node) ?? [
      replacement(
        doc,
        node,
        writer.blockFor(isStmt(node) ? { ...changed, start: -1, comments: undefined } : changed, node),
      ),
    ]
  );
}

const CLAUSE_FIELDS = new Map([
  ['elseif', 'elseifs'],
  ['Stmt_ElseIf', 'elseifs'],
  ['catch', 'catches'],
  ['Stmt_Catch', 'catches'],
]);

/** The item of a list beside which code goes: the node, the argument or item that it is, or the statement around it. */
export function anchorFor(node: Node, code: Code): Node {
  const isStatements =
    typeof code === 'string' ? /[;}]\s*(\/\/.*)?$|^\s*(\/[/*]|#)/.test(code) : [code].flat().some(isStmt);
  const clauses = CLAUSE_FIELDS.get(typeof code === 'string' ? tokenAt(code, 0).type : ([code].flat()[0]?.kind ?? ''));
  const fits = (candidate: Node) => {
    const slot = slotOf(candidate);
    if (clauses) return slot?.field === clauses;
    return slot?.list !== undefined && slot.field !== 'parts' && (isLineList(slot.field) || !isStatements);
  };
  return fits(node) ? node : (findAncestor(node, fits) ?? node);
}

export function inserting(
  doc: Document,
  anchor: Node,
  code: Code,
  side: 'before' | 'after',
  blankLines?: number,
): Splice[] {
  const slot = slotOf(anchor);
  if (!slot?.list) throw new InvalidCodeError(`Nothing can stand ${side} a ${anchor.kind}.`, doc.placeOf(anchor));
  const { block, nodes } = codeFor(doc, slot.parent, slot.field, code, anchor);
  const index = indexIn(slot.list, anchor) + (side === 'after' ? 1 : 0);
  const there = slot.list.slice(side === 'after' ? index : Math.max(0, index - nodes.length));
  const isThere =
    nodes.length === 0
      ? slot.list[index]?.comments?.some(({ text }) => block.includes(text))
      : nodes.every((node, i) => there[i] && there[i] !== anchor && sameCodeAt(doc, anchor, there[i], node));
  const gap =
    blankLines ??
    Number([anchor, ...nodes].some((node) => isClassLike(node) || /^Stmt_(ClassMethod|Function)$/.test(node.kind)));
  return isThere
    ? []
    : itemInsertion(doc, slot.parent, slot.field, index, [block], {
        above: gap,
        below: gap,
        clings: side === 'before' && gap === 0,
      });
}
