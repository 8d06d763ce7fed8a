import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('concat-precedence', code, options);

it('keeps the meaning of PHP 7 for code that comes from it', () => {
  const code = `$x = $a . $b + 1 . $c - 2;
$y = 1 << $a . $b;
$z = $a . $b >> 1;`;
  expect(apply(code, { from: '7.4' })).toEqual({
    code: `$x = (($a . $b) + 1 . $c) - 2;
$y = 1 << ($a . $b);
$z = ($a . $b) >> 1;`,
    notes: [],
  });
});

it('needs no option for the target 7.4', () => {
  const code = '$x = $a . $b + 1;';
  expect(apply(code, { phpVersion: '7.4' })).toEqual({ code: '$x = ($a . $b) + 1;', notes: [] });
});

it('reports when the origin is not known', () => {
  const code = '$x = $a . $b + 1;';
  expect(apply(code)).toEqual({
    code,
    notes: ['1: PHP 7 and 8 group this differently; add parentheses, or pass --from 7.4 for the old meaning'],
  });
});

it('leaves code from PHP 8', () => {
  const code = '$x = $a . $b + 1;';
  expect(apply(code, { from: '8.0' })).toEqual({ code, notes: [] });
});

it('leaves what both read alike', () => {
  const code = `$x = $a + 1 . $b . ($c - 1) . $d * 2;
$y = ($a . $b) + 1;`;
  expect(apply(code, { from: '7.4' })).toEqual({ code, notes: [] });
});
