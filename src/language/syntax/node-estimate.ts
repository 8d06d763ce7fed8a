// Building a tree up to the node limit takes ten seconds. Counting the tokens that make nodes takes one.
import { Lexer } from './lexer.js';
import { exceedsHeap } from './limits.js';
import type { Range } from './nodes.js';
import type { Grammar } from './parser/reader.js';
import { blockEnd } from './skip.js';

/** Punctuation that makes no node, or not always. */
const NO_NODE = new Set([')', ']', '{', '}', ':', '=>', '&', '|', '...', 'eof']);

const PAST_ANY_LIMIT = 1e9;

/** Starts past the limit, where a lexer counts comments and keeps none. */
class CommentCounter extends Lexer {
  protected override made = PAST_ANY_LIMIT;

  get commentCount(): number {
    return this.made - PAST_ANY_LIMIT;
  }
}

/** The token at which a text has more nodes than the heap can hold, by an estimate that errs on the low side. */
export function tokenPastNodeLimit(source: string, { version, lazy, tolerant }: Grammar): Range | undefined {
  if (!exceedsHeap(source.length)) return undefined;
  const lexer = new CommentCounter(source, version);
  let nodes = 0;
  let brackets = 0;
  let isBeforeLazyBody = false;
  for (let previous = ''; previous !== 'eof' && previous !== '__halt_compiler'; previous = lexer.type) {
    lexer.next();
    switch (lexer.type) {
      case 'variable':
      case 'number':
      case 'string':
      case 'name':
        nodes++;
        break;
      case '(':
      case '[':
        brackets++;
        if (lexer.type === '[' || previous === 'name') nodes++;
        break;
      case ')':
      case ']':
        brackets--;
        break;
      case ',':
        if (brackets > 0) nodes++;
        break;
      case ';':
        if (previous !== ';') nodes++;
        isBeforeLazyBody = false;
        break;
      case 'function':
        isBeforeLazyBody = lazy === true && !tolerant;
        break;
      case '{':
        if (isBeforeLazyBody) lexer.end = Math.max(lexer.end, blockEnd(source, lexer.start, version));
        isBeforeLazyBody = false;
        break;
      case 'invalid':
        return undefined;
      default:
        if (!lexer.isWord && !NO_NODE.has(lexer.type)) nodes++;
    }
    const total = nodes + lexer.commentCount;
    if (exceedsHeap(total)) return { start: lexer.start, end: lexer.end };
    if (!exceedsHeap(total + source.length - lexer.end)) return undefined;
  }
  return undefined;
}
