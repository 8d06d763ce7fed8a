// Sources made by putting each of some pieces into each of some places. `%` marks the place.
const pieces = (text) =>
  text
    .trim()
    .split(/\s*(?:¦|\n)\s*/)
    .map((piece) => (piece === '∅' ? '' : piece));
const fill = (places, fillings) =>
  places.flatMap((place) => fillings.map((filling) => place.replace('%', () => filling)));
const cross = (...lists) => lists.map(pieces).reduce(fill);

const OWNERS = `
  class A { % } ¦ abstract class A { % } ¦ readonly class A { % } ¦ interface A { % } ¦ trait A { % }
  enum A { % } ¦ enum A: int { % } ¦ new class { % };`;

const MODIFIERS = `
  public % ¦ private % ¦ protected static % ¦ abstract public % ¦ abstract private % ¦ final public % ¦ final private %
  public readonly % ¦ static readonly % ¦ abstract final % ¦ protected(set) % ¦ private protected(set) %
  static private(set) % ¦ final private(set) % ¦ abstract private(set) % ¦ readonly public(set) %`;

const TYPES = `
  int ¦ ?int ¦ mixed ¦ ?mixed ¦ void ¦ never ¦ ?never ¦ callable ¦ ?callable ¦ static ¦ ?static ¦ self ¦ parent ¦ null
  false ¦ true ¦ ?true ¦ ?false ¦ null|false ¦ int|false ¦ iterable ¦ object ¦ B ¦ \\int ¦ \\mixed ¦ \\array ¦ \\self
  B\\float ¦ B\\never ¦ B\\mixed ¦ B\\array ¦ B\\callable ¦ B\\parent ¦ namespace\\bool ¦ namespace\\self ¦ int|INT ¦ B|b
  bool|false ¦ true|false ¦ object|B ¦ object|static ¦ object|self ¦ object|iterable ¦ array|iterable ¦ iterable|Traversable
  int|void ¦ int|mixed ¦ int|never ¦ int|callable ¦ self|A ¦ self|SELF ¦ static|null ¦ static|false ¦ B&C ¦ B&int ¦ B&b ¦ B&self ¦ B&callable
  (B&C)|null ¦ (B&C)|B ¦ (B&C)|(B&C&D) ¦ (B&C)|(C&D) ¦ (B&C)|object ¦ (B&Traversable)|iterable ¦ resource ¦ _`;

const VALUES = `
  1 ¦ -1.5 ¦ 'a' ¦ null ¦ true ¦ [] ¦ [1, X] ¦ X ¦ B::C ¦ B::class ¦ self::class ¦ __CLASS__ ¦ __LINE__ ¦ 6 / 3 ¦ 1 . 2 ¦ 1 < 2
  PHP_INT_MAX ¦ M_PI ¦ E_NOTICE ¦ PHP_OS ¦ new B ¦ 1 / 0`;

const INITIALIZERS = `
  1 + X ¦ static::C ¦ static::class ¦ self::C ¦ parent::C ¦ parent::class ¦ $a::C ¦ $a::class ¦ X::class ¦ (X)::C ¦ 'B'::C ¦ B::C::D
  B::{X} ¦ B::{$a} ¦ f() ¦ $a ¦ B::$a ¦ "$a" ¦ "a" ¦ [1, f()] ¦ [&$a] ¦ [...X] ¦ [...[1]] ¦ [...2] ¦ [...['k' => 1]] ¦ [[1] => 2] ¦ [X => [] ]
  X[0] ¦ X[] ¦ [1][0] ¦ 'a'[5] ¦ X ?? 1 ¦ 1 ?? $a ¦ null ?? $a ¦ X ?: 1 ¦ 0 ? $a : 1 ¦ X ? $a : 1 ¦ true || $a ¦ false || $a ¦ X xor 1 ¦ X <=> 1
  1 ? 2 : 3 ? 4 : 5 ¦ X ? 2 : X ? 4 : 5 ¦ B::C->value ¦ B::C?->value ¦ B::C->{X} ¦ B::C->$a ¦ B::C->f() ¦ new B ¦ new B(1, a: 2) ¦ new B(a: 1, 2)
  new B(a: 1, a: 2) ¦ new B(...X) ¦ new B($a) ¦ new B(...) ¦ new $a ¦ new (X) ¦ new ('B') ¦ new self ¦ new parent ¦ new static ¦ new class {} ¦ [new B]
  (new B)->c ¦ fn () => 1 ¦ static fn () => 1 ¦ static function () {} ¦ static function () use ($a) {} ¦ static function () { break; }
  f(...) ¦ 'f'(...) ¦ B::f(...) ¦ self::f(...) ¦ static::f(...) ¦ $a::f(...) ¦ B::{'f'}(...) ¦ B::{X}(...) ¦ B::$f(...) ¦ (X)::f(...) ¦ X->f(...)
  (int) X ¦ (array) 1 ¦ (object) [] ¦ [(object) []] ¦ (bool) $a ¦ clone X ¦ print 1 ¦ empty(X) ¦ match (1) { default => 1 } ¦ throw X ¦ ~X ¦ !X ¦ +X`;

