import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'str-starts-with',
  (code) =>
    `class A { const TAG = '<b>'; public string $p; function f($text, string $part, $any) { return ${code}; } }`,
);
const NUMERIC = "a loose comparison takes numeric strings such as '1.0' and '001' for equal; use ===";

changes('strpos', '0 !== strpos($text, $any)', '!str_starts_with($text, $any)');
changes('strncmp', 'strncmp($text, $any, strlen($any)) == 0', 'str_starts_with($text, $any)');
changes('substr', 'substr($text, 0, strlen($part)) === $part', 'str_starts_with($text, $part)');
changes('a loose test for a word', "substr($text, 0, 2) != 'ab'", "!str_starts_with($text, 'ab')");
changes('a loose test for one digit', "substr($text, 0, 1) == '0'", "str_starts_with($text, '0')");
changes('the length of a constant', 'substr($text, 0, 3) === self::TAG', 'str_starts_with($text, self::TAG)');
changes(
  'a length in bytes',
  'substr($text, 0, 4) === "\\xEF\\xBB\\xBF\\xFF"',
  'str_starts_with($text, "\\xEF\\xBB\\xBF\\xFF")',
);

leaves('another length', "substr($text, 0, 3) === 'ab'");
leaves('a length that depends on the encoding', "substr($text, 0, 1) === 'é' || substr($text, 0, 2) === 'é'");
leaves('a constant that a subclass may change', 'substr($text, 0, 3) === static::TAG');
leaves('a needle with side effects', 'strncmp($text, g(), strlen(g())) === 0');
leaves(
  'a loose strpos',
  'strpos($text, $part) == 0',
  'a loose comparison takes no match for position 0; use === or !==',
);
leaves('a loose test for a number', "substr($text, 0, 3) == '1e1'", NUMERIC);
leaves('a loose test for an unknown string', 'substr($text, 0, strlen($part)) == $part', NUMERIC);
leaves(
  'a needle of unknown type',
  'substr($text, 0, strlen($any)) === $any',
  'the needle may be no string, and then is never identical; declare its type',
);
leaves(
  'a needle that the haystack may change',
  '$this->p === substr($this->next(), 0, strlen($this->p))',
  'the haystack would be evaluated before the needle, and may change it',
);

leaves('a comment on what would go', "substr($text, 0, 2 /* bytes */) === 'ab'", 'a comment would lose its place');
