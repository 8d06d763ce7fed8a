import { applyCodemod } from 'php-morph/testing';
import { expect, it } from 'vitest';

it.each([
  ['A /* why */ $e', 'A /* why */'],
  ['A // why\n$e', 'A // why\n'],
  ['A $e /* why */', 'A /* why */'],
])('keeps the comment when the variable of catch (%j) goes', (before, after) => {
  const around = (clause) => `<?php try {} catch (${clause}) {}`;
  const dropVariable = (file) => void file.astQuery(file.statements[0].catches[0]).replaceProperty('var', null);
  expect(applyCodemod(dropVariable, around(before))).toBe(around(after));
});
