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
