import { InvalidCodeError } from '../errors/errors.js';
import type { Style } from '../style/style.js';
import { MAX_INT, MIN_INT } from '../syntax/literals.js';

/* eslint-disable no-control-regex -- control characters are what has to be escaped */
const NEEDS_ESCAPES = /[\x00-\x1f\x7f\ud800-\udfff]/u;
const ESCAPED = /[\x00-\x1f\x7f\ud800-\udfff\\$"`]/gu;
/* eslint-enable no-control-regex */
const SHORT_ESCAPES: Record<string, string> = {
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\v': 'v',
  '\x1b': 'e',
  '\f': 'f',
  '\\': '\\',
  $: '$',
};

/** Text for the inside of double quotes or backticks or, with no quote, of a heredoc. */
export function escapeDouble(value: string, quote: string): string {
  return value.replace(ESCAPED, (char) => {
    if (char === '"' || char === '`') return char === quote ? `\\${char}` : char;
    const code = char.charCodeAt(0);
    const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
    return `\\${SHORT_ESCAPES[char] ?? (isByte ? `x${(code & 255).toString(16).toUpperCase().padStart(2, '0')}` : `u{${code.toString(16).toUpperCase()}}`)}`;
  });
}

const escapeSingle = (value: string): string => value.replace(/[\\']/g, '\\$&');

/** A string literal on one line. Double quotes are used where control characters need them. */
export function stringLiteral(value: string, quotes: Style['quotes']): string {
  return quotes === 'double' || NEEDS_ESCAPES.test(value)
    ? `"${escapeDouble(value, '"')}"`
    : `'${escapeSingle(value)}'`;
}

/** Whether text cannot stand outside the PHP tags. */
export const holdsOpenTag = (html: string): boolean => /<\?(php\b|=|[ \t\r\n])/i.test(html);

/** How to write a constant of PHP itself. */
type ConstantWriter = (name: string) => string;

export function floatLiteral(value: number, constant: ConstantWriter = String): string {
  if (Number.isNaN(value)) return constant('NAN');
  if (!Number.isFinite(value)) return (value < 0 ? '-' : '') + constant('INF');
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function intLiteral(value: number | bigint, constant: ConstantWriter = String): string {
  if (value > MAX_INT || value < MIN_INT)
    throw new InvalidCodeError(`${value} does not fit in a PHP integer. Pass a string, or a number for a float.`);
  // The digits of the smallest integer are read as a float before the minus applies.
  return value === MIN_INT ? constant('PHP_INT_MIN') : String(value);
}
