import { casesOf } from '../../support/rule-cases.js';

// str-starts-with changes the comparison only if it knows that $part has two bytes.
const OLD = 'substr($text, 0, 2) === $part';
const { changes, leaves } = casesOf('str-starts-with', (code) => `function f($text) { ${code} }`);

changes(
  'with a variable that is set once',
  `$a = 'a'; $part = $a . 'b'; return ${OLD};`,
  "$a = 'a'; $part = $a . 'b'; return str_starts_with($text, $part);",
);
leaves('one that is set twice', `$part = 'ab'; if ($text) $part = 'abc'; return ${OLD};`);
leaves('one that is only perhaps set', `if ($text) { $part = 'ab'; } return ${OLD};`);
leaves('one that a jump may pass', `if ($text) goto end; $part = 'ab'; end: return ${OLD};`);
leaves('one that an unknown function may change', `$part = 'ab'; g($part); return ${OLD};`);
leaves('one that extract may change', `$part = 'ab'; extract($text); return ${OLD};`);
leaves('one that depends on the machine', `$part = PHP_EOL . 'a'; return ${OLD};`);
leaves('one that a closure captures', "return function () use ($text) { return substr('a', 0, 0) == $text; };");
casesOf('str-starts-with').leaves(
  'constants in a cycle',
  'class A { const B = self::C, C = self::B; function f($a) { return substr($a, 0, 2) === self::B; } }',
);
