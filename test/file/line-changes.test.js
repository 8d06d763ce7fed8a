import { applyPatch, structuredPatch } from 'diff';
import { expect, it } from 'vitest';
import { lineChanges } from '../../src/workspace/file/line-changes.js';
import { unifiedDiff } from '../../src/workspace/file/unified-diff.js';
import { randomFrom } from '../support/random-edits.js';

const textOf = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');
const diffOf = (before, after) => unifiedDiff({ path: 'a', text: before }, { path: 'a', text: after });
const changedLines = (before, after) =>
  lineChanges(before, after).flatMap(({ added, removed, lines }) => (added || removed ? lines : [])).length;

it('gives a short diff the hunks of a plain search', () => {
  const { below, pick } = randomFrom(1);
  const line = () => pick(['a', 'b', '', 'c\r', 'd\re']);
  for (let round = 0; round < 300; round++) {
    const lines = Array.from({ length: below(40) }, line);
    const before = lines.join('\n');
    for (let edits = below(4); edits >= 0; edits--) lines.splice(below(lines.length + 1), below(3), line());
    const after = lines.join('\n');
    const { hunks } = structuredPatch('', '', before, after, '', '', { context: 3 });
    const bodies = diffOf(before, after).split(/^@@.*\n/m);
    expect(bodies.slice(1)).toEqual(hunks.map((hunk) => `${hunk.lines.join('\n')}\n`));
    expect(applyPatch(before, diffOf(before, after), { autoConvertLineEndings: false })).toBe(after);
  }
});

it.each([
  ['every line is new', (i) => `a${i}`, (i) => `b${i}`, 3000],
  ['every third line is new', (i) => (i % 3 ? '}' : `a${i}`), (i) => (i % 3 ? '}' : `b${i}`), 1000],
  ['neighbours change places', (i) => i, (i) => i ^ 1, 1500],
  ['the order is reversed', (i) => i, (i) => 1499 - i, 2998],
])('finds the fewest changes where %s', (_, oldLine, newLine, count) => {
  const [before, after] = [textOf(1500, oldLine), textOf(1500, newLine)];
  expect(changedLines(before, after)).toBe(count);
  expect(applyPatch(before, diffOf(before, after))).toBe(after);
});

it('makes a long diff that applies where all lines repeat', () => {
  const { below } = randomFrom(2);
  const [before, after] = [textOf(1500, () => below(5)), textOf(1300, () => below(5))];
  expect(applyPatch(before, diffOf(before, after))).toBe(after);
});
