// Which comments belong to which node.
import { tokenAt } from '../../language/syntax/lexer.js';
import {
  breaksBetween,
  columnAt,
  endsLine,
  lineStart,
  marginAt,
  spansLines,
  startsLine,
} from '../../language/syntax/lines.js';
import {
  isClassLike,
  returnedClass,
  type Comment,
  type FileNode,
  type Node,
  type Range,
} from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import { endsInHtml } from './php-tags.js';

const READS_AS_HEADER =
  /licen[cs]e|copyright|\(c\)|\xa9|@file\b|this file|(plugin|theme|template) name:|phpcs:|@generated/i;

/** The first statement in PHP mode, which carries the comments at the top of the file. */
export const firstStatement = (root: FileNode): Node | undefined =>
  root.stmts.find((node) => node.kind !== 'Stmt_InlineHTML');

/** The comments at the top that are about the file, not about its first statement. */
export function headerComments(root: FileNode): Comment[] {
  const first = firstStatement(root);
  const comments = first?.comments ?? [];
  if (!first || /^Stmt_(Namespace|Declare|Nop)$/.test(first.kind)) return comments;
  const isDeclaration = isClassLike(first) || first.kind === 'Stmt_Function' || returnedClass(first) !== undefined;
  const gapAfter = (i: number) => breaksBetween(root.source, comments[i]!.end, (comments[i + 1] ?? first).start);
  const ownDoc = isDeclaration
    ? comments.findLastIndex((comment, i) => comment.kind === 'Comment_Doc' && (i > 0 || gapAfter(i) < 2))
    : -1;
  const candidates = ownDoc < 0 ? comments : comments.slice(0, ownDoc);
  let count =
    candidates.findLastIndex(
      (comment, i) =>
        gapAfter(i) > 1 || READS_AS_HEADER.test(comment.text) || (i === 0 && comment.kind === 'Comment_Doc'),
    ) + 1;
  while (
    count > 0 &&
    count < candidates.length &&
    gapAfter(count - 1) === 1 &&
    !candidates[count - 1]!.text.startsWith('/*')
  )
    count++;
  return comments.slice(0, count);
}

/** The comments directly before a node: not the file's header, nor those before the brace of the body that it starts. */
export function commentsBefore(root: FileNode, node: Node): Comment[] {
  const { comments = [], parent } = node;
  if (comments.length === 0) return comments;
  if (parent === root) return node === firstStatement(root) ? comments.slice(headerComments(root).length) : comments;
  if (!parent || !('stmts' in parent) || parent.stmts?.[0] !== node) return comments;
  const afterFirst = tokenAt(root.source, comments[0]!.end);
  return afterFirst.type === '{' && afterFirst.start < node.start
    ? comments.filter(({ start }) => start > afterFirst.start)
    : comments;
}

const followsOpenTag = (text: string, offset: number) =>
  /<\?(php)?[ \t]+$/i.test(text.slice(lineStart(text, offset), offset));

const READS_AS_FALL_THROUGH = /^[/#* \t]*(no[ -]?break|(intentional(ly)? )?falls?[ -]?thr(ough|u))\b/i;

/** Whether a comment between two cases is about the first: it is further in than they are, or says `no break`. */
const endsCase = (text: string, comment: Comment, beside: Node) =>
  marginAt(text, comment.start).length > marginAt(text, beside.start).length ||
  READS_AS_FALL_THROUGH.test(comment.text);

/** Where a statement ends, with the comments on its line and, for a `case`, those that close it. */
export function ownedEnd(text: string, node: Node): number {
  const comments = node.kind === 'Stmt_Case' && !endsInHtml(text, node) ? tokenAt(text, node.end).comments : undefined;
  const closing = comments?.findLast((comment) => startsLine(text, comment.start) && endsCase(text, comment, node));
  return afterLineComments(text, closing?.end ?? node.end);
}

/** Whether a comment goes on with the one at the end of the line of code above: it stands directly below, in its column. */
function continuesLineComment(text: string, comments: readonly Comment[], index: number): boolean {
  const [above, comment] = [comments[index - 1], comments[index]!];
  if (!above || above.text.startsWith('/*') || comment.text.startsWith('/*')) return false;
  if (
    breaksBetween(text, above.end, comment.start) !== 1 ||
    columnAt(text, above.start) !== columnAt(text, comment.start)
  )
    return false;
  return startsLine(text, above.start)
    ? continuesLineComment(text, comments, index - 1)
    : !followsOpenTag(text, above.start);
}

/** Where a node starts, with its docblock and the comment lines directly above it. */
export function ownedStart(root: FileNode, node: Node): number {
  const text = root.source;
  let { start } = node;
  let takesDistantDoc = 'attrGroups' in node;
  for (const comment of commentsBefore(root, node).toReversed()) {
    const breaks = breaksBetween(text, comment.end, start);
    const isDoc = comment.kind === 'Comment_Doc';
    if (
      breaks > 0 &&
      !startsLine(text, comment.start) &&
      !(isDoc && (takesDistantDoc || followsOpenTag(text, comment.start)))
    )
      break;
    if (node.kind === 'Stmt_Case' && endsCase(text, comment, node)) break;
    const isFurtherIn = columnAt(text, comment.start) > columnAt(text, node.start);
    if (isFurtherIn && continuesLineComment(text, node.comments!, node.comments!.indexOf(comment))) break;
    if (breaks > 1 && !(isDoc && takesDistantDoc)) break;
    takesDistantDoc &&= !isDoc;
    start = comment.start;
  }
  return start;
}

/** The end of the comments that follow an offset and end its line, or the offset itself. */
export function afterLineComments(text: string, offset: number): number {
  let end = offset;
  const { comments = [], start: next } = tokenAt(text, offset);
  for (const [i, comment] of comments.entries()) {
    const goesOn = () =>
      columnAt(text, comment.start) > columnAt(text, next) && continuesLineComment(text, comments, i);
    if (spansLines(text, { start: end, end: comment.start }) && !goesOn()) break;
    end = comment.end;
  }
  return endsLine(text, end) ? end : offset;
}

/** A comment that only stands in for code: a lone `//`. */
export function placeholderIn(text: string, inside: Range): Range | undefined {
  const content = text.slice(inside.start, inside.end);
  if (trim(content) !== '//') return undefined;
  const start = inside.start + content.indexOf('//');
  return { start, end: start + content.slice(start - inside.start).search(/[\r\n]/) };
}
