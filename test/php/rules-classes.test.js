import { upgrade } from 'php-morph/rules';
import { applyCodemod } from 'php-morph/testing';
import { expect, it } from 'vitest';
import { wasmPhp } from './wasm-php.js';

const only = [
  'explicit-nullable',
  'promote-properties',
  'readonly-properties',
  'readonly-classes',
  'stringable',
  'typed-constants',
  'override-attribute',
];

const PROGRAM = `<?php
function attempt(callable $step) {
    try { echo json_encode($step()), "\\n"; } catch (Error $error) { echo get_class($error), "\\n"; }
}
attempt(fn() => (string) new Early());
class Early { function __toString() { return 7; } }

final class Order {
    const LIMIT = 9223372036854775808;
    public int $id;
    public array $log = ['new'];
    public ?string $note;
    /** @var list<int> */
    private array $lines = [];
    private Countable $stock;
    function __construct(int $id, ?string $note, array $lines, ?ArrayObject $stock) {
        $this->id = $id;
        $this->note = $note;
        $this->lines = $lines;
        $this->stock = $stock;
    }
}
attempt(fn() => serialize(new Order(1, null, [2], new ArrayObject())));
attempt(fn() => new Order(1, null, [], null));
attempt(fn() => [Order::LIMIT, (new ReflectionProperty('Order', 'lines'))->getDocComment()]);

class Base {
    private $name;
    function __construct(string $name) { $this->name = $name; }
    function name() { return $this->name; }
}
class Nameless extends Base {
    function __construct() {}
    function name() { return [parent::name()]; }
}
attempt(fn() => (new Nameless())->name());

final class Shelf {
    function __construct(private array $rows, private array $vars, private stdClass $meta) {}
    function touch() { $this->rows[0]->seen = true; $this->meta->seen = true; extract($this->vars); return [$this->rows, $this->meta, $a]; }
}
attempt(fn() => (new Shelf([new stdClass()], ['a' => 1], new stdClass()))->touch());

final class Tally {
    function __construct(private int $count) {}
    function reset() { $this->__construct(0); return $this->count; }
}
attempt(fn() => (new Tally(3))->reset());

final class Point {
    private int $x;
    function __construct(int $x) { $this->x = $x; }
    function x() { return $this->x; }
}
attempt(fn() => unserialize(serialize(clone new Point(4)))->x());
`;

it.each([
  ['8.0', false],
  ['8.2', true],
  ['8.5', false],
  ['8.5', true],
])('classes behave as before in PHP %s, closed: %s', async (phpVersion, closed) => {
  const php = await wasmPhp(phpVersion);
  const upgraded = applyCodemod(upgrade, PROGRAM, { phpVersion, options: { only, closed } });
  const before = await php.run(PROGRAM);
  expect(upgraded).not.toBe(PROGRAM);
  expect(before).toMatch(/\n4\n$/);
  expect(await php.run(upgraded)).toBe(before);
});
