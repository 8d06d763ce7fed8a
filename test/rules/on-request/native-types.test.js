import { describe, expect, it } from 'vitest';
import { applyRule, applyRuleToProject } from '../../support/rules.js';

/** What the rule adds stands in «». */
const before = (marked) => marked.replace(/«.*?»/g, '');
const after = (marked) => marked.replace(/[«»]/g, '');
const CLOSED = { closed: true };
const TRUSTING = { trustDocblocks: true };

function check(marked, options = {}, notes = []) {
  expect(applyRule('native-types', before(marked), options)).toEqual({ code: after(marked), notes });
}

const cases = (table) => it.each(table)('%s', (_, marked, options, notes) => check(marked, options, notes));
const MAY_END = 'it may end without returning a value, which a return type forbids';

describe('return types', () => {
  cases([
    [
      'literals and unions',
      'function a($x)«: ?string» { return $x ? "a" : null; } function b($x)«: int|float» { return $x ? 1 : 1.5; }',
    ],
    [
      'false beside another type',
      'function a($x)«: string|false» { return $x ? "a" : false; } function b()«: bool» { return false; }',
    ],
    [
      'void, but not for what only throws',
      'function a()«: void» { echo 1; } function b() { throw new Error(); } function c() { return null; }',
    ],
    [
      'a generator',
      'function a()«: Generator» { yield 1; return 2; } function b()«: Closure» { return function ()«: Generator» { yield; }; }',
    ],
    ['falling off the end', 'function a($x) { if ($x) return 1; }', {}, [`1: ${MAY_END}`]],
    ['a bare return', 'function a($x) { if ($x) return; return 1; }', {}, [`1: ${MAY_END}`]],
    [
      'a switch that can be left',
      'function a($x) { switch ($x) { case 1: break; default: return 1; } }',
      {},
      [`1: ${MAY_END}`],
    ],
    ['a catch that goes on', 'function a() { try { return 1; } catch (Error $e) {} }', {}, [`1: ${MAY_END}`]],
    [
      'an endless loop and a full switch',
      'function a($x)«: int» { while (true) if ($x) return 1; } function b($x)«: int» { switch ($x) { case 1: default: return 1; } }',
    ],
    [
      'a sum that may overflow',
      'function a(int $x) { return $x + 1; } function b(int $x) { return -$x; } function c(int $x)«: float» { return $x * 1.5; }',
    ],
    [
      'a counter',
      'function a($xs)«: int» { $n = 0; foreach ($xs as $x) $n++; return $n; } function b(int $n) { $n++; return $n; }',
    ],
    ['a reference', 'function &a() { $x = 1; return $x; } function b(int &$x) { c(); return $x; }'],
    [
      'a variable that may be unset',
      'function a($x) { if ($x) $y = 1; return $y; } function b($x)«: int» { if ($x) $y = 1; else $y = 2; return $y; }',
    ],
    ['a variable that is assigned again', 'function a($x)«: string» { $x = trim($x); return $x; }'],
    ['a write further down in a loop', 'function a($z) { $x = 1; for (;;) { if (rand()) return $x; $x = $z; } }'],
    [
      'a variable that escapes',
      'function a($f) { $x = 1; $f($x); return $x; } function b($f) { $f($x); $x = 1; c(); return $x; } function d($v) { $x = 1; extract($v); return $x; }',
    ],
    [
      'an array that is sorted',
      'function a()«: array» { $x = [2]; sort($x); return $x; } function b()«: ?array» { $x = null; if (rand()) $x[] = 1; return $x; }',
    ],
    [
      'a closure, which may be bound elsewhere',
      'final class K { function a()«: array» { return [fn ()«: int» => 1, fn () => $this, fn () => new self()]; } }',
    ],
    [
      'a chain deeper than inference follows',
      ['a', 'b', 'c', 'd', 'e', 'f']
        .map((name, i) => `function ${name}()«: int» { return ${'bcdef'[i] ? `${'bcdef'[i]}()` : 1}; }`)
        .join('\n'),
    ],
    ['what was a resource', 'function a() { return finfo_open(); }', { phpVersion: '8.0' }],
    ['a cycle', 'function a($x) { return $x ? 1 : b(); } function b() { return a(0); }'],
    ['a nullsafe call', 'function a(?Exception $e)«: ?string» { return $e?->getMessage(); }'],
    [
      '$this',
      'class K { function a()«: static» { return $this; } } final class B { function a()«: self» { return $this; } }',
      CLOSED,
    ],
    ['$this before 8.0', 'class K { function a()«: self» { return $this; } }', { ...CLOSED, phpVersion: '7.4' }],
    [
      'what 7.4 cannot declare or promise',
      'function a($x) { return $x ? 1 : "a"; } function b($x) { return strlen($x); }',
      { phpVersion: '7.4' },
    ],
    [
      'magic methods',
      'final class K { function __construct() {} function __get($n) { return 1; } function __toString()«: string» { return ""; } }',
    ],
    [
      'an overridable method',
      'class K { function a() { return 1; } private function b()«: int» { return 1; } }',
      {},
      ['1: a return type would break an override outside the project; pass --closed if there is none'],
    ],
    [
      'a method that is overridden',
      'class K { function a() { return 1; } } class B extends K { function a()«: int» { return 2; } }',
      CLOSED,
      ['1: B may override the method, and would need the return type too'],
    ],
    [
      "a trait's method with an alias",
      'trait T { function a() { return 1; } } class K { use T { a as b; } }',
      CLOSED,
      ['1: K may override the method, and would need the return type too'],
    ],
    [
      'an override in generated code',
      'class K { function a() { return 1; } } $code = "class B extends K { function a() {} }";',
      CLOSED,
      ['1: code that cannot be read may override the method, and would need the return type too'],
    ],
  ]);
});

