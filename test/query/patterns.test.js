import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

const rewrites = (name, pattern, replacement, before, after, options) =>
  edits(name, (file) => file.rewrite(pattern, replacement, options), [`<?php\n${before}\n`, `<?php\n${after}\n`], {
    once: true,
  });

describe('matching', () => {
  it.each([
    ['f($A)', "F( 1 ); \\f(2); f(a: 3); f(...$x); f(); $o->f(4); 'f(5)';", ['F( 1 )', '\\f(2)']],
    ['[$_, "a"]', "array(1, 'a'); [1, 'A'];", ["array(1, 'a')"]],
    ['f($$$_, 1, $$$_)', 'f(1); f(0, 1, 2); f(2);', ['f(1)', 'f(0, 1, 2)']],
    ['Lib\\Db::$M()', 'use Lib\\Db; Db::run(); Other::run();', ['Db::run()']],
    ['\\$CONFIG[$K]', '$CONFIG[1]; $other[1];', ['$CONFIG[1]']],
    ['"a $B"', '"a $B"; "a $c";', ['"a $B"']],
    ['$o->p', '$o->p; $o->P; $O->p;', ['$o->p']],
    [
      '$A = $B; return $A;',
      'function f() { $x = 1; return $x; } function g() { $x = 1; return $y; }',
      ['$x = 1; return $x;'],
    ],
    [
      'function $NAME($T $X): $R { $$$_ }',
      'function f(int $a): ?A { a(); } function g($a): int {}',
      ['function f(int $a): ?A { a(); }'],
    ],
    [
      'class $_ extends $P { $$$_ }',
      'class A extends B { public $a; } class C {}',
      ['class A extends B { public $a; }'],
    ],
    ['catch ($T) { $$$_ }', 'try {} catch (A) { a(); } catch (B $e) {}', ['catch (A) { a(); }']],
    ["'a' => $V", "['a' => 1, 'b' => ['a' => 2], 'a'];", ["'a' => 1", "'a' => 2"]],
    ['a(); $B;', 'function f() { a(); /* c */ } a(); b();', ['a(); b();']],
    ['protected $NAME = [];', 'class A { protected $a = array(); public $b = []; }', ['protected $a = array();']],
  ])('matches %s', (pattern, source, expected) =>
    expect(PhpFile.fromString(`<?php ${source}`).match(pattern).texts()).toEqual(expected),
  );

  it('gives captures, and takes conditions on them', () => {
    const file = PhpFile.fromString("<?php f('a', 1, 2); f($b);");
    expect(
      file
        .match('f($A, $$$REST)')
        .captures()
        .map(({ A, REST }) => [A.kind, REST.length]),
    ).toEqual([
      ['Scalar_String', 2],
      ['Expr_Variable', 0],
    ]);
    expect(
      file
        .match('f($A, $$$_)', { where: { A: 'Expr_Variable' } })
        .capture('A')
        .texts(),
    ).toEqual(['$b']);
    expect(file.match('f($A, $$$_)').where('$A', 'a').count()).toBe(1);
  });
});

describe('respelling', () => {
  rewrites(
    'long arrays',
    'array($$$A)',
    '[$$$A]',
    'f(array(1, /* c */ array()), array(\n    2, // two\n), [ 3 ]);',
    'f([1, /* c */ []], [\n    2, // two\n], [ 3 ]);',
  );
  rewrites('short arrays', '[$$$A]', 'array($$$A)', 'return[1, [2]];', 'return array(1, array(2));');
  rewrites('list()', 'list($$$A) = $B', '[$$$A] = $B', 'list($a, $b)=f();', '[$a, $b]=f();');
  rewrites(
    'an operator',
    '$A <> $B',
    '$A != $B',
    '($a)<>$b; $a != $b; $a /* c */ <> $b;',
    '($a)!=$b; $a != $b; $a /* c */ != $b;',
  );
  rewrites(
    'parentheses',
    'require($A)',
    'require $A',
    "require('a'); require ( D . 'b' ); require 'c';",
    "require 'a'; require D . 'b'; require 'c';",
  );
  rewrites('only needless parentheses', '!($A)', '!$A', '!($a); !($a && $b);', '!$a; !($a && $b);');
  rewrites('a cast', '(integer) $A', '(int) $A', '(integer)$a;', '(int)$a;');
  rewrites('a keyword', 'die($A)', 'exit($A)', 'die(1); DIE(2);', 'exit(1); exit(2);');
  rewrites('empty arguments', 'new X', 'new X()', 'new X; new X();', 'new X(); new X();');
  rewrites(
    'letter case',
    'STRLEN($A) === TRUE',
    'strlen($A) === true',
    'StrLen( 1 ) === True;',
    'strlen( 1 ) === true;',
  );
});

