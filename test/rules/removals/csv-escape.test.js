import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('csv-escape', code, options);

it('adds the argument where it is missing', () => {
  const code = `fgetcsv($f, 0, ',', '"');
fputcsv($f, fields: $a);
str_getcsv($a, ',', '"', '');
str_getcsv($a, escape: '');
fgetcsv(...$a);`;
  expect(apply(code)).toEqual({
    code: `fgetcsv($f, 0, ',', '"', '\\\\');
fputcsv($f, fields: $a, escape: '\\\\');
str_getcsv($a, ',', '"', '');
str_getcsv($a, escape: '');
fgetcsv(...$a);`,
    notes: ['5: the spread arguments may or may not hold $escape'],
  });
});