const TARGETS = `
  $a ¦ $this ¦ \${'this'} ¦ $$a ¦ $this->a ¦ $this[0] ¦ $GLOBALS ¦ $GLOBALS['a'] ¦ $GLOBALS[] ¦ $GLOBALS[][0] ¦ $GLOBALS->a ¦ $_GET ¦ $a[] ¦ $a[][0] ¦ $a[0][]
  $a[]->b ¦ $a[]::$b ¦ $a[$b[]] ¦ $a?->b ¦ $a?->b[0] ¦ $a?->b->c ¦ $a?->b() ¦ $a?->b()->c ¦ $a?->b::$c ¦ $a?->b::c() ¦ ($a?->b)() ¦ $a[$b?->c] ¦ B::$a ¦ B::$a[]
  f() ¦ f()[0] ¦ f()[] ¦ f()->a ¦ $a->f() ¦ B::f() ¦ f(...) ¦ f(...)->a ¦ count($a) ¦ count($a)[0] ¦ is_int($a)->b ¦ trim($a)[0] ¦ X ¦ X[0] ¦ X->a ¦ B::C[0] ¦ B::C->a
  'a'[0] ¦ "$a"[0] ¦ [1][0] ¦ [$a][0] ¦ [$a][] ¦ (new B)->a ¦ (new B)[0] ¦ (new B)::$a ¦ new B()->a ¦ new B()[0] ¦ (clone $a)->b ¦ ($a = $b)->c ¦ ($a = &$b)->c ¦ ($a ?: $b)[0]
  ($a + 1)->b ¦ (@$a)[0] ¦ (yield)->a ¦ (include 'a')->b ¦ ((object) $a)->b ¦ (fn () => 1)->a ¦ ($a) ¦ ($a[0])[1] ¦ 1 ¦ [$a] ¦ [$a, [$b]] ¦ [&$a] ¦ list($a) ¦ array($a) ¦ new B`;

const USES = `
  % = 1; ¦ % += 1; ¦ % ??= 1; ¦ %++; ¦ --%; ¦ % = &$z; ¦ $z = &%; ¦ unset(%); ¦ isset(%); ¦ empty(%); ¦ echo %; ¦ % ?? 1; ¦ g(%); ¦ g(...%); ¦ g(a: %);
  $z->g(%); ¦ sort(%); ¦ ucfirst(%); ¦ [%] = $z; ¦ list(%) = $z; ¦ [&%] = $z; ¦ [&$z] = %; ¦ [$z] = %; ¦ $z = [&%]; ¦ foreach ($z as %) {} ¦ foreach ($z as &%) {}
  foreach ($z as % => $y) {} ¦ foreach (% as &$z) {} ¦ foreach (% as [&$z]) {} ¦ foreach (% as $z) {} ¦ function &g() { return %; } ¦ function &g() { yield %; }
  function &g() { yield 1; return %; } ¦ $z = fn &() => %; ¦ %->g();`;

