import { InvalidCodeError, PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

it.each([{ type: 'int' }, { written: 'int' }, undefined, null, 1])('refuses %j as the type of a tag', (type) => {
  const file = PhpFile.fromString('<?php function f($a) {}');
  const { docblock } = file.getFunction('f');
  expect(() => docblock.setParam('a', type)).toThrow(InvalidCodeError);
  expect(() => docblock.setReturn(type)).toThrow('The type of @return must be a string');
  expect(file.toString()).toBe('<?php function f($a) {}');
});
