import { PhpFile } from 'php-morph';
import { LaravelFile } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';
import { edits, refuses } from '../support/edits.js';

const inFunction = (body) => `<?php function f($c, $more) { ${body} }`;
const onArray = (edit) => (file) => edit(file.getFunction('f').returnArray());
const changes = (name, edit, before, after) => edits(name, onArray(edit), [before, after].map(inFunction));
const conflicts = (name, edit, body, cause) => refuses(name, inFunction(body), onArray(edit), 'ConflictError', cause);
const setA = (array) => array.set('a', 9);

describe('a returned variable', () => {
  changes(
    'is edited where it is filled',
    (array) => array.set(['a', 'b'], 9),
    "$x = []; $x['a'] = ['b' => 1]; return $x;",
    "$x = []; $x['a'] = ['b' => 9]; return $x;",
  );
  changes(
    'is edited at its last assignment',
    setA,
    "$x = ['a' => 1]; $x = ['a' => 2]; return $x;",
    "$x = ['a' => 1]; $x = ['a' => 9]; return $x;",
  );
  changes(
    'takes a key that no later code touches',
    setA,
    "$x = ['b' => 0]; if ($c) $x['b'] = count($x); $x[\"k$c\"] = 1; $x[] = 2; ksort($x); return $x;",
    "$x = ['b' => 0, 'a' => 9]; if ($c) $x['b'] = count($x); $x[\"k$c\"] = 1; $x[] = 2; ksort($x); return $x;",
  );
  changes(
    'is not that of a closure',
    setA,
    "$x = ['a' => 1]; g(function () use ($x) { $x = []; }); return $x;",
    "$x = ['a' => 9]; g(function () use ($x) { $x = []; }); return $x;",
  );
  changes(
    'does not get a value twice',
    (array) => array.add(1, 2),
    '$x = []; $x[] = 1; return $x;',
    '$x = []; $x[] = 1; $x[] = 2; return $x;',
  );

  for (const [later, cause] of [
    ["if ($c) { $x['a'] = 2; }", 'it is also set here, on some runs'],
    ["unset($x['a']);", 'it is unset here'],
    ["$x['a']++;", 'this code writes to it'],
    ['$x[$c] = 2;', 'this write to a computed key'],
    ["[$x['a']] = $more;", 'this code writes to it'],
    ['if ($c) $x = $more;', 'this assignment may override it'],
    ['$x = array_merge($x, $more);', 'this operand may override it'],
    ['adjust($x);', 'by reference'],
    ['sort($x);', 'by reference'],
    ['foreach ($x as &$v) $v++;', 'this loop by reference'],
    ['g(function () use (&$x) {});', 'this reference'],
    ['extract($more);', 'this extract()'],
    ['EXTRACT($more);', 'this extract()'],
    ['$$c = [];', 'this variable variable'],
    ["include 'local.php';", 'the included file'],
  ])
    conflicts(`is not edited under ${later}`, setA, `$x = ['a' => 1]; ${later} return $x;`, cause);

  conflicts(
    'may be changed by an earlier round of a loop',
    setA,
    "$x = ['a' => 1]; while (g()) { if ($c) return $x; $x['a'] = 2; }",
    'on some runs',
  );
  conflicts(
    'keeps a key that is assigned later',
    (array) => array.remove('a'),
    "$x = []; $x['a'] = 1; return $x;",
    'writes to it',
  );
  conflicts('is not emptied in part', (array) => array.clear(), '$x = [1]; $x[] = 2; return $x;', 'writes to it');
  conflicts(
    'takes no item whose position is assigned',
    (array) => array.add(5),
    '$x = [1]; $x[1] = 2; return $x;',
    'integer keys',
  );

  it('reads the value that wins, and names the place that stands in the way', () => {
    const array = PhpFile.fromString(
      "<?php\n$x = ['a' => 1, 'b' => 1];\n$x['a'] = 2;\nunset($x['b']);\nreturn $x;",
    ).returnArray();
    expect([array.get('a'), array.has('b')]).toEqual([2, false]);
    expect(() => array.set('b', 3)).toThrow(expect.objectContaining({ line: 4, column: 1 }));
  });
});

describe('operands', () => {
  changes(
    'a key is set where it is',
    setA,
    "return array_merge(['a' => 1], ['b' => 2]);",
    "return array_merge(['a' => 9], ['b' => 2]);",
  );
  changes(
    'a nested array is not shadowed',
    (array) => array.set(['a', 'c'], 9),
    "$d = ['a' => ['b' => 1]]; return array_merge($d, []);",
    "$d = ['a' => ['b' => 1, 'c' => 9]]; return array_merge($d, []);",
  );
  changes('the left of + wins', setA, "return ['a' => 1] + ['a' => 2];", "return ['a' => 9] + ['a' => 2];");
  changes(
    'a key is removed from all',
    (array) => array.remove('a'),
    "return array_replace(['a' => 1], ['a' => 2, 3]);",
    'return array_replace([], [3]);',
  );
  changes(
    'an unknown one is overridden',
    setA,
    "return array_merge(parent::rules(), ['b' => 1]);",
    "return array_merge(parent::rules(), ['b' => 1, 'a' => 9]);",
  );
  changes(
    'an unknown one does not hinder a list',
    (array) => array.add(2),
    'return array_merge([1], $more);',
    'return array_merge([1, 2], $more);',
  );
  changes(
    'positions count through them',
    (array) => array.set(1, 9),
    'return array_merge([1], [2, 3]);',
    'return array_merge([1], [9, 3]);',
  );
  changes(
    'a hidden duplicate does not come back',
    (array) => array.removeValue(2),
    "return ['a' => 1, 'a' => 2, 3];",
    'return [3];',
  );
  conflicts(
    'a later unknown one may win',
    setA,
    "return array_merge(['a' => 1], $more);",
    'this operand may override it',
  );
  conflicts('so may a spread', setA, "return ['a' => 1, ...$more];", 'this spread may override it');
  conflicts(
    'a recursive merge keeps both values',
    setA,
    "return array_merge_recursive(['a' => 1], ['a' => 2]);",
    'merged with it',
  );
  refuses(
    "a parent's nested array is not shadowed",
    "<?php class A { function f() { return ['a' => [1]]; } } class B extends A { function f() { return array_merge(parent::f(), []); } }",
    (file) => file.getClass('B').getMethod('f').returnArray().at('a').add(2),
    'ConflictError',
    'other code uses that value too',
  );
  refuses(
    'the default of an env() that is overridden is not set',
    "<?php $x = ['a' => env('A', 1)]; if (f()) $x['a'] = 2; return $x;",
    (file) => file.setConfig('a', 3),
    'ConflictError',
    'on some runs',
    { File: LaravelFile },
  );
});

describe('several returns', () => {
  changes(
    'a guard is left alone',
    setA,
    "if ($c) return []; return ['a' => 1];",
    "if ($c) return []; return ['a' => 9];",
  );
  conflicts(
    'a key of both is not set in one',
    setA,
    "if ($c) return ['a' => 1]; return ['a' => 2];",
    'for another return',
  );
  conflicts('a guard is not taken for the result', setA, 'if ($c) return []; return g();', 'this other return');
  conflicts('finally wins', setA, "try { return ['a' => 1]; } finally { return null; }", 'finally');
});

it('includes the values of every operand, but not one that a duplicate key hides', () => {
  const array = PhpFile.fromString("<?php return array_merge([1], ['a' => 2, 'a' => 3]);").returnArray();
  expect([1, 2, 3, 4].map((value) => array.includes(value))).toEqual([true, false, true, false]);
});
