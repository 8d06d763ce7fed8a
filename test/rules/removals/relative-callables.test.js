import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('relative-callables', code, options);

it('changes calls from an object', () => {
  const code = `class A extends B
{
    function f($a)
    {
        usort($a, 'parent::g');
        call_user_func(array('static', 'h'));
        call_user_func('static::f');
        hook('self::g');
    }
    static function h() {}
}`;
  expect(apply(code)).toEqual({
    code: `class A extends B
{
    function f($a)
    {
        usort($a, [parent::class, 'g']);
        call_user_func(array(static::class, 'h'));
        call_user_func('static::f');
        hook('self::g');
    }
    static function h() {}
}`,
    notes: ['7: the callback is deprecated, but a class name may change what $this or static means in f()'],
  });
});

it('minds late static binding', () => {
  const code = `class A
{
    static function f()
    {
        call_user_func('self::late');
        call_user_func('self::plain');
        is_callable('parent::f');
    }
    static function late() { return new static; }
    static function plain() {}
}`;
  expect(apply(code)).toEqual({
    code: `class A
{
    static function f()
    {
        call_user_func('self::late');
        call_user_func([self::class, 'plain']);
        is_callable('parent::f');
    }
    static function late() { return new static; }
    static function plain() {}
}`,
    notes: [
      '5: the callback is deprecated, but a class name may change what $this or static means in late()',
      '7: the callback is deprecated, but the class may have no parent',
    ],
  });
});
