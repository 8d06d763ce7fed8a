import { it } from 'vitest';
import { expectTypes } from '../support/types.js';

it('narrows by instanceof', () => {
  expectTypes(`
    class A {} class B extends A {} interface I {}
    function f(A|string $value, $unknown) {
      if ($value instanceof B) echo $value; // B
      else echo $value; // A|string
      if ($value instanceof I) echo $value; // A&I
      if (!$value instanceof A) echo $value; // string
      if ($unknown instanceof A || $unknown instanceof I) echo $unknown; // A|I
      echo $unknown; // mixed
    }
  `);
});

it('narrows by the functions that test a type', () => {
  expectTypes(`
    function f(int|string|array|null $value, iterable $items) {
      if (is_int($value)) echo $value; // int
      elseif (!is_array($value)) echo $value; // string|null
      if (is_numeric($value)) echo $value; // int|string
      else echo $value; // array|int|string|null
      if (!is_array($items)) echo $items; // Traversable
    }
  `);
});

it("does not take a namespace's own function for PHP's", () => {
  expectTypes(`
    namespace App;
    function is_int($value): bool { return true; }
    function f($value) {
      if (is_int($value)) echo $value; // mixed
      if (is_string($value)) echo $value; // string
    }
  `);
});

it('narrows by null checks and truth', () => {
  expectTypes(`
    function f(?DateTime $date, string|false $text) {
      if ($date !== null) echo $date; // DateTime
      else echo $date; // null
      if (isset($date) && $text) echo $date, $text; // DateTime ; string
      if (!$text) echo $text; // false|string
      if ($date?->getTimezone()) echo $date; // DateTime
      echo $date?->getTimestamp(), $date ?: 1; // int|null ; DateTime|int
    }
  `);
});

it('narrows after an early exit', () => {
  expectTypes(`
    function stop(): never { exit; }
    function f(?int $a, ?int $b, ?int $c, ?int $d, $e) {
      if ($a === null) return;
      if (!$b) throw new Error();
      $c or stop();
      foreach ([1] as $round) { if (is_null($d)) continue; echo $d; } // int
      assert($e instanceof DateTime);
      echo $a, $b, $c, $d, $e; // int ; int ; int ; int|null ; DateTime
    }
  `);
});

it('narrows a property until it may have changed', () => {
  expectTypes(`
    class A {
      public ?A $next;
      function f(A $other) {
        if (!$this->next) return;
        echo $this->next; // A
        $this->f($other);
        echo $this->next; // A|null
        $this->next = $other;
        $other->next = null;
        echo $this->next; // A|null
      }
    }
  `);
});

it('narrows by assertion tags', () => {
  expectTypes(`
    /**
     * @template T of object
     * @param class-string<T> $class
     * @phpstan-assert T $value
     */
    function mustBe($value, string $class): void {}
    /** @psalm-assert-if-true string $value */
    function isText($value): bool {}
    /** @phpstan-assert !('a'|'b') $value */
    function mustBeOther($value): void {}
    function f($a, int|string $b) {
      mustBe($a, DateTime::class);
      mustBeOther($b);
      echo $a, $b; // DateTime ; int|string
      if (isText($b)) echo $b; // string
      else echo $b; // int
    }
  `);
});
