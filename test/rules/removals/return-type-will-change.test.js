import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('return-type-will-change', code, options);

it('marks only what PHP compares with its own', () => {
  const code = `namespace N;

class A extends \\ArrayObject
{
    public function __construct() {}

    /** @return int */
    public function count() {}

    public function getIterator(): \\Iterator {}

    public function own() {}
}

class B extends A
{
    public function count() {}
}`;
  expect(apply(code)).toEqual({
    code: `namespace N;

class A extends \\ArrayObject
{
    public function __construct() {}

    /** @return int */
    #[\\ReturnTypeWillChange]
    public function count() {}

    public function getIterator(): \\Iterator {}

    public function own() {}
}

class B extends A
{
    public function count() {}
}`,
    notes: [],
  });
});

it('leaves methods that announce no type', () => {
  const code =
    'abstract class A implements Serializable, Stringable { function serialize() {} function __toString() {} }';
  expect(apply(code)).toEqual({ code, notes: [] });
});
