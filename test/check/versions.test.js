import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const add = (code, phpVersion) => PhpFile.fromString('<?php\n', { phpVersion }).appendCode(code);

it.each([
  ['function f(?int $a) {}', '7.0', '7.1', 'A nullable type'],
  ['function f(): void {}', '7.0', '7.1', 'The type void'],
  ['function f(iterable $a) {}', '7.0', '7.1', 'The type iterable'],
  ['[$a] = $b;', '7.0', '7.1', 'Destructuring with "[]"'],
  ["list('k' => $a) = $b;", '7.0', '7.1', 'Destructuring with keys'],
  ['class A { public const B = 1; }', '7.0', '7.1', 'Visibility on a constant'],
  ['try {} catch (A | B $e) {}', '7.0', '7.1', 'Catching several types'],
  ['echo "$a[-1]";', '7.0', '7.1', 'A negative key without braces in a string'],
  ['function f(object $a) {}', '7.1', '7.2', 'The type object'],
  ['use A\\{B, C,};', '7.1', '7.2', 'A comma after the last name of a group import'],
  ['f($a /* last */ ,);', '7.2', '7.3', 'A comma after the last argument'],
  ['$a->f(($b),);', '7.2', '7.3', 'A comma after the last argument'],
  ['new class (1,) {};', '7.2', '7.3', 'A comma after the last argument'],
  ['unset($a,);', '7.2', '7.3', 'A comma after the last argument'],
  ['isset(($a),);', '7.2', '7.3', 'A comma after the last argument'],
  ['list(&$a) = $b;', '7.2', '7.3', 'Destructuring by reference'],
  ['1 instanceof A;', '7.2', '7.3', 'A literal before "instanceof"'],
  ['echo <<<A\n  a\n  A;', '7.2', '7.3', 'A heredoc whose closing label is indented or followed by code'],
  ["f(<<<'A'\na\nA);", '7.2', '7.3', 'A heredoc whose closing label is indented or followed by code'],
  ['$f = fn () => 1;', '7.3', '7.4', 'An arrow function'],
  ['echo 1_0.5;', '7.3', '7.4', '"_" in a number'],
  ['new A\\List\\B;', '7.4', '8.0', 'A keyword in a qualified name'],
  ['f(...$a, b: 1);', '8.0', '8.1', 'A named argument after "..."'],
  ['function f(): null|false {}', '8.1', '8.2', 'null or false as a type of its own'],
  ['die(status: 1);', '8.3', '8.4', '"exit" with a list of arguments'],
  ['clone($a, []);', '8.4', '8.5', '"clone" with a list of arguments'],
])('refuses %j on PHP %s and takes it on %s', (code, before, first, words) => {
  expect(() => add(code, before)).toThrow(
    `${words} needs PHP ${first}, and the target is ${before}. The option phpVersion, or --php-version, sets another target.`,
  );
  expect(add(code, first).hasChanges()).toBe(true);
});

it.each([
  ['$a = (real) $b;', '7.4', '8.0', 'The (real) cast'],
  ['unset($GLOBALS);', '8.0', '8.1', 'Writing or referring to $GLOBALS as a whole'],
  ['static $a, $a;', '8.2', '8.3', 'Declaring a static variable twice'],
])('takes %j on PHP %s and refuses it on %s', (code, last, gone, words) => {
  expect(add(code, last).hasChanges()).toBe(true);
  expect(() => add(code, gone)).toThrow(
    `${words} is not allowed since PHP ${gone}, and the target is ${gone}. The option phpVersion, or --php-version, sets another target.`,
  );
});

it.each([
  'f(g(1), [2,]);',
  '$a = [isset($b), f(isset($c), 1)];',
  'f(function ($a) use ($b) {}, 1);',
  'f(new A, new class {}, 1);',
  'echo <<<A\na\nA;\necho 1;',
  'f(<<<A\na\nA\n);',
  'echo "{$a[-1]}";',
])('takes %j on PHP 7.0', (code) => expect(add(code, '7.0').hasChanges()).toBe(true));

it('takes a polyfill only where PHP lacks the function', () => {
  const polyfill = 'function str_contains($a, $b) {}';
  expect(add(polyfill, '7.4').hasChanges()).toBe(true);
  expect(() => add(polyfill, '8.0')).toThrow(
    'Cannot redeclare the built-in function str_contains(), as the target is 8.0. The option phpVersion, or --php-version, sets another target.',
  );
});

it('loads a class called Readonly up to PHP 8.0', () => {
  const load = (phpVersion) => PhpFile.fromString('<?php\n#[A]\nclass Readonly {}', { phpVersion });
  expect(load('8.0').getClass().name).toBe('Readonly');
  expect(() => load('8.1')).toThrow('unexpected "Readonly"');
});
