import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { expectTypes } from '../support/types.js';

it.each([
  ['loops in closures', '$a = 1; while (rand()) { $a = [$a]; $f = function () use ($a) {', '}; }'],
  ['finally blocks', 'try { $a = 1; } finally {', '}'],
])('gives up on a function with deeply nested %s, and on no other', (_, opening, closing) => {
  expectTypes(`
    function f() { ${opening.repeat(30)} ${closing.repeat(30)} $b = 1; echo $b; } // mixed
    function g() { $b = 1; echo $b; } // int
  `);
});

it.each(['$a', '$this->a'])('keeps the type of %s small when each statement multiplies it', (place) => {
  const statement = `${place} = [${`${place}, `.repeat(12)}];`;
  const file = PhpFile.fromString(
    `<?php class A { public $a; function f() { ${statement.repeat(40)} echo ${place}; } }`,
  );
  const [type] = file.astQuery().echo().exprs.types();
  expect([type.isA('list'), String(type).length < 20_000]).toEqual([true, true]);
});

it('walks a long chain of operators', () => {
  expectTypes(`echo 1${' + 1'.repeat(10_000)}; // int`);
});
