import { casesOf } from '../../support/class-rules.js';

const { changes, leaves } = casesOf('explicit-nullable');

changes(
  'spells out null in each kind of type and function',
  'function f(Pen $a = NULL, int|string &$b = \\null, A&B $c = null) {}\n$g = fn(array /* rows */ $a = null) => 1;',
  'function f(?Pen $a = NULL, int|string|null &$b = \\null, (A&B)|null $c = null) {}\n$g = fn(?array /* rows */ $a = null) => 1;',
);
changes('drops a default that cannot be used', 'function f(Pen $a = null, $b) {}', 'function f(?Pen $a, $b) {}');
changes(
  'keeps it where named arguments can use it',
  'function f(Pen $a = null, $b) {}',
  'function f(?Pen $a = null, $b) {}',
  { phpVersion: '8.0' },
);
changes('keeps it before a variadic', 'function f(Pen $a = null, ...$b) {}', 'function f(?Pen $a = null, ...$b) {}');
leaves(
  'types that take null',
  'function f(?A $a = null, mixed $b = null, A|NULL $c = null, $d = null, int $e = NONE) {}',
);
