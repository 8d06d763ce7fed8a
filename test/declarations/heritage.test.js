import { describe } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

describe('parents and interfaces', () => {
  edits('removes a clause with its keyword', (file) => file.setExtends(null).removeImplements('I'), [
    '<?php class A extends B implements I {}',
    '<?php class A {}',
  ]);
  edits('puts the parent before the interfaces', (file) => file.setExtends('B').addImplements('J'), [
    '<?php class A implements I {}',
    '<?php class A extends B implements I, J {}',
  ]);
  edits('extends an interface by another', (file) => file.addImplements('J'), [
    '<?php interface A extends I {}',
    '<?php interface A extends I, J {}',
  ]);
  edits('follows the backing type of an enum', (file) => file.addImplements('I'), [
    '<?php enum A: int {}',
    '<?php enum A: int implements I {}',
  ]);
  edits('follows the arguments of an anonymous class', (file) => file.setExtends('B'), [
    '<?php return new class(1) {};',
    '<?php return new class(1) extends B {};',
  ]);
  edits('joins a list with one name to a line', (file) => file.addImplements('K'), [
    '<?php\nclass A implements\n    I,\n    J\n{\n}',
    '<?php\nclass A implements\n    I,\n    J,\n    K\n{\n}',
  ]);
  edits('writes a name in full among names in full', (file) => file.addImplements('Lib\\J'), [
    '<?php namespace N; class A implements \\Lib\\I {}',
    '<?php namespace N; class A implements \\Lib\\I, \\Lib\\J {}',
  ]);
  refuses(
    'refuses a parent for an enum',
    '<?php enum A {}',
    (file) => file.setExtends('B'),
    'InvalidCodeError',
    'Only a class or an interface',
  );
});

describe('traits', () => {
  edits('adds a statement after the last', (file) => file.addTrait('A'), [
    '<?php class C {\n    use B;\n\n    public $a;\n}',
    '<?php class C {\n    use B;\n    use A;\n\n    public $a;\n}',
  ]);
  edits('goes last in a list that is not sorted', (file) => file.addTrait('B'), [
    '<?php class C { use Z, A; }',
    '<?php class C { use Z, A, B; }',
  ]);
  edits('joins a hanging list', (file) => file.addTrait('B'), [
    '<?php class K {\n    use A,\n        C;\n}',
    '<?php class K {\n    use A,\n        B,\n        C;\n}',
  ]);
  edits(
    'adds rules',
    (file) => file.addTrait('A', { rules: ['A::f insteadof B', 'g as private h'] }),
    code`
     <?php
     class C
     {
    -    use A, B;
    +    use A, B {
    +        A::f insteadof B;
    +        g as private h;
    +    }
     }
  `,
  );
  edits('takes the rules of a removed trait', (file) => file.removeTrait('B'), [
    '<?php class C { use A, B { A::f insteadof B; B::f as g; } }',
    '<?php class C { use A; }',
  ]);
});
