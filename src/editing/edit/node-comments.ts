// The comments that belong to a node, as users ask for them.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { endsLine, spansLines, startsLine } from '../../language/syntax/lines.js';
import { isNode, type Comment, type Node, type Range } from '../../language/syntax/nodes.js';
import { rootOf } from '../../language/syntax/walk.js';
import type { Document } from './document.js';
import { afterLineComments, commentsBefore, headerComments, ownedStart } from './ownership.js';
import { closingTagOf } from './php-tags.js';

/** The comments that describe a node, and that go where it goes. */
export interface NodeComments {
  /** Its docblock, and the comments directly above or before it. */
  leading: Comment[];
  /** Those after it on its last line. */
  trailing: Comment[];
}

/** A statement with the comments that are removed with it. */
export function rangeWithComments(doc: Document, statement: Node): Range {
  const start = ownedStart(doc.root, statement);
  return { start, end: startsLine(doc.text, start) ? afterLineComments(doc.text, statement.end) : statement.end };
}

/** Whether a node is all that its parent holds, as a call is of its statement. */
function fillsParent(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'Arg' || parent?.kind === 'ArrayItem') return parent.value === node;
  if (parent?.kind === 'Stmt_Property') return parent.props.length === 1 && parent.props[0] === node;
  if (parent?.kind === 'Stmt_ClassConst' || parent?.kind === 'Stmt_Const')
    return parent.consts.length === 1 && parent.consts[0] === node;
  return parent?.kind === 'Stmt_Expression';
}

function commentsOnLine(text: string, offset: number): Comment[] {
  const found: Comment[] = [];
  for (const comment of tokenAt(text, offset).comments ?? []) {
    if (spansLines(text, { start: found.at(-1)?.end ?? offset, end: comment.start })) break;
    found.push(comment);
  }
  return found;
}

/** A comment that has code after it on its line describes that code. */
function trailingComments(text: string, node: Node): Comment[] {
  if (node.kind === 'Stmt_InlineHTML' || node.parent?.kind === 'Scalar_InterpolatedString') return [];
  if (node.parent?.kind === 'Expr_ShellExec' || closingTagOf(text, node)) return [];
  const endingLine = (comments: Comment[]) => (comments[0] && endsLine(text, comments.at(-1)!.end) ? comments : []);
  const next = tokenAt(text, node.end);
  const direct = commentsOnLine(text, node.end);
  if (next.type === ',') return [...direct, ...endingLine(commentsOnLine(text, next.end))];
  return [')', ']', '}', ';', 'eof'].includes(next.type) ? direct : endingLine(direct);
}

/**
 * The comments that belong to a node or a declaration, which are those that would be removed with it.
 * A file's header belongs to the file, and a comment with a blank line below it to no node, unless it is a docblock.
 */
export function commentsOf(given: Node | { node: Node }): NodeComments {
  let node = isNode(given) ? given : (given as { node?: Node } | undefined)?.node;
  const root = isNode(node) && node.start >= 0 ? rootOf(node) : undefined;
  if (!node || !root) throw new InvalidCodeError('Only a node that stands in a file has comments.');
  if (node === root) return { leading: [...headerComments(root)], trailing: [] };
  while (fillsParent(node)) node = node.parent!;
  const start = ownedStart(root, node);
  const above = commentsBefore(root, node).filter((comment) => comment.start >= start);
  const groups = 'attrGroups' in node ? node.attrGroups : [];
  const belowAttributes = groups.flatMap((group) => tokenAt(root.source, group.end).comments ?? []);
  return { leading: [...above, ...belowAttributes], trailing: trailingComments(root.source, node) };
}
