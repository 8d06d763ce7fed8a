import { it } from 'vitest';
import { expectTypes } from '../support/types.js';

it('follows assignments, and joins branches', () => {
  expectTypes(`
    function f($unknown, bool $flag) {
      echo $unknown, $undefined; // mixed ; null
      $a = 1;
      echo $a; // int
      if ($flag) $a = 'x'; elseif ($unknown) $a = 1.5; else return;
      echo $a; // float|string
      if ($flag) $b = true;
      echo $b, $b ?? 1, $flag ? [] : 1; // true|null ; int|true ; array{}|int
      switch ($unknown) { case 1: $c = 1; break; case 2: $c = 'x'; default: $c = 1.5; }
      echo $c, match ($unknown) { 1 => 1, 2 => 'x', default => throw new Error() }; // float|int ; int|string
    }
  `);
});

it('knows nothing of the variables that a file starts with', () => {
  expectTypes(`
    echo $given, $_GET; // mixed ; array
    $a = 1;
    echo $a; // int
    include 'other.php';
    echo $a; // mixed
  `);
});

it('gives operators and casts their types', () => {
  expectTypes(`
    function f(int $i, float $f, string $s, $u) {
      echo $i + 1, $i / 2, $i * $f, $s + 1, $u + 1; // int ; float|int ; float ; float|int ; mixed
      echo $u . $u, $u < 1, $u <=> 1, (int) $u, (array) $s, "$u"; // string ; bool ; int ; int ; list<string> ; string
    }
  `);
});

it('carries types round a loop', () => {
  expectTypes(`
    function f(array $items) {
      $last = null;
      $list = [];
      foreach ($items as $key => $item) {
        echo $last, $key, $item; // DateTime|null ; int|string ; mixed
        $last = new DateTime();
        $list[] = $last;
      }
      echo $list; // list<DateTime>
      $a = 1;
      while (true) { if (rand()) { $a = 'x'; break; } $a = 1.5; }
      echo $a; // string
    }
  `);
});

it('gives up on a type that grows in every round', () => {
  expectTypes(`
    function f() {
      $a = 1;
      while (rand()) $a = [$a];
      echo $a; // mixed
    }
  `);
});

it('destructures shapes and lists', () => {
  expectTypes(`
    /** @param list<array{id: int, tags?: list<string>}> $rows */
    function f(array $rows) {
      [$a, [, $b]] = [1, [true, 'x']];
      echo $a, $b; // int ; string
      foreach ($rows as $i => ['id' => $id, 'tags' => $tags]) echo $i, $id, $tags; // int ; int ; list<string>|null
    }
  `);
});

it('sees in catch and finally all that try may have left', () => {
  expectTypes(`
    function f() {
      $a = 1;
      try { $a = 'x'; rand(); $a = 1.5; } catch (TypeError | LogicException $e) {
        echo $a, $e; // float|int|string ; LogicException|TypeError
        return;
      }
      echo $a; // float
      $b = 1;
      try { unset($b); } finally { echo $b; } // int|null
    }
  `);
});

it('forgets what may be written through a reference', () => {
  expectTypes(`
    function fill(&$out) {}
    /** @param-out DateTime $out */
    function stamp(&$out) {}
    function f() {
      $a = 1; $b = &$a; $b = 'x';
      echo $a, $b; // mixed ; string
      $c = 1; fill($c); stamp($d); preg_match('/a/', '', $matches);
      echo $c, $d, $matches; // mixed ; DateTime ; array<string>
      $e = 1; $holder = [&$e]; $holder[0] = 'x';
      echo $e; // mixed
      $f = 1; notDeclared($f);
      echo $f; // mixed
      static $g = 1; global $h;
      echo $g, $h; // mixed ; mixed
    }
  `);
});

it("forgets a shared variable when one of PHP's functions may run a callback", () => {
  expectTypes(`
    function f($callback) {
      $a = 1; $set = function () use (&$a) { $a = 'x'; };
      $a = 2; strlen('x');
      echo $a; // int
      array_map($callback, [1]);
      echo $a; // mixed
    }
  `);
});

it('walks closures with what they capture', () => {
  expectTypes(`
    class A {
      function f(int $id) {
        $make = function (string $name) use ($id) {
          echo $id, $name, $make, $this; // int ; string ; null ; A
          return new DateTime();
        };
        echo $make, $make('x'), (fn () => $id)(), strlen(...)('x'); // Closure(string): DateTime ; DateTime ; int ; int
        Closure::bind(function () { echo $this; }, new DateTime()); // mixed
      }
    }
  `);
});

it('lets a scalar be converted on its way through a native type', () => {
  expectTypes(`
    function f(bool|string $value) {
      echo (fn (): int|string => $value)(); // int|string
    }
  `);
});

it('takes @var above a statement', () => {
  expectTypes(`
    function f($rows) {
      /** @var DateTime $date */
      $date = $rows[0];
      /** @var Exception $row */
      foreach ($rows as $row) echo $date, $row; // DateTime ; Exception
    }
  `);
});
