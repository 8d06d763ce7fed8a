import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('drops them before each access', () => {
  const code = lines(
    '(new A(1))->b();',
    '( new A )?->b;',
    '(new A())::B;',
    '(new $a)[1];',
    'function f() { return(new A)->b((new C)->d); }',
  );
  expect(applyRule('new-without-parentheses', code)).toEqual({
    code: lines(
      'new A(1)->b();',
      'new A()?->b;',
      'new A()::B;',
      'new $a()[1];',
      'function f() { return new A()->b(new C()->d); }',
    ),
    notes: [],
  });
});

it('leaves those that are needed or hold more', () => {
  const code = lines(
    '(new ($a))->b();',
    '(new class {})->b();',
    '(/* c */ new A)->b();',
    '$a[(new A)];',
    '(new A) instanceof B;',
    'new A()->b();',
  );
  expect(applyRule('new-without-parentheses', code)).toEqual({ code, notes: [] });
});
