import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('shortens assignments and checks', () => {
  const code = lines(
    "$a['k'] = $a['k'] ?? 1;",
    '// Default.',
    'if ( ! isset( $b->c ) ) {',
    '\t$b->c = array(',
    "\t\t'x',",
    '\t);',
    '}',
    'if (null === $d) $d = f();',
  );
  expect(applyRule('null-coalescing-assignment', code)).toEqual({
    code: lines("$a['k'] ??= 1;", '// Default.', '$b->c ??= array(', "\t'x',", ');', '$d ??= f();'),
    notes: [],
  });
});

it('leaves checks that do more or have comments', () => {
  const code = lines(
    'if (!isset($a)) { $a = 1; } else { f(); }',
    'if (!isset($a)) { $a = 1; } elseif ($b) { f(); }',
    'if ($b) { f(); } else if (!isset($a)) { $a = 1; }',
    'if (!isset($a)) { /* why */ $a = 1; }',
    'if (!isset($a)) { $a = &$b; }',
  );
  expect(applyRule('null-coalescing-assignment', code)).toEqual({ code, notes: [] });
});

it('leaves targets where a write or a call shows', () => {
  const code = lines(
    '$a[f()] = $a[f()] ?? 1;',
    'class A {',
    '    public readonly int $r;',
    '    public $h { set => 1; }',
    '    function f() {',
    '        $this->r = $this->r ?? 1;',
    '        $this->h = $this->h ?? 1;',
    '    }',
    '}',
  );
  expect(applyRule('null-coalescing-assignment', code)).toEqual({
    code,
    notes: [
      '1: the target involves a call, a magic method or ArrayAccess, which ??= would run less often',
      '6: writing the readonly property again throws, and ??= would not',
      '7: the target involves a call, a magic method or ArrayAccess, which ??= would run less often',
    ],
  });
});
