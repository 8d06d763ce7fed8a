// In V8 a slice keeps the whole string alive. A name or comment from each of a thousand edits would keep a thousand texts.
import { fieldsOfKind } from '../../language/syntax/fields.js';
import { fieldsOf, type Comment } from '../../language/syntax/nodes.js';
import { walk } from '../../language/syntax/walk.js';
import type { Reparsed } from './reparse.js';

/** V8 copies anything shorter. */
const SHORTEST_SLICE = 13;

/** Joining makes a new string, and the slice refers only to that. */
const copyOf = (text: string) => (text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1));

function unshareComments(comments: Comment[] | undefined): void {
  for (const comment of comments ?? []) comment.text = copyOf(comment.text);
}

/** Gives freshly parsed nodes strings of their own, in place of slices of the file's text. */
export function unshareStrings({ fresh, commentsAfter }: Reparsed): void {
  unshareComments(commentsAfter);
  walk(fresh, (node) => {
    const fields = fieldsOf(node);
    for (const { name } of fieldsOfKind(node.kind)) {
      const value = fields[name];
      if (typeof value === 'string') fields[name] = copyOf(value);
    }
    unshareComments(node.comments);
  });
}
