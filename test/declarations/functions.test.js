import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';
import { composerJson, folderWith } from '../support/folders.js';

describe('parameters', () => {
  edits(
    'puts a required parameter before the optional ones, and documents it',
    (file) => file.getFunction('f').addParameter({ name: 'b', type: 'string' }),
    code`
     <?php
     /**
      * @param  int  $a
    + * @param  string  $b
      * @param  bool  $c
      */
    -function f(int $a, bool $c = true) {}
    +function f(int $a, string $b, bool $c = true) {}
  `,
  );
  edits(
    'wraps a signature that grows too long',
    (file) => file.getFunction('send').addParameter('string $subject'),
    code`
     <?php
    -function send(string $sender, string $recipient): void
    -{
    +function send(
    +    string $sender,
    +    string $recipient,
    +    string $subject,
    +): void {
     }
  `,
    { style: { lineWidth: 60 } },
  );
  edits(
    'writes no trailing comma for PHP 7',
    (file) => file.getFunction('f').addParameter('$b'),
    ['<?php function f(\n    $a\n) {}', '<?php function f(\n    $a,\n    $b\n) {}'],
    { phpVersion: '7.4' },
  );
  edits(
    'removes the first, the last and the only one',
    (file) => file.getFunctions().forEach((found) => found.removeParameter('x')),
    [
      '<?php function a($x, $y) {} function b( $y, $x ) {} function c( $x ) {}',
      '<?php function a($y) {} function b( $y ) {} function c() {}',
    ],
  );
  edits(
    'sets and removes return types',
    (file) => file.getFunction('a').setReturnType('?int').end().getFunction('b').setReturnType(null),
    ['<?php function a() {} function b() : int {}', '<?php function a() : ?int {} function b() {}'],
    { once: true },
  );
});

describe('bodies', () => {
  edits(
    'lays out code on one line',
    (file) =>
      file
        .getFunction('f')
        .setBody(
          'foreach ($a as $b) { if ($b) { go($b); } else { stop(); } } return match ($a) { 1 => 2, default => 3 };',
        ),
    code`
     <?php
     function f()
     {
    -    old();
    +    foreach ($a as $b) {
    +        if ($b) {
    +            go($b);
    +        } else {
    +            stop();
    +        }
    +    }
    +    return match ($a) {
    +        1 => 2,
    +        default => 3
    +    };
     }
  `,
  );
  edits('prepends above the comment of the first statement', (file) => file.getFunction('f').prependCode('a();'), [
    '<?php function f() {\n    // about b\n    b();\n}',
    '<?php function f() {\n    a();\n    // about b\n    b();\n}',
  ]);
  edits('replaces a placeholder', (file) => file.getFunction('f').appendCode('a();'), [
    '<?php function f()\n{\n    //\n}',
    '<?php function f()\n{\n    a();\n}',
  ]);
  edits('moves the brace of {} to where the others have it', (file) => file.getFunction('f').appendCode('a();'), [
    '<?php\nfunction e()\n{\n}\nfunction f() {}\n',
    '<?php\nfunction e()\n{\n}\nfunction f()\n{\n    a();\n}\n',
  ]);
  edits(
    'keeps the line breaks in a string as they are',
    (file) => file.getFunction('f').setBody("$a = 'x\n  y';\ngo();"),
    ['<?php function f() {\r\n}', "<?php function f() {\r\n    $a = 'x\n  y';\r\n    go();\r\n}"],
    { lfOnly: true },
  );
  edits(
    'moves an indented heredoc with its code',
    (file) => file.getFunction('f').setBody('$a = <<<T\n      x\n    T;'),
    ['<?php function f() {\n}', '<?php function f() {\n    $a = <<<T\n          x\n        T;\n}'],
  );
  refuses(
    'refuses code that closes the body',
    '<?php function f() {}',
    (file) => file.getFunction('f').setBody('} function g() {'),
    'InvalidCodeError',
    'Not a list of statements',
  );
  refuses(
    'refuses code that leaves PHP',
    '<?php function f() {}',
    (file) => file.getFunction('f').appendCode('a(); ?> b'),
    'InvalidCodeError',
    'outside the PHP tags',
  );

  it('reads a body at the left margin', () => {
    expect(
      PhpFile.fromString('<?php class A {\n\tfunction f() {\n\t\tif (1) {\n\t\t\ta();\n\t\t}\n\t}\n}')
        .getMethod('f')
        .getBody(),
    ).toBe('if (1) {\n\ta();\n}');
  });
});

describe('accessors and dependencies', () => {
  edits(
    'writes accessors as the others are',
    (file) => file.addGetter('last_name').addSetter('last_name'),
    code`
     <?php
     class A
     {
         private ?string $last_name;

         public function set_age(int $age): self
         {
             return $this;
         }
    +
    +    public function get_last_name(): ?string
    +    {
    +        return $this->last_name;
    +    }
    +
    +    public function set_last_name(?string $last_name): self
    +    {
    +        $this->last_name = $last_name;
    +
    +        return $this;
    +    }
     }
  `,
  );
  edits(
    'assigns where the constructor does',
    (file) => file.addDependency('log', 'Log'),
    code`
     <?php
     class A
     {
         protected Clock $clock;

    -    public function __construct(Clock $clock, $debug = false)
    +    protected Log $log;
    +
    +    public function __construct(Clock $clock, Log $log, $debug = false)
         {
             $this->clock = $clock;
    +        $this->log = $log;
             start();
         }
     }
  `,
  );
  edits('promotes in a new constructor', (file) => file.addDependency('log', 'Log'), [
    '<?php\nclass A\n{\n}',
    '<?php\nclass A\n{\n    public function __construct(\n        private readonly Log $log,\n    ) {\n    }\n}',
  ]);
  edits(
    'declares and documents before PHP 7.4',
    (file) => file.addDependency('log', 'Log'),
    [
      '<?php\nclass A\n{\n}',
      '<?php\nclass A\n{\n    /**\n     * @var Log\n     */\n    private $log;\n\n    public function __construct(Log $log)\n    {\n        $this->log = $log;\n    }\n}',
    ],
    { phpVersion: '7.3' },
  );
  edits(
    'passes everything on to a parent that it cannot find',
    (file) => file.addDependency('log', 'Log'),
    code`
     <?php
     class A extends B
     {
    +    public function __construct(private readonly Log $log, ...$arguments)
    +    {
    +        if (method_exists(parent::class, '__construct')) {
    +            parent::__construct(...$arguments);
    +        }
    +    }
     }
  `,
  );

  it('calls the constructor of a parent in another file', () => {
    const root = folderWith({
      'composer.json': composerJson(),
      'src/Base.php':
        '<?php namespace App; use Lib\\Db; class Base { function __construct(protected Db $db, int $tries = 3) {} }',
      'src/Middle.php': '<?php namespace App; class Middle extends Base {}',
      'src/A.php': '<?php\nnamespace App;\n\nclass A extends Middle\n{\n}\n',
    });
    expect(PhpFile.loadClass('App\\A', { root }).addDependency('log', 'Log').toString()).toBe(code`
      <?php
      namespace App;

      use Lib\Db;

      class A extends Middle
      {
          public function __construct(Db $db, private readonly Log $log, int $tries = 3)
          {
              parent::__construct($db, $tries);
          }
      }
    `);
  });
});
