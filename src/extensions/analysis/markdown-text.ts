// Puts text from source into Markdown so that it cannot reach beyond its own place on the page.
import { visible } from '../../language/errors/visible.js';

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

const onOneLine = (text: string) => visible(text.replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' '));

export function code(text: string): string {
  const ticks = backticksAround(text, 1);
  const padding = ticks.length > 1 || text === '' ? ' ' : '';
  return ticks + padding + onOneLine(text) + padding + ticks;
}

export function codeBlock(text: string, language: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${visible(text)}\n${fence}`;
}

/** A whole code span, or else what could open one, a tag or a link, or undo an escape. */
const INLINE_MARKUP = /(`+)(?!`).*?(?<!`)\1(?!`)|`+|<|\](?=[(:])|\\(?=[!-/:-@[-`{-~])/g;

/** Text within a line. It keeps its code spans, and opens no HTML tag, link or image. */
export const inline = (text: string): string =>
  onOneLine(text).replace(INLINE_MARKUP, (match, span?: string) =>
    span ? match : match === '<' ? '&lt;' : match.replace(/./g, '\\$&'),
  );

/** A line that is no heading, no underline of one, no rule, no table and no fence, not even in a list or a quote. */
const proseLine = (line: string) =>
  inline(line)
    .replace(/^((?:[ \t>]|[-*+][ \t]|\d+[.)][ \t])*)(#|~~~)/, '$1\\$2')
    .replace(/^([ \t>]*)(?=[-=*_|:][-=*_|: \t]*$)/, '$1\\');

/** Paragraphs from a docblock. Lists and fenced examples stay what they are, and a fence that is left open is closed. */
export function prose(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const written: string[] = [];
  for (let i = 0; i < lines.length; i++) {
    const [, fence, language = ''] = /^[ \t]*(`{3,}|~{3,})[ \t]*([\w+-]*)[ \t]*$/.exec(lines[i]!) ?? [];
    if (fence === undefined) {
      written.push(proseLine(lines[i]!));
      continue;
    }
    const closing = new RegExp(`^[ \\t]*${fence}+[ \\t]*$`);
    const example: string[] = [];
    while (++i < lines.length && !closing.test(lines[i]!)) example.push(lines[i]!);
    written.push(codeBlock(example.join('\n'), language));
  }
  return written.join('\n');
}
