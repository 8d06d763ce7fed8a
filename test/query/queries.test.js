import { PhpFile, php } from 'php-morph';
import { b } from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

describe('finding', () => {
  const query = () =>
    PhpFile.fromString(
      code`
    <?php
    use Lib\Cache;
    class A
    {
        function one($a) { Cache::get('k', 5); log(log(1), \Lib\Cache::class); }
        function two($a, $b) { $a->b()->c(); }
    }
  `,
    ).astQuery();

  it.each([
    ['a class as written', (q) => q.staticCall().where('class', 'cache').texts(), ["Cache::get('k', 5)"]],
    ['a class as resolved', (q) => q.nameNode().where('name', '\\Lib\\Cache').count(), 3],
    ['by an index', (q) => q.call().where('args.1', '>', 4).name.name.get(), ['get']],
    ['by a count', (q) => q.method().where('params', 'count', ['>', 1]).name.texts(), ['two']],
    ['in a list', (q) => q.method().where('name', 'not in', ['ONE']).name.texts(), ['two']],
    ['with contains', (q) => q.method().where('params.var', 'contains', 'b').name.texts(), ['two']],
    ['with like', (q) => q.method().where('name', 'like', 'T%').name.texts(), ['two']],
    ['with matches', (q) => q.method().where('name', 'matches', '/^o/').name.texts(), ['one']],
    ['by null', (q) => q.method().where('returnType', null).count(), 2],
    ['in source order along a chain', (q) => q.methodCall().name.name.get(), ['b', 'c']],
    [
      'with has and not',
      (q) => [
        q.method().has('log($A)').name.texts(),
        q
          .method()
          .not((m) => m.funcCall())
          .name.texts(),
      ],
      [['one'], ['two']],
    ],
    [
      'only the outermost',
      (q) => [q.funcCall().shallow().count(), q.shallow().funcCall().count(), q.funcCall().funcCall().count()],
      [1, 1, 1],
    ],
    ['upwards', (q) => [q.int().closest('method').name.texts(), q.string().parent().first().kind], [['one'], 'Arg']],
    ['a field that shares its name with a kind', (q) => q.staticCall().field('class').texts(), ['Cache']],
    ['values', (q) => q.staticCall().args.evaluate(), ['k', 5]],
    [
      'with a memory',
      (q) =>
        q
          .method()
          .remember('in', (m) => m.name.name)
          .int()
          .remember('n', (n) => n.value)
          .recall(),
      [
        { in: 'one', n: 5 },
        { in: 'one', n: 1 },
      ],
    ],
    ['by iteration', (q) => [...q.param()].length, 3],
  ])('finds %s', (_, run, expected) => expect(run(query())).toEqual(expected));

  it('refuses an unknown field, operator or kind', () => {
    expect(() => query().method().where('nmae', 'x')).toThrow(
      'A Stmt_ClassMethod has no field "nmae". Did you mean name?',
    );
    expect(() => query().method().where('name', '~', 'x')).toThrow('There is no operator "~"');
    expect(() => query().closest('klass')).toThrow('Did you mean class');
  });

  it('sees later edits', () => {
    const methods = query().method();
    methods.end().addMethod({ name: 'three' });
    expect(methods.count()).toBe(3);
  });
});

