import { PhpFile } from 'php-morph';
import { b } from 'php-morph/ast';
import { expect, it } from 'vitest';

it.each([
  ['! $a', '!g()', '! g()'],
  ['!$a', '! g()', '!g()'],
  ['$a', '! g()', '! g()'],
])('beside %s, writes %s as %s', (habit, given, written) => {
  const file = PhpFile.fromString(`<?php echo ${habit}, f();`).rewrite('f()', given);
  expect(file.toString()).toBe(`<?php echo ${habit}, ${written};`);
});

it('prints a new negation as the file does', () => {
  const file = PhpFile.fromString('<?php echo ! $a, f();');
  file.match('f()').replace((call) => b.booleanNot(call));
  expect(file.toString()).toBe('<?php echo ! $a, ! f();');
});
