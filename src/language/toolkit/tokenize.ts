import { bomLength } from '../syntax/characters.js';
import { Lexer } from '../syntax/lexer.js';
import type { Range } from '../syntax/nodes.js';
import { toVersion } from '../syntax/version.js';

export type TokenKind =
  | 'open-tag'
  | 'close-tag'
  | 'html'
  | 'whitespace'
  | 'comment'
  | 'doc-comment'
  | 'keyword'
  | 'name'
  | 'variable'
  | 'number'
  | 'string'
  | 'cast'
  | 'operator'
  | 'invalid';

/** A string is one token, whatever it interpolates. */
export interface Token extends Range {
  kind: TokenKind;
  text: string;
}

const KINDS: Record<string, TokenKind> = {
  name: 'name',
  qualified: 'name',
  variable: 'variable',
  number: 'number',
  string: 'string',
  template: 'string',
  heredoc: 'string',
  cast: 'cast',
  html: 'html',
  invalid: 'invalid',
};

function kindOf({ type, text, isWord }: Lexer, previous: string): TokenKind {
  if (text === '<?=') return 'open-tag';
  if (type === ';' && text !== ';') return 'close-tag';
  return KINDS[type] ?? (isWord ? (previous.endsWith('->') ? 'name' : 'keyword') : 'operator');
}

/** The tokens of a file, whose texts join back into it. It takes any input: what PHP cannot read is an `invalid` token. */
export function tokenize(code: string, options: { phpVersion?: string | number } = {}): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const upTo = (end: number, kind: TokenKind) => {
    if (end > at) tokens.push({ kind, text: code.slice(at, end), start: at, end: (at = end) });
  };
  const space = (end: number) => {
    upTo(at + (/^<\?(php)?/i.exec(code.slice(at, end))?.[0].length ?? 0), 'open-tag');
    upTo(end, 'whitespace');
  };
  upTo(bomLength(code), 'html');
  const lexer = new Lexer(code, toVersion(options.phpVersion));
  for (let [previous, isHalting] = ['', false]; lexer.type !== 'eof'; previous = lexer.type) {
    lexer.next();
    for (const comment of lexer.comments ?? []) {
      space(comment.start);
      upTo(comment.end, comment.kind === 'Comment' ? 'comment' : 'doc-comment');
    }
    space(lexer.start);
    upTo(lexer.end, kindOf(lexer, previous));
    isHalting ||= lexer.type === '__halt_compiler' && !/->|::|function/.test(previous);
    if (isHalting && lexer.type === ';') break;
  }
  upTo(code.length, 'html');
  return tokens;
}
