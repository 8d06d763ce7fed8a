import { trim, trimEnd } from '../syntax/trim.js';

const PREFIX = /^(?:[\r\n]+[ \t]*(?:\*+(?=[ \t]|$|@)[ \t]?|\*)?|\**[ \t]*)/;
const TAG_START = /^[ \t]*@([\\A-Za-z_][\w\\:-]*)/;
const FENCE = /^[ \t]*```/;
const CR = 13;
const LF = 10;

/** How many lines in a row an edit may have taken away, for those after them to be recognised. */
const LOOKAHEAD = 4;

/** A line of a docblock. Put together again, the lines give the comment byte for byte. */
export class DocLine {
  /** The text without the whitespace at its end. */
  readonly trimmed: string;
  /** The same without its indentation. */
  readonly content: string;
  /** What follows the `@` that the line starts with, and the same without colons at its end. */
  readonly tagWord: string | undefined;
  readonly tagName: string | undefined;
  readonly isFence: boolean;
  private knownDepthChange: number | undefined;

  constructor(
    /** The line break, margin and star before the text. */
    readonly prefix: string,
    readonly text: string,
    /** Whether it was read from a comment. One that was put together may split otherwise when it is read. */
    readonly isRead = false,
    readonly source = prefix + text,
  ) {
    this.trimmed = trimEnd(text);
    this.content = trim(this.trimmed);
    this.tagWord = TAG_START.exec(text)?.[1];
    this.tagName = this.tagWord?.endsWith(':') ? this.tagWord.replace(/:+$/, '') : this.tagWord;
    this.isFence = FENCE.test(text);
  }

  /** How many more brackets it opens than it closes. */
  get depthChange(): number {
    if (this.knownDepthChange !== undefined) return this.knownDepthChange;
    if (!/[(){}[\]]/.test(this.text)) return (this.knownDepthChange = 0);
    const code = this.text.replace(/"[^"]*"/g, '');
    return (this.knownDepthChange = code.replace(/[^({[]/g, '').length - code.replace(/[^)}\]]/g, '').length);
  }
}

function readLine(source: string): DocLine {
  const prefix = PREFIX.exec(source)![0];
  return new DocLine(prefix, source.slice(prefix.length), true, source);
}

function lineEndFrom(body: string, start: number, hasCr: boolean): number {
  let end = hasCr ? start : body.indexOf('\n', start);
  if (end < 0) return body.length;
  while (end < body.length && body.charCodeAt(end) !== LF && body.charCodeAt(end) !== CR) end++;
  return end;
}

/** The lines of a comment. Those that an earlier state of it had too are taken from there. */
export function readLines(comment: string, earlier: readonly DocLine[] = []): DocLine[] {
  const body = comment.slice(3, -2);
  const hasCr = body.includes('\r');
  let end = lineEndFrom(body, 0, hasCr);
  const lines = [readLine(body.slice(0, end))];
  let nextEarlier = 1;
  const takeEarlier = (source: string) => {
    for (let i = nextEarlier; i < earlier.length && i <= nextEarlier + LOOKAHEAD; i++) {
      if (earlier[i]!.source !== source) continue;
      nextEarlier = i + 1;
      return earlier[i]!.isRead ? earlier[i] : undefined;
    }
    return undefined;
  };
  while (end < body.length) {
    const start = end;
    end = lineEndFrom(
      body,
      start + (body.charCodeAt(start) === CR && body.charCodeAt(start + 1) === LF ? 2 : 1),
      hasCr,
    );
    const source = body.slice(start, end);
    lines.push(takeEarlier(source) ?? readLine(source));
  }
  return lines;
}
