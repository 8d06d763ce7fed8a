// The last guard of the promise that an upgrade loses no comment.
import { tokenize } from 'php-morph/ast';

/** The old text between the first and the last place where two texts differ. */
function replacedPart(before: string, after: string): string {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return before.slice(Math.max(0, head - 1), before.length - tail + 1);
}

/** Without the whitespace, which changes when a comment moves. */
function commentsIn(text: string, withDocblocks: boolean): string[] {
  return tokenize(text)
    .filter(({ kind }) => kind === 'comment' || (withDocblocks && kind === 'doc-comment'))
    .map((comment) => comment.text.replace(/[ \t\r\n]+/g, ''));
}

/** Of two comments with the same text, as in `catch` clauses that are merged, one is enough. */
export function losesComment(before: string, after: string, withDocblocks: boolean): boolean {
  if (!/\/[/*]|#/.test(replacedPart(before, after))) return false;
  const kept = new Set(commentsIn(after, withDocblocks));
  return commentsIn(before, withDocblocks).some((comment) => !kept.has(comment));
}
