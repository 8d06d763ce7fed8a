import { ConflictError, PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const rewritten = (code, pattern, replacement) =>
  PhpFile.fromString(`<?php ${code}`).rewrite(pattern, replacement).toString().slice(6);

it('takes __LINE__ for the same code only on the same line', () => {
  expect(rewritten('f(__LINE__, __LINE__); f(__LINE__ + 1,\n__LINE__ + 1);', 'f($A, $A)', 'g($A)')).toBe(
    'g(__LINE__); f(__LINE__ + 1,\n__LINE__ + 1);',
  );
});

it.each(['id($a?->b)->c();', 'id($a?->b->c)[0];', 'id($a?->b())::c();'])('does not let ?-> skip more of %s', (code) => {
  expect(() => rewritten(code, 'id($A)', '$A')).toThrow(ConflictError);
});

it('moves a ?-> that skips nothing new', () => {
  expect(rewritten('id($a?->b)?->c(); f(id($a?->b));', 'id($A)', '$A')).toBe('$a?->b?->c(); f($a?->b);');
});
