import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('replaces each kind of test', () => {
  const code = lines(
    'isset($a[1]) ? $a[1] : 2;',
    '!isset($a->b) ? 2 : $a->b;',
    '$a === null ? 2 : $a;',
    'null !== $a ? $a : 2;',
    'is_null($a) ? 2 : $a;',
    "'x' . (isset($a) ? $a : 2);",
    'isset($a) ? $a : ($b ?: 2);',
    'isset($a) ? $a : $b ?? 2;',
  );
  expect(applyRule('null-coalescing', code)).toEqual({
    code: lines(
      '$a[1] ?? 2;',
      '$a->b ?? 2;',
      '$a ?? 2;',
      '$a ?? 2;',
      '$a ?? 2;',
      "'x' . ($a ?? 2);",
      '$a ?? ($b ?: 2);',
      '$a ?? $b ?? 2;',
    ),
    notes: [],
  });
});

it('leaves other tests', () => {
  const code = lines('isset($a, $b) ? $a : 2;', '$a != null ? $a : 2;', 'isset($a) ? $b : 2;');
  expect(applyRule('null-coalescing', code)).toEqual({ code, notes: [] });
});

it('leaves calls, magic and ArrayAccess', () => {
  const code = lines(
    'isset($a[f()]) ? $a[f()] : 1;',
    'class M { function __get($n) {} function __isset($n) {} }',
    'function f(M $m, ArrayObject $o) {',
    '    isset($m->a) ? $m->a : 1;',
    '    isset($o[1]) ? $o[1] : 1;',
    '}',
  );
  expect(applyRule('null-coalescing', code)).toEqual({
    code,
    notes: [
      '1: the value comes from a call, a magic method or ArrayAccess, which ?? would not run in the same way',
      '4: the value comes from a call, a magic method or ArrayAccess, which ?? would not run in the same way',
      '5: the value comes from a call, a magic method or ArrayAccess, which ?? would not run in the same way',
    ],
  });
});

it('compares only properties that can be read', () => {
  const code = lines(
    'class A {',
    '    private ?int $late;',
    '    private ?int $set;',
    '    private $plain;',
    '    function __construct() { $this->set = null; }',
    '    function f($other) {',
    '        $this->late !== null ? $this->late : 1;',
    '        $this->set !== null ? $this->set : 1;',
    '        $this->plain !== null ? $this->plain : 1;',
    '        $other->x !== null ? $other->x : 1;',
    '    }',
    '}',
  );
  expect(applyRule('null-coalescing', code)).toEqual({
    code: lines(
      'class A {',
      '    private ?int $late;',
      '    private ?int $set;',
      '    private $plain;',
      '    function __construct() { $this->set = null; }',
      '    function f($other) {',
      '        $this->late !== null ? $this->late : 1;',
      '        $this->set ?? 1;',
      '        $this->plain ?? 1;',
      '        $other->x !== null ? $other->x : 1;',
      '    }',
      '}',
    ),
    notes: [
      '7: the property may be magic or not initialised, which ?? would take for null',
      '10: the property may be magic or not initialised, which ?? would take for null',
    ],
  });
});

it('leaves $this and what may be an offset of a string', () => {
  const code = lines(
    'isset($this) ? $this : 1;',
    '$s[9] === null ? 1 : $s[9];',
    "function f(array $a, $b) { return [$a[9] === null ? 1 : $a[9], $b['k'] === null ? 1 : $b['k']]; }",
  );
  expect(applyRule('null-coalescing', code)).toEqual({
    code: lines(
      'isset($this) ? $this : 1;',
      '$s[9] === null ? 1 : $s[9];',
      "function f(array $a, $b) { return [$a[9] ?? 1, $b['k'] ?? 1]; }",
    ),
    notes: [
      '1: outside an object, ?? throws on $this',
      '2: the item may be an offset beyond the end of a string, which ?? would take for null',
    ],
  });
});

it('merges early returns', () => {
  const code = lines(
    'function f($a) {',
    '    // Best first.',
    '    if (isset($a[1])) {',
    '        return $a[1];',
    '    }',
    '    if (isset($a[2])) return $a[2];',
    '',
    '    return 3;',
    '}',
  );
  expect(applyRule('null-coalescing', code)).toEqual({
    code: lines('function f($a) {', '    // Best first.', '    return $a[1] ?? $a[2] ?? 3;', '}'),
    notes: [],
  });
});

it('leaves early returns by reference, with comments, or that fill a cache', () => {
  const code = lines(
    'function &f($a) { if (isset($a[1])) { return $a[1]; } return $a[2]; }',
    'function g($a) { if (isset($a[1])) { /* hit */ return $a[1]; } return 2; }',
    'function h($a) { if (isset($a[1])) { return $a[1]; } return $a[1] = 2; }',
  );
  expect(applyRule('null-coalescing', code)).toEqual({
    code,
    notes: ['1: the function returns a reference, which ?? cannot give'],
  });
});

it('leaves a ternary with comments', () => {
  const code = lines('$x = isset($a) // given', '    ? $a // so use it', '    : 1;');
  expect(applyRule('null-coalescing', code)).toEqual({ code, notes: [] });
});

it('leaves a typed property that the constructor may return before setting', () => {
  const code =
    'class A { private int $t; function __construct($x) { if ($x) { return; } $this->t = 1; } ' +
    'function f() { return $this->t !== null ? $this->t : 5; } }';
  expect(applyRule('null-coalescing', code).code).toBe(code);
});

it('drops the parentheses of nested ternaries where ?? does not need them', () => {
  const code = lines(
    'isset($a) ? $a : (isset($b) ? $b : (isset($c) ? $c : 1));',
    'isset($a) ? $a : ($b ?? 1);',
    '$a ?? ($b ?? 1);',
    '(isset($a) ? $a : 1) ?? 2;',
    '$a ?? (isset($b) ? $b : $c = 1) ?: 2;',
  );
  expect(applyRule('null-coalescing', code).code).toBe(
    lines(
      '$a ?? $b ?? $c ?? 1;',
      '$a ?? $b ?? 1;',
      '$a ?? ($b ?? 1);',
      '($a ?? 1) ?? 2;',
      '$a ?? ($b ?? $c = 1) ?: 2;',
    ),
  );
});
