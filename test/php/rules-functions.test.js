import { expect, it } from 'vitest';
import { applyRule } from '../support/rules.js';
import { wasmPhp } from './wasm-php.js';

const SHOW = `error_reporting(0);
function show($task, ...$args) {
    try { echo json_encode($task(...$args)), ' '; } catch (Throwable $error) { echo $error::class, ' '; }
}
`;

/** Runs each test on every pair of some awkward values, with a needle of any type and one that is a string. */
function stringProgram(tests) {
  const run = (test, type) => `show(function ($a, ${type} $b) { return ${test}; }, $a, $b);`;
  return `$values = ['', '0', '00', '1e1', '010', 'a', 'ab', 'ba', "\\xC3", 'é', 0, 1, null, false, []];
foreach ($values as $a) foreach ($values as $b) {
${tests.flatMap((test) => ['===', '=='].flatMap((operator) => ['', 'string'].map((type) => run(test.replace('~', operator), type)))).join('\n')}
}`;
}

const LOOPS = `function bump() { $GLOBALS['n']++; return true; }
function any(array $list) { foreach ($list as $k => $v) { if ($v > $k) { return true; } } return false; }
function all(array $list) { foreach ($list as $v) { if ($v < 1) { return false; } } return true; }
function find(array $list) { $hit = null; foreach ($list as $v) { if (!$v) { $hit = $v; break; } } return [$hit, key($list)]; }
function findKey(array $list) { foreach ($list as $k => $v) { if (1 / $v) { return $k; } } return null; }
function last(array $list) { $has = false; foreach ($list as $v) { if ($v) { $has = true; break; } } return $v; }
function shared(array $list) { global $n; $n = 0; foreach ($list as $v) { if (bump() && $n > 1) { return true; } } return false; }
function caught(array $list) { try { $ok = true; foreach ($list as $v) { if (1 / $v) { $ok = false; break; } } } catch (Error) {} return $ok; }
function ends(array $list) { return [$list[array_key_first($list)], array_values($list)[count($list) - 1]]; }
foreach (['any', 'all', 'find', 'findKey', 'last', 'shared', 'caught', 'ends'] as $task)
    foreach ([[], [0], [NAN], [2, 0], ['' => '0', 'b' => 3]] as $list) show($task, $list);`;

const PROGRAMS = {
  dirname: `foreach (['', '.', '/', 'a', 'a/b', '/a//b/c/', '../..'] as $path) show(fn () => dirname(dirname($path)));`,
  'array-spread': `function merged(array $a) { return array_merge($a, ['k' => 1, 2]); }
$n = 1; $held = [7 => &$n, 'k' => 0, -3 => 4]; next($held); $all = merged($held); $n = 5;
show(fn () => [$all, key($all), merged([])]);`,
  'direct-calls': `function pass(Closure $task, $a) { return [call_user_func_array($task, func_get_args()), $a]; }
show('pass', function ($task, &$a) { return ++$a; }, 1);`,
  'array-key-first-last': `function last(array $a) { end($a); return key($a); }
foreach ([[], [3 => 1, 'a' => 2]] as $a) { show('last', $a); show(fn () => array_keys($a)[0]); }`,
  spaceship: `function order(int|string $a, int|string $b) { return $a == $b ? 0 : ($a > $b ? -1 : 1); }
$values = [0, 1, '', '1', '01', '1e0', 'a', 'z', '1e999', '2e999', PHP_INT_MAX, '9223372036854775808'];
foreach ($values as $a) foreach ($values as $b) show('order', $a, $b);`,
  nullsafe: `foreach ([null, 0, new DateTime('2000-01-01')] as $a) show(fn () => $a === null ? null : $a->format(print 'x')[0]);`,
  'str-contains': stringProgram([
    'strpos($a, $b) ~ false',
    'strstr($a, $b) ~ false',
    "strstr($a, '0') ~ false",
    "strstr($a, '00') ~ false",
    "strpos('aba', $b, -2) ~ false",
    "strpos('aba', $b, 3) ~ false",
    'strpos($a, $b, 2) ~ false',
  ]),
  'str-starts-with': stringProgram([
    'strpos($a, $b) ~ 0',
    'strncmp($a, $b, strlen($b)) ~ 0',
    'substr($a, 0, strlen($b)) ~ $b',
    "substr($a, 0, 3) ~ '1e1'",
    "substr($a, 0, 1) ~ '0'",
    'substr($a, 0, 1) ~ "\\xC3"',
    'substr($a, 0, strlen($none)) ~ $none',
  ]),
  'str-ends-with': stringProgram([
    'substr($a, -strlen($b)) ~ $b',
    'substr($a, -strlen($b), strlen($b)) ~ $b',
    'substr_compare($a, $b, -strlen($b)) ~ 0',
    'substr_compare($a, $b, -strlen($b), strlen($b)) ~ 0',
    "substr_compare($a, 'ab', -2) ~ 0",
    "substr($a, -2) ~ '10'",
  ]),
  'array-any': LOOPS,
  'array-all': LOOPS,
  'array-find': LOOPS,
  'array-first-last': LOOPS,
  'arrow-functions': `class Lock { function __destruct() { echo 'freed '; } }
function make($n) {
    $lock = new Lock();
    return [
        function () use ($n) { return ++$n; },
        function () use (&$n) { return ++$n; },
        function () { return isset($n); },
        function () { return function () { return isset($n); }; },
        function () use ($n) { return compact('n'); },
        function () use ($lock) { return 1; },
        function () use ($n) { return $n and false; },
    ];
}
foreach (make(1) as $task) { show($task); show($task); show(fn () => is_object($next = $task()) ? $next() : 0); }`,
  'first-class-callables': `function run(callable $task) { return $task(); }
class A {
    private function own() { return 'A'; }
    function open() { return 'A'; }
    static function called() { return static::class; }
    static function all() { return [array_map([self::class, 'called'], [1]), array_map([static::class, 'called'], [1])]; }
    function mine() { return [array_map([$this, 'own'], [1]), run([$this, 'open']), array_map([A::class, 'called'], [1])]; }
    function refused() { return run([$this, 'own']); }
}
class B extends A { function own() { return 'B'; } function open() { return 'B'; } }
foreach ([new A(), new B()] as $object) foreach (['all', 'mine', 'refused'] as $name) show([$object, $name]);`,
};

it.each(Object.entries(PROGRAMS))('%s keeps what a program prints', async (rule, program) => {
  const php = await wasmPhp('8.5');
  const { code } = applyRule(rule, SHOW + program);
  const before = await php.run(`<?php ${SHOW}${program} echo 'end';`);
  expect(code).not.toBe(SHOW + program);
  expect(before.slice(-3)).toBe('end');
  expect(await php.run(`<?php ${code} echo 'end';`)).toBe(before);
});