const DEREFERENCED = `
  'a' ¦ "a" ¦ "a$b" ¦ \`a\` ¦ 1 ¦ (1) ¦ (1.5) ¦ (null) ¦ ('a') ¦ (1 + 1) ¦ ('a' . 'b') ¦ [1] ¦ ([1]) ¦ [$a] ¦ array(1) ¦ X ¦ \\X ¦ (X) ¦ B::C ¦ (B::C) ¦ B::class
  __CLASS__ ¦ (__DIR__) ¦ new B ¦ new B() ¦ new class {} ¦ (new B) ¦ f() ¦ $a ¦ function () {} ¦ static`;

const ATTRIBUTE_PLACES = `
  % class A {} ¦ % abstract class A {} ¦ % readonly class A {} ¦ % interface A {} ¦ % trait A {} ¦ % enum A {} ¦ new % class {}; ¦ % function f() {}
  % function f(): void {} ¦ % function f(): never {} ¦ $f = % function () {}; ¦ $f = % fn () => 1; ¦ function f(% $a) {} ¦ % const X = 1;
  class A { % function f() {} } ¦ class A extends B { % function f() {} } ¦ class A implements I { % function f() {} } ¦ class A { use T; % function f() {} }
  trait A { % function f() {} } ¦ interface A extends I { % function f(); } ¦ enum A { % function f() {} } ¦ class A { % function __toString() {} }
  class A extends B { % function __construct() {} } ¦ class A { % function __destruct() {} } ¦ class A { % const C = 1; } ¦ enum A { % case C; }
  class A { % public $a; } ¦ class A extends B { % public $a; } ¦ class A { function __construct(% public $a) {} }
  class A extends B { function __construct(% public $a) {} } ¦ class A { public $a { % get => 1; } } ¦ class A extends B { public $a { % set {} } }`;

const MAGIC = `
  __construct ¦ __destruct ¦ __get ¦ __set ¦ __isset ¦ __unset ¦ __call ¦ __callStatic ¦ __toString ¦ __invoke ¦ __clone ¦ __set_state
  __debugInfo ¦ __sleep ¦ __wakeup ¦ __serialize ¦ __unserialize`;

const NAMES = `
  int ¦ Mixed ¦ never ¦ null ¦ true ¦ object ¦ void ¦ self ¦ parent ¦ static ¦ array ¦ callable ¦ list ¦ enum ¦ resource ¦ _ ¦ namespace ¦ exit ¦ assert
  __autoload ¦ from ¦ match ¦ readonly ¦ fn ¦ __halt_compiler ¦ __PROPERTY__ ¦ class ¦ clone`;

