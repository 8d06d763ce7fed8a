// The stretch of a file that a rewrite lays out anew: the old nodes, and the comments and punctuation on their lines.
import { withParentheses } from '../../../language/syntax/bounds.js';
import { Lexer, tokenAt } from '../../../language/syntax/lexer.js';
import {
  endsLine,
  lineEnd,
  skipWhitespace,
  skipWhitespaceBack,
  spansLines,
  startsLine,
} from '../../../language/syntax/lines.js';
import { isExpr, isStmt, type Comment, type Node, type Range } from '../../../language/syntax/nodes.js';
import { indexIn, slotOf } from '../../../language/syntax/walk.js';
import type { Document } from '../document.js';
import { commentsBefore, ownedStart } from '../ownership.js';
import { CLOSING_TAG } from '../php-tags.js';
import type { Capture } from './rewrite.js';
import { isNameSlot } from './shape.js';
import { isCloser, isLineComment, isSeparator, type Edges } from './tokens.js';

function edgesOf(text: string, first: Node, last: Node): Edges {
  let inner = last;
  while ('stmts' in inner && inner.stmts?.at(-1)?.end === last.end) inner = inner.stmts.at(-1)!;
  return {
    startsInHtml: first.kind === 'Stmt_InlineHTML' || (isStmt(first) && text.startsWith('<?=', first.start)),
    endsInHtml:
      inner.kind === 'Stmt_InlineHTML' || (isStmt(last) && CLOSING_TAG.test(text.slice(last.end - 4, last.end))),
  };
}

/** The comments of a body without code, but for those on the line of its brace, which are about what has the body. */
export function commentsOfEmptyBody(doc: Document, nop: Node): Comment[] {
  const comments = commentsBefore(doc.root, nop);
  const opener = comments[0] ? skipWhitespaceBack(doc.text, comments[0].start) : 0;
  return comments.filter(({ start }) => spansLines(doc.text, { start: opener, end: start }));
}

/** The text of a capture. Statements take in the tags at their edges, and the comments at the end of their list. */
export function extentOf(doc: Document, { nodes }: Capture, within: Range): Range & Edges {
  const { text } = doc;
  const [first, last] = [nodes[0]!, nodes.at(-1)!];
  if (first.kind === 'Stmt_Nop') {
    const own = commentsOfEmptyBody(doc, first);
    return { start: own[0]!.start, end: last.end, endsInLineComment: isLineComment(own.at(-1)!) };
  }
  const extent = { start: first.start, end: last.end, ...edgesOf(text, first, last) };
  const siblings = isStmt(first) ? slotOf(first)?.list : undefined;
  if (!siblings) return extent;
  const [previous, next] = [siblings[indexIn(siblings, first) - 1], siblings[indexIn(siblings, last) + 1]];
  const isTagFree = previous?.end !== first.start || previous.kind === 'Stmt_Nop';
  if (extent.startsInHtml && isTagFree && first.start > within.start)
    Object.assign(extent, { start: text.lastIndexOf('?>', first.start - 2), startsInHtml: false });
  const openTag = extent.endsInHtml ? /^<\?(php|(?!=))/i.exec(text.slice(last.end, last.end + 5)) : null;
  if (openTag && last.end < within.end) Object.assign(extent, { end: last.end + openTag[0].length, endsInHtml: false });
  const comment = next?.kind === 'Stmt_Nop' && next.start === next.end ? next.comments!.at(-1)! : undefined;
  if (comment && comment.end < within.end && (openTag || spansLines(text, { start: last.end, end: comment.start })))
    Object.assign(extent, { end: comment.end, endsInLineComment: isLineComment(comment) });
  return extent;
}

/** The old nodes with the parentheses or braces around them. */
export function coreOf(doc: Document, nodes: readonly Node[]): Range & Edges {
  const { text } = doc;
  const [first, last] = [nodes[0]!, nodes.at(-1)!];
  if (!isExpr(first)) return { start: first.start, end: last.end, ...edgesOf(text, first, last) };
  let { start, end } = withParentheses(text, first);
  const slot = slotOf(first)!;
  if (isNameSlot(slot)) {
    const [before, after] = [skipWhitespaceBack(text, start), skipWhitespace(text, end)];
    if (text[before - 1] === '{' && text[after] === '}') [start, end] = [before - 1, after + 1];
    if (slot.parent.kind === 'Expr_StaticPropertyFetch') start--;
  }
  return { start, end };
}

/** The end of the line, if only punctuation and comments follow an offset there. */
function restOfLine(doc: Document, offset: number): number | undefined {
  const { text } = doc;
  const lexer = new Lexer(text, doc.grammar.version, offset);
  for (let end = offset; ; end = lexer.end) {
    lexer.next();
    for (const comment of lexer.comments ?? [])
      if (!spansLines(text, { start: end, end: comment.start })) end = comment.end;
    if (endsLine(text, end)) return end;
    if (lexer.inHtml || !(isSeparator(lexer) || isCloser(lexer) || lexer.type === '{')) return undefined;
  }
}

export interface Region extends Range, Edges {
  endsLine: boolean;
}

/** `opensBody` takes in the gap after the head of the control structure that the nodes are the body of. */
export function regionAround(doc: Document, nodes: readonly Node[], core: Range & Edges, opensBody: boolean): Region {
  const { text } = doc;
  const first = nodes[0]!;
  const ownsComments = isStmt(first) || first.kind === 'ArrayItem' || (first.comments && spansLines(text, core));
  const head = ownsComments && core.start === first.start ? ownedStart(doc.root, first) : core.start;
  let start = core.start;
  if (opensBody && !core.startsInHtml) start = skipWhitespaceBack(text, first.comments?.[0]?.start ?? first.start);
  else if (!core.startsInHtml && startsLine(text, head)) start = lineEnd(text, skipWhitespaceBack(text, head));
  const end = core.endsInHtml ? undefined : restOfLine(doc, core.end);
  const next = end === undefined && !core.endsInHtml ? tokenAt(text, core.end) : undefined;
  const separatorEnd = next && /^[,;]$/.test(next.text) && !next.comments ? next.end : undefined;
  return { ...core, start, end: end ?? separatorEnd ?? core.end, endsLine: end !== undefined };
}

export const isFollowedByElse = (doc: Document, { end, endsInHtml }: Range & Edges): boolean =>
  !endsInHtml && /^else/.test(tokenAt(doc.text, end).type);