describe('rewriting', () => {
  rewrites(
    'keeps what is shared at another depth',
    'strpos($A, $B) !== false',
    'str_contains($A, $B)',
    'strpos( $a /* hay */,  $b ) !== FALSE;',
    'str_contains( $a /* hay */,  $b );',
  );
  rewrites(
    'groups captures where the replacement needs it',
    'pow($A, $B)',
    '$A ** $B',
    '-pow($a + 1, 2)->x;',
    '-(($a + 1) ** 2)->x;',
  );
  rewrites(
    'swaps captures in place',
    'f($A, $B)',
    'f($B, $A)',
    'f(\n    1,\n    f(2, 3),\n);',
    'f(\n    f(3, 2),\n    1,\n);',
  );
  rewrites(
    'adds an argument in the layout of the call',
    'in_array($A, $B)',
    'in_array($A, $B, true)',
    'in_array(\n    $a,\n    $b, // list\n);',
    'in_array(\n    $a,\n    $b, // list\n    true,\n);',
  );
  rewrites(
    'drops the comma of an empty list',
    'call($F, $$$ARGS)',
    '$F($$$ARGS, 0)',
    'call($f); call($o->f, 1, 2);',
    '$f(0); ($o->f)(1, 2, 0);',
  );
  rewrites('puts a name in the place of a name', '$O->$M()', 'Proxy::$M($O)', '$a->run();', 'Proxy::run($a);');
  rewrites('takes the outer of overlapping matches', '!!$A', '(bool) $A', '!!!$a;', '(bool) !$a;');
  rewrites(
    'keeps a comment beside its capture',
    'is_null($A)',
    '$A === null',
    'is_null($a /* why */);',
    '$a /* why */ === null;',
  );
  rewrites(
    're-indents captured statements',
    'if ($A) { if ($B) { $$$BODY } }',
    'if ($A && $B) { $$$BODY }',
    'if ($a || $z) {\n    if ($b) {\n        // go\n        go(); // now\n    }\n}',
    'if (($a || $z) && $b) {\n    // go\n    go(); // now\n}',
  );
  rewrites(
    'joins statements',
    '$A = $B; return $A;',
    'return $B;',
    'function f() {\n    $x = g( 1 );\n    return $x;\n}',
    'function f() {\n    return g( 1 );\n}',
  );
  rewrites('writes a real upper-case variable', 'config($K)', '\\$CONFIG[$K]', 'config(1);', '$CONFIG[1];');
  rewrites(
    'asks a function',
    'f($A)',
    (_, { captures }) => (captures.A.kind === 'Scalar_Int' ? 'g($A)' : undefined),
    'f(1); f($a);',
    'g(1); f($a);',
  );
  edits(
    'rewrites a member',
    (file) => file.rewrite('public function setUp() { $$$BODY }', 'protected function setUp(): void { $$$BODY }'),
    code`
     <?php
     class T
     {
         /** Kept. */
    -    public function setUp()
    +    protected function setUp(): void
         {
             a();

             b();
         }
     }
  `,
  );
  refuses(
    'refuses a capture that the pattern lacks',
    '<?php',
    (file) => file.rewrite('f($A)', 'g($B)'),
    'InvalidCodeError',
    'does not capture $B',
  );
  refuses(
    'refuses a pattern that is no PHP',
    '<?php',
    (file) => file.match('f($A'),
    'InvalidCodeError',
    'The pattern is no expression, statement or member',
  );
});
