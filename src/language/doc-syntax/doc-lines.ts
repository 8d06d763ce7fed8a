import { trim, trimEnd } from '../syntax/trim.js';

const PREFIX = /^(?:[\r\n]+[ \t]*(?:\*+(?=[ \t]|$|@)[ \t]?|\*)?|\**[ \t]*)/;
const TAG_START = /^[ \t]*@([\\A-Za-z_][\w\\:-]*)/;
const FENCE = /^[ \t]*```/;
const SINGLE_LINE = /^(?:\r?\n[^\r\n]*|\r[^\r\n]+)$/;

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

export function readLines(comment: string): DocLine[] {
  const sources = comment.slice(3, -2).split(/(?<!\r)(?=\n)|(?=\r)/);
  if (/^[\r\n]/.test(sources[0]!)) sources.unshift('');
  return sources.map(readLine);
}

/** The lines as reading their comment would give them. Only those that an edit has put together are read. */
export function readAgain(lines: readonly DocLine[], comment: string): DocLine[] {
  const result = lines.slice();
  for (let i = 0; i < lines.length; i++) {
    const { isRead, source } = lines[i]!;
    if (isRead) continue;
    if (i === 0 || !SINGLE_LINE.test(source) || lines[i - 1]!.source === '\r') return readLines(comment);
    result[i] = readLine(source);
  }
  return result;
}

/** The comment of some lines. What they share at either end with the lines of an older comment is cut from that. */
export function joinLines(lines: readonly DocLine[], oldLines: readonly DocLine[], oldComment: string): string {
  const most = Math.min(lines.length, oldLines.length);
  let head = 0;
  let tail = 0;
  let start = '/**'.length;
  let end = oldComment.length - '*/'.length;
  for (; head < most && lines[head] === oldLines[head]; head++) start += lines[head]!.source.length;
  for (; head + tail < most && lines.at(-1 - tail) === oldLines.at(-1 - tail); tail++)
    end -= lines.at(-1 - tail)!.source.length;
  const middle = lines.slice(head, lines.length - tail).map(({ source }) => source);
  return oldComment.slice(0, start) + middle.join('') + oldComment.slice(end);
}
