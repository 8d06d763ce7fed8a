import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

describe('adding', () => {
  edits(
    'puts each kind of member in its place',
    (file) =>
      file
        .addMethod({ name: 'b' })
        .addMethod({ name: '__construct' })
        .addProperty({ name: 'p' })
        .addConstant({ name: 'C', value: 1 })
        .addTrait('T'),
    code`
     <?php
     class A
     {
    +    use T;
    +
    +    public const C = 1;
    +
    +    private $p;
    +
    +    public function __construct()
    +    {
    +    }
    +
         public function a()
         {
         }
    +
    +    public function b()
    +    {
    +    }
     }
  `,
  );

  edits(
    'goes where a position says, outside the comments of its neighbours',
    (file) =>
      file
        .addProperty({ name: 'x', visibility: 'public' }, { position: { before: 'b' } })
        .addProperty('public $y;', { position: 'first' }),
    code`
     <?php
     class A {
    +    public $y;
         public $a; // about a
    +    public $x;
         // about b
         public $b;
     }
  `,
  );

  edits(
    'lists cases without blank lines, in their columns',
    (file) => file.addCase({ name: 'Tea', value: 't' }),
    code`
     <?php
     enum Drink: string
     {
         case Coffee = "c";
         case Milk   = "m";
    +    case Tea    = "t";
     }
  `,
  );

  edits(
    'gives a method of an interface no body',
    (file) => file.addMethod({ name: 'run', parameters: ['int $times = 1'], returns: 'void' }),
    code`
     <?php
     interface Job
     {
    +    public function run(int $times = 1): void;
     }
  `,
  );

  edits(
    'writes hooks and asymmetric visibility',
    (file) =>
      file.addProperty({
        name: 'a',
        type: 'int',
        setVisibility: 'private',
        hooks: { get: '=> 1', set: '$this->a = $value;' },
      }),
    code`
     <?php
     class A
     {
    +    public private(set) int $a {
    +        get => 1;
    +        set {
    +            $this->a = $value;
    +        }
    +    }
     }
  `,
  );

  edits(
    'imports the classes in a type',
    (file) => file.addProperty({ name: 'a', type: '(Lib\\A&\\Countable)|App\\B|null' }),
    code`
     <?php
     namespace App;

    +use Lib\A;
    +
     class C
     {
    +    private (A&\Countable)|B|null $a;
     }
  `,
  );

  edits('opens up a class on one line', (file) => file.addMethod('function f() { return 1; }'), [
    '<?php\nclass A { public $a; }\n',
    '<?php\nclass A {\n    public $a;\n\n    function f() {\n        return 1;\n    }\n}\n',
  ]);
  edits(
    'keeps a class on one line for a member that fits there',
    (file) => file.addProperty('public $b;'),
    ['<?php class A { public $a; }', '<?php class A { public $a; public $b; }'],
    { lfOnly: true },
  );
  edits('edits the class that a file returns', (file) => file.addProperty({ name: 'a' }).addDocTag('@internal'), [
    '<?php\nreturn new class(1) extends B\n{\n};\n',
    '<?php\n/**\n * @internal\n */\nreturn new class(1) extends B\n{\n    private $a;\n};\n',
  ]);
  edits('finds a class inside an if', (file) => file.addConstant('const B = 2;'), [
    '<?php\nif (true) {\n\tclass A {\n\t}\n}\n',
    '<?php\nif (true) {\n\tclass A {\n\t\tconst B = 2;\n\t}\n}\n',
  ]);
  edits('writes a constant without a visibility where the others have none', (file) => file.setConstant('B', 2), [
    '<?php class A {\n    const A = 1;\n}',
    '<?php class A {\n    const A = 1;\n\n    const B = 2;\n}',
  ]);
});

