import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('keeps every comment', () => {
  const code = lines(
    'function f(string $v) {',
    '    // Above.',
    '    switch ($v) { // head',
    '        // Before a.',
    "        case 'a': // label a",
    "        case 'b':",
    '            // In b.',
    '            return 1; // one',
    '',
    '        /*',
    '         * Before c.',
    '         */',
    "        case 'c':",
    "        case 'd':",
    '            return [',
    '                2, // two',
    '            ];',
    '        // Last.',
    '    }',
    '',
    '    // Otherwise.',
    '    throw new E(); // never',
    '}',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'function f(string $v) {',
      '    // Above.',
      '    return match ($v) { // head',
      '        // Before a.',
      "        'a', // label a",
      '        // In b.',
      "        'b' => 1, // one",
      '        /*',
      '         * Before c.',
      '         */',
      "        'c', 'd' => [",
      '            2, // two',
      '        ],',
      '        // Otherwise.',
      '        default => throw new E(), // never',
      '        // Last.',
      '    };',
      '}',
    ),
    notes: [],
  });
});

it('assigns, in the style of the file', () => {
  const code = lines(
    'function f( int $v ) {',
    '\tswitch ( $v ) {',
    '\t\tdefault:',
    "\t\t\t$this->a['k'] = 0;",
    '\t\t\tbreak;',
    '\t\tcase 1: {',
    "\t\t\t$this->a['k'] = g(",
    '\t\t\t\t"a',
    '\t\t\tb",',
    '\t\t\t\t<<<X',
    '\t\t\t\tc',
    '\t\t\t\tX',
    '\t\t\t);',
    '\t\t\tbreak; // done',
    '\t\t}',
    '\t\tcase 2:',
    '\t\t\tthrow new E();',
    '\t}',
    '}',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'function f( int $v ) {',
      "\t$this->a['k'] = match ( $v ) {",
      '\t\t1 => g(',
      '\t\t\t"a',
      '\t\t\tb",',
      '\t\t\t<<<X',
      '\t\t\tc',
      '\t\t\tX',
      '\t\t), // done',
      '\t\t2 => throw new E(),',
      '\t\tdefault => 0,',
      '\t};',
      '}',
    ),
    notes: [],
  });
});

it('keeps CRLF and reads the colon syntax', () => {
  const code = lines(
    'function f(int $v) {\r',
    '  switch ($v):\r',
    '    case 1:\r',
    '      a();\r',
    '      continue;\r',
    '    case 2:\r',
    '    default:\r',
    '      b();\r',
    '  endswitch;\r',
    '}',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'function f(int $v) {\r',
      '  match ($v) {\r',
      '    1 => a(),\r',
      '    default => b(),\r',
      '  };\r',
      '}',
    ),
    notes: [],
  });
});

it('breaks arms that would be too long', () => {
  const code = lines(
    'function f($a) {',
    '    switch (true) {',
    "        case isset($a['a rather long key']['and another one']):",
    "            return describe($a['a rather long key']['and another one'], 'in some detail');",
    '        default:',
    '            return 0;',
    '    }',
    '}',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'function f($a) {',
      '    return match (true) {',
      "        isset($a['a rather long key']['and another one'])",
      "            => describe($a['a rather long key']['and another one'], 'in some detail'),",
      '        default => 0,',
      '    };',
      '}',
    ),
    notes: [],
  });
});

it('keeps the brace on its line, and takes an inner switch too', () => {
  const code = lines(
    'function f(int $v)',
    '{',
    '    switch ($v)',
    '    {',
    '        case 1:',
    '            return function (int $w) {',
    '                switch ($w) {',
    '                    case 2: return 3;',
    '                    default: return 4;',
    '                }',
    '            };',
    '    }',
    '    return null;',
    '}',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'function f(int $v)',
      '{',
      '    return match ($v)',
      '    {',
      '        1 => function (int $w) {',
      '            return match ($w) {',
      '                2 => 3,',
      '                default => 4,',
      '            };',
      '        },',
      '        default => null,',
      '    };',
      '}',
    ),
    notes: [],
  });
});

