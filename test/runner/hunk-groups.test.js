import { expect, it } from 'vitest';
import { EditHistory } from '../../src/editing/edit/history.js';
import { hunkGroupsOf } from '../../src/running/runner/hunk-groups.js';
import { applyHunks, hunksOf } from '../../src/running/runner/hunks.js';
import { byteDiffOf } from '../../src/workspace/file/file-diff.js';
import { StoredFile } from '../../src/workspace/file/stored-file.js';
import { randomFrom } from '../support/random-edits.js';

const countOf = (text, part) => text.split(part).length - 1;

it('never parts the places of one edit, however the diff pairs lines that repeat', () => {
  const { below } = randomFrom(7);
  let choices = 0;
  for (let round = 0; round < 150; round++) {
    const before = `<?php\n${Array.from({ length: 120 }, () => `${'aab'[below(3)]}();\n`).join('')}`;
    const file = new StoredFile({}, undefined, before);
    const { doc } = file;
    doc.history = new EditHistory(true);
    const anyLine = () => [...doc.text.matchAll(/^[ab]\(\);\n/gm)][below(110)].index;
    // Each edit adds a mark, and elsewhere removes a line that looks like many others.
    for (const mark of ['x();\n', 'y();\n', 'z();\n'])
      doc.edit(() => {
        const [start, at] = [anyLine(), anyLine()];
        doc.apply([
          { start: at, end: at, text: mark },
          { start, end: start + 5, text: '' },
        ]);
      });
    const diff = byteDiffOf(file);
    const hunks = hunksOf(Buffer.from(diff).toString());
    const { groups } = hunkGroupsOf(file, diff);
    expect(groups.flat().sort((a, b) => a - b)).toEqual([...hunks.keys()]);
    for (const group of groups)
      expect(
        countOf(
          applyHunks(
            before,
            group.map((index) => hunks[index]),
          ),
          '\n',
        ),
      ).toBe(121);
    choices += groups.length;
  }
  expect(choices).toBeGreaterThan(200);
});