describe('a name that is taken', () => {
  const source = '<?php\nclass A\n{\n    /** Old. */\n    public function f($a)\n    {\n        return 1;\n    }\n}\n';
  edits(
    'does nothing for the same code in another layout',
    (file) => file.addMethod('function F( $a ) { return 1; }'),
    [source, source],
  );
  edits('skips without importing', (file) => file.addMethod({ name: 'f', returns: 'Lib\\B' }, { ifExists: 'skip' }), [
    source,
    source,
  ]);
  edits('replaces with the docblock', (file) => file.addMethod({ name: 'f' }, { ifExists: 'replace' }), [
    source,
    '<?php\nclass A\n{\n    public function f()\n    {\n    }\n}\n',
  ]);
  edits(
    'updates parameters and keeps the body',
    (file) =>
      file.addMethod(
        { name: 'f', static: true, parameters: [{ name: 'b' }, { name: 'a', type: 'int' }] },
        { ifExists: 'update' },
      ),
    [source, source.replace('public function f($a)', 'public static function f($b, int $a)')],
  );
  edits(
    'replaces one property of a group',
    (file) => file.addProperty({ name: 'a', value: 2 }, { ifExists: 'replace' }),
    ['<?php class A {\n    public $a, $b;\n}', '<?php class A {\n    private $a = 2;\n\n    public $b;\n}'],
  );
  refuses(
    'is a conflict otherwise',
    source,
    (file) => file.addMethod({ name: 'f', returns: 'Lib\\B' }),
    'ConflictError',
    'class A already has a method f with other code',
  );
  refuses(
    'counts a promoted parameter',
    '<?php class A { function __construct(public $a) {} }',
    (file) => file.addProperty({ name: 'a' }),
    'ConflictError',
    'property a',
  );
  refuses(
    'counts a case for a constant',
    '<?php enum A { case B; }',
    (file) => file.addConstant({ name: 'B', value: 1 }),
    'ConflictError',
    'constant B',
  );
  refuses(
    'names a mistyped key',
    source,
    (file) => file.addMethod({ name: 'g', retruns: 'int' }),
    'InvalidCodeError',
    'Did you mean returns?',
  );
});

describe('removing', () => {
  edits(
    'takes the comments of a member and leaves those that stand apart',
    (file) => file.removeProperty('a').removeMethod('last'),
    code`
     <?php
     class A
     {
         // Section

    -    // about a
    -    /** @var int */
    -    #[Id]
    -    public $a; // also about a
    -
         public $b;
    -
    -    function last() {}
     }
  `,
  );
  edits('leaves no blank line in an emptied class', (file) => file.removeMethod('f'), [
    '<?php\nclass A\n{\n\n    function f() {}\n\n}\n',
    '<?php\nclass A\n{\n}\n',
  ]);
  edits('removes a promoted property with its tag', (file) => file.removeProperty('a'), [
    '<?php class A {\n    /** @param int $a */\n    function __construct(public int $a, $b) {}\n}',
    '<?php class A {\n    function __construct($b) {}\n}',
  ]);
});

describe('changing', () => {
  edits(
    'changes only the modifiers that differ',
    (file) => file.getMethod('f').setModifiers({ visibility: 'private', static: false }),
    [
      '<?php class A { final static PUBLIC /* c */ function f() {} }',
      '<?php class A { final private /* c */ function f() {} }',
    ],
  );
  edits(
    'turns var into a visibility',
    (file) => file.getProperty('a').setModifiers({ visibility: 'protected', static: true }),
    ['<?php class A { var $a; }', '<?php class A { protected static $a; }'],
  );
  edits(
    'takes the empty body of a method that becomes abstract',
    (file) => file.getMethod('f').setModifiers({ abstract: true }),
    [
      '<?php abstract class A {\n    public function f()\n    {\n    }\n}',
      '<?php abstract class A {\n    abstract public function f();\n}',
    ],
  );
  edits('splits a group to type one property', (file) => file.getProperty('b').setType('int'), [
    '<?php class A { public $a, $b = 1; }',
    '<?php class A { public $a; public int $b = 1; }',
  ]);
  edits('clears a value and a type', (file) => file.getProperty('a').clearValue().setType(null), [
    '<?php class A { public ?int $a = (1); }',
    '<?php class A { public $a; }',
  ]);
  edits('leaves a value that is right as it is written', (file) => file.setProperty('a', 16), [
    '<?php class A { public $a = 0x10; }',
    '<?php class A { public $a = 0x10; }',
  ]);
  edits(
    'adds and removes attributes',
    (file) =>
      file
        .getMethod('f')
        .removeAttribute('B')
        .removeAttribute('C')
        .addAttribute('Route', ['/x', php.constant('A::GET')]),
    code`
     <?php
     class A
     {
    -    #[A, B(1)]
    -    #[C]
    +    #[A]
    +    #[Route('/x', A::GET)]
         function f() {}
     }
  `,
  );
  edits(
    'puts the attribute of a parameter on its line',
    (file) => file.getFunction('f').getParameter('a').addAttribute('Id'),
    ['<?php function f(int $a) {}', '<?php function f(#[Id] int $a) {}'],
  );
});

