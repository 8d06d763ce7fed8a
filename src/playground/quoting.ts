// Any text as a word of a shell, and as a literal of JavaScript.
import { visible, visibleJson } from '../language/errors/visible.js';

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** Whether a text has nothing that a terminal obeys, or that a clipboard may change. */
const isPlain = (text: string) => visible(text) === text && !text.includes('\r') && text.search(LONE_SURROGATE) < 0;

const byteEscapes = (text: string) =>
  Array.from(new TextEncoder().encode(text), (byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');

/** For a POSIX shell. Throws for text that no argument can hold. */
export function shellWord(text: string): string {
  if (/^[\w./-][\w./,:=-]*$/.test(text)) return text;
  if (isPlain(text)) return `'${text.replaceAll("'", "'\\''")}'`;
  if (text.includes('\0') || text.search(LONE_SURROGATE) >= 0)
    throw new Error('A command cannot hold a NUL or a byte that is no character. Use the codemod.');
  return `$'${text.replace(/[^ -~]+|['\\]/g, byteEscapes)}'`;
}

const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' };

export function stringLiteral(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(new RegExp(`[\\\\\n\r\t${quote}]`, 'g'), (char) => `\\${ESCAPES[char] ?? char}`);
  return (
    quote + visibleJson(escaped).replace(LONE_SURROGATE, (char) => `\\u${char.charCodeAt(0).toString(16)}`) + quote
  );
}

export const regExpLiteral = ({ source, flags }: RegExp): string =>
  isPlain(source) ? `/${source}/${flags}` : `new RegExp(${stringLiteral(source)}, '${flags}')`;
