import MagicString from 'magic-string';
import { ConflictError } from '../../language/errors/errors.js';
import type { Range } from '../../language/syntax/nodes.js';
import { firstEndingAfter } from '../../language/syntax/walk.js';

/** Text that takes the place of a range. */
export interface Splice extends Range {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });
export const overwrite = ({ start, end }: Range, text: string): Splice => ({ start, end, text });
export const deletion = (start: number, end: number): Splice => ({ start, end, text: '' });

/** Splices against one text, in order, and what they do to its offsets. */
export class Patch {
  readonly splices: Splice[] = [];
  /** How far each splice's start has moved in the result, and after the last, how much longer the result is. */
  private readonly shifts = [0];

  /** Insertions at one offset keep their order. Deletions may overlap; any other overlap throws. */
  constructor(
    private readonly source: string,
    splices: readonly Splice[],
  ) {
    for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      const last = this.splices.at(-1);
      if (splice.text === source.slice(splice.start, splice.end)) continue;
      if (!last || last.end <= splice.start) this.splices.push({ ...splice });
      else if (last.text === '' && splice.text === '') last.end = Math.max(last.end, splice.end);
      else throw new ConflictError('Two edits overlap.');
    }
    for (const { start, end, text } of this.splices)
      this.shifts.push(this.shifts.at(-1)! + text.length - (end - start));
  }

  get start(): number {
    return this.splices[0]?.start ?? 0;
  }

  get end(): number {
    return this.splices.at(-1)?.end ?? 0;
  }

  get growth(): number {
    return this.shifts.at(-1)!;
  }

  result(): string {
    const { start, end, source } = this;
    const region = new MagicString(source.slice(start, end));
    for (const splice of this.splices) {
      if (splice.start === splice.end) region.appendLeft(splice.start - start, splice.text);
      else region.update(splice.start - start, splice.end - start, splice.text);
    }
    return source.slice(0, start) + region.toString() + source.slice(end);
  }

  /** The splices that turn the result back into the source. */
  inverse(): Splice[] {
    return this.splices.map(({ start, end, text }, i) => {
      const moved = start + this.shifts[i]!;
      return { start: moved, end: moved + text.length, text: this.source.slice(start, end) };
    });
  }

  /** An offset in the result that lies inside what a range has become, or `undefined` if the range was deleted. */
  follow(range: Range): number | undefined {
    const { splices, shifts } = this;
    const first = firstEndingAfter(splices, range.start);
    let at = range.start;
    let next = first;
    for (; next < splices.length && splices[next]!.start <= at; next++) at = splices[next]!.end;
    if (at < range.end) return at + shifts[next]!;
    const covering = splices[first];
    return covering?.start === range.start && covering.text !== '' ? covering.start + shifts[first]! : undefined;
  }
}

/** A text with splices applied. */
export const spliced = (source: string, splices: readonly Splice[]): string => new Patch(source, splices).result();

/** A long head or tail, such as the receiver in a chain, is compared so many characters at a time. */
const STRIDE = 256;

/** The same change without the text at either end that stays as it is, so that the nodes there stay too. */
export function narrowed(source: string, { start, end, text }: Splice): Splice {
  const most = Math.min(end - start, text.length);
  let head = 0;
  let tail = 0;
  while (head + STRIDE <= most && source.slice(start + head, start + head + STRIDE) === text.slice(head, head + STRIDE))
    head += STRIDE;
  while (head < most && source[start + head] === text[head]) head++;
  // A run of characters outside ASCII stays whole: its parts may not be characters of their own.
  while (head > 0 && text.charCodeAt(head - 1) > 127) head--;
  while (
    tail + STRIDE <= most - head &&
    source.slice(end - tail - STRIDE, end - tail) === text.slice(-tail - STRIDE, text.length - tail)
  )
    tail += STRIDE;
  while (tail < most - head && source[end - 1 - tail] === text[text.length - 1 - tail]) tail++;
  while (tail > 0 && text.charCodeAt(text.length - tail) > 127) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** The text of a range with splices applied, and of whatever they reach beyond it. */
export function splicedRange(source: string, { start, end }: Range, splices: readonly Splice[]): string {
  const from = splices.reduce((least, splice) => Math.min(least, splice.start), start);
  const to = splices.reduce((most, splice) => Math.max(most, splice.end), end);
  const moved = splices.map((splice) => ({ start: splice.start - from, end: splice.end - from, text: splice.text }));
  return spliced(source.slice(from, to), moved);
}