describe('renaming', () => {
  edits(
    'follows what is sure to be the member',
    (file) => {
      file.findMethod('go')?.rename('run');
      file.findProperty('n')?.rename('count');
      file.findConstant('X')?.rename('Y');
    },
    code`
     <?php
     class A
     {
    -    const X = 1;
    -    static $n = self::X;
    -    function go($o) { $this->GO(A::X, "$this->n", static::$n); }
    +    const Y = 1;
    +    static $count = self::Y;
    +    function run($o) { $this->run(A::Y, "$this->count", static::$count); }
         function other($o) { $o->go(B::X, new class { function f() { $this->go(); } }); }
     }
  `,
  );
  edits(
    'follows a parameter into closures, its tag and named arguments',
    (file) => file.getFunction('f').findParameter('a')?.rename('to'),
    code`
     <?php
    -/** @param int $a The end. */
    -function f($a) {
    -    return [fn () => "${'$'}{a}", function () use ($a) { return $a; }, f(a: 1)];
    +/** @param int $to The end. */
    +function f($to) {
    +    return [fn () => "${'$'}{to}", function () use ($to) { return $to; }, f(to: 1)];
         return [fn ($a) => $a, function () { return $a; }];
     }
  `,
  );
  edits('follows a class into types and docblocks', (file) => file.setClassName('B'), [
    '<?php namespace N; class A { /** @return A[] */ function f(A $a): \\N\\A {} }',
    '<?php namespace N; class B { /** @return B[] */ function f(B $a): \\N\\B {} }',
  ]);
  refuses(
    'refuses a variable that is in use',
    '<?php function f($a) { $b = 1; }',
    (file) => file.getFunction('f').getParameter('a').rename('b'),
    'ConflictError',
    'already has a $b',
  );
  refuses(
    'refuses the name of an import',
    '<?php use X\\B; class A {}',
    (file) => file.setClassName('B'),
    'ConflictError',
    'already has a class B',
  );
});

describe('reading', () => {
  const file = PhpFile.fromString(
    '<?php namespace N; use X\\{P, I as J}; #[J(1, b: [2])] final class A extends P implements J, \\Countable { use T; const C = P::class; function __construct(private ?J $j = null) {} }',
  );

  it('resolves names', () => {
    expect([
      file.getNamespace(),
      file.getClassName(),
      file.kind,
      file.getExtends(),
      file.getImplements(),
      file.getTraits(),
    ]).toEqual(['N', 'A', 'class', 'X\\P', ['X\\I', 'Countable'], ['N\\T']]);
    expect([file.getProperty('$j').getType(), file.getConstant('C').getValue().name, file.getModifiers()]).toEqual([
      '?X\\I',
      'X\\P',
      { final: true },
    ]);
    expect(file.getAttributes().map(({ name, args }) => [name, args])).toEqual([['X\\I', { 0: 1, b: [2] }]]);
  });

  it('names the nearest member, with the place', () => {
    expect(() =>
      PhpFile.fromString('<?php\nclass User { function isAdmin() {} }', { path: 'User.php' }).getMethod('isAdmn'),
    ).toThrow(/^User\.php:2:7: class User has no method isAdmn\. Did you mean isAdmin\?\n/);
  });
});

describe('a member without a visibility keyword', () => {
  const before = '<?php\nclass A {\n    var $a;\n    static function b() {}\n}\n';

  edits(
    'gets one when it is set',
    (file) =>
      [file.getProperty('a'), file.getMethod('b')].forEach((member) => member.setModifiers({ visibility: 'public' })),
    [before, '<?php\nclass A {\n    public $a;\n    public static function b() {}\n}\n'],
  );

  it('is left alone by an update that calls it public', () => {
    const file = PhpFile.fromString(before).addMethod({ name: 'b', visibility: 'public' }, { ifExists: 'update' });
    expect(file.toString()).toBe(before);
  });
});