describe('parameter types', () => {
  const withCalls = (parameters, calls) =>
    `final class K { private function a(${parameters})«: void» {} function b($u)«: void» { ${calls} } }`;
  cases([
    ['all callers', withCalls('«string|int »$x, «?array »$y = null', '$this->a(1); $this->a(y: [], x: "z");')],
    ['an unknown argument', withCalls('$x', '$this->a(1); $this->a($u);')],
    ['a spread', withCalls('$x', '$this->a(1); $this->a(...$u);')],
    ['a callable', withCalls('$x', '$this->a(1); array_map([$this, "a"], $u);')],
    ['a first-class callable', withCalls('$x', '$this->a(1); $this->a(...);')],
    ['a computed name', withCalls('$x', '$this->a(1); $this->$u("a");')],
    ['a reference', withCalls('&$x', '$v = 1; $this->a($v);')],
    ['no caller', withCalls('$x = 1', '')],
    ['a public method', 'class K { function setSize(«int »$x) {} } (new K())->setSize(1);', CLOSED],
    [
      'a name that is put together',
      'class K { function setSize($x) {} } (new K())->setSize(1); $m = "set" . $f;',
      CLOSED,
    ],
    ['a computed call beside the class', 'class K { function a($x) {} } (new K())->a(1); $k->$m("z");', CLOSED],
    [
      "a subclass's constructor",
      'class K { function __construct(«string|int »$x) {} } class L extends K { function __construct() { parent::__construct("z"); } } new class(1) extends K {};',
      CLOSED,
    ],
    ['a function of a library', 'function a($x)«: void» {} a(1);'],
    [
      'a function of an application',
      'function a(«int »$x)«: void» {} a(1); function b($x)«: void» {} b(1); array_map("b", []);',
      CLOSED,
    ],
    [
      'a constructor',
      'class K { function __construct(«int »$x) {} } new K(1); class B { function __construct($x) {} } new B(1); make(B::class);',
      CLOSED,
    ],
    ['an unknown receiver', 'class K { function a($x) {} } (new K())->a(1); $other->a("a");', CLOSED],
    [
      'an interface',
      'interface I { function a($x); } class K implements I { function a($x) {} } (new K())->a(1);',
      CLOSED,
    ],
    ['an unknown parent', 'class K extends Missing { function a($x) {} } (new K())->a(1);', CLOSED],
  ]);
});

