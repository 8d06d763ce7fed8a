import { PhpFile, php } from 'php-morph';
import { expect, it } from 'vitest';

const valueOf = (code, { before = '', ...options } = {}) =>
  PhpFile.fromString(`<?php ${before} $a = ${code};`, options).getVariable('a');

it.each([
  ['10 ** -5', 0.00001],
  ['1.1 ** 10', 2.5937424601000023],
  ['27 ** (1 / 3)', 3],
  ['(-1) ** INF', 1],
  ["1234567890123.25 . ''", '1234567890123.2'],
  ["(float) '-0'", -0],
  ["'9223372036854775808' == '9223372036854775809'", false],
  ["'abc'[3] ?? 'abc'['x'] ?? ['k' => 'abc']['k'][-4][0] ?? 'none'", 'none'],
])('evaluates %s', (code, value) => expect(valueOf(code)).toBe(value));

it.each([
  ["0 == 'a'", true, false],
  ["'1 ' == '1'", false, true],
  ["[-2 => 'a', 'b'][0] ?? null", 'b', null],
  [
    "[-2 => X, 'b']",
    new Map([
      [-2, php.constant('X')],
      [0, 'b'],
    ]),
    { '-2': php.constant('X'), '-1': 'b' },
  ],
])('evaluates %s by the target version', (code, before8, since8) => {
  expect(valueOf(code, { phpVersion: '7.4' })).toEqual(before8);
  expect(valueOf(code, { phpVersion: '8.0' })).toEqual(since8);
});

it.each(["[PHP_INT_MAX => 'a', 'b']", "[A::B => 'a', 'b']", "'abc'[3]", '10.0 ** 23'])(
  'gives no value for %s',
  (code) => expect(valueOf(code)).toEqual(php.code(code)),
);

it.each([
  ['namespace A; const INF = 1;', 'INF', 'INF'],
  ["namespace A; define(__NAMESPACE__ . '\\INF', 1);", 'INF', 'INF'],
  ["namespace B; define('A\\INF', 1); namespace A;", 'INF', 'INF'],
  ['namespace A; const INF = 1; namespace a;', 'INF', 'INF'],
  ['use const B\\INF;', 'INF', 'B\\INF'],
  ['use const B\\YES as true;', 'true', 'B\\YES'],
  ['namespace A;', 'namespace\\NAN', 'A\\NAN'],
])('after %s does not take %s for the built-in constant', (before, code, name) =>
  expect(valueOf(code, { before })).toEqual(php.constant(name)),
);

it.each([
  ['namespace A; const INF = 1;', '\\INF'],
  ['namespace B; const INF = 1; namespace A;', 'INF'],
  ['namespace A; use const INF as ENDLESS;', 'ENDLESS'],
])('after %s takes %s for the built-in constant', (before, code) => expect(valueOf(code, { before })).toBe(Infinity));

it('counts the keys of an array as the target does', () => {
  const keysOn = (phpVersion) =>
    PhpFile.fromString("<?php return [-5 => 'a', 'b'];", { phpVersion }).returnArray().keys();
  expect([keysOn('7.4'), keysOn('8.0')]).toEqual([
    [-5, 0],
    [-5, -4],
  ]);
});
