// A stretch of source as tokens and the gaps between them. Code that moves as a whole is one token.
import { Lexer } from '../../../language/syntax/lexer.js';
import { lineStart, marginAt, spansLines } from '../../../language/syntax/lines.js';
import type { Comment, Range } from '../../../language/syntax/nodes.js';
import { ASSIGNMENTS, BINARY } from '../../../language/syntax/operators.js';
import type { Version } from '../../../language/syntax/version.js';
import { firstEndingAfter } from '../../../language/syntax/walk.js';

/** Whether the text on either side of some code is outside the PHP tags, and whether the code closes its line. */
export interface Edges {
  startsInHtml?: boolean;
  endsInHtml?: boolean;
  endsInLineComment?: boolean;
}

export interface Token extends Range, Edges {
  /** The lexer's type, or `code` for what moves as a whole, `<?php` for an open tag, and `end` after the last token. */
  type: string;
  index: number;
  /** Where the gap before the token starts. */
  gapStart: number;
  comments: readonly Comment[];
}

/** What lies between two tokens, in this order. */
export interface Gap {
  /** The comments that follow the token before on its line, with the spaces before them. */
  tail?: Range;
  /** Whether no code follows the tail on its line. */
  tailEndsLine: boolean;
  /** The whitespace without the comments. After a line break it ends in the margin of the next token's line. */
  space: string;
  /** Comments on lines of their own, as whole lines. */
  lines?: Range;
  /** The comments directly before the next token on its line, with the spaces after them. */
  lead?: Range;
}

export const isLineComment = ({ text }: Pick<Comment, 'text'>): boolean => !text.startsWith('/*');

/** Tokens that only stand between things, so that a comment beside one is about the code next to it. */
export const isSeparator = ({ type }: Pick<Token, 'type'>): boolean =>
  BINARY.has(type) || ASSIGNMENTS.has(type) || /^([,;?:]|=>|instanceof)$/.test(type);

export const isCloser = ({ type }: Pick<Token, 'type'>): boolean => /^[)\]}]$/.test(type);

export const hasBreak = (text: string): boolean => /[\r\n]/.test(text);

export class TokenStream {
  readonly tokens: Token[] = [];
  private readonly gaps = new Map<Token, Gap>();

  /** `wholes` are in order. One that starts inside a token, such as a variable in a string, is passed over. */
  constructor(
    readonly source: string,
    readonly range: Range & Edges,
    wholes: readonly (Range & Edges)[],
    version: Version,
  ) {
    const lexer = new Lexer(source, version, range.start);
    lexer.inHtml = range.startsInHtml ?? false;
    for (let nextWhole = 0; ;) {
      const [gapStart, wasInHtml] = [lexer.end, lexer.inHtml];
      while (wholes[nextWhole] && wholes[nextWhole]!.start < gapStart) nextWhole++;
      lexer.next();
      const whole = wholes[nextWhole];
      if (wasInHtml && lexer.start > gapStart && gapStart < range.end) {
        lexer.end = gapStart + /^<\?(php)?/i.exec(source.slice(gapStart, gapStart + 5))![0].length;
        this.add('<?php', { start: gapStart, end: lexer.end, startsInHtml: true }, gapStart, []);
      } else if (whole && whole.start <= lexer.start) {
        this.add('code', whole, gapStart, lexer.comments);
        lexer.end = whole.end;
        lexer.inHtml = whole.endsInHtml ?? false;
        nextWhole++;
      } else if (lexer.start >= range.end || lexer.type === 'eof') {
        this.add('end', { start: range.end, end: range.end, startsInHtml: wasInHtml }, gapStart, lexer.comments);
        return;
      } else {
        const { start, comments } = lexer;
        // A pattern writes a real variable in capitals as `\$NAME`.
        if (lexer.type === '\\' && source[lexer.end] === '$') lexer.next();
        const edges = { startsInHtml: wasInHtml, endsInHtml: lexer.inHtml };
        this.add(lexer.type, { start, end: lexer.end, ...edges }, gapStart, comments);
      }
    }
  }

