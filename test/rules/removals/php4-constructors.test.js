import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('php4-constructors', code, options);

it('renames in a closed project', () => {
  const code = `class Cart
{
    function cart($a) {}
}`;
  expect(apply(code, { closed: true })).toEqual({
    code: `class Cart
{
    function __construct($a) {}
}`,
    notes: [],
  });
});

it('keeps the name for subclasses outside', () => {
  const code = `class Cart
{
    var $a;

    /** Starts. */
    function Cart(&$a, $b = array(), ...$c)
    {
        $this->a = $a;
    }
}`;
  expect(apply(code)).toEqual({
    code: `class Cart
{
    var $a;

    public function __construct(&$a, $b = array(), ...$c)
    {
        self::Cart($a, $b, ...$c);
    }

    /** Starts. */
    function Cart(&$a, $b = array(), ...$c)
    {
        $this->a = $a;
    }
}`,
    notes: [],
  });
});

it('keeps a name that is called', () => {
  const code = `class A
{
    function A()
    {
    }
}
class B extends A
{
    function B()
    {
        $this->A();
    }
}`;
  expect(apply(code, { closed: true })).toEqual({
    code: `class A
{
    public function __construct()
    {
        self::A();
    }

    function A()
    {
    }
}
class B extends A
{
    function __construct()
    {
        $this->A();
    }
}`,
    notes: [],
  });
});

it('takes one that calls its parent for a constructor', () => {
  const code = `class A { function __construct() {} function A() {} }
final class B extends A { function B() { parent::A(); } }`;
  expect(apply(code)).toEqual({
    code: `class A { function __construct() {} function A() {} }
final class B extends A { function __construct() { parent::A(); } }`,
    notes: [],
  });
});

it('leaves one that counts its arguments', () => {
  const code = 'class A { function A() { f(func_get_args()); } }';
  expect(apply(code)).toEqual({
    code,
    notes: ['1: the old name may be in use, and a constructor that calls it would change func_get_args()'],
  });
});

it('leaves what looks written for PHP 8', () => {
  const code = `final class Run { function run() { return 1; } }
final class Go { function go() {} }
(new Go)->go();`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '1: this is a constructor only before PHP 8; pass --from 7.4 if it is meant as one',
      '2: this is a constructor only before PHP 8; pass --from 7.4 if it is meant as one',
    ],
  });
});

it('leaves code from PHP 8', () => {
  const code = 'final class A { function A() {} }';
  expect(apply(code, { from: '8.0' })).toEqual({ code, notes: [] });
});

it('leaves what never was a constructor', () => {
  const code = `namespace { trait T { function T() {} } final class A { function A() {} function __construct() {} } final class S { static function s() {} } }
namespace N { final class B { function B() {} } }`;
  expect(apply(code)).toEqual({ code, notes: [] });
});
