// Habits of a file's author that only rewrites ask about. Each is read once, off the first examples in the file.
import { withParentheses } from '../../../language/syntax/bounds.js';
import { tokenAt } from '../../../language/syntax/lexer.js';
import { endsLine, startsLine } from '../../../language/syntax/lines.js';
import type { FileNode, Node } from '../../../language/syntax/nodes.js';
import { walk } from '../../../language/syntax/walk.js';

const VOTES = 5;

function habit(read: (node: Node, text: string) => boolean | undefined): (root: FileNode) => boolean | undefined {
  const known = new WeakMap<FileNode, boolean | undefined>();
  return (root) => {
    if (known.has(root)) return known.get(root);
    const votes: boolean[] = [];
    walk(root, (node) => {
      const vote = votes.length < VOTES ? read(node, root.source) : undefined;
      if (vote !== undefined) votes.push(vote);
      return votes.length < VOTES;
    });
    const ayes = votes.filter(Boolean).length;
    known.set(root, 2 * ayes === votes.length ? votes[0] : 2 * ayes > votes.length);
    return known.get(root);
  };
}

/** Whether an operator at a line break ends its line, as opposed to starting the next. */
export const endsLinesWithOperators = habit((node, text) => {
  if (!('left' in node)) return undefined;
  const operator = tokenAt(text, withParentheses(text, node.left).end);
  return startsLine(text, operator.start) ? false : endsLine(text, operator.end) || undefined;
});

/** Whether arguments that have a line each end in a comma. */
export const endsArgumentsWithComma = habit((node, text) => {
  const last = 'args' in node ? node.args.at(-1) : undefined;
  if (!last || !startsLine(text, last.start) || !startsLine(text, node.end - 1)) return undefined;
  return tokenAt(text, last.end).type === ',';
});

/** Whether `new Foo` goes without an empty argument list. */
export const omitsEmptyArguments = habit((node, text) =>
  node.kind === 'Expr_New' && node.args.length === 0 && node.class.kind !== 'Stmt_Class'
    ? node.end === withParentheses(text, node.class).end
    : undefined,
);
