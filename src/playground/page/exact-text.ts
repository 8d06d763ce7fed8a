// An editor counts every line break as one character and forgets its kind. This keeps the text as it really is.
import { lineBreakNear } from '../../language/syntax/lines.js';

const LINE_BREAK = /\r\n?|\n/g;

/** A change in the editor's positions, with LF line ends. */
export interface EditorChange {
  from: number;
  to: number;
  text: string;
}

export class ExactText {
  /** The offset of each CRLF. */
  private readonly pairs: number[] = [];

  constructor(readonly text: string) {
    for (let at = text.indexOf('\r\n'); at >= 0; at = text.indexOf('\r\n', at + 2)) this.pairs.push(at);
  }

  /** The editor's position for an offset in the text. */
  toPosition(offset: number): number {
    const within = Math.min(offset, this.text.length);
    return within - this.countPairs((pair) => pair < within);
  }

  toOffset(position: number): number {
    return position + this.countPairs((pair, i) => pair - i < position);
  }

  /** The changes are in order, and all measured against this text. A new line ends as its neighbours do. */
  changed(changes: readonly EditorChange[]): ExactText {
    let result = '';
    let keptFrom = 0;
    const append = (part: string) => {
      // A lone CR and an LF that come together are still two line breaks.
      result += part.startsWith('\n') && result.endsWith('\r') ? `\r${part}` : part;
    };
    for (const { from, to, text } of changes) {
      const start = this.toOffset(from);
      append(this.text.slice(keptFrom, start));
      append(text.replace(LINE_BREAK, lineBreakNear(this.text, start) ?? '\n'));
      keptFrom = this.toOffset(to);
    }
    append(this.text.slice(keptFrom));
    return new ExactText(result);
  }

  private countPairs(isBefore: (pair: number, index: number) => boolean): number {
    let low = 0;
    let high = this.pairs.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isBefore(this.pairs[middle]!, middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
