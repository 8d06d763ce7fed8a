import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('create-function', code, options);

it('writes joined strings, with their comments', () => {
  const code = `function f()
{
    $g = create_function('&$a, $b = 1', '$a++; // up
    ' . "return \\$a . 'x';");
    return $g($n);
}`;
  expect(apply(code)).toEqual({
    code: `function f()
{
    $g = function (&$a, $b = 1) {
        $a++;
        // up
        return $a . 'x';
    };
    return $g($n);
}`,
    notes: [],
  });
});

it('takes in an integer', () => {
  const code = `function f(int $n, $all)
{
    return array_map(create_function('$a', "return \\$a > $n;"), $all);
}`;
  expect(apply(code)).toEqual({
    code: `function f(int $n, $all)
{
    return array_map(function ($a) use ($n) {
        return $a > $n;
    }, $all);
}`,
    notes: [],
  });
});

it('leaves an integer that would be read in another way', () => {
  const code = `function f(int $n, $all)
{
    array_map(create_function('$a', "return $n ** 2;"), $all);
    array_map(create_function('$n', "return $n;"), $all);
    array_map(create_function('', "return 'a$n';"), $all);
}`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '3: the code of the function is not known before it runs',
      '4: the code of the function is not known before it runs',
      '5: the code of the function is not known before it runs',
    ],
  });
});

it('leaves unknown and broken code', () => {
  const code = `create_function('', $code);
create_function('', '} f(); {');`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '1: the code of the function is not known before it runs',
      '2: the code of the function is not known before it runs',
    ],
  });
});

it('leaves a result that may be used as a string', () => {
  const code = `echo create_function('', '');
hook(create_function('', ''));`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '1: the result may be used as a string, which a closure is not',
      '2: the result may be used as a string, which a closure is not',
    ],
  });
});

it('leaves code that would mean something else', () => {
  const code = `namespace N;
class A
{
    private $p;
    function f()
    {
        create_function('', 'return new B;');
        create_function('$o', 'return $o->p;');
        create_function('', 'return __FUNCTION__;');
    }
}`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '7: the code may mean something else in this class, namespace or file',
      '8: the code may mean something else in this class, namespace or file',
      '9: the code may mean something else in this class, namespace or file',
    ],
  });
});

it('leaves calls under strict types', () => {
  const code = `declare(strict_types=1);
create_function('$a', 'return strlen($a);');`;
  expect(apply(code)).toEqual({
    code,
    notes: ['2: the code may mean something else in this class, namespace or file'],
  });
});

it('does not keep an object with a destructor alive', () => {
  const code = `class A
{
    function __destruct()
    {
        create_function('', 'return 1;');
    }
}`;
  expect(apply(code)).toEqual({
    code: `class A
{
    function __destruct()
    {
        static function () {
            return 1;
        };
    }
}`,
    notes: [],
  });
});
