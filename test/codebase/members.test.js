import { it } from 'vitest';
import { expectTypes } from '../support/types.js';

it('follows insteadof and as', () => {
  expectTypes(`
    trait Numbers { function get(): int {} function copy(): self {} }
    trait Words { function get(): string {} }
    class A { use Numbers, Words { Words::get insteadof Numbers; Numbers::get as number; } }
    function f(A $a) {
      echo $a->get(), $a->NUMBER(), $a->copy(); // string ; int ; A
    }
  `);
});

it("prefers a class's own method to a trait's, and that to a parent's", () => {
  expectTypes(`
    class Base { function a(): int|string|float {} function b(): int|string {} }
    trait T { function a(): int|string {} function b(): string {} }
    class A extends Base { use T; function a(): int {} }
    function f(A $a) { echo $a->a(), $a->b(); } // int ; string
  `);
});

it('finds in a trait what the classes that use it have, unless one may answer by magic', () => {
  expectTypes(`
    trait Known { function f() { echo $this, $this->size(); } } // object ; int
    class A { use Known; function size(): int {} }
    trait Unknown { function f() { echo $this->size(); } } // mixed
    class B { use Unknown; function size(): int {} }
    class C { use Unknown; function __call($name, $args) {} }
  `);
});

it('knows enums', () => {
  expectTypes(`
    enum Suit: string { case Hearts = 'h'; const BEST = self::Hearts; }
    echo Suit::BEST, Suit::Hearts->value, Suit::Hearts->name; // Suit ; string ; string
    echo Suit::from('h'), Suit::tryFrom('h'), Suit::cases(); // Suit ; Suit|null ; list<Suit>
  `);
});

it('reads @method and @property', () => {
  expectTypes(`
    /**
     * @method static static make(int $id)
     * @method list<DateTime> dates()
     * @property-read DateTime $created
     * @property-write int $secret
     */
    class Model {}
    class User extends Model {}
    function f(User $user) {
      echo User::make(1), $user->dates(), $user->created, $user->secret; // User ; list<DateTime> ; DateTime ; mixed
    }
  `);
});

it('reads @mixin, and leaves open what __call makes of $this and void', () => {
  expectTypes(`
    class Inner { function size(): int {} function same(): static {} function clear(): void {} }
    /** @mixin Inner */
    class Outer { function __call($name, $args) {} }
    /** @mixin Round */
    class Round {}
    function f(Outer $outer, Round $round) {
      echo $outer->size(), $outer->same(), $outer->clear(), $round->size(); // int ; Inner|Outer ; mixed ; mixed
    }
  `);
});

it("prefers the caller's private member to a subclass's", () => {
  expectTypes(`
    class A { private function get(): int {} function f(B $b) { echo $b->get(); } } // int
    class B extends A { function get(): string {} }
  `);
});
