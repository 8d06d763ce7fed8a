import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('new-by-reference', code, options);

it('drops the sign however it is spaced', () => {
  const code = `function f()
{
    $a =& new A;
    $b = &new B();
    $c = & new C;
    $d[] =& new D;
    return g($a);
}`;
  expect(apply(code)).toEqual({
    code: `function f()
{
    $a = new A;
    $b = new B();
    $c = new C;
    $d[] = new D;
    return g($a);
}`,
    notes: [],
  });
});

it('leaves variables that may be references', () => {
  const code = `function f(&$p)
{
    global $g;
    $g =& new A;
    $p =& new A;
    while (g()) {
        $o =& new A;
        $all[] =& $o;
    }
}
$top =& new A;`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '4: the target may be a reference, which "=&" ends and "=" writes through',
      '5: the target may be a reference, which "=&" ends and "=" writes through',
      '7: the target may be a reference, which "=&" ends and "=" writes through',
      '11: the target may be a reference, which "=&" ends and "=" writes through',
    ],
  });
});

it('changes a property that nothing binds', () => {
  const code = `class A
{
    private $a;
    private $b;
    var $c;
    function f(&$x)
    {
        $this->b =& $x;
        $this->a =& new B;
        $this->b =& new B;
        $this->c =& new B;
    }
}`;
  expect(apply(code)).toEqual({
    code: `class A
{
    private $a;
    private $b;
    var $c;
    function f(&$x)
    {
        $this->b =& $x;
        $this->a = new B;
        $this->b =& new B;
        $this->c =& new B;
    }
}`,
    notes: [
      '10: the target may be a reference, which "=&" ends and "=" writes through',
      '11: outside code may bind the property by reference; pass --closed if there is none',
    ],
  });
});
