import { isBlankText, trim, trimEnd } from '../syntax/trim.js';
import { grammarOf, identifyTag } from './tag-table.js';

/** A line of a docblock. Put together again, the lines give the comment byte for byte. */
interface Line {
  /** The line break, margin and star before the text. */
  prefix: string;
  text: string;
}

/** The lines `from` up to `to`. */
export interface Span {
  from: number;
  to: number;
}

export interface TagSpan extends Span {
  /** Without the `@`. */
  name: string;
}

const TAG_START = /^[ \t]*@([\\A-Za-z_][\w\\:-]*)/;
const FENCE = /^[ \t]*```/;

/** Text without the whitespace around it, but for indentation that keeps an example of a tag from being a tag. */
export function trimProse(text: string): string {
  const example = /^(?:[ \t]*[\r\n])*((?: {4}|\t)[ \t]*)@/.exec(text);
  return (example?.[1] ?? '') + trim(text);
}

/** A comment at the left margin with these lines of text. */
export const commentOf = (lines: readonly string[]): string =>
  ['/**', ...lines.map((line) => trimEnd(` * ${line}`)), ' */'].join('\n');

function depthChange(text: string): number {
  const code = text.replace(/"[^"]*"/g, '');
  return code.replace(/[^({[]/g, '').length - code.replace(/[^)}\]]/g, '').length;
}

/** A docblock as lines of text, which can be changed one by one. */
export class DocText {
  private readonly lines: Line[];

  constructor(
    comment: string,
    private readonly margin = '',
    private readonly eol = '\n',
  ) {
    this.lines = comment
      .slice(3, -2)
      .split(/(?<!\r)(?=\n)|(?=\r)/)
      .map((raw) => {
        const prefix = /^(?:[\r\n]+[ \t]*(?:\*+(?=[ \t]|$|@)[ \t]?|\*)?|\**[ \t]*)/.exec(raw)![0];
        return { prefix, text: raw.slice(prefix.length) };
      });
    if (/^[\r\n]/.test(this.lines[0]!.prefix)) this.lines.unshift({ prefix: '', text: '' });
  }

  toString(): string {
    return `/**${this.lines.map(({ prefix, text }) => prefix + text).join('')}*/`;
  }

  line(index: number): string {
    return trimEnd(this.lines[index]?.text ?? '');
  }

  textOf(span: Span): string {
    return trim(this.proseOf(span));
  }

  proseOf({ from, to }: Span): string {
    const lines = this.lines.slice(from, to).map(({ text }) => trimEnd(text));
    return trimProse(lines.join('\n'));
  }

  get isOneLine(): boolean {
    return this.lines.length === 1;
  }

  get isEmpty(): boolean {
    return this.lines.every(({ text }) => isBlankText(text));
  }

  /** A span without the blank lines at its ends. */
  private trimmed(from: number, to: number): Span {
    let [first, last] = [from, to];
    while (first < last && this.line(first) === '') first++;
    while (last > first && this.line(last - 1) === '') last--;
    return { from: first, to: last };
  }

  /** The last line of the brackets that open on a line, if they close and what is in them is set off as nested. */
  private nestedEnd(start: number): number {
    const indent = (index: number) => this.line(index).search(/[^ \t]/);
    // Without indentation, only annotations nest, and the `@type` lines that describe an array.
    const isPlainTag = (index: number) => {
      const name = TAG_START.exec(this.line(index))![1]!;
      return /^(?!type$)[a-z]/.test(name) && grammarOf(identifyTag(name).tag) !== undefined;
    };
    const goesOn = (index: number) => /[({[,=]$/.test(this.line(index - 1)) && !isPlainTag(index);
    let depth = depthChange(this.line(start));
    for (let at = start + 1; depth > 0 && at < this.lines.length; at++) {
      if (TAG_START.test(this.line(at)) && indent(at) <= indent(start) && !goesOn(at)) break;
      depth += depthChange(this.line(at));
      if (depth <= 0) return at;
    }
    return start;
  }

  get tags(): TagSpan[] {
    const starts: number[] = [];
    for (let [at, inFence] = [0, false]; at < this.lines.length; at++) {
      if (FENCE.test(this.line(at)))
        inFence = !inFence && this.lines.slice(at + 1).some(({ text }) => FENCE.test(text));
      const isExample = starts.length === 0 && /^( {4}|\t)/.test(this.line(at));
      if (inFence || isExample || !TAG_START.test(this.line(at))) continue;
      starts.push(at);
      at = this.nestedEnd(at);
    }
    return starts.map((from, i) => ({
      ...this.trimmed(from, starts[i + 1] ?? this.lines.length),
      name: TAG_START.exec(this.line(from))![1]!.replace(/:+$/, ''),
    }));
  }

  /** All that comes before the tags. */
  get prose(): Span {
    return this.trimmed(0, this.tags[0]?.from ?? this.lines.length);
  }

  /** As in phpDocumentor, the summary ends at a blank line or with a full stop at the end of a line. */
  get summary(): Span {
    const { from, to } = this.prose;
    let end = from;
    while (end < to && this.line(end) !== '' && (end === from || !this.line(end - 1).endsWith('.'))) end++;
    return { from, to: end };
  }

  get description(): Span {
    return this.trimmed(this.summary.to, this.prose.to);
  }

  /** Replaces lines. Text that shares a line with the comment's opening or close moves to its own when it must. */
  replace({ from, to }: Span, texts: string[]): void {
    const { lines } = this;
    const only = lines[from];
    if (only && to - from === 1 && texts.length === 1) {
      // Directly after a star, a slash would close the comment.
      const lead = texts[0]!.startsWith('/') && !/[ \t]$/.test(only.prefix) ? ' ' : '';
      only.text = lead + texts[0]! + only.text.slice(trimEnd(only.text).length);
      return;
    }
    const model =
      lines.find(({ prefix, text }) => /^[\r\n].*\* $/s.test(prefix) && text !== '')?.prefix ??
      `${this.eol}${this.margin} * `;
    const fresh = (text: string) => ({ prefix: text === '' ? trimEnd(model) : model, text });
    const opens = Number(this.line(0) !== '' && (from === 0 || lines.length === 1));
    const closes = this.line(lines.length - 1) !== '' && to === lines.length;
    if (opens) lines.splice(0, 1, { prefix: '', text: '' }, fresh(this.line(0)));
    if (closes || (opens && lines.length === 2)) {
      lines.at(-1)!.text = this.line(lines.length - 1);
      lines.push({ prefix: model.replace(/\* $/, ''), text: '' });
    }
    lines.splice(from + opens, to - from, ...texts.map(fresh));
  }

  /** Removes lines, and a blank line that would be left at an end or beside another. */
  remove({ from, to }: Span): void {
    const all = this.trimmed(0, this.lines.length);
    const [above, below] = [this.trimmed(0, from).to, this.trimmed(to, this.lines.length).from];
    if (to >= all.to) this.replace({ from: from > all.from ? above : from, to }, []);
    else this.replace({ from, to: from <= all.from || above < from ? below : to }, []);
  }
}
