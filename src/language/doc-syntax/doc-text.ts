import { isBlankText, trim, trimEnd } from '../syntax/trim.js';
import { DocLine, joinLines, readAgain, readLines } from './doc-lines.js';
import { grammarOf, identifyTag } from './tag-table.js';

/** The lines `from` up to `to`. */
export interface Span {
  from: number;
  to: number;
}

export interface TagSpan extends Span {
  /** Without the `@`. */
  name: string;
  text: string;
  /** Whether the line above it is blank. */
  isSetApart: boolean;
}

/** Text without the whitespace around it, but for indentation that keeps an example of a tag from being a tag. */
export function trimProse(text: string): string {
  const example = /^(?:[ \t]*[\r\n])*((?: {4}|\t)[ \t]*)@/.exec(text);
  return (example?.[1] ?? '') + trim(text);
}

/** A comment at the left margin with these lines of text. */
export const commentOf = (lines: readonly string[]): string =>
  ['/**', ...lines.map((line) => trimEnd(` * ${line}`)), ' */'].join('\n');

/** A docblock as lines of text, which can be changed one by one. */
export class DocText {
  private readonly linesAsRead: readonly DocLine[];
  private lines: readonly DocLine[];
  private knownText: string | undefined;
  private knownTags: readonly TagSpan[] | undefined;
  /** The tags that were found last, here or in the earlier docblock, and the lines that they were found in. */
  private lastFound: { tags: readonly TagSpan[]; lines: readonly DocLine[] } | undefined;

  /** `earlier` is the docblock before an edit. What is known of the lines that are still there is not worked out again. */
  constructor(
    private readonly comment: string,
    private readonly margin = '',
    private readonly eol = '\n',
    earlier?: DocText,
  ) {
    const isKnown = earlier?.toString() === comment;
    const isUnchanged = isKnown && earlier.lines === earlier.linesAsRead;
    this.lines = isUnchanged ? earlier.lines : isKnown ? readAgain(earlier.lines, comment) : readLines(comment);
    this.linesAsRead = this.lines;
    this.knownText = comment;
    if (isUnchanged) this.knownTags = earlier.tags;
    if (isKnown) this.lastFound = earlier.lastFound;
  }

  toString(): string {
    return (this.knownText ??= joinLines(this.lines, this.linesAsRead, this.comment));
  }

  line(index: number): string {
    return this.lines[index]?.trimmed ?? '';
  }

  textOf(span: Span): string {
    return trim(this.proseOf(span));
  }

  proseOf({ from, to }: Span): string {
    const lines = this.lines.slice(from, to).map(({ trimmed }) => trimmed);
    return trimProse(lines.join('\n'));
  }

  get isOneLine(): boolean {
    return this.lines.length === 1;
  }

  get isEmpty(): boolean {
    return this.lines.every(({ text }) => isBlankText(text));
  }

  /** The lines from the first with text to the last. */
  get content(): Span {
    return this.trimmed(0, this.lines.length);
  }

  /** A span without the blank lines at its ends. */
  private trimmed(from: number, to: number): Span {
    let first = from;
    let last = to;
    while (first < last && this.line(first) === '') first++;
    while (last > first && this.line(last - 1) === '') last--;
    return { from: first, to: last };
  }

