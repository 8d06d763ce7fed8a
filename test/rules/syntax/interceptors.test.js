import { expect, it } from 'vitest';
import { applyRule, applyRuleToProject } from '../../support/rules.js';

const GET = 'class M { function __get($n) { return 1; } }';
const HONEST = 'class M { function __get($n) {} function __isset($n) { return isset($this->d[$n]); } }';
const BY_KEY = 'class M { function __get($n) {} function __isset($n) { return array_key_exists($n, $this->d); } }';
const bag = (answer) =>
  `class M implements ArrayAccess { function offsetExists($k) { return ${answer}; } function offsetGet($k) {} function offsetSet($k, $v) {} }`;
const PROPERTY = '2: the object may be of M, where the property is magic, hooked or readonly; declare its class';
const ITEM = '2: the array may be an object of M, whose ArrayAccess methods would run differently; declare its type';
const OFFSET = '2: the item may be an offset of a string, where ?? takes keys that isset does not';
const [READ, ASSIGN] = ['null-coalescing', 'null-coalescing-assignment'];

it.each([
  [READ, GET, 'isset($o->a) ? $o->a : 1;', PROPERTY],
  [READ, GET, 'isset($o->$a) ? $o->$a : 1;', PROPERTY],
  [READ, BY_KEY, 'isset($o->a) ? $o->a : 1;', PROPERTY],
  [READ, HONEST, 'isset($o->a[1]) ? $o->a[1] : 1;', PROPERTY],
  [
    READ,
    'class M extends B { function __get($n) {} }',
    'class B { function f() { isset($this->a) ? $this->a : 1; } }',
    PROPERTY,
  ],
  [
    READ,
    'class M extends B { public $a { get => 1; } }',
    'class B { public $a; function f() { $this->a !== null ? $this->a : 1; } }',
    PROPERTY,
  ],
  [READ, bag("in_array($k, ['a'])"), "isset($o['a']) ? $o['a'] : 1;", ITEM],
  [READ, bag('true'), "isset($o['a']) ? $o['a'] : 1;", ITEM],
  [READ, bag('isset($this->d[$k])'), "$o['a'] !== null ? $o['a'] : 1;", ITEM],
  [READ, '', 'function f(string $s, $k) { isset($s[$k]) ? $s[$k] : 1; }', OFFSET],
  [READ, '', "/** @param string|array $s */ function f($s) { isset($s['1x']) ? $s['1x'] : 1; }", OFFSET],
  [ASSIGN, GET, 'if (!isset($o->a)) $o->a = 1;', PROPERTY],
  [ASSIGN, 'class M { function __set($n, $v) {} }', '$o->a = $o->a ?? 1;', PROPERTY],
  [ASSIGN, 'class M { public $a { set => 1; } }', '$o->a = $o->a ?? 1;', PROPERTY],
  [ASSIGN, 'readonly class M { function __construct(public int $a) {} }', '$o->a = $o->a ?? 1;', PROPERTY],
  [ASSIGN, bag('isset($this->d[$k])'), "$o['a'] = $o['a'] ?? 1;", ITEM],
  ['short-ternaries', 'class M { public $a { get => f(); } }', '$o->a ? $o->a : 1;', PROPERTY],
])('%s leaves what this could notice: %s %s', (rule, classes, use, note) => {
  const code = `${classes}\n${use}`;
  expect(applyRule(rule, code)).toEqual({ code, notes: [note] });
});

it.each([
  [HONEST, '$o', '$o->a'],
  [
    'class M { function __get($n) {} function __isset($n) { if (isset($this->d[$n])) return true; return false; } }',
    '$o',
    '$o->a',
  ],
  [GET, 'stdClass $o', '$o->a'],
  [`${GET} class P { public $a; }`, 'P $o', '$o->a'],
  ['class M { public $a; function __get($n) {} }', '$o', '$o->a'],
  ['class M { public $b { get => 1; } public readonly int $a; }', '$o', '$o->a'],
  [bag('isset($this->d[$k])'), '$o, $k', '$o[$k]'],
  [bag("in_array($k, ['b'])"), '$o', "$o['a']"],
  [bag('true'), 'array $o', "$o['a']"],
  [bag('true'), '', "$_GET['a']"],
  ['', 'string $o, int $k', '$o[$k]'],
])('shortens what this cannot notice: %s (%s) %s', (classes, parameters, value) => {
  const around = (code) => `${classes}\nfunction f(${parameters}) { return ${code}; }`;
  expect(applyRule(READ, around(`isset(${value}) ? ${value} : 1`))).toEqual({
    code: around(`${value} ?? 1`),
    notes: [],
  });
});

it('sees the classes of other files', async () => {
  const files = { 'm.php': `<?php ${GET}`, 'use.php': '<?php\nisset($o->a) ? $o->a : 1;' };
  expect(await applyRuleToProject(READ, files)).toEqual({ files, notes: [`use.php:${PROPERTY}`] });
});

it('does not count the polyfill of a class that PHP has', async () => {
  const polyfill = `<?php ${bag('true').replace('class M', 'class SplFixedArray')}`;
  expect(await applyRuleToProject(READ, { 'm.php': polyfill, 'use.php': '<?php isset($o[1]) ? $o[1] : 1;' })).toEqual({
    files: { 'm.php': polyfill, 'use.php': '<?php $o[1] ?? 1;' },
    notes: [],
  });
});
