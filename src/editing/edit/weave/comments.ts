// Gives each comment of the old code, and of the replacement, its place among the new pieces.
import type { Range } from '../../../language/syntax/nodes.js';
import { lineBreak, type Note, type Piece } from './draft.js';
import { hasBreak, isCloser, isLineComment, isSeparator, type Token, type TokenStream } from './tokens.js';

export interface CommentRules {
  /** The token of this stream that a piece comes from. */
  tokenOf(piece: Piece): Token | undefined;
  /** Whether this token is in code that is gone, and takes its comments with it. */
  takesCommentsAlong(token: Token, isInline: boolean): boolean;
  /** Where the comment lines above a statement go. */
  homes: ReadonlyMap<Token, Piece>;
  /** The comments that have a place already, in the form of `plainComment`. Each stands for one of the stream's. */
  present: string[];
  /** Whether the comment that ends the last line stays at the end, wherever the code before it goes. */
  keepsLastTail: boolean;
  indent: string;
  /** Whether the stream is the file's own code. */
  isOld: boolean;
}

export const plainComment = ({ text }: { text: string }): string => text.replace(/[ \t\r\n]+/g, ' ').trim();

const breaksBefore = (piece: Piece) => hasBreak(piece.space.text);

/** Pieces at which a line can start, if they do not start one. */
const isBreakPoint = (piece: Piece, previous: Piece) =>
  piece.starts !== undefined ||
  /^\??->$/.test(piece.type) ||
  (isSeparator(piece) && !/^[,;]$|=/.test(piece.type)) ||
  /^[({[]$/.test(previous.type);

export class CommentPlacer {
  /** Comment lines that belong above the first piece, which does not start its line. */
  readonly hoisted: Note[] = [];
  private readonly places = new Map<Token, number>();
  /** The number of the line on which each token starts, counting only the breaks between tokens. */
  private readonly lines: number[] = [];

  constructor(
    private readonly pieces: Piece[],
    private readonly stream: TokenStream,
    private readonly rules: CommentRules,
  ) {
    pieces.forEach((piece, i) => {
      const token = rules.tokenOf(piece);
      if (token && !this.places.has(token)) this.places.set(token, i);
    });
    for (const token of stream.tokens) this.lines.push((this.lines.at(-1) ?? 0) + Number(stream.breaksBefore(token)));
  }

  placeAll(): this {
    const { stream, rules } = this;
    for (const token of stream.tokens) {
      if (token.comments.length === 0) continue;
      const { tail, tailEndsLine, lines, lead } = stream.gapBefore(token);
      const note = (range: Range, marginOf: Range): Note => ({
        text: stream.textOf(range),
        from: stream.marginOf(marginOf),
        isOld: rules.isOld,
        isLineComment: isLineComment(token.comments.findLast(({ end }) => end <= range.end)!),
      });
      if (tail && !this.isPresent(tail, token)) this.placeTail(note(tail, tail), token, tailEndsLine);
      if (lines && !this.isPresent(lines, token)) this.placeLines(note(lines, lead ?? token), token);
      if (lead && !this.isPresent(lead, token)) this.placeLead(note(lead, lead), token);
    }
    return this;
  }

  private isPresent({ start, end }: Range, token: Token): boolean {
    const { present } = this.rules;
    const texts = token.comments.filter((comment) => start <= comment.start && comment.end <= end).map(plainComment);
    if (!texts.every((text) => present.includes(text))) return false;
    for (const text of texts) present.splice(present.indexOf(text), 1);
    return true;
  }

  /** The nearest token on the same line, going one way, that passes a test. */
  private along(start: Token, step: 1 | -1, passes: (token: Token) => boolean): Token | undefined {
    const { tokens } = this.stream;
    for (let i = start.index; this.lines[i] === this.lines[start.index]; i += step)
      if (tokens[i]!.type !== 'end' && passes(tokens[i]!)) return tokens[i];
    return undefined;
  }

  /** The piece of a token or, if that is left out, of the nearest one on its line. */
  private survivor(start: Token, step: 1 | -1): number | undefined {
    const survives = (token: Token) => this.places.has(token) && (token === start || !isSeparator(token));
    const token = this.along(start, step, survives) ?? this.along(start, step === 1 ? -1 : 1, survives);
    return token && this.places.get(token);
  }

  /** What the comment after the last token of a line is about. Where each item has one, closing brackets do not count. */
  private subjectOfLine(last: Token): Token {
    const item = this.along(last, -1, (token) => !isSeparator(token) && !isCloser(token));
    if (item && this.stream.followsCommentedItem(item)) return item;
    return this.along(last, -1, (token) => !isSeparator(token)) ?? last;
  }

  private placeTail(note: Note, next: Token, endsLine: boolean): void {
    const previous = this.stream.before(next);
    if (!previous) return this.placeLines(asLines(note), next);
    const owner = endsLine ? this.subjectOfLine(previous) : previous;
    if (this.rules.takesCommentsAlong(owner, !endsLine)) return;
    const opensBodyThatStays = endsLine && owner.type === '{' && !this.places.has(owner) && next.type === 'code';
    if (opensBodyThatStays && this.places.has(next)) return this.placeLines(asLines(note), next);
    const isKeptLast = next.type === 'end' && endsLine && this.rules.keepsLastTail;
    const index = isKeptLast ? this.pieces.length - 1 : this.survivor(owner, -1);
    if (index === undefined) this.placeOrphan(asLines(note), next);
    else if (!endsLine) (this.pieces[index]!.after ??= []).push(note);
    else (this.pieces[this.lineEndAfter(index, owner)]!.atLineEnd ??= []).push(note);
  }

  private placeLead(note: Note, token: Token): void {
    if (this.rules.takesCommentsAlong(token, true)) return;
    const index = this.survivor(token, 1);
    if (index === undefined) this.placeOrphan(asLines(note), token);
    else (this.pieces[index]!.before ??= []).push(note);
  }

  private placeLines(note: Note, token: Token): void {
    const operand = this.along(token, 1, (other) => !isSeparator(other));
    const owner = operand && !isCloser(operand) ? operand : token;
    if (this.rules.takesCommentsAlong(owner, false)) return;
    const home = this.rules.homes.get(token);
    if (home) return this.putAbove(note, this.lineStartBefore(this.pieces.indexOf(home)));
    const index = this.survivor(owner, 1);
    if (index === undefined) return this.placeOrphan(note, token);
    // Comments before a closing bracket are further in than it is, and only suit a closing bracket.
    const isStranded = isCloser(owner) && !(this.places.has(owner) && breaksBefore(this.pieces[index]!));
    if (isStranded) this.placeOrphan(note, token, index);
    else this.putAbove(note, this.lineStartBefore(index, this.places.has(owner) ? owner : undefined));
  }

  /** A comment on a line of which nothing is left stays between its statements, or else goes above the one around it. */
  private placeOrphan(note: Note, token: Token, near?: number): void {
    const { pieces } = this;
    const later = this.stream.tokens.slice(token.index).find((other) => this.places.has(other));
    const next = later ? this.places.get(later)! : pieces.length - 1;
    if (
      !later &&
      near === undefined &&
      pieces[0]!.starts === 'statement' &&
      this.places.size > 0 &&
      token.type === 'end' &&
      (pieces[next]!.type === 'code' || !pieces[next]!.atLineEnd?.at(-1)?.isLineComment)
    ) {
      const text = note.text.replace(/^[ \t]+|[\r\n]+$/g, '');
      return void (pieces[next]!.atLineEnd ??= []).push({ ...note, text: ` ${text}` });
    }
    const flush = { ...note, from: /^[ \t]*/.exec(note.text)![0] };
    const isPastBody =
      pieces[next]!.type === '}' && (this.rules.tokenOf(pieces[next]!)?.index ?? Infinity) < token.index;
    if (pieces[next]!.type === '}' && breaksBefore(pieces[next]!) && !isPastBody) {
      const inset = flush.text.replace(/^(?=.)/gm, this.rules.indent);
      return this.putAbove({ ...flush, text: inset }, next);
    }
    let start = near ?? next;
    for (let depth = 0; start > 0 && (depth > 0 || pieces[start]!.starts !== 'statement'); start--)
      if (isPastBody) depth += Number(pieces[start]!.type === '}') - Number(pieces[start]!.type === '{');
    this.putAbove(flush, this.lineStartBefore(start));
  }

  private putAbove(note: Note, index: number): void {
    if (index < 0) this.hoisted.push(note);
    else (this.pieces[index]!.above ??= []).push(note);
  }

  /** Whether a piece is code from another line than a token, so that a comment must not pass it. */
  private isForeign(piece: Piece, owner: Token): boolean {
    const token = this.rules.tokenOf(piece);
    return token?.type === 'code' && this.lines[token.index] !== this.lines[owner.index];
  }

  /** The last piece of the line that holds a piece. The line is broken if it goes on with other code. */
  private lineEndAfter(index: number, owner: Token): number {
    const { pieces } = this;
    for (let [i, canBreak] = [index + 1, false]; i < pieces.length; i++) {
      const piece = pieces[i]!;
      if (breaksBefore(piece) || piece.text.startsWith('?>')) return i - 1;
      if (hasBreak(piece.text) || piece.starts === 'statement') return this.breakBetween(index, i) - 1;
      canBreak ||= isBreakPoint(piece, pieces[i - 1]!);
      if (canBreak && this.isForeign(piece, owner)) return this.breakBetween(index, i) - 1;
    }
    return pieces.length - 1;
  }

  /** The first piece of the line that holds a piece, or -1. With an owner, the line is broken if it starts with other code. */
  private lineStartBefore(index: number, owner?: Token): number {
    const { pieces } = this;
    for (let i = index; i >= 0; i--) {
      const [piece, previous] = [pieces[i]!, pieces[i - 1]];
      if (breaksBefore(piece)) return i;
      if (!previous) break;
      const mustStop = previous.type === '<?php' || previous.endsInHtml || hasBreak(previous.text);
      if (mustStop || (owner && this.isForeign(previous, owner))) return this.breakBetween(i - 1, index);
    }
    return -1;
  }

  /** Breaks the line at the best point after one piece and up to another, and gives the piece that starts the new line. */
  private breakBetween(left: number, right: number): number {
    const { pieces } = this;
    let at = left + 1;
    while (at < right && !isBreakPoint(pieces[at]!, pieces[at - 1]!)) at++;
    let anchor = at - 1;
    while (anchor > 0 && !pieces[anchor]!.starts) anchor--;
    const isSibling = pieces[at]!.starts === 'statement' && pieces[at - 1]!.type !== '{';
    pieces[at]!.space = lineBreak(anchor, isSibling ? '' : this.rules.indent);
    // A ternary breaks at both of its signs.
    const question =
      pieces[at]!.type === ':' ? pieces.slice(anchor, at - 1).findLast(({ type }) => type === '?') : undefined;
    if (question && !breaksBefore(question)) question.space = pieces[at]!.space;
    return at;
  }
}

/** Comments that shared a line with code, as a line of their own. */
const asLines = (note: Note): Note => ({
  ...note,
  isOld: false,
  text: `${note.from}${note.text.replace(/^[ \t]+|[ \t]+$/g, '')}\n`,
});
