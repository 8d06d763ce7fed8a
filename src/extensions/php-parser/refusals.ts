import type { ForeignNode } from './foreign-nodes.js';
import { isForeignOperator } from './operators.js';

const MISREAD = 'php-parser reads the code here otherwise than PHP does';

/** Why a node has no match, and what to take in its place. */
export function whyUnmatched(node: ForeignNode): string {
  if (isForeignOperator(node))
    return 'php-parser groups the operators here otherwise than PHP does. Take an operand, or the statement.';
  switch (node.kind) {
    case 'block':
      return 'a body is no node in php-morph. Take its children, or the node that it belongs to.';
    case 'commentblock':
    case 'commentline':
    case 'noop':
      return 'comments and empty places are no nodes in php-morph. Take the node beside it, and use commentsOf or docblock.';
    case 'nullsafepropertylookup':
    case 'propertylookup':
    case 'staticlookup':
      return `the lookup of a method is no node in php-morph, so take the call. If it is no method's, ${MISREAD}.`;
    case 'encapsedpart':
    case 'string':
      return `the text of a heredoc has other bounds in php-morph, so take the whole string. If it is in none, ${MISREAD}.`;
    default:
      return `${MISREAD}. Take a node around it, or find it with file.astQuery().`;
  }
}
