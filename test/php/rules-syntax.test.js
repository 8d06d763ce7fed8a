// Programs that lean on the corners of the old syntax must print the same after the syntax rules.
import { expect, it } from 'vitest';
import { applyRule } from '../support/rules.js';
import { wasmPhp } from './wasm-php.js';

const PRELUDE = `<?php error_reporting(0);
function show(callable $run) {
    try { echo json_encode($run()), "\\n"; } catch (Throwable $error) { echo get_class($error), "\\n"; }
}
enum Suit { case Hearts; case Spades; }
class Magic { function __get($name) { echo 'get '; return $name === 'a' ? null : 5; } function __isset($name) { return $name === 'a'; } }
const VALUES = [0, 1, 2, 20, -1, 1.0, INF, '', '0', '1', '01', '1e0', 'a', 'INF', null, true, false, [], Suit::Hearts];
`;

const TYPES = [
  'mixed',
  'int',
  '?int',
  'int|false',
  'float',
  'string',
  '?string',
  'string|int',
  'string|float',
  'bool',
  '?Suit',
];
const LABELS = ['0', '1', "'1'", "'01'", "''", "'a'", "'INF'", 'null', 'true', 'false', 'Suit::Hearts'];
const switches = TYPES.flatMap((type) =>
  LABELS.map(
    (label) => `foreach (VALUES as $value) show(fn () => (function (${type} $v) {
    switch ($v) { case ${label}: return 'hit'; default: return 'miss'; }
})($value));`,
  ),
);

const PROGRAMS = {
  match: `${switches.join('\n')}
function order(int $v) {
    $keys = [1, 2];
    switch (array_shift($keys) + $v) { case 1: $a[$keys[0]] = 'x'; break; default: $a[$keys[0]] = 'y'; }
    return $a;
}
show(fn () => order(0));`,
  'null-coalescing': `class Late { public ?int $n; function get() { return $this->n !== null ? $this->n : 1; } }
function magic(Magic $m) { return [isset($m->a) ? $m->a : 1, $m->b !== null ? $m->b : 1]; }
function offset($s) { return $s[9] === null ? 1 : $s[9]; }
show(fn () => (new Late)->get());
show(fn () => magic(new Magic));
show(fn () => offset('abc'));
show(static fn () => isset($this) ? $this : 1);
foreach (VALUES as $v) show(fn () => [isset($v[0]) ? $v[0] : 'd' . 1, is_null($v) ? 1 + 1 : (array) $v === [], null !== $v ? $v : 3]);`,
  'null-coalescing-assignment': `class Once { function __construct(public readonly int $n) { $this->n = $this->n ?? 2; } }
show(fn () => new Once(1));
foreach (VALUES as $v) show(function () use ($v) {
    $key = 1;
    if (!isset($v[$key])) { $v[$key] = ++$key; }
    return $v;
});`,
  'power-operator': `foreach (VALUES as $v) show(fn () => [pow(-$v, 2), -pow($v, 2), pow(2, -$v) * 3, pow(pow($v, 2), 3), (int) pow($v, 0.5)]);
show(function () { $a = 2; return pow($a, $a++); });`,
  'short-ternaries': `function magic(Magic $m) { return $m->b ? $m->b : 1; }
show(fn () => magic(new Magic));
foreach (VALUES as $v) show(function () use ($v) { $i = 1; return [$v ? $v : 'd', $i++ ? $i++ : 0]; });`,
  'class-of-object': `trait Named { function name() { return get_class(); } }
class Base { use Named; }
class Child extends Base {}
show(fn () => (new Child)->name());
foreach (VALUES as $v) show(fn () => get_class($v));`,
  'string-interpolation':
    'const a = "b"; $a = "b"; $b = ["k" => 1]; echo "${a} $${a} \\\\$${a} \\${a} ${b[\'k\']} ${ a } {${a}} \\{${a}} ${$a}[0]";',
  'unused-catch-variables': `class Loud extends Exception { function __destruct() { echo 'gone '; } }
show(function () { try { throw new Loud; } catch (Loud $e) { echo 'caught '; } });
show(function () { try { throw new Error; } catch (Error $e) { return array_keys(get_defined_vars()); } });
show(function () { try { throw new Error; } catch (Error $e) { return 1; } });`,
  'new-without-parentheses': `class Box extends ArrayObject { const C = 1; public $p = 2; static function s() { return 3; } }
$class = 'Box';
show(fn () => [(new Box)::C, (new $class)->p, (new Box([4]))[0], (new Box)::s(), clone (new Box)->getIterator(), (new Box)->p = 5]);`,
};

it.each(Object.entries(PROGRAMS))('%s keeps what a program prints', async (rule, program) => {
  const php = await wasmPhp('8.5');
  const before = PRELUDE + program;
  const after = `<?php${applyRule(rule, before.slice('<?php'.length)).code}`;
  const printed = (await php.run(before)).replaceAll(/\nDeprecated: .*\n/g, '');
  expect(after).not.toBe(before);
  expect(printed).not.toBe('');
  expect(await php.run(after)).toBe(printed);
});
