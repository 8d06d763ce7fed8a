import { refactors, refusesTo } from '../support/refactorings.js';
import { packageWith } from '../support/references.js';

const rename =
  (...args) =>
  (project) =>
    project.rename(...args);

refactors('renames a family in all files', rename('B::go()', 'run', { strict: true }), {
  'a.php': 'interface I { function «go|run»(); } class C { function go() {} }',
  'b.php': "/** {@see I::«go|run»()} */ class B implements I { function «go|run»() { return [$this, '«go|run»']; } }",
  'c.php': 'function f(I $i, C $c) { $i->«go|run»(); $c->go(); }',
});
refactors('renames a promoted property with its parameter', rename('A::$a', '$b'), {
  'a.php': 'class A { /** @param int $«a|b» */ function __construct(public $«a|b») { echo $«a|b»; } }',
  'b.php': '$x = new A(«a|b»: 1); echo "$x->«a|b»";',
});
refactors(
  'renames a parameter in its family',
  rename('A::go($a)', 'b'),
  'class A { function go($«a|b») {} } class B extends A { function go($«a|b») { parent::go(«a|b»: $«a|b»); } }',
);
refactors('renames a case', rename('E::A', 'B'), 'enum E { case «A|B»; } function f(E $e = E::«A|B») {}');
refactors('renames a function with its imports', rename('N\\a()', 'b'), {
  'a.php': "namespace N; if (!function_exists('N\\«a|b»')) { function «a|b»() {} }",
  'b.php': 'use function N\\{«a|b», «a|b» as c}; «a|b»(); c(); N\\«a|b»();',
});
refactors('renames a constant', rename('const A', 'B'), "defined('«A|B»') || define('«A|B»', 1); echo «A|B»;");
refactors(
  'lists what it leaves',
  rename('A::getName()', 'name'),
  {
    'a.php': 'class A extends Missing { function «getName|name»() {\nreturn __FUNCTION__; } }\n$any->getName();',
    'show.twig': '{{ user.name }}',
    'services.yaml': 'A: { calls: [getName] }',
    'other.yaml': 'getName: 1',
  },
  [
    'a.php:1 The class Missing is not known, and may declare or use it.',
    'a.php:2 The value of __FUNCTION__ changes.',
    "a.php:3 The receiver's type is not known.",
    'services.yaml:1 A file that is not edited may use it.',
    'show.twig:1 A file that is not edited may use it.',
  ],
);

refusesTo(
  'a doubt when strict',
  rename('A::go()', 'run', { strict: true }),
  'class A { function go() {} } $any->go();',
  'AmbiguousError',
  '1 place is in doubt',
);
refusesTo(
  'a name from a sibling’s trait',
  rename('I::go()', 'run'),
  'interface I { function go(); } trait T { function run() {} } class A implements I { use T; function go() {} }',
  'ConflictError',
  'T already has a method run',
);
refusesTo(
  'a dynamic property’s name',
  rename('A::$a', 'b'),
  'class A { public $a; } function f(A $x) { $x->b = 1; }',
  'ConflictError',
  'would reach it',
);
refusesTo(
  'a name that an importing file uses',
  rename('N\\a()', 'trim'),
  { 'a.php': 'namespace N; function a() {}', 'b.php': "use function N\\a; a(trim(''));" },
  'ConflictError',
  'would reach it',
);
refusesTo(
  'a name that a calling namespace has',
  rename('a()', 'b'),
  { 'a.php': 'function a() {}', 'b.php': 'namespace N; function b() {} a();' },
  'ConflictError',
  'which is N\\b',
);
refusesTo(
  'what PHP declares',
  rename('A::count()', 'size'),
  'class A implements Countable { function count(): int {} }',
  'ConflictError',
  'PHP itself declares it, in Countable',
);
refusesTo(
  'what a package calls',
  rename('A::handle()', 'run'),
  {
    ...packageWith('Job', 'abstract class Job { function fire() { $this->handle(); } }'),
    'a.php': 'class A extends Kit\\Job { function handle() {} }',
  },
  'ConflictError',
  'a package uses it',
);
refusesTo(
  'a magic method',
  rename('A::__invoke()', 'run'),
  'class A { function __invoke() {} }',
  'ConflictError',
  'PHP calls it by its name',
);
refusesTo(
  'a keyword, after other files have changed',
  rename('z()', 'list'),
  { 'a.php': "array_map('z', []);", 'z.php': 'function z() {}' },
  'InvalidCodeError',
  'invalid PHP',
);
