import { Lexer } from './lexer.js';
import type { Comment, Node } from './nodes.js';
import type { Version } from './version.js';

/** A comment as it would stand at the left margin, with LF line ends. */
export function commentAtMargin(text: string): string {
  const [first, ...rest] = text.split(/\r\n|\n|\r/) as [string, ...string[]];
  if (rest.length === 0) return first;
  if (rest.every((line) => /^[ \t]+\*|^[ \t]*$/.test(line)))
    return [first, ...rest.map((line) => line.replace(/^[ \t]+\*/, ' *'))].join('\n');
  const marginOf = (line: string) => /^[ \t]*/.exec(line)![0].length;
  const closesAlone = /^\/\*\*?[ \t]*$/.test(first) && /^[ \t]*\*\/$/.test(rest.at(-1)!);
  const margin = closesAlone
    ? marginOf(rest.at(-1)!)
    : Math.min(...rest.map(marginOf)) - /^\/\*\*?[ \t]*/.exec(first)![0].length;
  return [first, ...rest.map((line) => (margin > 0 && marginOf(line) >= margin ? line.slice(margin) : line))].join(
    '\n',
  );
}

/** The last docblock before a node, which is the one that PHP gives it. */
export const docCommentBefore = (node: Node): Comment | undefined =>
  node.comments?.findLast((comment) => comment.kind === 'Comment_Doc');

/** Every comment of a file, also those that stand before no node. */
export function allComments(source: string, version: Version): Comment[] {
  const comments: Comment[] = [];
  const lexer = new Lexer(source, version);
  do {
    lexer.next();
    if (lexer.comments) comments.push(...lexer.comments);
  } while (lexer.type !== 'eof' && lexer.type !== '__halt_compiler');
  return comments;
}
