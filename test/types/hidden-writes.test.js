import { it } from 'vitest';
import { expectTypes } from '../support/types.js';

it('keeps the null that array_reduce starts with', () => {
  expectTypes(`function f(array $a) {
    echo array_reduce($a, fn ($c, $x): int => 1); // int|null
  }`);
});

it('knows that a nullsafe call and isset may skip their arguments', () => {
  expectTypes(`function f(?DateTime $d, $u) {
    $a = $b = 1.5;
    $d?->format($a = new DateTime());
    isset($u, $u[$b = new DateTime()]);
    echo $a, $b; // DateTime|float ; DateTime|float
  }`);
});

it('forgets what a spread or an override may write by reference', () => {
  expectTypes(`function g($a = 0, &$b = 0) {}
  class A { function m($x) {} }
  class B extends A { function m($x, &$y = 0) {} }
  function f(A $o) {
    [$all, $one] = [[1, 2], 1];
    g(...$all);
    $o->m(1, $one);
    echo $all[1], $one; // mixed ; mixed
  }`);
});

it('keeps $this after a reference to it', () => {
  expectTypes(`final class A { function f() {
    hook([&$this]);
    echo $this->size(); // int
  } function size(): int {} }`);
});
