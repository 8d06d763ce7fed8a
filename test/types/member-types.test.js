import { it } from 'vitest';
import { expectTypes } from '../support/types.js';

it('tells static from self', () => {
  expectTypes(`
    class A {
      function same(): static {}
      function own(): self {}
      /** @return $this */
      function fluent() {}
      static function make() { return new static(); }
    }
    class B extends A { function f() { echo $this, parent::same(), new parent(); } } // B ; B ; A
    function f(B $b) {
      echo $b->same(), $b->own(), $b->fluent(), B::make(); // B ; A ; B ; B
    }
  `);
});

it('sees each way to write a property, also in a method that reads it too', () => {
  expectTypes(`
    class A {
      private $read = 1, $listed = 1, $passed = 1, $looped = [1], $lent = 1, $removed = 1;
      function __construct() { $this->read = $this->listed = $this->passed = $this->lent = $this->removed = 2; $this->looped = [2]; }
      function read() { return $this->read + 1; }
      function listed() { [$this->listed] = ['a']; }
      function passed() { preg_match('/a/', 'a', $this->passed); }
      function looped() { foreach ($this->looped as &$item) $item = 'a'; }
      function &lent() { return $this->lent; }
      function removed() { unset($this->removed); }
      function f() {
        echo $this->read, $this->listed, $this->lent, $this->removed; // int ; int|string ; mixed ; int|null
        echo $this->passed, $this->looped; // array<string>|int ; mixed
      }
    }
  `);
});

it('refines a native type by its docblock, and keeps a null that the docblock forgets', () => {
  expectTypes(`
    /**
     * @param LogicException $a
     * @param DateTime $b
     * @param int $c
     * @param string $d
     */
    function f(?Exception $a, int $b, $c = null, ...$d) {
      echo $a, $b, $c, $d; // LogicException|null ; int ; int|null ; array<string>
    }
  `);
});

it('inherits docblocks, also for a parameter with another name', () => {
  expectTypes(`
    /** @template T */
    interface Store {
      /**
       * @param list<T> $items
       * @return T|null
       */
      function save(array $items);
    }
    class Base { /** @var list<DateTime> */ public $dates = []; }
    /** @implements Store<DateTime> */
    class Dates extends Base implements Store {
      public $dates = [];
      function save(array $dates) {
        echo $dates, $this->dates, $this->save([]); // list<DateTime> ; list<DateTime> ; DateTime|null
      }
    }
  `);
});

it('reads a return type off the body, and off the bodies that override it', () => {
  expectTypes(`
    function maybe() { if (rand()) return new DateTime(); }
    function again() { return again(); }
    class A { function value() { return 1; } }
    class B extends A { function value() { return 'x'; } }
    function f(A $a) {
      echo maybe(), again(), $a->value(), (new A())->value(); // DateTime|null ; mixed ; int|string ; int
    }
  `);
});

it("reads a private property's type off its assignments", () => {
  expectTypes(`
    class A {
      private $always;
      private $later;
      private $dropped = 1;
      private $list = [];
      #[Inject] private $injected;
      public $open;
      function __construct(DateTime $date) { $this->always = $date; $this->injected = $date; $this->open = $date; }
      function change() { $this->later = 1; $this->list[] = 1.5; $this->dropped = 2; unset($this->dropped); }
      function f() {
        echo $this->always, $this->later, $this->dropped, $this->list; // DateTime ; int|null ; int|null ; array<int, float>
        echo $this->injected, $this->open; // mixed ; mixed
      }
    }
  `);
});

it('knows no private property of a class that writes by computed names', () => {
  expectTypes(`
    class A {
      private $value;
      function __construct() { $this->value = 1; }
      function set($name, $value) { $this->$name = $value; }
      function f() { echo $this->value; } // mixed
    }
  `);
});

it('gives a constant the type of its value, unless a subclass may have another', () => {
  expectTypes(`
    const LIMIT = 1.5;
    class A {
      const SIZE = 1;
      final const NAME = 'x';
      const LOOP = self::LOOP;
      function f() { echo LIMIT, PHP_EOL, self::SIZE, static::SIZE, static::NAME, self::LOOP; } // float ; string ; int ; mixed ; string ; mixed
    }
  `);
});

it("reads a protected property's type off its subclasses too", () => {
  expectTypes(`
    class A {
      protected $value = 1;
      function f() { $this->value = 2; }
      function g() { echo $this->value; } // int|string
    }
    class B extends A { function f() { $this->value = 'x'; } }
  `);
});

it('does not count what a constructor sets on another object', () => {
  expectTypes(`
    class A {
      private $value;
      function __construct(A $other) { $other->value = 1; }
      function f() { echo $this->value; } // int|null
    }
  `);
});