  private add(type: string, place: Range & Edges, gapStart: number, comments: readonly Comment[] = []): void {
    const { start, end, startsInHtml, endsInHtml, endsInLineComment } = place;
    const index = this.tokens.length;
    comments = comments.filter((comment) => comment.end <= start);
    this.tokens.push({ type, start, end, startsInHtml, endsInHtml, endsInLineComment, index, gapStart, comments });
  }

  get end(): Token {
    return this.tokens.at(-1)!;
  }

  /** The token that holds the character at an offset, or else the next one. */
  at(offset: number): Token {
    return this.tokens[firstEndingAfter(this.tokens, offset)] ?? this.end;
  }

  before(token: Token): Token | undefined {
    return this.tokens[token.index - 1];
  }

  after(token: Token): Token {
    return this.tokens[token.index + 1] ?? this.end;
  }

  /** The tokens after one and before another. */
  between(first: Token, last: Token): Token[] {
    return this.tokens.slice(first.index + 1, last.index);
  }

  textOf({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  marginOf(token: Range): string {
    return marginAt(this.source, token.start);
  }

  gapBefore(token: Token): Gap {
    let gap = this.gaps.get(token);
    if (!gap) this.gaps.set(token, (gap = this.readGap(token)));
    return gap;
  }

  breaksBefore(token: Token): boolean {
    return hasBreak(this.gapBefore(token).space);
  }

  /** The first token of the line, if only separators stand between it and this one. */
  lineOpener(token: Token): Token | undefined {
    for (let first: Token | undefined = token; first; first = this.before(first)) {
      if (first !== token && !isSeparator(first)) return undefined;
      if (this.breaksBefore(first)) return first;
    }
    return undefined;
  }

  /** Whether a token is a whole item that starts its line, below an item with a comment after its comma. */
  followsCommentedItem(token: Token): boolean {
    const { tail, tailEndsLine } = this.gapBefore(token);
    return token.type === 'code' && this.before(token)?.type === ',' && tail !== undefined && tailEndsLine;
  }

  /** The last token of the line that is no separator, from this one on. */
  lineCloser(token: Token): Token {
    let last = token;
    for (let next = this.after(token); next.type !== 'end' && !this.breaksBefore(next); next = this.after(next))
      if (!isSeparator(next)) last = next;
    return last;
  }

  private readGap(token: Token): Gap {
    const { source } = this;
    const { gapStart, comments, start } = token;
    if (comments.length === 0) return { space: source.slice(gapStart, start), tailEndsLine: false };
    const touch = (from: number, to: number) => !spansLines(source, { start: from, end: to });

    let tailCount = 0;
    let tailEnd = gapStart;
    while (comments[tailCount] && touch(tailEnd, comments[tailCount]!.start)) tailEnd = comments[tailCount++]!.end;
    const tail = tailCount > 0 ? { start: gapStart, end: tailEnd } : undefined;
    if (tailCount === comments.length && touch(tailEnd, start)) {
      const tailEndsLine = token.type === 'end' || isLineComment(comments.at(-1)!);
      if (token.index > 0 && (tailEndsLine || isCloser(token) || isSeparator(token)))
        return { tail, tailEndsLine, space: source.slice(tailEnd, start) };
      const lead = { start: comments[0]!.start, end: start };
      return { lead, tailEndsLine: false, space: source.slice(gapStart, lead.start) };
    }

    let leadIndex = comments.length;
    let leadStart = start;
    while (leadIndex > tailCount && touch(comments[leadIndex - 1]!.end, leadStart))
      leadStart = comments[--leadIndex]!.start;
    const ownLine = lineStart(source, leadStart);
    const linesStart = leadIndex > tailCount ? lineStart(source, comments[tailCount]!.start) : ownLine;
    return {
      tail,
      tailEndsLine: true,
      space: source.slice(tailEnd, linesStart) + source.slice(ownLine, leadStart),
      lines: linesStart < ownLine ? { start: linesStart, end: ownLine } : undefined,
      lead: leadStart < start ? { start: leadStart, end: start } : undefined,
    };
  }
}
