import { isSpace, isWordChar, isWordStart, lineCommentEnd, wordEnd } from '../syntax/characters.js';
import { skipSpaces } from '../syntax/lines.js';
import type { DocName, DocVariable } from './doc-nodes.js';

const MAX_DEPTH = 100;
/** Made once, because sloppy docblocks are common and a stack trace is slow. It never leaves `attempt`. */
const MISMATCH = new Error('The docblock does not follow the grammar.');

const blank = (text: string) => ' '.repeat(text.length);

/** A comment with spaces in place of its opening, its close and the stars of its margin, so that offsets stay. */
export const withoutMargins = (comment: string): string =>
  comment.replace(
    /^\/\*+(?!\/)|(?:[ \t]\*{1,3})?\*\/$|([\r\n][ \t]*)(\*+)(?!\/$)/g,
    (all, lead?: string, stars?: string) => (stars ? lead + blank(stars) : blank(all)),
  );

/** A place in the text of a docblock, with the steps that the parsers of types, tags and annotations share. */
export class DocReader {
  private depth = 0;

  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  fail(): never {
    throw MISMATCH;
  }

  /** What `read` gives. If it fails, `undefined`, and the place is as it was. */
  attempt<T>(read: () => T): T | undefined {
    const { at, depth } = this;
    try {
      return read();
    } catch (error) {
      if (error !== MISMATCH) throw error;
      this.at = at;
      this.depth = depth;
      return undefined;
    }
  }

  /** Reads what is in brackets, where line breaks and `//` comments are space. */
  nested<T>(read: () => T): T {
    this.checkDepth(1);
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }

  /** Fails if so many more levels would make a tree too deep to walk. */
  checkDepth(levels: number): void {
    if (this.depth + levels > MAX_DEPTH) this.fail();
  }

  get isNested(): boolean {
    return this.depth > 0;
  }

  /** The offset of the next thing on any line. */
  get next(): number {
    let { at } = this;
    for (;;) {
      while (isSpace(this.text.charCodeAt(at))) at++;
      if (this.depth === 0 || !this.text.startsWith('//', at)) return at;
      at = lineCommentEnd(this.text, at + 2);
    }
  }

  /** The offset of the next thing on this line, or of the line's end. */
  get nextOnLine(): number {
    return skipSpaces(this.text, this.at);
  }

  /** Where a type may go on: on any line in brackets, and else only on this one. */
  get nextInType(): number {
    return this.isNested ? this.next : this.nextOnLine;
  }

  /** Takes a token if it stands at an offset, by default the next. */
  take(token: string, at = this.next): boolean {
    if (!this.text.startsWith(token, at)) return false;
    this.at = at + token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail();
  }

  takeWord(word: string, at = this.next): boolean {
    const after = this.text.charCodeAt(at + word.length);
    return !isWordChar(after) && after !== 45 /* - */ && this.take(word, at);
  }

  /** Whether a sticky pattern matches at an offset. */
  sees(pattern: RegExp, at = this.next): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  /** Takes what a sticky pattern matches at an offset. */
  takeMatch(pattern: RegExp, at = this.next): string | undefined {
    if (!this.sees(pattern, at)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(at, this.at);
  }

  /** Takes a word, with the backslashes of a class name and the hyphens of a keyword. */
  takeName(start = this.next): DocName | undefined {
    const { text } = this;
    let end = text[start] === '\\' ? start + 1 : start;
    if (!isWordStart(text.charCodeAt(end))) return undefined;
    do end = wordEnd(text, end + 1);
    while ((text[end] === '\\' || text[end] === '-') && isWordStart(text.charCodeAt(end + 1)));
    this.at = end;
    return { kind: 'name', name: text.slice(start, end), start, end };
  }

  /** Takes a word and no more, as the name of a member is. */
  takeIdentifier(start = this.next): DocName | undefined {
    if (!isWordStart(this.text.charCodeAt(start))) return undefined;
    this.at = wordEnd(this.text, start);
    return { kind: 'name', name: this.text.slice(start, this.at), start, end: this.at };
  }

  takeVariable(start = this.next): DocVariable | undefined {
    const word = this.text[start] === '$' ? this.takeIdentifier(start + 1) : undefined;
    return word && { kind: 'variable', name: word.name, start, end: word.end };
  }

  /** The items up to a closing bracket, after its opening one was taken. A comma may follow the last. */
  list<T>(close: string, readItem: () => T): T[] {
    return this.nested(() => {
      const items: T[] = [];
      while (!this.take(close)) {
        items.push(readItem());
        if (this.take(',')) continue;
        this.expect(close);
        break;
      }
      return items;
    });
  }
}

const NUMBER = /[-+]?(?:0x[\da-f_]+|0b[01_]+|0o[0-7_]+|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)(?:e[-+]?\d+)?)/iy;

export function takeNumber(reader: DocReader): number | undefined {
  const written = reader.takeMatch(NUMBER);
  if (written === undefined) return undefined;
  const size = Number(written.replace(/^[-+]|_/g, ''));
  if (Number.isNaN(size)) reader.fail();
  return written.startsWith('-') ? -size : size;
}
