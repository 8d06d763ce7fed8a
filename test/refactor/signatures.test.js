import { refactors, refusesTo } from '../support/refactorings.js';

const change =
  (...args) =>
  (project) =>
    project.changeSignature(...args);
const OLD_PHP = { 'composer.json': JSON.stringify({ require: { php: '^7.4' } }) };

refactors(
  'reorders with comments and tags',
  change('f()', ['b', 'a']),
  `
/**
 * @param «int $a the first,
 *     on two lines|int $b»
 * @param «int $b|int $a the first,
 *     on two lines»
 */
function f(«$a, $b|$b, $a») {}
f(
    «1, // one
    2, // two|2, // two
    1, // one»
);
f(«f(1, 2), 3|3, f(2, 1)»);
f(b: 2, a: 1);
f(«1, b: 2|2, 1»);
`,
);
refactors(
  'adds to a family, and hands it on',
  change('I::go()', ['a', { name: 'n', type: 'int', argument: 1 }]),
  `
interface I { function go($a«|, int $n»); }
class A implements I { function go($x«|, int $n») {} }
class B extends A { function go($a«|, int $n», $more = 0) { parent::go($a«|, $n»); } }
function f(B $b) { $b->go(5«|, 1»); $b->go(5«|, 1», 6); $b->go(a: 5«|, n: 1»); }
`,
);
refactors(
  'follows constructors',
  change('A::__construct()', [{ name: 'n', argument: 'x' }]),
  `
class A { function __construct(«|$n») {} }
class B extends A { function __construct() { parent::__construct(«|'x'»); } }
#[A«|('x')»]
function f() { return [new A«|('x')», new B(), new class«|('x')» extends A {}]; }
`,
);
refactors(
  'follows a trait’s alias',
  change('T::go()', []),
  `
trait T { function go(«$a|») {} }
class A { use T { go as run; } function f() { $this->run(«1|»); } }
`,
);
refactors(
  'removes what is only handed on',
  change('A::go()', ['b']),
  `
class A { function go(«$a, |»$b) {} }
class B extends A { function go(«$a, |»$b) { parent::go(«$a, |»$b); } }
`,
);
refactors(
  'fills a gap with the default, or else uses a name',
  change('f()', ['a', 'b', { name: 'c', value: 0, argument: 3 }]),
  `
function f($a = PHP_EOL, $b = null«|, $c = 0») {}
f(1«|, null, 3»); f(«|c: 3»);
`,
);
refactors(
  'leaves calls alone for an optional last one',
  change('f()', ['a', { name: 'b', value: 0 }], { strict: true }),
  "function f($a«|, $b = 0») {} f(1); $x = 'f';",
);
refactors(
  'keeps a variadic and a spread last',
  change('f()', [{ name: 'n', argument: 0 }, 'a', 'rest']),
  'function f(«|$n, »$a, ...$rest) {} f(«|0, »1, 2, 3); f(«|0, »...$all);',
);
refactors(
  'keeps the order of effects by names',
  change('f()', ['b', 'a'], { strict: true }),
  'function f(«$a, $b|$b, $a») {} f(«|a: »g(), «|b: »h()); f(«g(), $x|$x, g()»);',
);
refactors(
  'lists what it cannot keep',
  change('f()', ['b', 'a']),
  {
    ...OLD_PHP,
    'a.php':
      "function f(«$a, $b, $c = 0|$b, $a») { func_get_args(); }\nf(g(), h());\nf(1, 2, g());\nf(...$all);\narray_map('f', [], []);",
  },
  [
    'a.php:1 This reads the arguments by their places.',
    'a.php:2 The order of its arguments may matter.',
    'a.php:3 An argument that would be dropped may have effects.',
    'a.php:4 A spread array fills parameters that change.',
    'a.php:5 It is used as a callable, whose callers are not known.',
  ],
);

refusesTo(
  'to remove what an override uses',
  change('A::go()', []),
  'class A { function go($a) {} } class B extends A { function go($x) { echo $x; } }',
  'ConflictError',
  'Cannot remove $x from A::go(): it is used.',
);
refusesTo(
  'to remove a property that is used',
  change('A::__construct()', []),
  'class A { function __construct(public $a) {} } echo (new A(1))->a;',
  'ConflictError',
  'it is used',
);
refusesTo(
  'the name of a variable',
  change('f()', [{ name: 'n', argument: 1 }]),
  'function f() { $n = 1; }',
  'ConflictError',
  'already has a $n',
);
refusesTo(
  'an optional parameter before a required one',
  change('f()', ['b', 'a']),
  'function f($a, $b = 1) {}',
  'InvalidCodeError',
  'the optional $b',
);
refusesTo(
  'a new parameter without a value',
  change('f()', [{ name: 'n' }]),
  'function f() {} f();',
  'InvalidCodeError',
  'needs an argument',
);
refusesTo('an unknown name', change('f()', ['aa']), 'function f($a) {}', 'NotFoundError', 'Did you mean a?');

refactors(
  'gives no literal to a reference',
  change('f()', ['errors', { name: 'strict', value: false, argument: true }]),
  'function f(&$errors = null«|, $strict = false») {} f(«|strict: true»);',
);
refactors(
  'moves all lines of an end-of-line comment',
  change('f()', ['b', 'a']),
  `function f(«$a, $b|$b, $a») {}
f(
    «1, // the timeout,
       // in seconds
    2, // retries|2, // retries
    1, // the timeout,
       // in seconds»
);`,
);
refactors(
  'keeps the heading of a line that stays',
  change('f()', ['b', 'c']),
  `function f(«$a, |»$b, $c) {}
f(
    // Place
    «1, |»2,
    // Colour
    3
);`,
);

refactors(
  'moves end-of-line comments beside inline ones',
  change('f()', ['b', 'a']),
  `function f(«$a, $b|$b, $a») {}
f(
    «1, // one
    /* b */ 2 // two|/* b */ 2, // two
    1 // one»
);`,
);
