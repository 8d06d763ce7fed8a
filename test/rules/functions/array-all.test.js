import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf('array-all', (code) => `function f(array $list) {\n    ${code}\n}\n`);
const failing = (test) => `foreach ($list as $item) { if (${test}) { return false; } } return true;`;
const all = (test) => `return array_all($list, fn($item) => ${test});`;

changes('a negated test', failing('!($item > 1)'), all('$item > 1'));
changes('a test for a difference', failing('$item !== 1'), all('$item === 1'));
changes('a test for identity', failing('null === $item'), all('null !== $item'));
changes('an ordering, which NAN does not reverse', failing('$item < 1'), all('!($item < 1)'));
changes(
  'a loop that clears a flag',
  '$ok = true; foreach ($list as $item) if (!$item) { $ok = false; break; }',
  '$ok = array_all($list, fn($item) => $item);',
);
leaves('a loop that goes on', '$ok = true; foreach ($list as $item) if (!$item) { $ok = false; }');
leaves('a loop with an else', 'foreach ($list as $item) { if ($item) { return false; } else { g(); } } return true;');

casesOf('array-all').changes(
  "a long test in the file's style",
  `function f( array $list ) {\n\tg( fn ( $a ) => ! $a );\n\tforeach ( $list as $item ) {\n\t\tif ( $item < '${'a'.repeat(90)}' ) {\n\t\t\treturn false;\n\t\t}\n\t}\n\treturn true;\n}`,
  `function f( array $list ) {\n\tg( fn ( $a ) => ! $a );\n\treturn array_all(\n\t\t$list,\n\t\tfn ( $item ) => ! ( $item < '${'a'.repeat(90)}' )\n\t);\n}`,
);
