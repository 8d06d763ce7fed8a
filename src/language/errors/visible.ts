// Source and file names can hold characters that a terminal obeys, or that reorder the text around them.

/* eslint-disable no-control-regex */
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]|\r(?!\n)/g;

const hexOf = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, '0');
const escapeOf = (character: string) =>
  character > '\xff' ? `\\u{${hexOf(character, 4)}}` : `\\x${hexOf(character, 2)}`;

/** Spells out control characters, as in `\x1b` and `\u{202e}`. Tabs and line breaks stay. */
export const visible = (text: string): string => text.replace(CONTROLS, escapeOf);

/** Like `visible`, for text that has to stay on one line, such as a path. */
export const visibleLine = (text: string): string => visible(text).replace(/[\r\n]/g, escapeOf);

/** JSON with the same value, without the control characters that `JSON.stringify` leaves raw. */
export const visibleJson = (json: string): string => json.replace(CONTROLS, (character) => `\\u${hexOf(character, 4)}`);
