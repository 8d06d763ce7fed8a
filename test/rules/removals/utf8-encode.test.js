import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('utf8-encode', code, options);

it('needs mbstring', () => {
  const code = "utf8_encode('a');";
  expect(apply(code)).toEqual({
    code,
    notes: ['1: utf8_encode() is deprecated, but the mbstring extension may be missing'],
  });
});

it('needs a string', () => {
  const code = 'mb_strlen(utf8_encode($a));';
  expect(apply(code)).toEqual({ code, notes: ['1: utf8_encode() is deprecated, but its argument may be no string'] });
});
