import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

describe('imports', () => {
  edits(
    'keeps each kind in its own sorted block',
    (file) => file.addImport('A\\Z').addImport('C\\E', { alias: 'F' }).addImport('strlen', { kind: 'function' }),
    code`
     <?php
     namespace N;

    +use A\Z;
     use B\A;
    +use C\E as F;
     use D\B;

    +use function strlen;
    +
     use const X\Y;
  `,
  );
  edits('joins a group', (file) => file.addImport('G\\B'), ['<?php use G\\{A, C};', '<?php use G\\{A, B, C};']);
  edits('keeps an order by length', (file) => file.addImport('Z\\Abcd'), [
    '<?php\nuse Z\\A;\nuse Y\\Ab;\nuse X\\Abc;\nuse W\\Abcde;\n',
    '<?php\nuse Z\\A;\nuse Y\\Ab;\nuse X\\Abc;\nuse Z\\Abcd;\nuse W\\Abcde;\n',
  ]);
  edits('goes below declare', (file) => file.addImport('A\\B'), [
    '<?php\n\ndeclare(strict_types=1);\n\nrun();\n',
    '<?php\n\ndeclare(strict_types=1);\n\nuse A\\B;\n\nrun();\n',
  ]);
  edits('gets tags of its own in a template', (file) => file.addImport('A\\B'), [
    '<p><?= 1 ?></p>\n',
    '<?php use A\\B; ?>\n<p><?= 1 ?></p>\n',
  ]);
  edits('goes into the namespace of the class that needs it', (file) => file.getClass('B').setExtends('X\\P'), [
    '<?php\nnamespace M {\n    class A {}\n}\nnamespace N {\n    class B {}\n}',
    '<?php\nnamespace M {\n    class A {}\n}\nnamespace N {\n    use X\\P;\n\n    class B extends P {}\n}',
  ]);
  edits('removes from a group, and a group that is left empty', (file) => file.removeImport('G\\A').removeImport('C'), [
    '<?php\nuse G\\{A, B};\nuse H\\{C};\n',
    '<?php\nuse G\\{B};\n',
  ]);
  edits(
    'removes the unused ones of every kind',
    (file) => file.removeUnusedImports(),
    code`
     <?php
     use A\Annotation as ORM;
    -use A\InProse;
     use A\InShape;
    -use A\OnlyAsKey;
     use function A\called;
    -use function A\idle;

     /**
      * Not InProse.
      * @ORM\Entity
      * @return array{OnlyAsKey: int, b?: list<InShape>}
      */
     function f() { called(); }
  `,
  );
  edits(
    'writes names in full when told to',
    (file) => file.setExtends('X\\P'),
    ['<?php class A {}', '<?php class A extends \\X\\P {}'],
    { imports: () => 'qualified' },
  );
  edits('does not capture a name in a docblock', (file) => file.setExtends('X\\P'), [
    '<?php namespace N; /** @var P */ class A {}',
    '<?php namespace N; /** @var P */ class A extends \\X\\P {}',
  ]);
  refuses(
    'refuses an alias that is taken',
    '<?php use A\\B;',
    (file) => file.addImport('C\\b'),
    'ConflictError',
    'already stands for A\\B',
  );
  refuses(
    'needs a choice between namespaces',
    '<?php namespace A {} namespace B {}',
    (file) => file.addImport('C\\D'),
    'AmbiguousError',
    'A, B',
  );
});

