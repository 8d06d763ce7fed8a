import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { edits, refuses } from '../support/edits.js';

const onArray = (edit) => (file) => edit(file.returnArray());
const changes = (edit, before, after) => edits(before, onArray(edit), [`<?php ${before}`, `<?php ${after}`]);
const conflicts = (edit, body, cause) =>
  refuses(`${edit} on ${body}`, `<?php ${body}`, onArray(edit), 'ConflictError', cause);
const arrayOf = (body) => PhpFile.fromString(`<?php ${body}`).returnArray();
const setA = (array) => array.set('a', 9);
const removeA = (array) => array.remove('a');

describe('an old value that does more than give a value', () => {
  conflicts(setA, "$x = []; $x['a'] = $id = next_id(); $x['b'] = $id; return $x;", 'assigns a variable');
  conflicts(setA, "$x = []; $x['a'] = $x['b'] = 2; return $x;", 'assigns a variable');
  conflicts(setA, "$v = 1; $x = ['a' => &$v]; return $x;", 'it is a reference');
  for (const edit of [setA, removeA, (array) => array.clear()]) {
    conflicts(edit, "return ['a' => [$i++], 'b' => $i];", 'assigns a variable');
    conflicts(edit, "return ['a' => array_shift($list), 'b' => $list];", 'by reference');
    conflicts(edit, "return ['a' => preg_match('/x/', $s, $m), 'b' => $m];", 'by reference');
    conflicts(edit, "function g(&$v) {} return ['a' => g($v), 'b' => $v];", 'by reference');
    conflicts(edit, "return ['a' => fetch($status), 'b' => $status];", 'by reference');
  }
  changes(setA, "$d = 1; return ['a' => path($d), 'b' => $d];", "$d = 1; return ['a' => 9, 'b' => $d];");
  changes(setA, "return ['a' => fn () => $i++];", "return ['a' => 9];");
  changes(removeA, "return ['a' => &$v, 'b' => $v];", "return ['b' => $v];");
});

describe('a computed key', () => {
  for (const edit of [setA, removeA, (array) => array.set(['a', 'b'], 9)])
    conflicts(edit, "$k = 'a'; return ['a' => [], $k => 2];", 'this computed key');
  conflicts((array) => array.set(0, 9), 'return [1, key() => 2];', 'this computed key');
  conflicts((array) => array.set(0, 9), 'const K = 0; return [1, K => 2];', 'this computed key');
  changes(setA, "return [$k => 2, 'a' => 1];", "return [$k => 2, 'a' => 9];");
  changes(setA, 'return [$k => 2];', "return [$k => 2, 'a' => 9];");
  changes(setA, "const A = 'a', B = A; return ['a' => 1, B => 2];", "const A = 'a', B = A; return ['a' => 1, B => 9];");
  for (const key of ['Foo::class', 'Foo::BAR', 'FOO', 'Foo::Bar->value', "Foo::class . '@b'", '"b.$i"', "$i . '_id'"]) {
    changes(setA, `return ['a' => 1, ${key} => 2];`, `return ['a' => 9, ${key} => 2];`);
    changes(removeA, `return ['a' => 1, ${key} => 3];`, `return [${key} => 3];`);
  }
  changes(
    (array) => array.set(php.code('path(1)'), 9),
    'return [path(1) => 1, path(2) => 2];',
    'return [path(1) => 9, path(2) => 2];',
  );
});

describe('a variable that is returned twice', () => {
  conflicts(setA, "$x = ['a' => 1]; if ($c) return $x; $x['a'] = 2; return $x;", 'for another return');
  conflicts(
    (array) => array.set(['n', 'a'], 9),
    "$x = ['n' => ['a' => 1]]; if ($c) return $x; $x['n']['a'] = 2; return $x;",
    'for another return',
  );
  changes(
    setA,
    "$x = ['a' => 1]; if ($c) return $x; $x['b'] = 2; return $x;",
    "$x = ['a' => 9]; if ($c) return $x; $x['b'] = 2; return $x;",
  );
});

