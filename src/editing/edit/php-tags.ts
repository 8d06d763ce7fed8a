// Where a statement or clause meets the PHP tags of a template.
import { tokenAt } from '../../language/syntax/lexer.js';
import { skipWhitespace, skipWhitespaceBack } from '../../language/syntax/lines.js';
import type { Node } from '../../language/syntax/nodes.js';
import { childAt, pushChildren } from '../../language/syntax/walk.js';

export const CLOSING_TAG = /\?>(\r\n|\n|\r)?$/;

/** The innermost node that holds the last character of a node. */
function tailOf(node: Node): Node {
  let tail = node;
  for (let child = childAt(tail, node.end - 1); child; child = childAt(tail, node.end - 1)) tail = child;
  return tail;
}

/** The `?>` that ends a node in place of a semicolon, with the line break that it swallows. */
export function closingTagOf(text: string, node: Node): string | undefined {
  const tag = CLOSING_TAG.exec(text.slice(Math.max(node.start, node.end - 4), node.end))?.[0];
  return tag && tailOf(node).kind !== 'Stmt_InlineHTML' ? tag : undefined;
}

/** The end of the last token before the `?>` that ends a node. */
export function endBeforeTag(text: string, node: Node): number {
  const tail = tailOf(node);
  const children: Node[] = [];
  pushChildren(tail, children, true);
  const lexer = tokenAt(text, children.at(-1)?.end ?? tail.start);
  while (lexer.end < node.end) lexer.next();
  return lexer.last;
}

export const startsInHtml = (text: string, node: Node): boolean =>
  node.kind === 'Stmt_InlineHTML' || text.startsWith('<?=', node.start);

export const endsInHtml = (text: string, node: Node): boolean =>
  closingTagOf(text, node) !== undefined || tailOf(node).kind === 'Stmt_InlineHTML';

/** The start of the open tag that has only whitespace between it and an offset. */
export function openTagBefore(text: string, offset: number): number | undefined {
  const end = skipWhitespaceBack(text, offset);
  const tag = /<\?(php)?$/i.exec(text.slice(Math.max(0, end - 5), end));
  return tag ? end - tag[0].length : undefined;
}

/** Where the next code or comment starts after the end of a statement or clause, past the open tag that may follow. */
export function codeAfter(text: string, end: number): number {
  const tag = /^<\?(php)?/i.exec(text.slice(end, end + 5));
  return skipWhitespace(text, end + (tag?.[0].length ?? 0));
}