export const MATRICES = {
  members: [
    ...cross(
      OWNERS,
      MODIFIERS,
      'function f() {} ¦ function f(); ¦ $a; ¦ int $a; ¦ int $a = 1; ¦ const C = 1; ¦ int $a { get; } ¦ int $a { get => 1; }',
    ),
    ...cross(
      OWNERS,
      `case C; ¦ case C = 1; ¦ use T; ¦ const CLASS = 1; ¦ public $a, $a; ¦ const C = 1, C = 2; ¦ function f() {} function F() {}
      function cases() {} ¦ function tryFrom() {} ¦ function __construct(public int $a) {} ¦ function __construct(public $a) {}
      public int $a; function __construct(public int $a) {} ¦ abstract static function f();`,
    ),
    ...cross(
      'class A { function __construct(%) {} } ¦ class A { function f(%) {} }',
      MODIFIERS,
      '$a ¦ int $a ¦ int &$a',
    ),
  ],
  hooks: cross(
    `class A { public % } ¦ class A extends B { public % } ¦ abstract class A { abstract public % } ¦ interface A { public % }
    trait A { public % } ¦ class A { private % } ¦ class A { public protected(set) % } ¦ class A { function __construct(public %) {} }`,
    'int $a { % } ¦ $a = 1 { % }',
    `get; ¦ set; ¦ get; set; ¦ &get; ¦ final get; ¦ get; set {} ¦ get => 1; ¦ final get => 1; ¦ get => 1; GET => 2; ¦ get => $this->a; ¦ get => $this?->a;
    get => $this->b; ¦ get => $this->{'a'}; ¦ get => $this->{__PROPERTY__}; ¦ get => fn () => $this->a; ¦ get => 1; set {} ¦ get => 1; set => 1; ¦ set {} ¦ set { $this->a = 1; }
    &get => $this->a; set {} ¦ &get => $this->b; set {} ¦ &get { return $this?->b; } ¦ &get => $this->b[]; ¦ get { return; } ¦ get { yield; } ¦ set { return 1; } ¦ set { yield; }
    set() {} ¦ set($v) {} ¦ set(int $v) {} ¦ set(?int $v) {} ¦ set(mixed $v) {} ¦ set(float $v) {} ¦ set(B $v) {} ¦ set(int $v = 1) {} ¦ set(int $v,) {}
    set(int $v, $w) {} ¦ set(int $this) {} ¦ get => parent::$a::get(); ¦ get => parent::$b::get(); ¦ get => parent::$a::get(...); ¦ get => parent::$a::other();
    get => fn () => parent::$a::get(); ¦ set { parent::$a::set($value); }`,
  ).concat(
    cross(
      'class A { public % $a { set(% $v) {} } }',
      'int ¦ ?int ¦ bool ¦ false ¦ array ¦ iterable ¦ mixed ¦ object ¦ B ¦ self ¦ B&C ¦ B|int',
      'int ¦ int|null ¦ bool ¦ false ¦ array ¦ iterable ¦ array|Traversable ¦ mixed ¦ object ¦ B ¦ A ¦ callable',
    ),
  ),
  types: cross(
    `class A { public % $a; } ¦ class A { const % C = X; } ¦ class A { function f(% $a) {} } ¦ class A { function f(): % {} } ¦ trait A { function f(): % {} }
    class A extends P { function f(): % {} } ¦ function f(): % {} ¦ function f(% $a = null) {} ¦ $f = function (): % { yield; }; ¦ $f = fn (): % => 1;
    function f(): % { return; } ¦ function f(): % { return null; } ¦ enum A: % {} ¦ class A { function __set_state($a): % {} } ¦ class A { static function __set_state($a): % {} }
    class A { function __isset(% $a) {} } ¦ class A { function __debugInfo(): % {} } ¦ class A { function __toString(): % {} }`,
    TYPES,
  ),
  defaults: cross(
    'class A { public % $a = %; } ¦ class A { const % C = %; } ¦ class A { function f(% $a = %) {} } ¦ class A { function __construct(public % $a = %) {} }',
    'int ¦ float ¦ ?string ¦ bool ¦ B ¦ iterable ¦ int|false',
    VALUES,
  ),
  initializers: cross(
    `const K = %; ¦ class A { const K = %; } ¦ class A { public $p = %; } ¦ function g($p = %) {} ¦ class A { function g($p = %) {} }
    function g() { static $p = %; } ¦ #[T(%)] class A {} ¦ enum A: int { case K = %; }`,
    INITIALIZERS,
  ),
  writes: cross('function w() { % }', USES, TARGETS),
  dereferences: cross(
    '%[0]; ¦ %->a; ¦ %->f(); ¦ %(); ¦ %::$a; ¦ %::f(); ¦ %::C; ¦ %::class; ¦ new %; ¦ $a instanceof %; ¦ % instanceof B; ¦ B::{%}; ¦ B::{%}(); ¦ $a->{%}(); ¦ $a->{%}; ¦ ${%}; ¦ [...%]; ¦ [% => 1]; ¦ $a[%];',
    DEREFERENCED,
  ),
  attributes: cross(
    ATTRIBUTE_PLACES,
    '#[%] ¦ #[%, \\DelayedTargetValidation]',
    'Attribute ¦ AllowDynamicProperties ¦ ReturnTypeWillChange ¦ SensitiveParameter ¦ override ¦ Deprecated ¦ NoDiscard ¦ Own, Own ¦ Deprecated, Deprecated',
  ),
  magic: [
    ...cross(
      `class A { function %() {} } ¦ class A { function %($a) {} } ¦ class A { function %($a, $b) {} } ¦ class A { static function %($a) {} }
      class A { static function %($a, $b) {} } ¦ class A { static function %() {} } ¦ class A { private function %($a) {} } ¦ class A { function %(): void {} }
      class A { function %(): array {} } ¦ class A { function %($a): int {} } ¦ class A { function %(array $a) {} } ¦ class A { function %(&$a) {} }
      class A { function %(...$a) {} } ¦ class A { function %($a, ...$b) {} } ¦ class A { function %($a, &...$b) {} } ¦ class A { function %(string $a, string $b) {} }
      class A { function %() { return; } } ¦ class A { function %() { yield; } } ¦ interface A { function %($a); } ¦ enum A { function %() {} } ¦ enum A { function %($a) {} }`,
      MAGIC,
    ),
  ],
  names: cross(
    `class % {} ¦ interface % {} ¦ enum % {} ¦ function %() {} ¦ const % = 1; ¦ const X = 1, % = 2; ¦ use B\\%; ¦ use B as %; ¦ use function B\\%; ¦ use function f as %; ¦ use const X as %;
    use B\\{%}; ¦ use %\\B; ¦ class A extends % {} ¦ class A extends \\% {} ¦ class A extends B\\% {} ¦ class A implements % {} ¦ class A { use %; } ¦ class A { use T { %::f as g; } }
    class A { use T { T::f insteadof %; } } ¦ class A { use T { f as %; } } ¦ class A { function %() {} } ¦ class A { const % = 1; } ¦ new %; ¦ new \\%; ¦ new namespace\\%; ¦ %::f(); ¦ \\%::f(); ¦ \\%::C; ¦ \\%::class;
    \\%(); ¦ echo \\%; ¦ B::%(); ¦ $a->%; ¦ f(%: 1); ¦ try {} catch (% $e) {} ¦ #[%] class A {} ¦ #[\\%] class A {} ¦ %: ¦ namespace %; ¦ namespace %\\B; ¦ namespace B\\%;
    namespace B; function %() {} ¦ namespace B; const % = 1;`,
    NAMES,
  ),
  scopes: cross(
    `% ¦ function f() { % } ¦ $f = function () { % }; ¦ class A { function f() { % } } ¦ class A extends B { function f() { % } } ¦ trait A { function f() { % } }
    enum A { function f() { % } } ¦ class A { function f() { function g() { % } } } ¦ class A { function f() { $g = function () { % }; } } ¦ class A { static function f() { % } }`,
    `self::f(); ¦ parent::f(); ¦ static::C; ¦ parent::C; ¦ self::class; ¦ parent::class; ¦ static::class; ¦ new parent; ¦ parent::$a; ¦ $a instanceof static; ¦ try {} catch (parent $e) {}
    try {} catch (static $e) {} ¦ new class (parent::C) extends B {}; ¦ new class { const C = parent::C; }; ¦ static $a = self::C; ¦ static $a = parent::class; ¦ 'self'::f(); ¦ class C {} ¦ function h(self $a) {}
    $h = fn (parent $a) => 1; ¦ yield; ¦ yield from []; ¦ static $this; ¦ global $this; ¦ $h = function ($this) {}; ¦ $this->a; ¦ return 1; ¦ declare(ticks=1); ¦ declare(strict_types=1); ¦ declare(encoding='UTF-8');`,
  ),
  jumps: cross(
    `% a: ¦ while ($a) { % } a: ¦ while ($a) { a: % } ¦ while ($a) { a: } while ($b) { % } ¦ a: while ($a) { switch ($b) { case 1: % } } ¦ % switch ($a) { default: a: } ¦ % do { a: } while ($a);
    while ($a) { try { % } finally { a: } } ¦ while ($a) { try { a: } finally { % } } ¦ while ($a) { try {} finally { a: while ($b) { % } } } ¦ while ($a) { try { % } catch (E $e) { a: } finally {} }
    while ($a) { a: $f = function () { % }; } ¦ % function f() { a: } ¦ a: % a: ¦ try {} finally { a: try {} finally { % } } ¦ try {} finally { try { % } finally {} a: }`,
    'goto a; ¦ break; ¦ continue; ¦ break 2; ¦ continue 3; ¦ break 0; ¦ break 1.0; ¦ break X; ¦ return;',
  ),
};
