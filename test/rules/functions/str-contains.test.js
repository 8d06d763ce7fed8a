import { expect, it } from 'vitest';
import { casesOf } from '../../support/rule-cases.js';
import { applyRule } from '../../support/rules.js';

const { changes, leaves } = casesOf('str-contains', (code) => `function f($text, $part) { return ${code}; }`);
const AT_ZERO = 'a loose comparison takes a match at position 0 for false; use === or !==';
const FALSY = "a loose comparison takes the results '' and '0' for false; use === or !==";

changes('a hit', 'strpos($text, $part) !== false', 'str_contains($text, $part)');
changes('a miss, either way round', 'FALSE === StrStr($text, $part)', '!str_contains($text, $part)');
changes('a call with a backslash', '\\strpos($text, $part, 0) !== false', '\\str_contains($text, $part)');
changes(
  'tests in each other',
  'strpos(g(strpos($text, "a") === false), "b") !== false',
  'str_contains(g(!str_contains($text, "a")), "b")',
);
changes(
  'an argument with a comment in it',
  'strpos(g(/* raw */), $part) !== false',
  'str_contains(g(/* raw */), $part)',
);
changes('a loose test of a part that is truthy', "strstr($text, '@') == false", "!str_contains($text, '@')");
changes('a loose test that cannot hit position 0', "strpos('xyz', 'y') != false", "str_contains('xyz', 'y')");
changes('an offset inside a known text', "strpos('xyz', $part, -2) != false", "str_contains(substr('xyz', -2), $part)");

leaves('a loose test', 'strpos($text, $part) != false', AT_ZERO);
leaves('a loose test from the very start', "strpos('xyz', $part, -3) != false", AT_ZERO);
leaves('a loose test for a zero', "strstr($text, '0') != false", FALSY);
leaves('a loose test for an unknown part', 'strstr($text, $part) != false', FALSY);
leaves('an offset that may throw', 'strpos($text, $part, 1) !== false');
leaves('an offset that throws', "strpos('xyz', $part, 4) !== false");
leaves('an offset with a fraction', "strpos('xyz', $part, 0.5) != false");
leaves('the multibyte function', 'mb_strpos($text, $part) !== false');
leaves('named and spread arguments', 'strpos(needle: $part, haystack: $text) !== false || strpos(...$text) !== false');

const inFile = casesOf('str-contains');
inFile.changes(
  "a test beside the namespace's own function",
  "namespace A; function str_contains() {} echo strpos($a, 'x') !== false;",
  "namespace A; function str_contains() {} echo \\str_contains($a, 'x');",
);
inFile.changes(
  'a test beside an import of that name',
  "use function B\\str_contains; echo strpos($a, 'x') !== false;",
  "use function B\\str_contains; echo \\str_contains($a, 'x');",
);
inFile.changes(
  'padded code',
  "if ( ! $b && false === strpos( $a, 'x' ) ) {}",
  "if ( ! $b && ! str_contains( $a, 'x' ) ) {}",
);
inFile.changes(
  'arguments on lines of their own',
  "echo strpos(\n    $a,\n    'x'\n) !== false;",
  "echo str_contains(\n    $a,\n    'x'\n);",
);
inFile.leaves("the namespace's own strpos", "namespace A; function strpos() {} echo strpos($a, 'x') !== false;");
inFile.leaves('a polyfill', 'if ($old) { function str_contains($a, $b) { return strpos($a, $b) !== false; } }');
inFile.leaves('code for PHP 7', "echo strpos($a, 'x') !== false;", undefined, { phpVersion: '7.4' });

it('leaves a number as the needle in code from before PHP 8', () => {
  const code = 'strpos($s, 97) !== false;';
  expect(applyRule('str-contains', code, { from: '7.4' })).toEqual({
    code,
    notes: ['1: before PHP 8 a number as the needle was the code of a character; use chr() or a cast'],
  });
  expect(applyRule('str-contains', code, { from: '8.0' }).code).toBe('str_contains($s, 97);');
});

it.each([
  ['$a && (strpos($s, $t) !== false);', '$a && str_contains($s, $t);'],
  ['$a = ( strpos($s, $t) === false ) ? 1 : 2;', '$a = !str_contains($s, $t) ? 1 : 2;'],
  ['return(strpos($s, $t) !== false);', 'return str_contains($s, $t);'],
  ['!(strpos($s, $t) !== false);', '!str_contains($s, $t);'],
  ['f(strpos($s, $t) !== false, (str_contains($a, $b)));', 'f(str_contains($s, $t), (str_contains($a, $b)));'],
  ['(strpos($s, $t) === false) ** 2;', '(!str_contains($s, $t)) ** 2;'],
])('drops the parentheses that only the comparison needed: %s', (before, after) => {
  expect(applyRule('str-contains', before).code).toBe(after);
});
