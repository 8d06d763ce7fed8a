import { InvalidCodeError, PhpFile } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { expect, it } from 'vitest';

it('finds a whole word in names and strings, but not in comments', () => {
  const { codebase } = PhpFile.fromString('<?php // brew\nBrew(); $a->brewed(); echo "a brew, a brew";');
  expect(codebase.findWord('brew').map(sourceOf)).toEqual(['Brew', '"a brew, a brew"']);
  expect(() => codebase.findWord('a.*')).toThrow(InvalidCodeError);
});

it('gives the type that a docblock states for a declaration', () => {
  const file = PhpFile.fromString(
    '<?php namespace App; class B {} class A { /** @var B[] */ public $b; /**\n * @param ?int $x\n * @return B\n */ function f($x, $y) {} }',
  );
  const method = file.getClass('A').getMethod('f');
  const types = [file.getClass('A').getProperty('b'), method, ...method.getParameters()].map((one) =>
    file.codebase.documentedTypeOf(one),
  );
  expect(types.map((type) => type?.toString())).toEqual(['array<App\\B>', 'App\\B', 'int|null', undefined]);
});
