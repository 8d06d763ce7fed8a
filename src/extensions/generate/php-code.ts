// Lays out the statements of generated methods.
import type { PhpValue } from 'php-morph';

/** Writes a value as PHP source. */
export type Literal = (value: PhpValue) => string;

/** Lines in braces after a head. Without lines it is nothing. */
export const block = (head: string, lines: string[]): string[] =>
  lines.length === 0
    ? []
    : [`${head} {`, ...lines.flatMap((line) => line.split('\n')).map((line) => line && `    ${line}`), '}'];

/** A call or an array with each item on a line of its own. */
export const call = (head: string, items: string[], close: string): string =>
  items.length === 0
    ? head + close
    : [head, ...items.map((item) => `    ${item.replaceAll('\n', '\n    ')},`), close].join('\n');

export const paragraphs = (...parts: string[][]): string =>
  parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');

/** An `if` that throws. */
export const refusal = (condition: string, message: string): string[] =>
  block(`if (${condition})`, [`throw new \\InvalidArgumentException(${message});`]);