it('takes the default from a variable', () => {
  const code = lines(
    'function f(int $v) {',
    '    $r = 0;',
    '    switch ($v) {',
    '        case 1:',
    '            $r = 5;',
    '            break;',
    '    }',
    '    return $r;',
    '}',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'function f(int $v) {',
      '    $r = 0;',
      '    $r = match ($v) {',
      '        1 => 5,',
      '        default => $r,',
      '    };',
      '    return $r;',
      '}',
    ),
    notes: [],
  });
});

it('compares enums, constants and conditions', () => {
  const code = lines(
    'enum E { case A; case B; }',
    "class K { const A = 'a'; const B = self::A . 'b'; }",
    'function f(?E $v) { switch ($v) { case E::A: return 1; case null: return 2; default: return 3; } }',
    'function f(?string $v) { switch ($v) { case K::B: return 1; case K::class: return 2; default: return 3; } }',
    'function f(bool $v, $x) { switch ($v) { case $x > 1: return 1; case is_int($x): return 2; default: return 3; } }',
    "function f(int $v) { switch ($v) { case '1': return 1; case '20': return 2; default: return 3; } }",
    'function f(callable $v) { switch ($v) { case is_string($v): return 1; case is_array($v): return 2; default: return 3; } }',
  );
  expect(applyRule('match', code)).toEqual({
    code: lines(
      'enum E { case A; case B; }',
      "class K { const A = 'a'; const B = self::A . 'b'; }",
      'function f(?E $v) { return match ($v) {',
      '    E::A => 1,',
      '    null => 2,',
      '    default => 3,',
      '}; }',
      'function f(?string $v) { return match ($v) {',
      '    K::B => 1,',
      '    K::class => 2,',
      '    default => 3,',
      '}; }',
      'function f(bool $v, $x) { return match ($v) {',
      '    $x > 1 => 1,',
      '    is_int($x) => 2,',
      '    default => 3,',
      '}; }',
      'function f(int $v) { return match ((string) $v) {',
      "    '1' => 1,",
      "    '20' => 2,",
      '    default => 3,',
      '}; }',
      'function f(callable $v) { return match (true) {',
      '    is_string($v) => 1,',
      '    is_array($v) => 2,',
      '    default => 3,',
      '}; }',
    ),
    notes: [],
  });
});

it('leaves comparisons that could differ', () => {
  const code = lines(
    "function f($v) { switch ($v) { case 'a': return 1; case 'b': return 2; default: return 3; } }",
    "function f(string $v) { switch ($v) { case '1': return 1; case 'b': return 2; default: return 3; } }",
    "function f(?string $v) { switch ($v) { case '': return 1; case 'b': return 2; default: return 3; } }",
    'function f(?int $v) { switch ($v) { case 0: return 1; case 1: return 2; default: return 3; } }',
    'function f(float $v) { switch ($v) { case 1: return 1; case 2: return 2; default: return 3; } }',
    'function f(bool $v, $x) { switch ($v) { case $x: return 1; case !$x: return 2; default: return 3; } }',
    "function f(int $v) { switch ($v) { case '01': return 1; case '2': return 2; default: return 3; } }",
    "class K { const A = 'a'; function f(string $v) { switch ($v) { case static::A: return 1; case 'b': return 2; default: return 3; } } }",
    '/** @param int $v */ function f($v) { switch ($v) { case 1: return 1; case 2: return 2; default: return 3; } }',
  );
  expect(applyRule('match', code)).toEqual({
    code,
    notes: [
      '1: match compares with ===, and the types do not show that == gives the same',
      '2: match compares with ===, and the types do not show that == gives the same',
      '3: match compares with ===, and the types do not show that == gives the same',
      '4: match compares with ===, and the types do not show that == gives the same',
      '5: match compares with ===, and the types do not show that == gives the same',
      '6: match compares with ===, and the types do not show that == gives the same',
      '7: match compares with ===, and the types do not show that == gives the same',
      '8: match compares with ===, and the types do not show that == gives the same',
      '9: match compares with ===, and the types do not show that == gives the same',
    ],
  });
});

