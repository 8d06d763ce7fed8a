import { bomLength, isSpace, lineCommentEnd } from './characters.js';
import { supports } from './features.js';
import { exceedsHeap } from './limits.js';
import type { Comment } from './nodes.js';
import { scanToken } from './scan.js';
import { blockCommentEnd } from './skip.js';
import { NEWEST, type Version } from './version.js';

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

  /** In one piece on purpose: at this size V8 compiles it once, instead of into each of its many callers. */
  next(): void {
    const { source, version } = this;
    let { made } = this;
    let comments: Comment[] | undefined;
    let at = (this.last = this.end);
    if (this.inHtml) {
      at = this.leaveHtml(at);
      if (at < 0) return;
    }
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (isSpace(code)) {
        at++;
        continue;
      }
      if (code !== 47 && code !== 35) break;
      const second = source.charCodeAt(at + 1);
      const isLine = code === 35 ? second !== 91 || !supports(version, 'attributes') : second === 47;
      const end = isLine ? lineCommentEnd(source, at) : second === 42 ? blockCommentEnd(source, at) : -1;
      if (end < 0) break;
      const isDoc = !isLine && source.charCodeAt(at + 2) === 42 && isSpace(source.charCodeAt(at + 3));
      const comment: Comment = { kind: isDoc ? 'Comment_Doc' : 'Comment', start: at, end, text: source.slice(at, end) };
      if (exceedsHeap(++made)) comments = undefined;
      else if (comments === undefined) comments = [comment];
      else comments.push(comment);
      at = end;
    }
    const { type, end, isWord } = scanToken(source, at, version);
    const closesPhp = type === '?>';
    this.type = closesPhp ? ';' : type;
    this.start = Math.min(at, end);
    this.end = end;
    this.isWord = isWord;
    this.comments = comments;
    this.inHtml = closesPhp;
    this.made = made;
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
    this.isWord = false;
    this.comments = undefined;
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
