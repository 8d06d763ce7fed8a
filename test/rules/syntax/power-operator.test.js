import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('adds the parentheses that precedence needs', () => {
  const code = lines(
    'pow(-2, $a + 1);',
    '-pow(2, 2);',
    'pow(pow($a, 2), 3);',
    'pow(2, pow($a, 3));',
    'pow((int) $a, 2);',
    '\\pow($a, -1) * 3;',
  );
  expect(applyRule('power-operator', code)).toEqual({
    code: lines(
      '(-2) ** ($a + 1);',
      '-2 ** 2;',
      '($a ** 2) ** 3;',
      '2 ** $a ** 3;',
      '((int) $a) ** 2;',
      '$a ** -1 * 3;',
    ),
    notes: [],
  });
});

it('leaves a base that the exponent may change', () => {
  const code = lines('pow($a, $a++);', 'function f($a) { return pow($a, g()); }', 'pow($a, g());');
  expect(applyRule('power-operator', code)).toEqual({
    code: lines('pow($a, $a++);', 'function f($a) { return $a ** g(); }', 'pow($a, g());'),
    notes: [
      '1: the exponent may change the base, which ** would read after it',
      '3: the exponent may change the base, which ** would read after it',
    ],
  });
});

it('leaves other calls', () => {
  const code = lines('pow(...$a);', 'pow(exponent: 2, num: 3);', 'pow(...);');
  expect(applyRule('power-operator', code)).toEqual({ code, notes: [] });
});

it('leaves arguments with comments or lines of their own', () => {
  const code = lines('pow(', '    $a + 1,', '    2', ');', 'pow(/* side */ $a, 2);');
  expect(applyRule('power-operator', code)).toEqual({ code, notes: [] });
});
