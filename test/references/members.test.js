import { describe, expect, it } from 'vitest';
import { finds, packageWith, projectOf } from '../support/references.js';

describe('families', () => {
  finds(
    'takes overrides, and leaves a namesake',
    'B::go()',
    `
    interface I { function «go(); }
    class A implements I { function «go() {} }
    class B extends A { function «GO() { parent::«go(); } }
    class C { function go() { $this->go(); } }
    function f(I $i, C $c, ?B $b) { $i->«go(); $c->go(); $b?->«go(...); }`,
  );
  finds(
    'is tied by a subclass alone',
    'A::go()',
    `
    interface I { function «go(); }
    class A { function «go() {} }
    class B extends A implements I {}
    class C implements I { function «go() {} }`,
  );
  finds(
    'is tied by a trait, with its rules',
    'T::go()',
    `
    trait T { function «go() {} function again() { $this->«go(); } }
    trait U { function «go() {} }
    class A { use T, U { T::«go insteadof U; U::«go as run; } function f() { $this->«go(); $this->run(); } }`,
  );
  finds(
    'takes a name from a trait rule as a member of its own',
    'A::run()',
    `
    trait T { function go() {} }
    class A { use T { go as «run; } function f() { $this->go(); $this->«run(); } }`,
  );
  finds(
    'follows a trait to the classes that use it',
    'A::go()',
    `
    trait T { function f() { $this->«go(); } }
    class A { use T; function «go() {} }`,
  );
  finds(
    'doubts where the users of a trait differ',
    'A::go()',
    `
    trait T { function f() { $this->‹go(); } }
    class A { use T; function «go() {} }
    class B { use T; function go() {} }`,
  );
  finds(
    'ends at a private member',
    'A::go()',
    `
    class A { private function «go() {} function f(B $b, $any) { $b->«go(); $any->‹go(); } }
    class B extends A { function go() { $this->go(); } }
    function f($any) { $any->go(); }`,
  );
  finds(
    'goes through a parent that is declared twice',
    'C::go()',
    `
    interface I { function «go(); }
    if (PHP_OS) { abstract class P implements I {} } else { abstract class P implements I {} }
    class C extends P { function «go() {} }`,
  );
  finds(
    'survives a cycle of parents',
    'A::go()',
    'class A extends B { function «go() {} } class B extends A { function «go() {} }',
  );
  finds(
    'takes anonymous classes and docblock methods',
    'I::go()',
    `
    /** @method void «go() */
    interface I {}
    function f(I $i) { $i->«go(); return new class implements I { function «go() {} }; }`,
  );
  finds(
    'takes the constructor where it is inherited',
    'A::__construct()',
    `
    class A { function «__construct() {} static function make() { return [new «self, new ‹static]; } }
    class B extends A {}
    class C extends A { function __construct() { parent::«__construct(); } }
    #[«A] function f() { return [new «A, new «B, new C]; }`,
  );
});

