import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'array-any',
  (code) => `function f(array $list, $any, &$shared) {\n    ${code}\n}\n`,
);
const returning = (test, head = '$list as $item') =>
  `foreach (${head}) { if (${test}) { return true; } } return false;`;
const SETTING = '$has = false; foreach ($list as $item) { if ($item) { $has = true; break; } }';
const SET = '$has = array_any($list, fn($item) => $item);';
const READ_LATER = '$item may be read after the loop, or be a reference';
const SEEN_EARLY = 'other code may see $has before the loop has ended';

changes('a loop that returns', returning('$item > $any'), 'return array_any($list, fn($item) => $item > $any);');
changes('a loop that sets a flag', `// Why.\n    ${SETTING} // So.`, `// Why.\n    ${SET} // So.`);
changes(
  'a key that is used',
  returning('$key', '$list as $key => $item'),
  'return array_any($list, fn($item, $key) => $key);',
);
changes(
  'a key that is not',
  returning('$item', '$list as $key => $item'),
  'return array_any($list, fn($item) => $item);',
);
changes(
  'a loop whose variable a later one sets anew',
  `${SETTING} foreach ($any as $item) echo $item;`,
  `${SET} foreach ($any as $item) echo $item;`,
);
changes(
  'a long test',
  returning(`$item === '${'a'.repeat(90)}'`),
  `return array_any(\n        $list,\n        fn($item) => $item === '${'a'.repeat(90)}'\n    );`,
);

leaves(
  'what may be an object',
  returning('$item', '$any as $item'),
  'the loop may run over an object; declare the type array',
);
leaves('a loop by reference', returning('$item', '$list as &$item'));
leaves('a variable that is read later', `${SETTING} echo $item;`, READ_LATER);
leaves('a variable that the next round reads', `while ($any) { echo $item; ${SETTING} }`, READ_LATER);
leaves('a variable that is only perhaps set anew', `${SETTING} if ($any) { $item = 1; } echo $item;`, READ_LATER);
leaves('a variable that compact may read', `${SETTING} return compact($any);`, SEEN_EARLY);
leaves(
  'a test that writes',
  returning('++$any > $item'),
  'the condition may change $any, of which a callback has only a copy',
);
leaves(
  'a test that passes a reference',
  returning("preg_match('/a/', $item, $any)"),
  'the condition may change $any, of which a callback has only a copy',
);
leaves(
  'a reference that a call may change',
  returning('g() && $shared'),
  'the condition may change $shared, of which a callback has only a copy',
);
leaves('a test that yields', returning('yield $item'), 'the condition would mean something else in a callback');
leaves('a comment', returning('/* set */ $item'), 'a comment in the loop would lose its place');
leaves('a flag that the test reads', SETTING.replace('if ($item)', 'if ($item === $has)'), SEEN_EARLY);
leaves('a flag that is read after an exception', `try { ${SETTING} } finally { echo $has; }`, SEEN_EARLY);

casesOf('array-any').leaves('globals', `$list = g() ? [1] : []; ${SETTING}`.replace('$list as', '[1] as'), SEEN_EARLY);

changes(
  'a loop that returns, between comments',
  `// Why.\n    ${returning('$item')} // So.`,
  '// Why.\n    return array_any($list, fn($item) => $item); // So.',
);