  /** The last line of the brackets that open on a line, if they close and what is in them is set off as nested. */
  private nestedEnd(start: number): number {
    let depth = this.lines[start]!.depthChange;
    if (depth <= 0) return start;
    const indent = (index: number) => this.line(index).search(/[^ \t]/);
    // Without indentation, only annotations nest, and the `@type` lines that describe an array.
    const isPlainTag = (index: number) => {
      const name = this.lines[index]!.tagWord!;
      return /^(?!type$)[a-z]/.test(name) && grammarOf(identifyTag(name).tag) !== undefined;
    };
    const goesOn = (index: number) => /[({[,=]$/.test(this.line(index - 1)) && !isPlainTag(index);
    for (let at = start + 1; at < this.lines.length; at++) {
      if (this.lines[at]!.tagWord && indent(at) <= indent(start) && !goesOn(at)) break;
      depth += this.lines[at]!.depthChange;
      if (depth <= 0) return at;
    }
    return start;
  }

  get tags(): readonly TagSpan[] {
    if (this.knownTags) return this.knownTags;
    const tags = (this.knownTags = this.findTags());
    if (this.lines === this.linesAsRead) this.lastFound = { tags, lines: this.lines };
    return tags;
  }

  /** The first of the tags that were found last, up to a line that has changed or whose meaning hangs on later ones. */
  private settledTags(): TagSpan[] {
    if (!this.lastFound) return [];
    const { tags, lines } = this.lastFound;
    const isSettled = (line?: DocLine) => line !== undefined && !line.isFence && line.depthChange <= 0;
    let end = 0;
    while (lines[end] === this.lines[end] && isSettled(lines[end])) end++;
    return tags.slice(0, tags.findLastIndex(({ from }) => from < end) + 1);
  }

  private findTags(): TagSpan[] {
    const { lines } = this;
    const tags = this.settledTags();
    // The last of them may have gained or lost lines.
    const first = tags.pop()?.from ?? 0;
    const starts: number[] = [];
    let inFence = false;
    for (let at = first; at < lines.length; at++) {
      const line = lines[at]!;
      if (line.isFence) inFence = !inFence && lines.findLastIndex(({ isFence }) => isFence) > at;
      if (inFence || !line.tagWord || (tags.length + starts.length === 0 && /^( {4}|\t)/.test(line.text))) continue;
      starts.push(at);
      at = this.nestedEnd(at);
    }
    for (const [i, from] of starts.entries()) {
      let to = starts[i + 1] ?? lines.length;
      while (lines[to - 1]!.trimmed === '') to--;
      const line = lines[from]!;
      const text = to - from === 1 ? line.content : this.textOf({ from, to });
      tags.push({ from, to, name: line.tagName!, text, isSetApart: this.line(from - 1) === '' });
    }
    return tags;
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
    // Other models share the lines as they were read.
    if (this.lines === this.linesAsRead) this.lines = this.lines.slice();
    const lines = this.lines as DocLine[];
    this.knownText = this.knownTags = undefined;
    const only = lines[from];
    if (only && to - from === 1 && texts.length === 1) {
      // Directly after a star, a slash would close the comment.
      const lead = texts[0]!.startsWith('/') && !/[ \t]$/.test(only.prefix) ? ' ' : '';
      lines[from] = new DocLine(only.prefix, lead + texts[0]! + only.text.slice(only.trimmed.length));
      return;
    }
    const model =
      lines.find(({ prefix, text }) => /^[\r\n].*\* $/s.test(prefix) && text !== '')?.prefix ??
      `${this.eol}${this.margin} * `;
    const fresh = (text: string) => new DocLine(text === '' ? trimEnd(model) : model, text);
    const opens = Number(this.line(0) !== '' && (from === 0 || lines.length === 1));
    const closes = this.line(lines.length - 1) !== '' && to === lines.length;
    if (opens) lines.splice(0, 1, new DocLine('', ''), fresh(this.line(0)));
    if (closes || (opens && lines.length === 2)) {
      const last = lines.pop()!;
      lines.push(new DocLine(last.prefix, last.trimmed), new DocLine(model.replace(/\* $/, ''), ''));
    }
    lines.splice(from + opens, to - from, ...texts.map(fresh));
  }

  /** Removes lines, and a blank line that would be left at an end or beside another. */
  remove({ from, to }: Span): void {
    const all = this.content;
    const above = this.trimmed(0, from).to;
    const below = this.trimmed(to, this.lines.length).from;
    if (to >= all.to) this.replace({ from: from > all.from ? above : from, to }, []);
    else this.replace({ from, to: from <= all.from || above < from ? below : to }, []);
  }
}
