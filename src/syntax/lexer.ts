import { afterLineBreak, bomLength, isDigit, isSpace, isWordStart, lineCommentEnd, wordEnd } from './characters.js';
import { KEYWORD_SINCE, keywordAt } from './keywords.js';
import { exceedsHeap } from './limits.js';
import type { Comment } from './nodes.js';
import { blockCommentEnd, heredocAt, singleQuotedEnd, templateEnd } from './skip.js';
import { NEWEST, type Version } from './version.js';

const OPERATORS = [
  ...['===', '!==', '<=>', '**=', '<<=', '>>=', '??=', '?->', '...', '->', '=>', '::', '==', '!=', '<>', '<=', '>='],
  ...['&&', '||', '??', '++', '--', '+=', '-=', '*=', '/=', '.=', '%=', '&=', '|=', '^=', '<<', '>>', '**', '|>', '#['],
  ...['(', ')', '[', ']', '{', '}', ';', ',', '=', '+', '-', '*', '/', '%', '.', '!', '<', '>', '?', ':', '&', '|'],
  ...['^', '~', '@', '$', '\\'],
];
/** The operators that start with each character, longest first. */
const OPERATORS_BY_START = Array.from({ length: 128 }, (): string[] => []);
for (const operator of OPERATORS) OPERATORS_BY_START[operator.charCodeAt(0)]!.push(operator);

