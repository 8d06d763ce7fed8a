import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'direct-calls',
  (code) => `function f(Closure $c, callable $any, array $a) {\n    ${code}\n}\n`,
);

changes('no arguments', 'return call_user_func($c);', 'return $c();');
changes('a new list', 'call_user_func_array($c, array_keys($a));', '$c(...array_keys($a));');
changes(
  'a known closure',
  '$g = fn ($b) => 1; call_user_func($g, 1); call_user_func_array($g, $a);',
  '$g = fn ($b) => 1; $g(1); $g(...$a);',
);
leaves('a callable', 'call_user_func($any);');
leaves(
  'what may be a reference',
  '$g = fn (&$b) => 1; call_user_func($g, $a); call_user_func($c, $a); call_user_func_array($c, $a);',
);

const inFile = casesOf('direct-calls');
inFile.leaves(
  'strict types',
  "declare(strict_types=1); function f() { $g = fn (int $a) => 1; call_user_func($g, '1'); }",
);
inFile.changes(
  'a property',
  'class A { private Closure $c; function f() { call_user_func($this->c); } }',
  'class A { private Closure $c; function f() { ($this->c)(); } }',
);
