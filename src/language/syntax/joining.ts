import { isWordChar } from './characters.js';

const JOINED_OPERATOR = /^(\+\+|--|\.\.|<<|&&|\/[/*]|\?[>?]|::|\.\d)$/;
const ENDS_IN_NUMBER = /(?<![\w$\x80-\uffff])\d[\w.]*$/;

/** Whether the end of some code and the start of more would be read as one token, without a space between them. */
export function wouldJoin(left: string, right: string): boolean {
  const last = left.at(-1) ?? ' ';
  const first = right[0] ?? ' ';
  if (first === '.' && last !== '.') return ENDS_IN_NUMBER.test(left.slice(-40));
  if (isWordChar(last.charCodeAt(0))) return isWordChar(first.charCodeAt(0)) || first === '\\';
  return JOINED_OPERATOR.test(last + first);
}
