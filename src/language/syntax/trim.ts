// JavaScript's own `trim` and `\s` also take U+00A0, U+FEFF and more. To PHP those are letters, and in a file that is
// read byte by byte they are parts of characters. These take only spaces, tabs and line breaks.
import { skipWhitespace, skipWhitespaceBack } from './lines.js';

export const trimStart = (text: string): string => text.slice(skipWhitespace(text, 0));
export const trimEnd = (text: string): string => text.slice(0, skipWhitespaceBack(text, text.length));
export const trim = (text: string): string => trimStart(trimEnd(text));
export const isBlankText = (text: string): boolean => skipWhitespace(text, 0) === text.length;
