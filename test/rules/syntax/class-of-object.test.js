import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('replaces calls on values', () => {
  const code = lines(
    'get_class($a->b());',
    "\\get_class($a['k']) . 'x';",
    'class A { function f() { return [get_class($this), get_class()]; } }',
  );
  expect(applyRule('class-of-object', code)).toEqual({
    code: lines(
      '$a->b()::class;',
      "$a['k']::class . 'x';",
      'class A { function f() { return [$this::class, self::class]; } }',
    ),
    notes: [],
  });
});

it('leaves what cannot stand before the colons', () => {
  const code = lines(
    "get_class('A');",
    'get_class($a ?? $b);',
    'get_class(A::B[0]);',
    'get_class($a)::make();',
    'get_class();',
    'class A { function f() { function g() { return get_class(); } } }',
  );
  expect(applyRule('class-of-object', code)).toEqual({ code, notes: [] });
});
