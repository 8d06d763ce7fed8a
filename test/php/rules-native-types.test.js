import { expect, it } from 'vitest';
import { applyRule } from '../support/rules.js';
import { runPhp } from './php.js';

const PROGRAM = String.raw`
class Label { function __toString() { return 'label'; } }
class Base {
    protected $seen = [];
    private $late;
    private $early;
    private $total = 0;
    private $shared = 1;
    private $gone = 'here';
    private $half = 0;
    function __construct($early) { $this->early = $early; $this->note(); $this->late = 1.5; }
    function note() { $this->seen[] = $this->late; }
    function kind() { return 1; }
    function add(int $amount) { $this->total += $amount; return $this->total; }
    function &share() { return $this->shared; }
    function drop() { unset($this->gone); $this->half = 0.5; return $this; }
    function early() { return $this->early; }
    private function text($value) { return $value; }
    function texts() { return [$this->text('a'), $this->text(new Label())]; }
    private function twice($value) { return [$value, $value]; }
    function pairs() { return [$this->twice(1), array_map([$this, 'twice'], ['2'])]; }
    function state() { return get_object_vars($this); }
}
class Skipper extends Base { function __construct() {} function kind() { return '1'; } }
trait Counts { private function one() { return 1; } }
class Counter { use Counts { one as public first; } }
class Recounter extends Counter { function first() { return 'one'; } }
function maybe($flag) { if ($flag) return 1; }
function number($flag) { return $flag ? 1 : 2.0; }
function overflow(int $n) { return $n + 1; }
function spoil(&$value) { $value = '5'; }
function spoiled() { $n = 5; spoil($n); return $n; }
function captured() { $n = 1; (function () use (&$n) { $n = 'x'; })(); return $n; }
function lastly() { try { $n = 1; return $n; } finally { if (func_num_args() > 0) return '1'; } }
function steps() { yield 1; return 'done'; }
function grown() { $list = null; $list[] = 1; return $list; }

$base = new Base(3);
$shared = &$base->share();
$shared = 'text';
$base->add(PHP_INT_MAX);
echo json_encode(var_export([
    $base->add(1), $base->drop()->state(), $base->texts(), $base->pairs(), $base->kind(), serialize($base),
    (new Skipper())->early(), (new Skipper())->state(), (new Skipper())->kind(), (new Recounter())->first(),
    maybe(false), number(true), number(false), overflow(PHP_INT_MAX), spoiled(), captured(), lastly(), lastly(1),
    iterator_to_array(steps()), grown(),
], true));
`;

it.each([
  ['7.4', false],
  ['7.4', true],
  ['8.2', true],
])('a program prints the same with native types for %s, closed: %s', (phpVersion, closed) => {
  const { code } = applyRule('native-types', PROGRAM, { phpVersion, closed });
  expect(code).toContain('private ?float $late = null;');
  expect(runPhp(code)).toBe(runPhp(PROGRAM));
});