describe('an item that later code reads', () => {
  for (const read of [
    "$x['b'] = $x['a'];",
    "echo $x['a'];",
    'echo $x[$k];',
    "['a' => $v] = $x;",
    "g(fn () => $x['a']);",
  ])
    conflicts(removeA, `$x = ['a' => 1]; ${read} return $x;`, 'reads the item');
  conflicts(setA, "$x = ['a' => 1]; $x['b'] = $x['a']; return $x;", 'reads the item');
  conflicts(setA, "$x = ['a' => ['b' => 1]]; echo $x['a']['b']; return $x;", 'reads the item');
  conflicts(
    (array) => array.remove(['n', 'a']),
    "$x = ['n' => ['a' => 1]]; echo $x['n']['a']; return $x;",
    'reads the item',
  );
  conflicts((array) => array.removeValue(1), '$x = [1, 2]; echo $x[1]; return $x;', 'reads the item');
  conflicts(setA, "$x = []; $x['b'] = $x['a'] ?? 1; return $x;", 'reads the item');
  changes(setA, "$x = ['a' => 1]; if ($x['a']) g(); return $x;", "$x = ['a' => 9]; if ($x['a']) g(); return $x;");
  changes(
    removeA,
    "$x = ['a' => 1, 'b' => 2]; g($x['b'], $x['a'] ?? 0); return $x;",
    "$x = ['b' => 2]; g($x['b'], $x['a'] ?? 0); return $x;",
  );
});

describe('a list that statements fill', () => {
  const addN = (array) => array.add('v', 'n');
  changes(
    addN,
    "$x = ['u'];\n$x[] = 'v'; // last\nreturn $x;",
    "$x = ['u'];\n$x[] = 'v'; // last\n$x[] = 'n';\nreturn $x;",
  );
  changes(addN, "$x = []; array_push($x, 'v'); return $x;", "$x = []; array_push($x, 'v'); $x[] = 'n'; return $x;");
  changes(addN, "$x = ['v']; if ($c) $x[] = 'w'; return $x;", "$x = ['v', 'n']; if ($c) $x[] = 'w'; return $x;");
  changes(
    (array) => array.at('l').add('n'),
    "$x = []; $x['l'][] = 'v'; return $x;",
    "$x = []; $x['l'][] = 'v'; $x['l'][] = 'n'; return $x;",
  );
  changes(
    (array) => array.insert('n', { position: 'first' }),
    "$x = ['u']; $x[] = 'v'; return $x;",
    "$x = ['n', 'u']; $x[] = 'v'; return $x;",
  );

  it('includes what is written on every run, and not what is overwritten', () => {
    const array = arrayOf("$x = ['u', 'k' => 'old']; $x[] = 'v'; $x['k'] = 'new'; if ($c) $x[] = 'w'; return $x;");
    expect(['u', 'v', 'new', 'old', 'w'].filter((value) => array.includes(value))).toEqual(['u', 'v', 'new']);
  });
});

describe.each([
  "if ($c) { $x = ['a' => 1]; } return $x;",
  "try { $x = ['a' => 1]; } catch (E) {} return $x;",
  "$x = ['a' => 1]; g(count($x)); return $x + $more;",
  "return array_merge_recursive($more, ['a' => 1, ...[]]);",
])('the uncertain array of %s', (body) => {
  it('can be read', () => {
    const array = arrayOf(body);
    expect([array.keys(), array.get('a'), array.toValue()]).toEqual([['a'], 1, { a: 1 }]);
  });
  for (const edit of [
    setA,
    removeA,
    (array) => array.add(2),
    (array) => array.set(['n', 'b'], 1),
    (array) => array.clear(),
  ])
    conflicts(edit, body, 'may override it');
});

describe('an item that is read by a detour', () => {
  for (const detour of [
    "$y = $x; $x['b'] = $y['a'];",
    "$t = $x['a']; $u = $t + 1; $x['b'] = $u;",
    "$x['b'] = compact('x')['x']['a'];",
    "$all = get_defined_vars(); $x['b'] = $all['x']['a'];",
    "$x['b'] = array_sum($x);",
    "foreach ($x as $v) { $sum += $v; } $x['b'] = $sum;",
    "$f = function () use ($x) { return $x['a']; }; $x['b'] = $f();",
  ])
    conflicts(setA, `$x = ['a' => 1]; ${detour} return $x;`, 'this code reads the item');
  for (const other of ['$y = $x; echo $y;', "$t = $x['c']; $x['b'] = $t;", "$x['b'] = compact('y');"])
    changes(setA, `$x = ['a' => 1]; ${other} return $x;`, `$x = ['a' => 9]; ${other} return $x;`);
});

describe('an integer key that others count on from', () => {
  const remove5 = (array) => array.remove(5);
  conflicts(remove5, "return [5 => 'c', ...[], 'd'];", 'may count on from it');
  conflicts(remove5, "$x = [5 => 'c']; $x[] = 'd'; return $x;", 'may count on from the item');
  changes(remove5, "return [5 => 'c', 9 => 'd', 'e'];", "return [9 => 'd', 'e'];");
});
