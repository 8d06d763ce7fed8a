// Writes a match in the layout of the switch that it replaces, with all of its comments.
import type { PhpFile } from 'php-morph';
import type { Node, Token } from 'php-morph/ast';
import { commentsIn, isWithin, marginAt, sourceAtMargin, tokensIn, type Range } from '../proofs/source-text.js';
import { isDefault, type Arm, type MatchPlan, type Switch } from './switch-arms.js';
import type { Subject } from './switch-comparison.js';

/** Labels that would make a line longer get a line each. */
const WIDEST_LINE = 120;
const LONG_LABEL = 30;

/** A line of the match, with the code that it stands for and the comments above and after it. */
interface Line {
  arm: Arm;
  /** Where that code ends in the file. */
  end: number;
  label: string;
  above: Token[];
  after: Token[];
}

export class MatchWriter {
  private readonly indent: string;
  private readonly opener: Token;

  constructor(
    private readonly file: PhpFile,
    private readonly node: Switch,
    private readonly plan: MatchPlan,
  ) {
    const [first] = node.cases;
    const margins = [node, first!, plan.arms[0]!.statement!].map(({ start }) => marginAt(file, start));
    const deeper = margins.find((margin) => margin.length > margins[0]!.length);
    this.indent = deeper?.slice(margins[0]!.length) ?? '    ';
    this.opener = tokensIn(file, { start: node.cond.end, end: first!.start }).find(
      ({ text }) => text === '{' || text === ':',
    )!;
  }

  write(subject: Subject): string {
    const { use, target, arms } = this.plan;
    const lines = arms.flatMap((arm) => this.linesOf(arm));
    const head: Token[] = [];
    const tail: Token[] = [];
    for (const comment of this.looseComments()) this.placeOf(comment, lines, head, tail).push(comment);
    return [
      (target ? `${this.source(target, '')} = ` : use === 'return' ? 'return ' : '') +
        this.header(subject) +
        this.inline(head),
      ...arms.flatMap((arm) =>
        this.armText(
          arm,
          lines.filter((line) => line.arm === arm),
        ),
      ),
      ...this.ownLines(tail),
      '};',
    ].join('\n');
  }

  private source(range: Range, margin = this.indent): string {
    return sourceAtMargin(this.file, range, margin);
  }

  private header(subject: Subject): string {
    const { start, cond } = this.node;
    const text = this.file.toString();
    const written = this.source(cond, '');
    const operand = /Variable$|Fetch$|Call$/.test(cond.kind) ? written : `(${written})`;
    const between = (from: number, to: number) =>
      text.slice(from, to).replaceAll(`\n${marginAt(this.file, start)}`, '\n');
    const beforeBrace = between(cond.end, this.opener.start);
    return (
      `match${between(start + 'switch'.length, cond.start)}` +
      { same: written, string: `(string) ${operand}`, true: 'true' }[subject] +
      (this.opener.text === ':' && beforeBrace.endsWith(')') ? `${beforeBrace} {` : `${beforeBrace}{`)
    );
  }

  private linesOf(arm: Arm): Line[] {
    const end = (arm.cases.at(-1) ?? arm.statement)?.end ?? -1;
    if (isDefault(arm)) return [{ arm, end, label: 'default', above: [], after: [] }];
    return arm.cases.map((label) => ({ arm, end: label.end, label: this.source(label.cond!), above: [], after: [] }));
  }

  /** The comments that are not inside code that is copied. */
  private looseComments(): Token[] {
    const { file, node, plan } = this;
    const labels = plan.arms.flatMap((arm) => (isDefault(arm) ? [] : arm.cases.map(({ cond }) => cond!)));
    const copied: Node[] = [...labels, ...plan.arms.map(({ value }) => value), ...(plan.target ? [plan.target] : [])];
    const comments = commentsIn(file, { start: this.opener.end, end: node.end });
    if (plan.absorbed) {
      const { leading, trailing } = file.commentsOf(plan.absorbed);
      const range = { start: (leading[0] ?? plan.absorbed).start, end: (trailing.at(-1) ?? plan.absorbed).end };
      comments.push(...commentsIn(file, range));
    }
    return comments.filter((comment) => !copied.some((code) => isWithin(comment, code)));
  }

  /** A comment after code on its line stays after that code, and any other goes above what follows it. */
  private placeOf(comment: Token, lines: Line[], head: Token[], tail: Token[]): Token[] {
    const { file, node } = this;
    const endsLine = file.toString()[comment.start - marginAt(file, comment.start).length - 1] !== '\n';
    const previousCase = node.cases.findLast(({ start }) => start < comment.start);
    const lineOf = (label: Node) =>
      lines.find((line) => line.end === label.end) ??
      lines.find(({ arm }) => arm.cases.some((other) => other === label))!;
    if (comment.start >= node.end) return lines.at(-1)![endsLine ? 'after' : 'above'];
    if (endsLine && !previousCase) return head;
    if (endsLine) return lineOf(previousCase!).after;
    const hasCodeBelow = previousCase?.stmts.some((step) => step.kind !== 'Stmt_Nop' && step.end > comment.end);
    if (hasCodeBelow) return lineOf(previousCase!).above;
    const nextCase = node.cases.find(({ start }) => start > comment.start);
    return nextCase ? lineOf(nextCase).above : tail;
  }

  private isTooWide(code: string): boolean {
    const margin = marginAt(this.file, this.node.start) + this.indent;
    return (margin + code.split('\n')[0]).replaceAll('\t', '    ').length > WIDEST_LINE;
  }

  /** The arrow starts a line of its own after a long condition. */
  private resultAfter(label: string, value: Node): string {
    const result = ` => ${this.source(value)},`;
    if (label.length < LONG_LABEL || !this.isTooWide(label + result)) return result;
    const margin = this.indent.repeat(2);
    return `\n${margin}=> ${this.source(value, margin)},`;
  }

  private armText({ value }: Arm, lines: Line[]): string[] {
    const [first, last] = [lines[0]!, lines.at(-1)!];
    const labels = lines.map(({ label }) => label).join(', ');
    const hasCommentsBetween = lines.some(
      (line) => (line !== first && line.above.length > 0) || (line !== last && line.after.length > 0),
    );
    const isBroken = hasCommentsBetween || this.isTooWide(`${labels} => ${this.source(value)},`);
    const written = isBroken ? lines : [{ ...last, label: labels, above: first.above }];
    return written.flatMap((line) => {
      const end = line === written.at(-1) ? this.resultAfter(line.label, value) : ',';
      // Only one comment fits at the end of a line.
      const above = [...line.above, ...line.after.slice(0, -1)].sort((a, b) => a.start - b.start);
      return [...this.ownLines(above), this.indent + line.label + end + this.inline(line.after.slice(-1))];
    });
  }

  private ownLines(comments: Token[]): string[] {
    return comments.map((comment) => this.indent + this.source(comment));
  }

  private inline(comments: Token[]): string {
    return comments.map((comment) => ` ${this.source(comment)}`).join('');
  }
}
