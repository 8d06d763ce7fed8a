import { isDeepStrictEqual } from 'node:util';
import { parse } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { outline, templateTrials } from '../support/template-edits.js';
import { treeFault } from '../support/trees.js';

it('removes or inserts exactly the statements and clauses of a template that it is asked to, or refuses', () => {
  const faults = [];
  let [count, refusals] = [0, 0];
  for (const { name, source, file, expected, error } of templateTrials(3, Number(process.env.ROUNDS ?? 40))) {
    const result = file.toString();
    const isRight = error
      ? ['InvalidCodeError', 'ConflictError'].includes(error.name) && result === source
      : isDeepStrictEqual(outline(parse(result).statements), expected) && !treeFault(file);
    if (!isRight) faults.push(JSON.stringify([name, source, error?.message ?? result]));
    count++;
    if (error) refusals++;
  }
  expect(faults.slice(0, 3)).toEqual([]);
  expect(refusals).toBeLessThan(count / 20);
});
