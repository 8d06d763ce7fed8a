// Moves lines to another margin without changing the value of a string or the output of a template.
import { supports } from '../../../language/syntax/features.js';
import { Lexer } from '../../../language/syntax/lexer.js';
import type { Range } from '../../../language/syntax/nodes.js';
import { heredocAt, interpolatesAt } from '../../../language/syntax/skip.js';
import { NEWEST, type Version } from '../../../language/syntax/version.js';

/** The margin of a line in code that moves from one margin to another. A line further out than `from` moves as far. */
export function shiftMargin(margin: string, from: string, to: string): string {
  if (margin.startsWith(from)) return to + margin.slice(from.length);
  if (to.startsWith(from)) return margin + to.slice(from.length);
  const lost = from.startsWith(to) ? from.slice(to.length) : undefined;
  if (lost === undefined) return margin;
  return margin.endsWith(lost) ? margin.slice(0, -lost.length) : margin.slice(0, to.length);
}

/** Lines that start in the range are text. In a heredoc they all share `indent`, which may change on all at once. */
interface Literal extends Range {
  indent?: string;
  /** The offsets of the line breaks in it that are no part of its value. */
  frame?: number[];
}

/** Whether code inside a heredoc goes on to another line, where the indentation may be part of an inner string. */
function interpolatesOverLines(code: string, { start, end }: Range): boolean {
  for (let at = start; at < end; at++) {
    const opensBraces = interpolatesAt(code, at) && (code[at] === '{' || code[at + 1] === '{');
    if (opensBraces && /^[^}]*[\r\n]/.test(code.slice(at, end))) return true;
  }
  return false;
}

function literalsIn(code: string, startsInHtml: boolean): Literal[] {
  const literals: Literal[] = [];
  if (!startsInHtml && !/['"`]|<<<|\?>/.test(code)) return literals;
  const lexer = new Lexer(code, NEWEST, 0);
  lexer.inHtml = startsInHtml;
  for (lexer.next(); lexer.type !== 'eof'; lexer.next()) {
    const { type, start, end } = lexer;
    if (lexer.inHtml) literals.push({ start, end: end + 1 });
    else if (type === 'string' || type === 'template') literals.push({ start, end });
    else if (type === 'heredoc') {
      const { indent, bodyStart, closerLine } = heredocAt(code, code.indexOf('<', start), NEWEST)!;
      const canMove = indent !== '' && !interpolatesOverLines(code, { start, end });
      literals.push({ start, end, indent: canMove ? indent : undefined, frame: [bodyStart, closerLine] });
    }
  }
  return literals;
}

export interface Shift {
  from: string;
  to: string;
  version: Version;
  /** The line end to give code whose lines end in LF. */
  eol?: string;
  startsInHtml?: boolean;
}

/** Code with every line after the first at its new margin. Blank lines stay as they are. */
export function shiftCode(code: string, { from, to, version, eol, startsInHtml = false }: Shift): string {
  if ((from === to && (eol ?? '\n') === '\n') || !/[\r\n]/.test(code)) return code;
  const literals = literalsIn(code, startsInHtml);
  let next = 0;
  return code.replace(/(\r\n|\n|\r)([ \t]*)/g, (whole, lineEnd: string, margin: string, offset: number) => {
    const start = offset + lineEnd.length;
    while (literals[next] && literals[next]!.end <= start) next++;
    const literal = literals[next] && literals[next]!.start < start ? literals[next] : undefined;
    const newEnd = !literal || literal.frame?.includes(start) ? (eol ?? lineEnd) : lineEnd;
    if (!literal) {
      const isBlank = /[\r\n]/.test(code[offset + whole.length] ?? '');
      return newEnd + (isBlank ? margin : shiftMargin(margin, from, to));
    }
    const { indent } = literal;
    if (!indent || !margin.startsWith(indent) || !supports(version, 'flexibleHeredoc')) return newEnd + margin;
    // PHP refuses a heredoc whose indentation mixes tabs and spaces.
    const moved = shiftMargin(indent, from, to);
    return newEnd + (/^( +|\t+)$/.test(moved) ? moved : indent) + margin.slice(indent.length);
  });
}

/** Comments with each line at its new margin: the first too if the text is whole lines. */
export function shiftComments(text: string, from: string, to: string, isWholeLines: boolean): string {
  const margins = isWholeLines ? /(?<=^|[\r\n])[ \t]*(?=[^ \t\r\n])/g : /(?<=[\r\n])[ \t]*(?=[^ \t\r\n])/g;
  return from === to ? text : text.replace(margins, (margin) => shiftMargin(margin, from, to));
}