describe('the namespace and strict types', () => {
  edits(
    'keeps what every name means',
    (file) => file.setNamespace('Fresh'),
    code`
     <?php
    -namespace Old;
    +namespace Fresh;

     use Lib\Kept;
    +use Old\Base;
    +use Old\Item;

     /** @return Item[] */
     class A extends Base
     {
    -    function f(A $a, Kept $k, Sub\B $b): \Old\A { return strlen(PHP_EOL); }
    +    function f(A $a, Kept $k, \Old\Sub\B $b): \Fresh\A { return strlen(PHP_EOL); }
     }
  `,
  );
  edits('qualifies global classes when it adds one', (file) => file.setNamespace('N').setStrictTypes(), [
    '<?php\n// Licence: MIT\n\nclass A extends Exception {}\n',
    '<?php\n// Licence: MIT\n\ndeclare(strict_types=1);\n\nnamespace N;\n\nclass A extends \\Exception {}\n',
  ]);
  edits('removes both', (file) => file.setNamespace(null).setStrictTypes(false), [
    '<?php\n\ndeclare(strict_types=1);\n\nnamespace N;\n\nclass A {}\n',
    '<?php\n\nclass A {}\n',
  ]);
  edits('follows a shebang', (file) => file.setStrictTypes(), [
    '#!/usr/bin/env php\n<?php\nrun();\n',
    '#!/usr/bin/env php\n<?php\ndeclare(strict_types=1);\n\nrun();\n',
  ]);
  refuses(
    'cannot follow a byte-order mark',
    '\ufeff<?php\nrun();\n',
    (file) => file.setStrictTypes(),
    'InvalidCodeError',
    'very first statement',
  );
});

describe('top-level code', () => {
  edits(
    'adds settings beside their kind',
    (file) =>
      file
        .setDefine('B', true)
        .setVariable('prefix', 'x_')
        .setVariable('$more', [1])
        .removeDefine('OLD')
        .addRequire(php`__DIR__ . ${'/b.php'}`),
    code`
     <?php
     define("A", "a");
    +define("B", true);
    -if (!defined('OLD')) {
    -    define('OLD', 1);
    -}
    -$prefix = "wp_";
    +$prefix = "x_";
    +$more = [1];
     require_once("a.php");
    +require_once(__DIR__ . "/b.php");
  `,
  );
  edits('adds before a closing return', (file) => file.addFunction('function f() {}').appendCode('f();'), [
    '<?php\n\nreturn 1;\n',
    '<?php\n\nfunction f()\n{\n}\n\nf();\n\nreturn 1;\n',
  ]);
  edits('adds before a closing tag', (file) => file.appendCode('b();'), [
    '<?php\na();\n?>\n',
    '<?php\na();\nb();\n?>\n',
  ]);
  edits('starts an empty file', (file) => file.appendCode('a();'), ['', '<?php\n\na();\n'], { lfOnly: true });
  edits('removes classes and functions', (file) => file.removeClass('A').removeFunction('F'), [
    '<?php\n\n/** A. */\nclass A {}\n\nfunction f() {}\n\nclass B {}\n',
    '<?php\n\nclass B {}\n',
  ]);

  it('reads settings', () => {
    const file = PhpFile.fromString(
      "<?php defined('A') || define('A', 1 + 1); $a = 1; $a = 2; include 'x.php'; function f() { define('B', 1); }",
    );
    expect([file.getDefine('A'), file.getDefine('B'), file.getVariable('a'), file.getRequires()]).toEqual([
      2,
      undefined,
      2,
      ['x.php'],
    ]);
  });
});

it.each([
  [
    "define('A', 1);\nrequire_once ABSPATH . 'wp-settings.php';\ndefine('LATE', 2);\n",
    "define('A', 1);\ndefine('B', true);\nrequire_once ABSPATH . 'wp-settings.php';\ndefine('LATE', 2);\n",
  ],
  [
    "$a = 1;\nrequire(__DIR__ . '/wp-settings.php');\ndefine('LATE', 2);\nrequire 'more.php';\n",
    "$a = 1;\ndefine('B', true);\nrequire(__DIR__ . '/wp-settings.php');\ndefine('LATE', 2);\nrequire 'more.php';\n",
  ],
  [
    "define('A', 1);\nrequire 'my-wp-settings.php';\ndefine('C', 2);\n",
    "define('A', 1);\nrequire 'my-wp-settings.php';\ndefine('C', 2);\ndefine('B', true);\n",
  ],
])('puts a new define where WordPress still reads it: %j', (before, after) => {
  expect(PhpFile.fromString(`<?php\n${before}`).setDefine('B', true).toString()).toBe(`<?php\n${after}`);
});