const CAST = /\([ \t]*(int|integer|bool|boolean|float|double|real|string|binary|array|object|unset|void)[ \t]*\)/iy;
const NUMBER =
  /0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|(?:\d+(?:_\d+)*(?:\.(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+(?:_\d+)*)?/iy;

/**
 * Reads one token at a time and allocates nothing but comments.
 *
 * An operator's type is its text and a keyword's is the keyword in lower case. The other types are `name`,
 * `qualified` (a name with a backslash), `variable`, `number`, `string`, `template` (double quotes or backticks),
 * `heredoc`, `cast`, `html`, `invalid` and `eof`. As in PHP, `?>` has the type `;` and `<?=` the type `echo`.
 */
export class Lexer {
  type = '';
  start: number;
  end: number;
  /** The end of the token before. */
  last: number;
  /** Whether the token is a name without a backslash, or a keyword. */
  isWord = false;
  /** The comments between the token before and this one. */
  comments: Comment[] | undefined = undefined;
  /** Whether the text after the token is outside the PHP tags. */
  inHtml: boolean;
  /** How many comments and nodes have been made. Past the limit comments are dropped, and the parser fails. */
  protected made = 0;
  private hasLongTags: boolean | undefined = undefined;

  /** Starts in PHP code at `from`, or outside the PHP tags at the start of the text. Call `next` for the first token. */
  constructor(
    readonly source: string,
    readonly version: Version = NEWEST,
    from?: number,
  ) {
    this.inHtml = from === undefined;
    this.start = this.end = this.last = from ?? bomLength(source);
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  next(): void {
    const { source } = this;
    let at = (this.last = this.end);
    this.comments = undefined;
    this.isWord = false;
    if (this.inHtml) {
      at = this.leaveHtml(at);
      if (at < 0) return;
    }
    for (;;) {
      if (at >= source.length) return this.token('eof', source.length, source.length);
      const code = source.charCodeAt(at);
      if (isSpace(code)) {
        at++;
        continue;
      }
      if (code !== 47 && code !== 35) return this.readToken(code, at);
      const end = this.commentEnd(code, at);
      if (end === at) return this.readOperator(code, at);
      if (end < 0) return this.token('invalid', at, source.length);
      const isDoc =
        source.charCodeAt(at + 2) === 42 &&
        source.charCodeAt(at + 1) === 42 &&
        code === 47 &&
        isSpace(source.charCodeAt(at + 3));
      const comment: Comment = { kind: isDoc ? 'Comment_Doc' : 'Comment', start: at, end, text: source.slice(at, end) };
      if (exceedsHeap(++this.made)) this.comments = undefined;
      else if (this.comments === undefined) this.comments = [comment];
      else this.comments.push(comment);
      at = end;
    }
  }

  /** Goes on in PHP code at an offset. */
  jumpTo(offset: number): void {
    this.end = offset;
    this.inHtml = false;
    this.next();
  }

  /** A second lexer on the token after this one. */
  ahead(): Lexer {
    const lexer = new Lexer(this.source, this.version, this.end);
    lexer.inHtml = this.inHtml;
    lexer.next();
    return lexer;
  }

  private token(type: string, start: number, end: number): void {
    this.type = type;
    this.start = start;
    this.end = end;
  }

  private commentEnd(code: number, at: number): number {
    const next = this.source.charCodeAt(at + 1);
    if (code === 35) return next === 91 && this.version >= 800 ? at : lineCommentEnd(this.source, at);
    if (next === 47) return lineCommentEnd(this.source, at);
    return next === 42 ? blockCommentEnd(this.source, at) : at;
  }

  /** Gives the offset after the open tag at `from`, or -1 after making a token of what stands there instead. */
  private leaveHtml(from: number): number {
    const { source } = this;
    let tag = source.indexOf('<?', from);
    while (tag >= 0 && this.openTagLength(tag) === 0) tag = source.indexOf('<?', tag + 2);
    if (tag !== from) {
      this.token(from < source.length ? 'html' : 'eof', from, tag < 0 ? source.length : tag);
      return -1;
    }
    this.inHtml = false;
    if (source[tag + 2] !== '=') return tag + this.openTagLength(tag);
    this.token('echo', tag, tag + 3);
    return -1;
  }

  /**
   * Whether `<?` opens PHP depends on a server setting. It does here when a space follows it,
   * or when the file has no `<?php` and it is not `<?xml`.
   */
  private openTagLength(at: number): number {
    const after = this.source.slice(at + 2, at + 6);
    if (/^php(?:[ \t\r\n]|$)/i.test(after)) return 5;
    if (after[0] === '=') return 3;
    if (isSpace(after.charCodeAt(0))) return 2;
    this.hasLongTags ??= /<\?php/i.test(this.source);
    return this.hasLongTags || /^xml/i.test(after) ? 0 : 2;
  }

  private readToken(code: number, at: number): void {
    const { source } = this;
    if (code === 36 && isWordStart(source.charCodeAt(at + 1)))
      return this.token('variable', at, wordEnd(source, at + 2));
    if (isWordStart(code)) return this.readWord(code, at);
    switch (code) {
      case 39:
      case 34:
      case 96:
        this.readString(at, at);
        return;
      case 40:
        return this.readParenthesis(at);
      case 46:
        if (isDigit(source.charCodeAt(at + 1))) return this.readNumber(at);
        break;
      case 60:
        if (this.readString(at, at)) return;
        break;
      case 63:
        if (source.charCodeAt(at + 1) !== 62) break;
        this.inHtml = true;
        return this.token(';', at, afterLineBreak(source, at + 2));
      case 92:
        if (isWordStart(source.charCodeAt(at + 1))) return this.readQualified(at, at);
        break;
      default:
        if (isDigit(code)) return this.readNumber(at);
    }
    this.readOperator(code, at);
  }

  private readOperator(code: number, at: number): void {
    const candidates = OPERATORS_BY_START[code]!;
    for (let n = 0; n < candidates.length; n++) {
      const operator = candidates[n]!;
      let i = 1;
      while (i < operator.length && operator.charCodeAt(i) === this.source.charCodeAt(at + i)) i++;
      if (i === operator.length) return this.token(operator, at, at + i);
    }
    this.token('invalid', at, at + 1);
  }

  private readParenthesis(at: number): void {
    const next = this.source.charCodeAt(at + 1);
    const first = next === 32 ? this.source.charCodeAt(at + 2) : next;
    if (first !== 36 && first !== 39 && first !== 41) {
      CAST.lastIndex = at;
      const cast = CAST.exec(this.source);
      if (cast && (this.version >= 805 || cast[1]!.toLowerCase() !== 'void'))
        return this.token('cast', at, CAST.lastIndex);
    }
    this.token('(', at, at + 1);
  }

  private readNumber(at: number): void {
    NUMBER.lastIndex = at;
    NUMBER.test(this.source);
    this.token('number', at, NUMBER.lastIndex);
  }

  private readWord(code: number, at: number): void {
    const { source } = this;
    const end = wordEnd(source, at + 1);
    if (source.charCodeAt(end) === 92 && isWordStart(source.charCodeAt(end + 1))) return this.readQualified(at, end);
    if (end === at + 1 && (code | 32) === 98 && source[end] !== '`' && this.readString(at, end)) return;
    let keyword = keywordAt(source, at, end);
    if (keyword !== undefined && this.version < NEWEST && this.version < (KEYWORD_SINCE.get(keyword) ?? 0))
      keyword = undefined;
    this.isWord = true;
    this.token(keyword ?? 'name', at, end);
  }

  private readQualified(start: number, backslash: number): void {
    let end = backslash;
    while (this.source.charCodeAt(end) === 92 && isWordStart(this.source.charCodeAt(end + 1)))
      end = wordEnd(this.source, end + 1);
    this.token('qualified', start, end);
  }

  /** Reads the string that opens at `open`, if one does. `start` is before it where there is a `b` prefix. */
  private readString(start: number, open: number): boolean {
    const { source } = this;
    const code = source.charCodeAt(open);
    let type = 'string';
    let end: number | undefined;
    if (code === 39) end = singleQuotedEnd(source, open);
    else if (code === 34 || code === 96) {
      type = 'template';
      end = templateEnd(source, open, this.version);
    } else if (code === 60 && source.charCodeAt(open + 1) === 60) {
      type = 'heredoc';
      end = heredocAt(source, open, this.version)?.end;
    }
    if (end === undefined) return false;
    this.token(end < 0 ? 'invalid' : type, start, end < 0 ? source.length : end);
    return true;
  }
}

/** A lexer on the first token at or after an offset in PHP code. */
export function tokenAt(source: string, offset: number): Lexer {
  const lexer = new Lexer(source, NEWEST, offset);
  lexer.next();
  return lexer;
}

/** A lexer on the first token of one of these types at or after an offset, or on the end of the text. */
export function seekToken(source: string, offset: number, ...types: string[]): Lexer {
  const lexer = tokenAt(source, offset);
  while (lexer.type !== 'eof' && !types.includes(lexer.type)) lexer.next();
  return lexer;
}
