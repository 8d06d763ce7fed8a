import { rules } from 'php-morph/rules';
import { expect, it } from 'vitest';
import { applyRule } from '../support/rules.js';

it.each(Object.entries(rules))('%s does what its sample shows', (name, { sample }) => {
  const { code, notes } = applyRule(name, `${sample.before}\n`);
  expect(code).toBe(`${sample.after ?? sample.before}\n`);
  expect(notes.length > 0).toBe(sample.after === undefined || rules[name].followUp !== undefined);
});
