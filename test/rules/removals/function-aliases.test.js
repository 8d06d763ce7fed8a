import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('function-aliases', code, options);

it('renames as far as the target asks', () => {
  const code = `\\is_real($a);
socket_set_timeout($s, 1);`;
  expect(apply(code, { phpVersion: '8.0' })).toEqual({
    code: `\\is_float($a);
socket_set_timeout($s, 1);`,
    notes: [],
  });
});

it("leaves a namespace's own, and guarded calls", () => {
  const code = `namespace N;
function is_real() {}
is_real();
if (function_exists('mbsplit')) mbsplit($a, $b);`;
  expect(apply(code)).toEqual({ code, notes: [] });
});

it('renames a callback, and no other string', () => {
  expect(
    applyRule('function-aliases', `array_map('is_real', $a); array_filter($a, "is_real"); strlen('is_real');`).code,
  ).toBe(`array_map('is_float', $a); array_filter($a, "is_float"); strlen('is_real');`);
});
