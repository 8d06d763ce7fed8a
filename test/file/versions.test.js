import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

it('takes a word for a name until the version that reserves it', () => {
  const load = (phpVersion) => PhpFile.fromString('<?php\n#[Pure]\nclass ReadOnly {}', { phpVersion });
  expect(load('8.0').getClassName()).toBe('ReadOnly');
  expect(() => load('8.1')).toThrow(expect.objectContaining({ name: 'FileParseError', line: 3 }));
});

it('counts on from a negative key as the version does', () => {
  const keysOn = (phpVersion) => PhpFile.fromString('<?php return [-5 => 1, 2];', { phpVersion }).returnArray().keys();
  expect([keysOn('7.4'), keysOn('8.3')]).toEqual([
    [-5, 0],
    [-5, -4],
  ]);
});
