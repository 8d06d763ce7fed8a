import { edits, refuses } from '../support/edits.js';
import { changed } from '../support/moves.js';

const renames = (name, edit, text) => edits(name, edit, changed(text), { once: true });
const method = (owner, from, to) => (file) => file.getClass(owner).getMethod(from).rename(to);

renames(
  'follows typed receivers, overrides and callables, and leaves doubts',
  method('A', 'go', 'run'),
  "class A { function «go|run»() {} } class B extends A { function «go|run»() { parent::«go|run»(); } } function f(B $b, $any) { $b->«go|run»(); $any->go(); array_map([$b, '«go|run»'], []); }",
);
renames(
  'leaves the call of a parent in another file',
  method('A', 'count', 'size'),
  'class A extends ArrayObject { function «count|size»() { return parent::count() + $this->«count|size»(); } }',
);
renames(
  'takes the name that an interface asks for',
  method('A', 'size', 'count'),
  'class A implements Countable { function «size|count»() {} }',
);
renames(
  'changes only the letter case',
  method('A', 'go', 'GO'),
  'class A { function «go|GO»() { $this->«go|GO»(); } }',
);
renames(
  'follows a parameter into named arguments and attributes',
  (file) => file.getMethod('__construct').getParameter('a').rename('b'),
  'class A { /** @param int $«a|b» */ function __construct($«a|b») { echo "${«a|b»}"; } } #[A(«a|b»: 1)] function f() { new A(«a|b»: 1); }',
);

refuses(
  'refuses a name that would override the parent’s',
  '<?php class A { function a() {} } class B extends A { function b() { $this->a(); } }',
  method('B', 'b', 'a'),
  'ConflictError',
  'A already has a method a',
);
refuses(
  'refuses a name that a magic method answers',
  '<?php class A { function __call($n, $a) {} function a() { $this->b(); } }',
  method('A', 'a', 'b'),
  'ConflictError',
  'would reach it',
);
refuses(
  'refuses a name that would capture a global function',
  '<?php namespace N; function a() {} echo strlen("");',
  (file) => file.getFunction('a').rename('strlen'),
  'ConflictError',
  'would reach it',
);
refuses(
  'refuses a name that would capture another file’s class',
  '<?php namespace N; class A { public B $b; }',
  (file) => file.getClass().rename('B'),
  'ConflictError',
  'would reach it',
);
refuses(
  'refuses a parameter that compact names',
  "<?php function f($a) { return compact('a'); }",
  (file) => file.getFunction('f').getParameter('a').rename('b'),
  'AmbiguousError',
  'compact()',
);

const parameter = (file) => file.getFunction('f').getParameter('a').rename('b');
refuses(
  'refuses a parameter that is also a global',
  '<?php function f($a) { global $a; }',
  parameter,
  'ConflictError',
  'global variable',
);
refuses(
  'refuses a name that a variadic parameter collects',
  '<?php function f($a = 0, ...$r) {} f(b: 1);',
  parameter,
  'ConflictError',
  'already passes',
);
refuses(
  'sees compact under an alias',
  "<?php use function compact as c; function f($a) { c('a'); }",
  parameter,
  'AmbiguousError',
  'compact()',
);
refuses(
  'refuses a sibling’s name that the parent would then find',
  '<?php class P { function f() { $this->a(); } } class A extends P { function a() {} } class B extends P { function b() {} }',
  method('A', 'a', 'b'),
  'ConflictError',
  'B already has a method b',
);
