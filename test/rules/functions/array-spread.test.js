import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'array-spread',
  (code) => `function f(array $a, array $b, $any) {\n    ${code}\n}\n`,
);

changes('a literal', "return array_merge($a, ['k' => 1, 2]);", "return [...$a, 'k' => 1, 2];");
changes('a loop', 'foreach (array_merge($a, $b) as $c);', 'foreach ([...$a, ...$b] as $c);');
changes('lists on 7.4', 'return array_merge([1], array_keys($a));', 'return [1, ...array_keys($a)];', {
  phpVersion: '7.4',
});
leaves('string keys on 8.0', 'return array_merge([1], $a);', undefined, { phpVersion: '8.0' });
leaves('what may be no array', 'return array_merge([1], $any);');
leaves(
  'integer keys',
  "return [array_merge($a, [5 => 1]), array_merge($a, ['5' => 1]), array_merge($a, [$any => 1])];",
);
leaves('a pointer that may be kept', 'return array_merge($a, $b);');
leaves('a reference', 'end(array_merge($a, [1])); $any->g(array_merge($a, [1]));');
