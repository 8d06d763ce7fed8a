// Questions about lines of text. LF, CRLF and a lone CR each end a line.
import type { Range } from './nodes.js';

const isBreak = (code: number) => code === 10 || code === 13;
const isBlank = (code: number) => code === 32 || code === 9;

export function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isBreak(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The offset of the line break that ends the line, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isBreak(text.charCodeAt(at))) at++;
  return at;
}

export function skipSpaces(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text.charCodeAt(at))) at++;
  return at;
}

export function skipSpacesBack(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text.charCodeAt(at - 1))) at--;
  return at;
}

export function skipWhitespace(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text.charCodeAt(at)) || isBreak(text.charCodeAt(at))) at++;
  return at;
}

export function skipWhitespaceBack(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text.charCodeAt(at - 1)) || isBreak(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The indentation of the line that holds an offset. */
export function marginAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  const at = skipSpacesBack(text, offset);
  return at === 0 || isBreak(text.charCodeAt(at - 1));
}

export function endsLine(text: string, offset: number): boolean {
  const at = skipSpaces(text, offset);
  return at === text.length || isBreak(text.charCodeAt(at));
}

export function breaksBetween(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) count++;
  }
  return count;
}

export function spansLines(text: string, { start, end }: Range): boolean {
  for (let at = start; at < end; at++) if (isBreak(text.charCodeAt(at))) return true;
  return false;
}

/** The number of blank lines directly above the line on which something starts. */
export const blankLinesAbove = (text: string, offset: number): number =>
  Math.max(0, breaksBetween(text, skipWhitespaceBack(text, offset), offset) - 1);

/** The line end of the line that holds an offset, or else of the line before. */
export function lineBreakNear(text: string, offset: number): string | undefined {
  let at = lineEnd(text, offset);
  if (at === text.length) at = lineStart(text, offset) - 1;
  if (at < 0) return undefined;
  if (text[at] === '\n') return text[at - 1] === '\r' ? '\r\n' : '\n';
  return text[at + 1] === '\n' ? '\r\n' : '\r';
}

/** The columns that text takes, with a tab as four. */
export const widthOf = (text: string): number => text.length + 3 * (text.split('\t').length - 1);

export const columnAt = (text: string, offset: number): number => widthOf(text.slice(lineStart(text, offset), offset));
