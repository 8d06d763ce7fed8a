<?php
// The corners of the language where a type is easily inferred wrong. Every docblock here is true.
namespace Corners;

function see(mixed ...$values): void {}
function maybe(): bool { static $is = false; return $is = !$is; }
function overwrite(&$place): void { $place = 'text'; }

class Box
{
    public $loose;
    public int $whole = 0;
    public float $real = 0.0;
    public ?Box $next = null;
    public array $items = [];
    public static $shared = 1;
    private $swapped = 1;
    private $lent = 1;
    private $pushed = [];
    private $gone = 1;
    private $listed = 1;
    private $walked = 1;

    public function clear(): void { $this->next = null; }
    public function &lend() { return $this->lent; }
    public function fail(): never { throw new \LogicException(); }

    public function change(self $other): void
    {
        $other->swapped = 'text';
        $this->pushed[] = 1;
        array_push($this->pushed, 'text');
        [$this->listed] = ['text'];
        foreach (['text'] as $this->walked);
        unset($this->gone);
    }

    public function look(): void
    {
        see([$this->swapped, $this->lent, $this->pushed, $this->listed, $this->walked]);
        see([$this->gone]);
    }

    public function callback(): \Closure { return function () { return $this; }; }
    public function aliased(&$value): void { $value = 1; $this->loose = 'text'; see([$value]); }
    public function statics(): void { self::$shared = 1; Box::$shared = 'text'; see([self::$shared]); }
}

class Flicker implements \ArrayAccess
{
    public function __get($name) { return maybe() ? 1 : 'text'; }
    public function __set($name, $value) {}
    public function offsetGet(mixed $key): mixed { return maybe() ? 1 : 'text'; }
    public function offsetExists(mixed $key): bool { return true; }
    public function offsetSet(mixed $key, mixed $value): void {}
    public function offsetUnset(mixed $key): void {}
    public function __toString(): string { return 'text'; }
}

class Base { public static function make() { return new static(); } public function value() { return 1; } const KIND = 1; public function kind() { return static::KIND; } }
class Derived extends Base { public function value() { return 'text'; } const KIND = 'text'; }
trait Copies { public function copy() { return new self(); } public function same() { return $this; } }
class Copied { use Copies; }
enum Suit: string { case Hearts = 'h'; }

