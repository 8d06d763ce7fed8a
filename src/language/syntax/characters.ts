const WORD = new Uint8Array(128);
for (let code = 0; code < 128; code++) WORD[code] = /\w/.test(String.fromCharCode(code)) ? 1 : 0;

/** PHP takes every byte above ASCII as a letter. */
export const isWordChar = (code: number): boolean => (code < 128 ? WORD[code] === 1 : code >= 128);
export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
export const isWordStart = (code: number): boolean => isWordChar(code) && !isDigit(code);
export const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;

export function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && isWordChar(text.charCodeAt(at))) at++;
  return at;
}

/** The source of a regular expression for one PHP name. */
export const WORD_PATTERN = '[A-Za-z_\\x80-\\uffff][\\w\\x80-\\uffff]*';

const WHOLE_WORD = new RegExp(`^${WORD_PATTERN}$`);
export const isWord = (text: string): boolean => WHOLE_WORD.test(text);

/** The length of a UTF-8 byte-order mark at the start, whether the text was decoded as UTF-8 or byte by byte. */
export const bomLength = (text: string): number =>
  text.charCodeAt(0) === 0xfeff ? 1 : text.startsWith('\xef\xbb\xbf') ? 3 : 0;

/** The end of the `//` or `#` comment at an offset: the line's end, or a closing tag before it. */
export function lineCommentEnd(text: string, from: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || code === 13 || (code === 63 && text.charCodeAt(at + 1) === 62)) break;
  }
  return at;
}

/** The offset after the line break at an offset, or the same offset if there is none. */
export function afterLineBreak(text: string, at: number): number {
  if (text[at] === '\r') return text[at + 1] === '\n' ? at + 2 : at + 1;
  return text[at] === '\n' ? at + 1 : at;
}
