import type { Place } from './errors.js';

const FRAME_WIDTH = 160;

/** Turns offsets into lines and columns. LF, CRLF and a lone CR each end a line. */
export class LineMap {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  lineOf(offset: number): number {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  columnOf(offset: number): number {
    return offset - this.starts[this.lineOf(offset) - 1]! + 1;
  }

  offsetOf(line: number, column: number): number | undefined {
    const start = this.starts[line - 1];
    if (start === undefined || column < 1) return undefined;
    const offset = start + column - 1;
    return offset < (this.starts[line] ?? this.text.length) ? offset : undefined;
  }

  place(start: number, end: number, path?: string): Place {
    const last = Math.max(start, end - 1);
    const line = this.lineOf(start);
    const column = this.columnOf(start);
    const range = { line, column, endLine: this.lineOf(last), endColumn: this.columnOf(last) };
    return { path, ...range, frame: this.frame(line, column) };
  }

  private frame(line: number, column: number): string {
    const skipped = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
    const last = Math.min(line + 1, this.starts.length);
    const width = String(last).length;
    const rows: string[] = [];
    for (let n = Math.max(1, line - 2); n <= last; n++) {
      const from = this.starts[n - 1]! + skipped;
      const content = this.text.slice(from, Math.min(from + FRAME_WIDTH, this.starts[n] ?? Infinity));
      rows.push(`${n === line ? '>' : ' '} ${String(n).padStart(width)} | ${content}`.trimEnd());
      if (n === line)
        rows.push(`  ${' '.repeat(width)} | ${content.slice(0, column - 1 - skipped).replace(/[^\t]/g, ' ')}^`);
    }
    return rows.join('\n');
  }
}
