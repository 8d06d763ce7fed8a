import { it } from 'vitest';
import { expectTypes } from '../support/types.js';

it('puts in the arguments of a class', () => {
  expectTypes(`
    /** @template T */
    class Box {
      /** @param T $value */
      function __construct(public $value) {}
      /** @return T */
      function get() { echo $this->value; } // T
      /**
       * @template U
       * @param callable(T): U $change
       * @return Box<U>
       */
      function map($change) {}
    }
    /** @extends Box<DateTime> */
    class DateBox extends Box {}
    function f(DateBox $dates, Box $any) {
      echo new Box(1), (new Box('x'))->value, $dates->get(), $any->get(); // Box<int> ; string ; DateTime ; mixed
      echo $dates->map(fn ($date) => $date->getTimestamp()); // Box<int>
    }
  `);
});

it('binds class-string<T>, and falls back on the bound', () => {
  expectTypes(`
    /**
     * @template T of Exception
     * @param class-string<T> $class
     * @return T
     */
    function make(string $class) {}
    function f(string $name) {
      $class = LogicException::class;
      echo make($class), make($name), $class, new $class(), new $name(); // LogicException ; Exception ; class-string<LogicException> ; LogicException ; object
    }
  `);
});

it('iterates over iterables, iterators and generators', () => {
  expectTypes(`
    /** @implements IteratorAggregate<string, DateTime> */
    class Dates implements IteratorAggregate { function getIterator(): Traversable {} }
    class Errors implements IteratorAggregate {
      /** @return Iterator<int, Error> */
      function getIterator(): Iterator {}
    }
    function counted() { yield 'x' => 1.5; }
    /** @param iterable<Exception> $all */
    function f(Dates $dates, Errors $errors, iterable $all) {
      foreach ($dates as $key => $value) echo $key, $value; // string ; DateTime
      foreach ($errors as $key => $value) echo $key, $value; // int ; Error
      foreach ($all as $key => $value) echo $key, $value; // mixed ; Exception
      foreach (counted() as $key => $value) echo $key, $value; // string ; float
    }
  `);
});

it('reads T[] on a native iterable as any iterable', () => {
  expectTypes(`
    /** @return DateTime[] */
    function dates(): iterable { yield new DateTime(); }
    echo dates(); // iterable<DateTime>
  `);
});

it('reads shapes and aliases', () => {
  expectTypes(`
    /** @phpstan-type Row array{id: int, name?: string} */
    class Table {
      /** @return Row */
      function first() {}
    }
    /** @phpstan-import-type Row from Table as Line */
    class Report {
      /** @param Line $line */
      function f($line, Table $table) {
        echo $line, $line['id'], $table->first()['name']; // array{id: int, name?: string} ; int ; string|null
        $line['id'] = 'x';
        echo $line['id'], $line['unlisted'], ['id' => 1]['unlisted']; // string ; mixed ; null
      }
    }
  `);
});

it('tells a callback what it will be passed', () => {
  expectTypes(`
    /** @param list<DateTime> $dates */
    function f(array $dates) {
      $times = array_map(function ($date) { echo $date; return 1; }, $dates); // DateTime
      usort($dates, function ($a, $b) { echo $a, $b; }); // DateTime ; DateTime
      echo $times, array_filter($dates), array_pop($dates); // list<int> ; array<int, DateTime> ; DateTime|null
    }
  `);
});

it('decides a conditional type only by the very values that it names', () => {
  expectTypes(`
    /** @return ($mode is 1|2 ? int : string) */
    function read(int $mode) {}
    function f(int $mode) {
      echo read(2), read(3), read($mode); // int ; string ; int|string
      preg_match_all('/a/', '', $plain);
      preg_match_all('/a/', '', $withOffsets, PREG_OFFSET_CAPTURE);
      echo $plain, $withOffsets; // array<array<string>> ; array<array>
    }
  `);
});
