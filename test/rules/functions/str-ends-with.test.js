import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf('str-ends-with', (code) => `function f($text, string $part) { return ${code}; }`);
const EMPTY = 'the needle may be empty, and str_ends_with finds that in any string';

changes('substr', "'.js' !== substr($text, -3)", "!str_ends_with($text, '.js')");
changes(
  'substr with a length',
  'substr($text, -strlen($part), strlen($part)) === $part',
  'str_ends_with($text, $part)',
);
changes(
  'a needle with a fixed part',
  'substr($text, -strlen(".$part")) === ".$part"',
  'str_ends_with($text, ".$part")',
);
changes('substr_compare', "substr_compare($text, '.js', -3, null, false) == 0", "str_ends_with($text, '.js')");

leaves('a needle that may be empty', 'substr($text, -strlen($part)) === $part', EMPTY);
leaves('such a needle in substr_compare', 'substr_compare($text, $part, -strlen($part)) === 0', EMPTY);
leaves('a shorter length', "substr($text, -3, 2) === '.js' || substr_compare($text, '.js', -3, 2) === 0");
leaves('a test that ignores case', "substr_compare($text, '.js', -3, null, true) === 0");
leaves(
  'a loose test for a number',
  "substr($text, -2) == '10'",
  "a loose comparison takes numeric strings such as '1.0' and '001' for equal; use ===",
);