describe('property types', () => {
  const withCode = (property, code) => `final class K { private ${property}; function a($u)«: void» { ${code} } }`;
  cases([
    ['one that starts as null', withCode('«?string »$x« = null»', '$this->x = "a";')],
    ['one that becomes an array', withCode('«?array »$x« = null»', '$this->x[] = 1;')],
    ['an integer and a float', withCode('«int|float »$x = 0', '$this->x = 1.5;')],
    ['a counter', withCode('«int »$x = 0', '$this->x++;')],
    ['a sum', withCode('$x = 0', '$this->x += 2;')],
    ['unset', withCode('$x = 0', 'unset($this->x);')],
    ['a reference', withCode('$x = 0', '$r = &$this->x;')],
    ['an unknown callee', withCode('$x = 0', '$u->fill($this->x);')],
    ['a computed name', withCode('$x = 0', '$this->$u = $u;')],
    ['another object', withCode('$x = 0', '$u->x = $u;')],
    ['destructuring', withCode('$x = 0', '[$this->x] = $u;')],
    ['reflection', `${withCode('$x = 0', '')} new ReflectionProperty('K', 'x');`],
    ['a bound closure', `${withCode('$x = 0', '')} Closure::bind(fn ($v) => $this->x = $v, $a, 'K');`],
    ['a mapped one', 'final class K { #[Column] private $x = 0; /** @Column */ private $y = 0; }'],
    ['before 7.4', 'final class K { private $x = 0; }', { phpVersion: '7.3' }],
    ['a public one', 'final class K { public $x = 0; }', CLOSED],
    [
      'one that is declared again',
      'class K { protected $x = 0; protected «int »$y = 0; } class B extends K { protected $x = 1; }',
      CLOSED,
    ],
    [
      'one that the constructor sets',
      'final class K { private «int »$x; function __construct(int $x) { $this->x = $x; } }',
    ],
    [
      'one that is set late',
      'final class K { private «?int »$x« = null»; function __construct(int $x) { f($this); $this->x = $x; } }',
    ],
    [
      'a subclass that skips the constructor',
      'class K { private «?int »$x« = null»; function __construct() { $this->x = 1; } } class B extends K { function __construct() {} }',
      CLOSED,
    ],
    [
      'a subclass outside',
      'class K { private $x; function __construct() { $this->x = 1; } }',
      {},
      [
        '1: a subclass outside the project may skip the constructor and leave the property unset; pass --closed if there is none',
      ],
    ],
    [
      'a protected one',
      'class K { protected $x = 0; }',
      {},
      ['1: code outside the project may write the property or declare it again; pass --closed if there is none'],
    ],
  ]);
});

describe('docblocks', () => {
  cases([
    ['are no proof', '/** @return int */\nfunction a($x) { return $x; }'],
    ['may be trusted', '/** @return int The size. */\nfunction a($x)«: int» { return $x; }', TRUSTING],
    [
      'are not trusted against a literal',
      '/** @return string */\nfunction a($x) { if ($x) return $x; return null; }\n/** @return string */\nfunction b() { return null; }',
      TRUSTING,
      ['2: the docblock says string, but the code gives null', '4: the docblock says string, but the code gives null'],
    ],
    ['keep a wider type', '/** @return Countable All. */\nfunction a()«: Countable» { return new ArrayObject(); }'],
    [
      'do not convert',
      '/** @return float */\nfunction a() { return 1; }',
      {},
      ['2: the docblock says float, but the code gives int'],
    ],
    [
      'keep a tag that says more',
      '/** @return positive-int */\nfunction a()«: int» { return 1; }\n/** @return int[] */\nfunction b()«: array» { return [1]; }',
    ],
  ]);

  it('drops the tags that say nothing more', () => {
    const code =
      '/**\n * Counts.\n *\n * @param string $a\n * @param int $b How often.\n * @return void\n */\nfunction f($a, $b) {}\nf("a", 1);';
    expect(applyRule('native-types', code, CLOSED).code).toBe(
      '/**\n * Counts.\n *\n * @param int $b How often.\n */\nfunction f(string $a, int $b): void {}\nf("a", 1);',
    );
  });
});

it('follows types through other files in one run', async () => {
  const marked = {
    'Hop.php':
      '<?php\nnamespace App;\n\nclass Hop\n{\n    private «string »$name;\n    function __construct(«string »$name) { $this->name = $name; }\n    function name()«: string» { return $this->name; }\n}\n',
    'Kettle.php':
      '<?php\nnamespace App;\n\nclass Kettle\n{\n    function hop()«: Hop» { return new Hop("Saaz"); }\n    function label()«: string» { return $this->hop()->name(); }\n}\n',
  };
  const mapped = (convert) => Object.fromEntries(Object.entries(marked).map(([path, code]) => [path, convert(code)]));
  expect(await applyRuleToProject('native-types', mapped(before), CLOSED)).toEqual({ files: mapped(after), notes: [] });
});

it('imports the class of a type', () => {
  const code =
    'namespace App;\n\nuse Lib\\Maker;\n\nfunction a() { return new \\Lib\\Tank(); }\n$b = fn () => new Maker();\n$c = fn () => new \\DateTime();';
  expect(applyRule('native-types', code).code).toBe(
    'namespace App;\n\nuse Lib\\Maker;\nuse Lib\\Tank;\n\nfunction a(): Tank { return new \\Lib\\Tank(); }\n$b = fn (): Maker => new Maker();\n$c = fn (): \\DateTime => new \\DateTime();',
  );
});