describe('replacing', () => {
  it.each([
    ['X * 2', '$a + $b', '($a + $b) * 2'],
    ['2 - X', '$a * $b', '2 - $a * $b'],
    ['(X) * 2', '$a + $b', '($a + $b) * 2'],
    ['2 * X', '($a + $b)', '2 * ($a + $b)'],
    ['$a ?? X', 'throw $e', '$a ?? throw $e'],
    ['$a * X + 1', 'print $b', '$a * (print $b) + 1'],
    ['X->a', 'new A', '(new A)->a'],
    ['X->a', 'new A()', 'new A()->a'],
    ['X->a', 'new A()', '(new A())->a', '8.3'],
    ['$a . X', '1 + 2', '$a . 1 + 2'],
    ['$a . X', '1 + 2', '$a . (1 + 2)', '7.4'],
    ['$a.X', '1', '$a. 1'],
    ['-X', '-1', '-(-1)'],
    ['$a ? 1 : X', '$b ? 2 : 3', '$a ? 1 : ($b ? 2 : 3)'],
    ['$f = (X)()', '$a->b', '$f = ($a->b)()'],
    ['"a $x b"', '$o->f()', '"a {$o->f()} b"'],
    ['"a $x b"', '$y', '"a $y b"'],
    ['"a $x[k] b"', '$o->p', '"a {$o->p[\'k\']} b"'],
    ['"a {$x} b"', 'f()', '"a " . f() . " b"'],
    ['$o->$x', 'f()', '$o->{f()}'],
    ['new $x', 'f()', 'new (f())'],
  ])('in %s puts %s as %s', (before, replacement, after, phpVersion) => {
    const file = PhpFile.fromString(`<?php ${before};`, { phpVersion });
    file
      .astQuery()
      .anyExpr()
      .where((_, { text }) => text === 'X' || text === '$x')
      .replace(replacement);
    expect(file.toString()).toBe(`<?php ${after};`);
  });

  edits(
    'edits nested results from the inside out',
    (file) =>
      file
        .astQuery()
        .funcCall()
        .named('f')
        .replace((_, { text }) => `g${text.slice(1)}`),
    ['<?php f(f(1), f(2));', '<?php g(g(1), g(2));'],
  );
  edits(
    'takes nodes, and keeps the text of those from the file',
    (file) =>
      file
        .astQuery()
        .funcCall()
        .named('f')
        .replace((call) => b.booleanNot(call.args[0].value)),
    ['<?php f($a  &&  $b);', '<?php !($a  &&  $b);'],
  );
  edits(
    'goes on with the same nodes after an edit',
    (file) => file.astQuery().funcCall().named('old').replaceProperty('name', 'fresh').addArgument('x'),
    ['<?php old( 1 );', "<?php fresh( 1, 'x' );"],
  );
  edits(
    'sets fields of every sort',
    (file) =>
      file
        .astQuery()
        .param()
        .replaceProperty('default', '1')
        .replaceProperty('type', null)
        .replaceProperty('byRef', true),
    ['<?php function f(int $a) {}', '<?php function f(&$a = 1) {}'],
  );
  edits('braces a body that needs it', (file) => file.match('a();').replace('b(); c();'), [
    '<?php\nif ($x) a();\nelse d();',
    '<?php\nif ($x) {\n    b();\n    c();\n}\nelse d();',
  ]);
  refuses(
    'refuses code of another kind',
    '<?php f(1);',
    (file) => file.astQuery().int().replace('2); g(3'),
    'InvalidCodeError',
    'Not an expression',
  );
  refuses(
    'refuses a name that is none',
    '<?php class A {}',
    (file) => file.astQuery().class().name.replaceProperty('name', 'B {} class C'),
    'InvalidCodeError',
    'not a valid name',
  );
});

describe('inserting and removing', () => {
  edits(
    'inserts beside the statement around an expression',
    (file) => file.astQuery().funcCall().named('b').insertBefore('before();').insertAfter('after();'),
    ['<?php\na();\n\n// why\n$x = b(); // b\nc();', '<?php\na();\n\nbefore();\n// why\n$x = b(); // b\nafter();\nc();'],
  );
  edits('inserts an item', (file) => file.astQuery().arrayItem().where('value', 1).insertAfter("'k' => 2"), [
    '<?php [1, 3];',
    "<?php [1, 'k' => 2, 3];",
  ]);
  edits('adds a statement to a closure', (file) => file.astQuery().closure().insertStmt('$t->b();'), [
    '<?php\nmake(function ($t) {\n    $t->a();\n});',
    '<?php\nmake(function ($t) {\n    $t->a();\n    $t->b();\n});',
  ]);
  edits('edits arguments', (file) => file.astQuery().new().setArgument(0, php.code('$a')).removeArgument('old'), [
    '<?php new A; new B(1, old: 2);',
    '<?php new A($a); new B($a);',
  ]);
  edits(
    'removes neighbours and what is inside them',
    (file) => file.astQuery().funcCall().named('dump').closest('expression').remove(),
    ['<?php\na();\n\ndump(1);\ndump(function () { dump(2); });\n\nb();\n', '<?php\na();\n\nb();\n'],
  );
  edits('removes from a template with the tags', (file) => file.match('dump($A);').remove(), [
    '<p>\n  <?php dump(1); ?>\n  <?php a(); dump(2) ?>\n</p>',
    '<p>\n  <?php a(); ?>\n</p>',
  ]);
  refuses(
    'refuses to remove an operand',
    '<?php 1 + f();',
    (file) => file.astQuery().funcCall().remove(),
    'InvalidCodeError',
    'Replace it instead',
  );
});