describe('receivers', () => {
  const CLASSES = 'class A { function «go() {} } class B { function go() {} }';
  finds(
    'doubts an unknown or shared one',
    'A::go()',
    `${CLASSES}
    function f($any, A|B $either, object $o, A|int|null $a) { $any->‹go(); $either->‹go(); $o->‹go(); $a->«go(); }`,
  );
  finds(
    'doubts one that may forward',
    'A::go()',
    `${CLASSES}
    class Proxy { function __call($name, $args) {} }
    class Model extends Missing {}
    function f(Proxy $p, Model $m, Unknown $u) { $p->‹go(); $m->‹go(); $u->‹go(); }`,
  );
  finds(
    'takes the name of a class',
    'A::go()',
    `${CLASSES}
    /** @param class-string<A> $a */
    function f(string $a, string $any) { $a::«go(); $any::‹go(); A::«go(); B::go(); }`,
  );
  finds(
    'knows a protected property by its assignments',
    'A::go()',
    `${CLASSES}
    class Base { protected $a; protected $b; function __construct() { $this->a = $this->b = new A; } function __clone() { $this->a = clone $this->a; } }
    class Child extends Base { function f() { $this->a->«go(); $this->b->‹go(); $this->b = new B; } }`,
  );
  finds(
    'looks past properties that are put aside and restored',
    'A::go()',
    `${CLASSES}
    class Keeps { private $a; private $stack; function __construct(A $a, $f) { $this->a = $a; $f($this->a); }
      function f() { $this->a->«go(); $this->stack[] = get_object_vars($this); foreach (array_pop($this->stack) as $k => $v) $this->$k = $v; } }
    class Fills { private $a; function __construct(A $a) { $this->a = $a; }
      function f($data) { $this->a->‹go(); foreach ($data as $k => $v) $this->$k = $v; } }`,
  );
  finds(
    'takes callables',
    'A::go()',
    `${CLASSES}
    function f(A $a, B $b, $any) {
      array_map([$a, '«go'], []); array_map([$b, 'go'], []); $x = [A::class, '«go']; $y = [$any, '‹go'];
      call_user_func('A::«go'); call_user_func('B::go'); method_exists($a, '«go'); method_exists($b, 'go');
      [$p, $q] = [$a, '‹go']; $a->{'«go'}();
    }`,
  );
  finds(
    'doubts strings',
    'A::go()',
    `${CLASSES}
    $x = ['‹go', 'A@‹go', "\\$this->‹go($y)", 'let it go', $row['go']]; // go`,
  );
  finds(
    'doubts computed names that fit',
    'A::getName()',
    `
    class A { function «getName() {}
      function f($x, $any, B $b) {
        $this->{‹'get' . ucfirst($x)}(); $this->{'set' . $x}(); $this->‹$x(); $any->$x(); $any->{‹"get$x"}(); $b->$x();
        $m = sprintf('is%s', $x); $this->$m(); $n = 'get' . $x; $this->‹$n();
        call_user_func([$this, ‹$x]); return [$this, $any->size];
      } }
    class B {}`,
  );
  finds(
    'takes links in docblocks',
    'A::go()',
    `${CLASSES}
    /** {@see A::«go()} and {@see B::go()}
     * @dataProvider «go */
    class C extends A { /** @see self::«go() */ function f() {} }`,
  );
  finds('doubts all of a file that does not parse', 'A::go()', {
    'a.php': CLASSES,
    'b.php': 'function f(A $a) { $a->‹go(; }',
  });
  finds('looks into the parent from a package', 'Mine::scopeNew()', {
    ...packageWith('Model', "class Model { function call($name) { $this->{‹'scope' . $name}(); } }"),
    'a.php': 'class Mine extends Kit\\Model { function «scopeNew() {} }',
  });
});

describe('properties and constants', () => {
  finds(
    'takes a property in strings, hooks and docblocks',
    'A::$name',
    `
    class A { public «$name { get => $this->«name; } function name() { return $this->Name; } }
    /** @see A::$«name */
    class B extends A { public «$name { get => parent::«$name::get(); } }
    function f(A $a, $any, $row) { echo "$a->«name {$a?->«name}", $any->‹name, $a->name(), $row['name'], $name; }`,
  );
  finds(
    'takes a promoted property with its parameter',
    'A::$size',
    `
    class A { /** @param int «$size */ function __construct(public int «$size) { echo «$size, $this->«size; } }
    new A(«size: 1);`,
  );
  finds(
    'takes a constant that static may override',
    'A::MAX',
    `
    class A { const «MAX = 1; /** @return self::«MAX */ function f() { return [static::«MAX, MAX, constant('A::«MAX')]; } }
    class B extends A { const «MAX = 2; }
    class C { const MAX = 3; } echo C::MAX;`,
  );
  finds(
    'takes a case',
    'Suit::Hearts',
    'enum Suit { case «Hearts; const X = self::«Hearts; } #[A(Suit::«Hearts)] function f() {}',
  );
});

