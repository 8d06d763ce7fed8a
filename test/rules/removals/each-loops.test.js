import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('each-loops', code, options);

it('takes keys, values or both', () => {
  const code = `function f($s)
{
    $a = explode(',', $s);
    while (list(, $v) = each($a)) {
        echo $v; // each
    }
    reset($a);
    while ([$k] = each($a)) {
        echo $a[$k];
    }
}`;
  expect(apply(code)).toEqual({
    code: `function f($s)
{
    $a = explode(',', $s);
    foreach ($a as $v) {
        echo $v; // each
    }
    reset($a);
    foreach (array_keys($a) as $k) {
        echo $a[$k];
    }
}`,
    notes: [],
  });
});

it('takes two loops that share their variables', () => {
  const code = `function f(array $a)
{
    reset($a);
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
    reset($a);
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
}`;
  expect(apply(code)).toEqual({
    code: `function f(array $a)
{
    reset($a);
    foreach ($a as $k => $v) {
        echo $k, $v;
    }
    reset($a);
    foreach ($a as $k => $v) {
        echo $k, $v;
    }
}`,
    notes: [],
  });
});

it('keeps the colon syntax and names in capitals', () => {
  const code = `function f(array $a)
{
    reset($a);
    while (list($K, $V) = each($a)):
        echo $K;
    endwhile;
}`;
  expect(apply(code)).toEqual({
    code: `function f(array $a)
{
    reset($a);
    foreach ($a as $K => $V):
        echo $K;
    endforeach;
}`,
    notes: [],
  });
});

it('leaves an array that was not reset', () => {
  const code = `function f(array $a)
{
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
}`;
  expect(apply(code)).toEqual({
    code,
    notes: ['3: each() may start in the middle of the array; call reset() before the loop'],
  });
});

it('leaves what may be an object', () => {
  const code = `function f($a)
{
    reset($a);
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
}`;
  expect(apply(code)).toEqual({ code, notes: ['4: the value may be an object, which foreach walks in another way'] });
});

it('leaves a loop that changes the array', () => {
  const code = `function f(array $a)
{
    reset($a);
    while (list($k, $v) = each($a)) {
        $a[] = 1;
    }
}`;
  expect(apply(code)).toEqual({ code, notes: ['4: the loop may change the array or look at its pointer'] });
});

it('leaves a pointer that is seen later', () => {
  const code = `function f(array $a)
{
    reset($a);
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
    return $a;
}`;
  expect(apply(code)).toEqual({ code, notes: ['4: later code may see the pointer that each() moves'] });
});

it('leaves a value that is read later', () => {
  const code = `function f(array $a)
{
    reset($a);
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
    return $v;
}`;
  expect(apply(code)).toEqual({ code, notes: ['4: $v may be read after the loop, where each() leaves it null'] });
});

it('leaves an array that others hold', () => {
  const code = `function f(array &$a)
{
    reset($a);
    while (list($k, $v) = each($a)) {
        echo $k, $v;
    }
}`;
  expect(apply(code)).toEqual({ code, notes: ['4: other code may see the pointer that each() moves'] });
});

it('reports other calls', () => {
  const code = '$pair = each($a);';
  expect(apply(code)).toEqual({ code, notes: ['1: each() is gone in PHP 8; use key(), current() and next()'] });
});

it('is silent about a polyfill', () => {
  const code = `if (!function_exists("each")) { function each(&$a) {} }
$pair = each($a);`;
  expect(apply(code)).toEqual({ code, notes: [] });
});
