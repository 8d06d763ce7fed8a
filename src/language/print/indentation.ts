// New code travels as a block: text at the left margin, in the file's unit of indentation, with LF line ends.
import { tokenAt } from '../syntax/lexer.js';
import { breaksBetween, startsLine, widthOf } from '../syntax/lines.js';
import { heredocAt } from '../syntax/skip.js';
import { isBlankText, trim, trimEnd, trimStart } from '../syntax/trim.js';
import { NEWEST } from '../syntax/version.js';

interface Line {
  text: string;
  /** The line break before it. */
  before: string;
  /** Whether that break is part of a string's value, or the line of its text. Such text must not change. */
  keepsBreak: boolean;
  keepsText: boolean;
  /** In a heredoc with an indented closing label: that indentation, which may be swapped on all its lines at once. */
  shared?: string;
}

function linesOf(code: string): Line[] {
  const parts = code.split(/(\r\n|\n|\r)/);
  const lines: Line[] = [];
  const starts: number[] = [];
  for (let i = 0, at = 0; i < parts.length; i += 2) {
    lines.push({ text: parts[i]!, before: parts[i - 1] ?? '', keepsBreak: false, keepsText: false });
    starts.push(at);
    at += parts[i]!.length + (parts[i + 1]?.length ?? 0);
  }
  if (lines.length === 1 || !/['"`]|<<<|\?>/.test(code)) return lines;
  let row = 1;
  for (const lexer = tokenAt(code, 0); lexer.type !== 'eof' && row < lines.length; lexer.next()) {
    const isHtml = lexer.type === 'html' || lexer.inHtml;
    if (!isHtml && !/^(string|template|heredoc)$/.test(lexer.type)) continue;
    const heredoc = lexer.type === 'heredoc' ? heredocAt(code, code.indexOf('<', lexer.start), NEWEST) : undefined;
    while (starts[row]! <= lexer.start) row++;
    for (; starts[row]! < lexer.end + Number(isHtml); row++) {
      const isFrame = starts[row] === heredoc?.bodyStart || starts[row] === heredoc?.closerLine;
      Object.assign(lines[row]!, {
        keepsBreak: !isFrame,
        keepsText: !heredoc?.indent,
        shared: heredoc?.indent || undefined,
      });
    }
  }
  return lines;
}

const marginOf = (line: string) => /^[ \t]*/.exec(line)![0];
const isBlank = (line: Line) => isBlankText(line.text);
const isCodeLine = (line: Line) => !line.keepsText && !line.shared && !isBlank(line);

/** Gives each line a new margin, worked out from its old one, and never changes the value of a string. */
function remargin(lines: Line[], newMargin: (old: string, row: number) => string, eol: string): string {
  let code = '';
  lines.forEach((line, row) => {
    const { text, shared } = line;
    code += row === 0 || line.keepsBreak ? line.before : eol;
    if (line.keepsText) code += text;
    else if (shared) {
      // PHP refuses a heredoc whose indentation mixes tabs and spaces, and one with none ends at any line like its label.
      const margin = newMargin(shared, row);
      code += text.startsWith(shared) ? (/^( +|\t+)$/.test(margin) ? margin : shared) + text.slice(shared.length) : '';
    } else if (!isBlank(line)) code += newMargin(marginOf(text), row) + text.slice(marginOf(text).length);
  });
  return code;
}

/** Readies a block for a place whose line already has the margin. */
export function place(block: string, margin: string, eol = '\n'): string {
  if (!block.includes('\n')) return block;
  return remargin(linesOf(block), (old, row) => (row === 0 ? old : margin + old), eol);
}

/** A block, one margin further in. */
export const indented = (block: string, margin: string): string => (block === '' ? '' : margin + place(block, margin));

const without = (old: string, margin: string) => (old.startsWith(margin) ? old.slice(margin.length) : '');

/** Makes a block of text that stands in a file on a line with this margin. */
export const lift = (text: string, margin: string): string =>
  remargin(linesOf(text), (old, row) => (row === 0 ? old : without(old, margin)), '\n');

/** The unit of indentation that lines use: the commonest step after an opening bracket. */
function unitOf(all: Line[]): string {
  const lines = all.filter(isCodeLine);
  const steps = new Map<string, number>();
  lines.forEach((line, i) => {
    const next = lines[i + 1];
    if (!next || !/[{[(][ \t\r\n]*$/.test(line.text)) return;
    const step = without(marginOf(next.text), marginOf(line.text));
    if (/^( {2,4}|\t)$/.test(step)) steps.set(step, (steps.get(step) ?? 0) + (/\{[ \t\r\n]*$/.test(line.text) ? 2 : 1));
  });
  return (
    [...steps].sort((a, b) => b[1] - a[1])[0]?.[0] ??
    (all.some((line) => !line.keepsText && line.text.startsWith('\t')) ? '\t' : '    ')
  );
}

const leastMargin = (lines: Line[]) =>
  lines.map((line) => marginOf(line.text)).reduce((a, b) => (b.length < a.length ? b : a));
const MEMBER = /^(public|protected|private|static|final|abstract|readonly|var|const|case) /;
const startsWithCloser = (line: Line) => /^[ \t]*[)\]}]/.test(line.text);

/** The rows at which the comments and attributes before some code start their lines, and that at which the code does. */
function pieceRows(source: string): number[] {
  const starts: number[] = [];
  let depth = 0;
  for (const lexer = tokenAt(source, 0); lexer.type !== 'eof' || depth === 0; lexer.next()) {
    if (depth === 0) starts.push(...(lexer.comments ?? []).map((comment) => comment.start), lexer.start);
    if (depth === 0 && lexer.type !== '#[') break;
    depth += lexer.type === '[' || lexer.type === '#[' ? 1 : lexer.type === ']' ? -1 : 0;
  }
  return starts
    .filter((start) => start < source.length && startsLine(source, start))
    .map((start) => breaksBetween(source, 0, start));
}

/**
 * The margin at which a piece of source stood. Text that was cut out of a file has lost the margin of its first line
 * only, so its last line tells, or else `likely`: the margin of the piece before it.
 */
function marginOfPiece(piece: Line[], likely: string, isDeclaration: boolean): string {
  const [first, ...rest] = piece.filter(isCodeLine) as [Line, ...Line[]];
  const own = marginOf(first.text);
  const last = rest.at(-1);
  const isInside = (margin: string) =>
    rest.every((line) => line.text.startsWith(margin) && marginOf(line.text).length > margin.length);
  if (last && first.text.startsWith('/*', own.length) && /^[ \t]*\*+\/$/.test(last.text)) {
    const closing = marginOf(last.text);
    return closing === own ? own : closing.replace(/ $/, '');
  }
  if (last && startsWithCloser(last)) {
    const closing = marginOf(last.text);
    if (isDeclaration && (closing === own || /^[ \t]*\}$/.test(last.text))) return closing;
    const isCut =
      own === '' ? isDeclaration || /[{[(]$/.test(first.text) : isDeclaration && MEMBER.test(trimStart(first.text));
    if (isCut) return likely && isInside(likely) ? likely : leastMargin(rest);
  }
  if (own !== '') return leastMargin([first, ...rest]);
  // With nothing else to go by, a member that goes on two levels further in stood one level in.
  const inner = last && MEMBER.test(first.text) ? leastMargin(rest) : '';
  const guess = likely || (/^( {8}|\t\t)$/.test(inner) ? inner.slice(inner.length / 2) : '');
  return isInside(guess) ? guess : '';
}

/** The margin to take from each line. A docblock, an attribute and the code after them may each have their own. */
function marginsOf(source: string, lines: Line[], isDeclaration: boolean): string[] {
  const startsWithCutComment = /^\/\*.*(\r\n|\n|\r)([ \t]{2}|\t)[ \t]*\*/.test(source);
  const rows = [...new Set([0, ...(isDeclaration || startsWithCutComment ? pieceRows(source) : [])])];
  let margin = '';
  return rows.flatMap((row, index) => {
    const piece = lines.slice(row, rows[index + 1]);
    margin = marginOfPiece(piece, margin, isDeclaration);
    const own = marginOf(piece[0]!.text);
    return piece.map((_, i) => (i === 0 && isDeclaration && own !== '' ? own : margin));
  });
}

/** Makes a block of source that a user typed or cut out of a file, at any margin and with any unit. */
export function toBlock(given: string, unit: string, isDeclaration = false): string {
  const source = trimEnd(given.replace(/^[ \t\r\n]*[\r\n]/, ''));
  const lines = linesOf(source);
  if (lines.length === 1) return trim(source);
  const margins = marginsOf(source, lines, isDeclaration);
  // Where tabs and spaces are mixed, only the widths can be compared.
  const relative = (old: string, row: number) =>
    old.startsWith(margins[row]!)
      ? old.slice(margins[row]!.length)
      : ' '.repeat(Math.max(0, widthOf(old) - widthOf(margins[row]!)));
  const shifted = lines.map((line, row) => ({
    ...line,
    text: isBlank(line) ? '' : relative(marginOf(line.text), row) + trimStart(line.text),
  }));
  const from = unitOf(shifted);
  const convert = (old: string, row: number) => {
    const step = old.startsWith(margins[row]!) ? from : ' '.repeat(widthOf(from));
    let rest = relative(old, row);
    let levels = 0;
    for (; rest.startsWith(step); rest = rest.slice(step.length)) levels++;
    return unit.repeat(levels) + rest;
  };
  return remargin(lines, convert, '\n');
}
