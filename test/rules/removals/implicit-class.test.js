import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('implicit-class', code, options);

it('changes calls in methods', () => {
  const code = `class A { function f() { return [get_class(), get_parent_class(), get_class($this)]; } }
get_class();`;
  expect(apply(code)).toEqual({
    code: `class A { function f() { return [self::class, get_parent_class(self::class), get_class($this)]; } }
get_class();`,
    notes: ['2: the call needs an argument, but stands in no method'],
  });
});
