// The last guard of the promise that an upgrade loses no comment.
import { tokenize, type Token } from 'php-morph/ast';

/** The old text between the first and the last place where two texts differ. */
function replacedPart(before: string, after: string): string {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  while (
    tail < shorter - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  return before.slice(Math.max(0, head - 1), before.length - tail + 1);
}

/** The text after one change is that before the next. */
let last: { text: string; comments: Token[] } | undefined;

function commentsIn(text: string, withDocblocks: boolean): string[] {
  if (last?.text !== text) last = { text, comments: tokenize(text).filter(({ kind }) => kind.endsWith('comment')) };
  return last.comments.filter(({ kind }) => withDocblocks || kind === 'comment').map((comment) => comment.text);
}

/** It changes when a comment moves. */
const withoutWhitespace = (comment: string) => comment.replace(/[ \t\r\n]+/g, '');

/** Of two comments with the same text, as in `catch` clauses that are merged, one is enough. */
export function losesComment(before: string, after: string, withDocblocks: boolean): boolean {
  if (!/\/[/*]|#/.test(replacedPart(before, after))) return false;
  const old = commentsIn(before, withDocblocks);
  const kept = new Set(commentsIn(after, withDocblocks));
  const missing = old.filter((comment) => !kept.has(comment));
  const keptLoosely = new Set(missing.length > 0 ? [...kept].map(withoutWhitespace) : []);
  return missing.some((comment) => !keptLoosely.has(withoutWhitespace(comment)));
}