it('gives the kind, the reason and the line', () => {
  expect(projectOf('class A { function go() {} }\n  $any->go();').findReferences('A::go()')[1]).toEqual({
    path: 'a.php',
    line: 2,
    column: 9,
    kind: 'call',
    certain: false,
    reason: "the receiver's type is not known",
    text: '$any->go();',
  });
});

describe('what only a subclass decides', () => {
  finds(
    'doubts static:: on a private member that a subclass has too',
    'B::go()',
    `
    class A { private static function go() {} static function f() { static::‹go(); self::go(); } }
    class B extends A { static function «go() {} }`,
  );
  finds(
    'doubts a property that only some subclasses declare',
    'A::$size',
    `
    abstract class P { function f() { return $this->‹size ?? 0; } }
    class A extends P { public «$size; } class B extends P {}`,
  );
});

describe('what is not as it seems', () => {
  const CLASSES = 'class A { function «go() {} }';
  finds('doubts a pair that is joined', 'A::go()', `${CLASSES} echo implode('@', [A::class, '‹go']);`);
  finds(
    'doubts the result of a hidden method',
    'A::go()',
    `${CLASSES}
    class K { private function m(): A {} function __call($n, $a) {} } (new K)->m()->‹go();`,
  );
  finds(
    'doubts a variable that a function can write',
    'A::go()',
    `${CLASSES}
    function g($x) { $GLOBALS['o'] = $x; } $o = new A; $p = new A; g(1); $o->‹go(); $p->«go();`,
  );
});

describe('names that are built', () => {
  finds(
    'doubts a constant’s',
    'S::TYPE_A',
    `
    class S { const «TYPE_A = 1; function f($n) { return [constant(‹"static::$n"), constant(‹self::class . '::TYPE_' . $n), constant('S::OTHER_' . $n)]; } }
    class T { function f($n) { return [constant("static::$n"), constant('TYPE_' . $n), constant($n)]; } }`,
  );
  finds(
    'doubts a function’s',
    'theme_a()',
    `
    function «theme_a() {}
    function f($x) { $f = 'theme_' . $x; ‹$f(); $x(); return function_exists(‹"theme_$x") || function_exists("other_$x"); }`,
  );
  finds(
    'doubts a method’s in method_exists',
    'A::getA()',
    "class A { function «getA() {} function f($x) { method_exists($this, ‹sprintf('get%s', $x)); } }",
  );
  finds(
    'doubts get_object_vars',
    'A::$a',
    'class A { public «$a; function f($any) { extract(‹get_object_vars($this)); get_object_vars($any); } }',
  );
  finds('doubts an unknown class once its name is a value', 'A::__construct()', {
    'a.php': 'class A { function «__construct() {} }',
    'b.php': 'function f($c = A::class) { ‹new $c(1); ‹(new ReflectionClass($c))->newInstance(1); }',
    'c.php': 'function g($c) { ‹new $c(1); }',
  });
  finds(
    'doubts $this in a closure whose class lacks the member',
    'A::$a',
    'class A { private «$a; } class T { function f() { return fn () => $this->‹a; } }',
  );
});

finds(
  'doubts a cast to an array and a loop over the properties',
  'A::$a',
  'class A { public «$a; function f($any) { ‹foreach ($this as $k => $v) {} return [‹(array) $this, (array) $any]; } }',
);

describe('the letter case of PHP’s own words', () => {
  finds('does not hide ::class', 'A::__construct()', {
    'a.php': 'class A { function «__construct() {} }',
    'b.php': 'function f($c = A::CLASS) { ‹new $c(1); }',
  });
  finds(
    'does not hide an array of the properties',
    'A::$a',
    "class A { public «$a; function f() { $all = ‹\\GET_OBJECT_VARS($this); return $all['‹a']; } }",
  );
  finds(
    'does not hide the call of a parent’s hook',
    'B::$a',
    'class A { public «$a; } class B extends A { public «$a { get => PARENT::«$a::get(); } }',
  );
});