it('leaves other shapes without a note', () => {
  const code = lines(
    'function f(int $v) { switch ($v) { case 1: $a = 1; default: $a = 2; } }',
    'function f(int $v) { switch ($v) { case 1: $a = 1; break; default: $b = 2; } }',
    'function f(int $v) { switch ($v) { case 1: return 1; } }',
    'function f(int $v) { switch ($v) { case 1: return; default: return; } }',
    'function f(int $v) { switch ($v) { case 1: a(); break; default: return 1; } }',
    'function f(int $v) { switch ($v) { case 1: $a = 1; break; } return $a; }',
    'function g(int $v) { while (1) switch ($v) { case 1: a(); break 2; default: b(); } }',
  );
  expect(applyRule('match', code)).toEqual({ code, notes: [] });
});

it('reports what match cannot do', () => {
  const code = lines(
    'function &g(int $v) { switch ($v) { case 1: return $a; default: return $b; } }',
    'function f(int $v) { switch ($v) { case 1: $a[g()] = 1; break; default: $a[g()] = 2; } }',
    'function f(int $v) { switch ($v) { case 1: default: return 1; case 1: return 2; } }',
    'function f(int $v) { switch ($v) { case 1: /* no break */ case 2: return 1; default: return 2; } }',
  );
  expect(applyRule('match', code)).toEqual({
    code,
    notes: [
      '1: the function returns a reference, which match cannot give',
      '2: match would evaluate the target of the assignment before the subject',
      '3: a case shares the default, which an arm of match cannot',
      '4: a comment speaks of falling through, which match does not do',
    ],
  });
});

it('leaves an exempt statement', () => {
  const code = lines(
    'function f(int $v) {',
    '    switch ($v) {',
    '        case 1:',
    '            return 1;',
    '    }',
    '    return 2; // php-morph-ignore',
    '}',
  );
  expect(applyRule('match', code)).toEqual({ code, notes: [] });
});

it.each([
  'function f(Countable $c) { switch ($c->count())',
  "final class C implements Countable { function count() { return '0'; } } function f(C $c) { switch ($c->count())",
  'function f(int $a) { switch ($a * 2 - $a * 2)',
  'function f(int $a) { $a *= 2; $b = $a; $b -= $a; switch ($b)',
])('leaves an integer that PHP does not enforce: %s', (head) => {
  const code = `${head} { case 0: return 1; default: return 2; } }`;
  expect(applyRule('match', code)).toEqual({
    code,
    notes: ['1: match compares with ===, and the types do not show that == gives the same'],
  });
});

it.each([
  'class A { private $v; function __construct() { $this->v = 1; } function f() { switch ($this->v) { case 0: return 1; default: return 2; } } }',
  'function f(int $v) { $v++; switch ($v) { case PHP_INT_MAX: return 1; default: return 2; } }',
  'function f(int $v) { switch (-$v) { case PHP_INT_MAX: return 1; default: return 2; } }',
])('leaves a subject that is null without its constructor, or may overflow: %s', (code) => {
  expect(applyRule('match', code).code).toBe(code);
});

it('keeps a comment below the last of several labels with that label', () => {
  const code = lines(
    'function f(string $v) {',
    '    switch ($v) {',
    "        case 'a':",
    "        case 'b':",
    '            // b is special',
    '            return 1;',
    '        default:',
    '            return 2;',
    '    }',
    '}',
  );
  expect(applyRule('match', code).code).toBe(
    lines(
      'function f(string $v) {',
      '    return match ($v) {',
      "        'a',",
      '        // b is special',
      "        'b' => 1,",
      '        default => 2,',
      '    };',
      '}',
    ),
  );
});