$corners = [
    'references' => function () {
        $a = 1; $b = &$a; $b = 'text'; see([$a]);
        $c = 1; overwrite($c); see([$c]);
        $d = [1]; $e = &$d[0]; $e = 'text'; see([$d]);
        $f = [1, 2]; foreach ($f as &$item) $item = 'text'; see([$f]);
        $g = 1; $h = [&$g]; $h[0] = 'text'; see([$g]);
        $i = [1]; [&$j] = $i; $j = 'text'; see([$i]);
        $k = 1; $name = 'k'; $$name = 'text'; see([$k]);
        $l = 1; extract(['l' => 'text']); see([$l]);
    },
    'references that outlive a write' => function () {
        $a = [1]; foreach ($a as &$item); $copy = $a; $item = 'text'; see([$a]);
        $b = 1; $c = &$b; $b = 2; $c = 'text'; see([$b]);
        $box = new Box(); $d = &$box->loose; $box->loose = 1; $d = 'text'; see([$box->loose]);
        $box->aliased($box->loose);
        $e = [1]; $take = 'Corners\overwrite'; $take($e[0]); see([$e]);
        $f = [1]; overwrite(...$f); see([$f]);
        $g = [1]; array_walk($g, function (&$item) { $item = 'text'; }); see([$g]);
    },
    'closures' => function () {
        $a = 1; $set = function () use (&$a) { $a = 'text'; return 0; };
        $a = 2; $set(); see([$a]);
        $hidden = unserialize('N;') ?? $set;
        $a = 3; array_map($hidden, [1]); see([$a]);
        see([(new Box())->callback()->call(new Base())]);
        $convert = fn (bool|string $value): int|string => $value; see([$convert(true)]);
        see(array_map(fn (string|float $value) => [$value], [1, 'text']));
        see(array_map(fn (string|int $value) => [$value], [new Flicker(), 1]));
    },
    'generators' => function () {
        $a = 1; $steps = (function () use (&$a) { yield 1; $a = 'text'; yield 'key' => 2.5; return true; })();
        $a = 2; foreach ($steps as $key => $value) see([$a, $key, $value]);
        see([$steps->getReturn()]);
        $b = 1; $lazy = (function () use (&$b) { $b = 'text'; yield 1; })();
        $b = 2; iterator_to_array($lazy); see([$b]);
    },
    'properties' => function () {
        $box = new Box();
        see([$box->whole = '5', $box->whole, $box->real = 1, $box->real, $box->whole += 1.0, $box->whole .= '1']);
        $box->next = new Box(); $box->clear(); see([$box->next]);
        $box->next = new Box(); $alias = $box; $alias->next = null; see([$box->next]);
        see([$box->next?->next, $box->next?->next->whole, $box->next?->clear()]);
        $lent = &$box->lend(); $lent = 'text';
        $box->change($box); $box->look(); $box->statics();
    },
    'magic' => function () {
        $flicker = new Flicker();
        foreach ([1, 2, 3] as $round) {
            if (is_int($flicker->value)) see([$flicker->value]);
            if (is_int($flicker['key'])) see([$flicker['key']]);
            maybe();
        }
        $flicker->value = 1.5; see([$flicker->value]);
        $flicker['key'] = 1.5; see([$flicker['key']]);
    },
    'jumps' => function () {
        $a = 1; try { $a = 'text'; intdiv(1, 0); $a = 1.5; } catch (\Error $error) { see([$a, $error]); }
        $b = 1; try { unset($b); 1 % 0; } catch (\Error) { see([$b]); }
        $c = 1; foreach ([1] as $round) try { break; } finally { $c = 'text'; } see([$c]);
        $d = 1; switch (1) { case 1: $d = 'text'; case 2: see([$d]); $d = 1.5; break; default: $d = null; } see([$d]);
        $e = 1; $round = 0; again: see([$e]); $e = 'text'; if (++$round < 2) goto again;
    },
    'loops' => function () {
        $a = $b = $c = $d = $e = 1;
        for ($i = 0; $i < 7; $i++) { see([$a]); $a = $b; $b = $c; $c = $d; $d = $e; $e = 'text'; }
        $f = 1; foreach ([1, 2] as $outer) { see([$f]); while (true) { $f = 'text'; continue 2; } }
        $g = 1; foreach ([] as $g); see([$g]);
        $h = 1; do { see([$h]); $h = [$h]; } while (++$i < 15);
    },
    'tests' => function () {
        foreach ([0, 1, '', 'text', null, false, true, 1.5, [], new Box()] as $value) {
            if ($value == null) see([$value]); else see([$value]);
            if ($value == true) see([$value]); else see([$value]);
            if (empty($value)) see([$value]);
            if (is_numeric($value)) see([$value]); else see([$value]);
            switch ($value) { case null: see([$value]); break; default: see([$value]); }
            see([$value ?: 1, $value ?? 1, match (true) { is_int($value), is_array($value) => [$value], default => [$value] }]);
        }
        $a = maybe() ? 1 : 2; if ($a === 1) see([$a]); else see([$a]);
        $b = new Box(); if ($b instanceof Box && ($b = 1)) see([$b]);
        $c = null; if ($c === ($c = 1)) see([$c]); else see([$c]);
        $list = [1, 'text']; $i = 0; if (is_int($list[$i])) { $i++; see([$list[$i]]); }
        $list = [1, 'text']; $i = 0; if (is_int($list[0])) { $list[$i] = 'text'; see([$list[0]]); }
    },
    'arrays' => function () {
        $a = explode(',', 'one'); see([$a[5]]);
        $b = ['1' => 1, true => 2, null => 3]; foreach ($b as $key => $value) see([$key]);
        $c = [1, 2]; unset($c[1]); $c[] = 3; see([$c]);
        $d = [5 => 1]; $d[] = 2; see([$d]);
        $e = [...['key' => 1], ...[2]]; see([$e, [1] + ['key' => 'text'], (array) null, (array) 'text']);
        [$f, [$g]] = [1, ['text']]; [$f, $g] = [$g, $f]; see([$f, $g]);
        [$h] = null; see([$h]);
        $i = []; $i[(string) rand(1, 1)] = 1; see([array_keys($i)]);
        $j = []; $j['a']['b'][] = 1; $j['a']['c'] = 'text'; see([$j]);
        $k = new \ArrayIterator([1]); $k[] = 'text'; foreach ($k as $value) see([$value]);
    },
    'operators' => function () {
        $a = null; $a++; $b = 'z'; $b++; $c = '1'; $c++; $d = null; $d--;
        see([$a, $b, $c, $d, 7 / 2, 2 ** -1, '1' + '1.5', 'a' | 'b', -'1.5', ~'a', 1 <=> 2, true xor false]);
        see([9223372036854775808, -9223372036854775808, 0xFFFFFFFFFFFFFFFF]);
    },
    'functions of PHP' => function () {
        preg_match_all('/a/', 'a', $a, PREG_OFFSET_CAPTURE); see([$a]);
        preg_match('/(b)?a/', 'a', $b, PREG_UNMATCHED_AS_NULL); see([$b]);
        see([preg_split('/,/', 'a,b', -1, PREG_SPLIT_NO_EMPTY | PREG_SPLIT_OFFSET_CAPTURE)]);
        see([pathinfo('a.b', PATHINFO_EXTENSION), pathinfo('a.b'), parse_url('a://b:1', PHP_URL_PORT), parse_url('a://b', PHP_URL_HOST)]);
        see([array_filter(['key' => 1], fn ($key) => [$key], ARRAY_FILTER_USE_KEY), array_map(null, [1], [2])]);
        see([max(1, 'text'), max([1, 2]), range('a', 'c'), range(1, 2, 0.5), array_merge([1], ['key' => 'text']), array_merge()]);
        $c = 1; settype($c, 'string'); see([$c]);
        $d = [1]; array_splice($d, 0, 0, ['text']); see([$d]);
        see([array_reduce([1], fn ($sum, $item) => [$sum, $item]), str_replace(...['a', 'b', ['a']]), max(...[[1, 2]])]);
    },
    'classes' => function () {
        foreach ([new Base(), new Derived()] as $object) see([$object->value(), $object->kind(), $object::make(), $object::KIND]);
        $read = fn (Base $base) => [$base->value(), $base::KIND]; $read(new Derived());
        $read(new class extends Base { public function value() { return 1.5; } });
        see([(new Copied())->copy(), (new Copied())->same()]);
        see([Suit::from('h'), Suit::tryFrom('x'), Suit::cases(), Suit::Hearts->value, Suit::Hearts->name]);
    },
];

foreach ($corners as $name => $corner) {
    $corner();
    echo "$name\n";
}
