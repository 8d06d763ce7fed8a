import { describe } from 'vitest';
import { edits, refuses } from '../support/edits.js';

const breaks = (name, code, edit, message) => refuses(name, `<?php ${code}`, edit, 'InvalidCodeError', message);

describe('an edit that breaks code which it does not touch', () => {
  breaks(
    'removes a label from an inner block',
    'function f() { goto out; if (g()) { h(); out: } }',
    (file) => file.astQuery().label().remove(),
    'There is no label out',
  );
  breaks(
    'removes a block with a label at the top of the file',
    'goto out; f(); if (g()) { out: }',
    (file) => file.astQuery().if().remove(),
    'There is no label out',
  );
  breaks(
    'puts a loop around a label',
    'function f() { goto out; g(); if (h()) { out: } }',
    (file) => file.astQuery().if().replace('while (h()) { out: }'),
    '"goto" cannot jump into a loop or switch',
  );
  breaks(
    'removes the last yield',
    'function f(): Generator { if (g()) { return; } h(); yield 1; }',
    (file) => file.rewrite('yield $A', 'emit($A)'),
    'A function with a return type must return a value',
  );
  breaks(
    'removes the last yield from an array',
    'function f(): Generator { $a = [1, 2, yield]; return; }',
    (file) => file.astQuery().yield().replace('3'),
    'A function with a return type must return a value',
  );
  breaks(
    'turns a loop into a condition',
    'function f() { while (g()) { h(); break; } }',
    (file) => file.rewrite('while ($C) { $$$B }', 'if ($C) { $$$B }'),
    '"break" has no loop or switch to leave here',
  );
  breaks(
    'removes the parent of a class that calls it',
    'class A extends B { function f() { parent::f(); } }',
    (file) => file.setExtends(null),
    'Cannot use "parent" in a class that has none',
  );
  breaks(
    'removes the only trait of a class with an Override',
    'class A { use T; function g() {} #[Override] function f() {} }',
    (file) => file.removeTrait('T'),
    'Override needs a parent or an interface with something to override',
  );
  breaks(
    'removes the last use of the stored value from a hook',
    'class A { public $a = 1 { set { if ($value) { f(); $this->a = $value; } } } }',
    (file) => file.rewrite('$this->a = $V', 'g($V)'),
    '$a is virtual, as no hook uses its stored value, so it cannot have a default value',
  );
  breaks(
    'makes a class final that the file extends',
    'class A {} function f() {} class B extends A {}',
    (file) => file.getClass('A').setModifiers({ final: true }),
    'B cannot extend A, which is final',
  );
  breaks(
    'removes the statement that imports Generator',
    'namespace A; use Generator; f(); function g(): Generator { yield; }',
    (file) => file.astQuery().use().remove(),
    'The return type of a generator must allow Generator',
  );
  edits('removes a label that nothing jumps to', (file) => file.astQuery().label().remove(), [
    '<?php\nfunction f()\n{\n    g();\n    out:\n}\n',
    '<?php\nfunction f()\n{\n    g();\n}\n',
  ]);
  edits('removes one yield of two', (file) => file.rewrite('yield 1', 'g()'), [
    '<?php function f(): Generator { yield 1; yield 2; return; }',
    '<?php function f(): Generator { g(); yield 2; return; }',
  ]);
});
