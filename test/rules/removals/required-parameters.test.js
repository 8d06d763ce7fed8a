import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('required-parameters', code, options);

it('removes defaults before a required parameter', () => {
  const code = 'function f($a = null, ?int $b = null, int $c = (1), $d, $e = 2, ...$f) {}';
  expect(apply(code)).toEqual({ code: 'function f($a, ?int $b, int $c, $d, $e = 2, ...$f) {}', notes: [] });
});

it('leaves a default that widens the type, or has a comment', () => {
  const code = 'function f(A $a = null, $b = /* none */ 0, $c) {}';
  expect(apply(code)).toEqual({ code, notes: ['1: no call can use the default, but it holds a comment'] });
});

it('leaves them for 8.0', () => {
  const code = 'function f($a = 1, $b) {}';
  expect(apply(code, { phpVersion: '8.0' })).toEqual({ code, notes: [] });
});
