// A unified diff as numbered lines.
import { counted, element, type Content } from './dom.js';

const MAX_LINES = 2000;
const MAX_LINE_LENGTH = 2000;
const CLASSES: Record<string, string> = { '+': 'added', '-': 'removed', ' ': 'kept' };

/** Words, and single other characters. */
const piecesOf = (line: string): string[] => line.match(/[\p{L}\p{N}_$]+|[^]/gu) ?? [];

/** A line in which what differs from its counterpart stands out. */
function contrasted(line: string, counterpart: string): Content[] {
  const [own, other] = [piecesOf(line), piecesOf(counterpart)];
  const shorter = Math.min(own.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && own[head] === other[head]) head++;
  while (tail < shorter - head && own.at(-1 - tail) === other.at(-1 - tail)) tail++;
  const text = (from: number, to?: number) => own.slice(from, to).join('');
  return [text(0, head), element('mark', '', text(head, own.length - tail)), text(own.length - tail)];
}

/** Where lines are replaced by as many, the index of each one's counterpart. */
function counterpartsIn(lines: string[]): Map<number, number> {
  const counterparts = new Map<number, number>();
  const signs = lines.map((line) => line[0]).join('');
  for (const { 0: run, 1: removed, index } of signs.matchAll(/(-+)\+*/g)) {
    const count = removed!.length;
    if (run.length !== 2 * count) continue;
    for (let i = index; i < index + count; i++) counterparts.set(i, i + count).set(i + count, i);
  }
  return counterparts;
}

const shortened = (line: string) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line);

export function diffElement(diff: string): HTMLElement {
  const all = diff.slice(diff.indexOf('\n@@') + 1, -1).split(/\r?\n/);
  const lines = all.slice(0, MAX_LINES).map((line) => shortened(line.replace(/\r$/, '')));
  const counterparts = counterpartsIn(lines);
  let oldLine = 0;
  const rows = lines.map((line, i) => {
    const sign = line[0]!;
    if (sign === '@') oldLine = Number(/\d+/.exec(line)![0]);
    if (!CLASSES[sign]) return element('div', 'line hunk', line);
    const counterpart = lines[counterparts.get(i) ?? -1];
    const code = counterpart === undefined ? [line.slice(1)] : contrasted(line.slice(1), counterpart.slice(1));
    const row = element('div', `line ${CLASSES[sign]}`, element('span', 'sign', sign), ...code);
    row.dataset.number = sign === '+' ? '' : String(oldLine++);
    return row;
  });
  const left = all.length - lines.length;
  const rest = left > 0 && element('p', 'note', `And ${counted(left, 'more line')}. The command prints all.`);
  return element('div', 'diff', ...rows, rest);
}
