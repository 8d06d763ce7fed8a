import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const inClass = (...lines) => `<?php\nclass A\n{\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;

it.each([
  ['a', ['public int $a;', 'public $b, $c;']],
  ['b', ['public $a;', 'public int $b;', 'public $c;']],
  ['c', ['public $a, $b;', 'public int $c;']],
])('keeps the order of a group when $%s gets a type', (name, lines) => {
  const file = PhpFile.fromString(inClass('public $z;', 'public $a, $b, $c;'));
  file.getClass('A').getProperty(name).setType('int');
  expect(file.toString()).toBe(inClass('public $z;', ...lines));
});
