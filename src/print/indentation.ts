// New code travels as a block: text at the left margin, in the file's unit of indentation, with LF line ends.
import { tokenAt } from '../syntax/lexer.js';
import { heredocAt } from '../syntax/skip.js';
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
const isBlank = (line: Line) => line.text.trim() === '';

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
function unitOf(lines: Line[]): string {
  const steps = new Map<string, number>();
  lines.forEach((line, i) => {
    const next = lines[i + 1];
    if (!next || !/[{[(]\s*$/.test(line.text)) return;
    const step = without(marginOf(next.text), marginOf(line.text));
    if (/^( {2,4}|\t)$/.test(step)) steps.set(step, (steps.get(step) ?? 0) + (/\{\s*$/.test(line.text) ? 2 : 1));
  });
  return (
    [...steps].sort((a, b) => b[1] - a[1])[0]?.[0] ?? (lines.some((line) => line.text.startsWith('\t')) ? '\t' : '    ')
  );
}

/** Makes a block of source that a user typed, at any margin and with any unit. */
export function toBlock(source: string, unit: string, isDeclaration = false): string {
  const lines = linesOf(source.replace(/^\s*[\r\n]/, '').trimEnd());
  if (lines.length === 1) return lines[0]!.text.trim();
  const code = lines.filter((line) => !line.keepsText && !line.shared && !isBlank(line));
  const least = (some: Line[]) =>
    some.map((line) => marginOf(line.text)).reduce((a, b) => (b.length < a.length ? b : a));
  // Text cut out of a file has lost the margin of its first line only.
  const isCut =
    code.length > 1 &&
    marginOf(code[0]!.text) === '' &&
    /^\s*[)\]}]/.test(code.at(-1)!.text) &&
    (isDeclaration || /[{[(]$/.test(code[0]!.text));
  const margin = least(isCut ? code.slice(1) : code);
  const from = unitOf(code);
  const convert = (old: string) => {
    let [rest, levels] = [without(old, margin), 0];
    for (; rest.startsWith(from); rest = rest.slice(from.length)) levels++;
    return unit.repeat(levels) + rest;
  };
  return remargin(lines, convert, '\n');
}
