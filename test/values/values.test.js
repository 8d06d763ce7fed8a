import fc from 'fast-check';
import { PhpFile, php } from 'php-morph';
import { expect, it } from 'vitest';
import { anyValue } from '../support/values.js';

const written = (value) => PhpFile.fromString('<?php namespace App;').toCode(value);

it.each([
  ["it's \\", String.raw`'it\'s \\'`],
  ['$a\n\0"', String.raw`"\$a\n\x00\""`],
  [2 ** 53, '9007199254740992.0'],
  [-(2n ** 63n), 'PHP_INT_MIN'],
  [[-0, 1e21, NaN, -Infinity, php.float(1)], '[-0.0, 1e+21, NAN, -INF, 1.0]'],
  [
    new Map([
      [php.classRef('App\\A'), php.constant('\\B::C')],
      ['5', null],
    ]),
    '[A::class => \\B::C, 5 => null]',
  ],
  [php`${-1} ** ${php.code('1 + 1')} . \Lib\f(${{ a: 1 }})`, "(-1) ** (1 + 1) . \\Lib\\f(['a' => 1])"],
])('writes value %#', (value, code) => expect(written(value)).toBe(code));

it.each([
  [() => written(undefined), 'Cannot write undefined'],
  [() => written(2n ** 63n), 'does not fit'],
  [() => written(php`'a ${1}'`), 'cannot be inside a string'],
  [() => php.code('1; f()'), 'Not an expression'],
  [() => php.code('1 // c'), 'would swallow'],
  [() => php.classRef('A::class); f('), 'not a valid name'],
])('refuses bad value %#', (job, message) => expect(job).toThrow(message));

it('reads back what it wrote', () => {
  const property = fc.property(anyValue, (value) => {
    expect(PhpFile.fromString(PhpFile.fromString('<?php').setVariable('a', value).toString()).getVariable('a')).toEqual(
      value,
    );
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});
