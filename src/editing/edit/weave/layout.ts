// Turns pieces into text, with each line at its new margin.
import type { Style } from '../../../language/style/style.js';
import { wouldJoin } from '../../../language/syntax/joining.js';
import { supports } from '../../../language/syntax/features.js';
import type { Version } from '../../../language/syntax/version.js';
import type { Note, Piece } from './draft.js';
import { shiftCode, shiftComments, shiftMargin } from './margins.js';
import { hasBreak } from './tokens.js';

export interface Page {
  /** What stands before the first piece on its line. */
  lineHead: string;
  eol: string;
  /** Its indentation is slow to infer, and seldom needed. */
  style: Style;
  version: Version;
}

const marginOf = (line: string) => /^[ \t]*/.exec(line)![0];
const lastLine = (text: string) => text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);

/** Before PHP 7.3 only a semicolon can follow a heredoc on its line. */
const endsInHeredoc = (piece: Piece, version: Version) =>
  !supports(version, 'flexibleHeredoc') && /<<<[ \t]*['"]?(\w+)[^]*[\r\n]\1$/.test(piece.text);

export class Layout {
  text = '';
  /** Whether nothing more may follow on the last line. */
  isLineClosed = false;
  private line: string;
  /** For each piece, the margin to which lines that belong to it are relative, and what stands before it on its line. */
  private readonly margins: string[] = [];
  private readonly lineHeads: string[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly page: Page,
  ) {
    this.line = page.lineHead;
    pieces.forEach((piece, i) => this.writePiece(piece, i));
  }

  get margin(): string {
    return marginOf(this.line);
  }

  wouldJoin(next: string): boolean {
    return wouldJoin(this.line, next);
  }

  private write(text: string): void {
    this.text += text;
    this.line = hasBreak(text) ? lastLine(text) : this.line + text;
  }

  /** Line breaks that come from the replacement are LF, and those of the file stay as they are. */
  private withEol(text: string, isOld = false): string {
    return isOld || this.page.eol === '\n' ? text : text.replace(/(?<!\r)\n/g, this.page.eol);
  }

  private writeNote({ text, from, isOld }: Note): void {
    this.write(this.withEol(shiftComments(text, from, this.margin, false), isOld));
  }

  private writeSpace(piece: Piece, index: number): void {
    const { space } = piece;
    const previous = this.pieces[index - 1];
    const mustBreak =
      (this.isLineClosed && !piece.text.startsWith('?>')) ||
      (previous !== undefined && piece.type !== ';' && endsInHeredoc(previous, this.page.version));
    if (hasBreak(space.text)) {
      const typed = lastLine(space.text);
      const hanging = space.hangsUnder === undefined ? undefined : this.lineHeads[space.hangsUnder]!;
      const margin =
        hanging === undefined
          ? shiftMargin(typed, space.from ?? '', this.margins[space.anchor!] ?? space.from ?? '')
          : marginOf(hanging).padEnd(hanging.length);
      this.write(this.withEol(space.text.slice(0, space.text.length - typed.length), space.isOld));
      for (const { text, from, isOld } of piece.above ?? [])
        this.write(this.withEol(shiftComments(text, from, margin, true), isOld));
      this.write(margin);
    } else if (mustBreak) this.write(this.page.eol + this.margins[index - 1]!);
    else if (space.column !== undefined)
      this.write(' '.repeat(Math.max(1, space.column - (this.line.length - this.margin.length))));
    else this.write(space.text);
  }

  private writePiece(piece: Piece, index: number): void {
    const { eol, style, version } = this.page;
    this.writeSpace(piece, index);
    const startsLine = /^[ \t(!]*$/.test(this.line);
    const margin = this.margin + (piece.isFlush && !startsLine ? style.indent : '');
    this.margins[index] = margin;
    this.lineHeads[index] = this.line;
    for (const note of piece.before ?? []) this.writeNote(note);

    const previous = this.pieces[index - 1];
    const wereNeighbours =
      previous?.old !== undefined && previous.old.end === piece.old?.start && previous.isUnchanged && piece.isUnchanged;
    const isInPhp = !piece.startsInHtml && !previous?.endsInHtml;
    if (isInPhp && !wereNeighbours && wouldJoin(this.line, piece.text)) this.write(' ');
    const shift = { from: piece.from, to: margin, version, startsInHtml: piece.startsInHtml };
    this.write(shiftCode(piece.text, piece.fresh && piece.type === 'heredoc' ? { ...shift, eol } : shift));

    for (const note of piece.after ?? []) this.writeNote(note);
    this.isLineClosed = piece.endsLine ?? false;
    for (const note of piece.atLineEnd ?? []) {
      if (this.isLineClosed) {
        const below = this.margin + (piece.type === '{' ? style.indent : '');
        this.write(eol + below);
        this.writeNote({ ...note, text: note.text.replace(/^[ \t]+/, '') });
      } else this.writeNote(note);
      this.isLineClosed = note.isLineComment;
    }
  }
}
