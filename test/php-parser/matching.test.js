import { PhpFile } from 'php-morph';
import { adoptTree, hasMatch, phpParserTree, toQuery } from 'php-morph/php-parser';
import { describe, expect, it } from 'vitest';
import { find } from './finding.js';

/** The kind and text of the match of each node that has one of the kinds, or `null`. */
function matches(source, ...kinds) {
  const file = PhpFile.fromString(source);
  return find(phpParserTree(file), ...kinds).map((node) => {
    const query = hasMatch(file, node) && toQuery(file, node);
    return query ? `${query.first().kind} ${query.texts()[0]}` : null;
  });
}
const inCode = (code, ...kinds) => matches(`<?php ${code}`, ...kinds);

describe('calls', () => {
  it('tells apart the links of a chain', () => {
    expect(inCode('A::f()->f()?->f()()()[0]();', 'call')).toEqual([
      'Expr_FuncCall A::f()->f()?->f()()()[0]()',
      'Expr_FuncCall A::f()->f()?->f()()()',
      'Expr_FuncCall A::f()->f()?->f()()',
      'Expr_NullsafeMethodCall A::f()->f()?->f()',
      'Expr_MethodCall A::f()->f()',
      'Expr_StaticCall A::f()',
    ]);
  });

  it('maps a chain of thousands of links', () => {
    const file = PhpFile.fromString(`<?php $a${'->f()'.repeat(5000)};`);
    let call = phpParserTree(file).children[0].expression;
    while (call.what.what.kind === 'call') call = call.what.what;
    expect(toQuery(file, call).texts()).toEqual(['$a->f()']);
  });

  it('has a node for a callee in parentheses, and none for the lookup of a method', () => {
    expect(inCode('($a->b)(); $a->b(); (new A)->b(); (A::B)();', 'call', 'propertylookup', 'staticlookup')).toEqual([
      'Expr_FuncCall ($a->b)()',
      'Expr_PropertyFetch $a->b',
      'Expr_MethodCall $a->b()',
      null,
      'Expr_MethodCall (new A)->b()',
      null,
      'Expr_FuncCall (A::B)()',
      'Expr_ClassConstFetch A::B',
    ]);
  });

  it('finds calls in strings and heredocs', () => {
    expect(inCode('echo "a {$b->c(d())} ${e()}", <<<X\n  f {$g->h()}\n  X, `{$i()}`;', 'call')).toEqual([
      'Expr_MethodCall $b->c(d())',
      'Expr_FuncCall d()',
      'Expr_FuncCall e()',
      'Expr_MethodCall $g->h()',
      'Expr_FuncCall $i()',
    ]);
  });

  it('maps each sort of argument', () => {
    expect(
      inCode('f($a, ...$b); f(c: 1); f(...);', 'variable', 'variadic', 'namedargument', 'variadicplaceholder'),
    ).toEqual(['Expr_Variable $a', 'Arg ...$b', 'Expr_Variable $b', 'Arg c: 1', 'VariadicPlaceholder ...']);
  });

  it('maps computed names', () => {
    expect(inCode("$a->{b()}(); A::$c(); A::{'d'}(); A::$e['f'](); A::$$g;", 'call', 'variable')).toEqual([
      'Expr_MethodCall $a->{b()}()',
      'Expr_Variable $a',
      'Expr_FuncCall b()',
      'Expr_StaticCall A::$c()',
      'Expr_Variable $c',
      "Expr_StaticCall A::{'d'}()",
      "Expr_FuncCall A::$e['f']()",
      'VarLikeIdentifier $e',
      null,
      'Expr_Variable $g',
    ]);
  });
});

describe('declarations', () => {
  it('maps a group and each of its items', () => {
    const code = 'class A { #[X] const B = 1, C = 2; #[Y] public ?int $d = 3, $e; }';
    expect(inCode(code, 'classconstant', 'constant', 'propertystatement', 'property', 'typereference')).toEqual([
      'Stmt_ClassConst #[X] const B = 1, C = 2;',
      'Const B = 1',
      'Const C = 2',
      'Stmt_Property #[Y] public ?int $d = 3, $e;',
      'PropertyItem $d = 3',
      'Identifier int',
      'PropertyItem $e',
    ]);
  });

  it('maps an attribute that php-parser repeats to where it stands', () => {
    expect(
      inCode('#[W] final class A { #[X(1)] const B = 1; function c() {} }', 'class', 'method', 'attribute'),
    ).toEqual([
      'Stmt_Class #[W] final class A { #[X(1)] const B = 1; function c() {} }',
      'Attribute X(1)',
      'Stmt_ClassMethod function c() {}',
      'Attribute W',
    ]);
  });

  it('maps promoted parameters, hooks and cases', () => {
    const code =
      'class A { function __construct(private readonly B $b = new B) {} public $c { get => 1; } } enum E { case F; }';
    expect(inCode(code, 'parameter', 'propertyhook', 'enumcase')).toEqual([
      'Param private readonly B $b = new B',
      'PropertyHook get => 1;',
      'Stmt_EnumCase case F;',
    ]);
  });

  it('maps an anonymous class and the arguments inside its range', () => {
    expect(inCode('new class(f()) extends A { use T; };', 'new', 'class', 'traituse', 'call')).toEqual([
      'Expr_New new class(f()) extends A { use T; }',
      'Stmt_Class class(f()) extends A { use T; }',
      'Stmt_TraitUse use T;',
      'Expr_FuncCall f()',
    ]);
  });
});

it('maps arrays and the targets of destructuring', () => {
  expect(inCode('[, [$a]] = array([1]); list(, list($b)) = $c; foreach ($d as [[$e]]);', 'array', 'list')).toEqual([
    'Expr_List [, [$a]]',
    'Expr_List [$a]',
    'Expr_Array array([1])',
    'Expr_Array [1]',
    'Expr_List list(, list($b))',
    'Expr_List list($b)',
    'Expr_List [[$e]]',
    'Expr_List [$e]',
  ]);
});

it('maps an elseif to its own branch, and a block only where it is a statement', () => {
  expect(inCode('if ($a) { {} } elseif ($b) {} else if ($c) f();', 'if', 'block')).toEqual([
    'Stmt_If if ($a) { {} } elseif ($b) {} else if ($c) f();',
    null,
    'Stmt_Block {}',
    'Stmt_ElseIf elseif ($b) {}',
    null,
    'Stmt_If if ($c) f();',
  ]);
});

describe('operators', () => {
  it('maps those that php-parser groups as PHP does', () => {
    expect(inCode('$x = ($a - $b) - $c - !$d;', 'assign', 'bin', 'unary')).toEqual([
      'Expr_Assign $x = ($a - $b) - $c - !$d',
      'Expr_BinaryOp_Minus ($a - $b) - $c - !$d',
      'Expr_BinaryOp_Minus ($a - $b) - $c',
      'Expr_BinaryOp_Minus $a - $b',
      'Expr_BooleanNot !$d',
    ]);
  });

  it('refuses the others, and still maps what is around and inside them', () => {
    expect(inCode('$x = f() . $b + g();', 'assign', 'bin', 'call')).toEqual([
      'Expr_Assign $x = f() . $b + g()',
      null,
      null,
      'Expr_FuncCall f()',
      'Expr_FuncCall g()',
    ]);
    expect(inCode('print $a and $b; (int) $c ** 2;', 'print', 'cast', 'bin')).toEqual([null, null, null, null]);
  });

  it('groups by the target version', () => {
    const file = PhpFile.fromString('<?php $a . $b + $c;', { phpVersion: '7.4' });
    expect(toQuery(file, find(phpParserTree(file), 'bin')).texts()).toEqual(['$a . $b + $c', '$a . $b']);
  });
});

it('refuses code that php-parser misreads, and maps its neighbours', () => {
  expect(inCode('$a->$$b->c; $d->e;', 'propertylookup')).toEqual([null, null, 'Expr_PropertyFetch $d->e']);
});

it.each([
  ['a byte-order mark', '\uFEFF<?php f(1); f(2);'],
  ['a byte-order mark before HTML', '\uFEFF<p><?php f(1); f(2);'],
  ['a shebang', '#!/usr/bin/env php\n<?php f(1); f(2);'],
  ['CRLF', '<?php\r\n// a\r\nf(1);\r\n?>\r\n<?php f(2);\r\n'],
  ['astral characters', "<?php '😀😀😀😀😀😀'; f(1); /* 𝒳 */ f(2);"],
  ['inline HTML', '<p>f(0)<?= f(1) ?></p><?php if ($a): ?>b<?php f(2) ?><?php endif ?>'],
  ['short tags', '<? f(1) ?> <? f(2) ?>'],
  ['an XML declaration', '<?xml version="1.0"?><?php f(1); f(2);'],
  ['data after the code', '<?php namespace A; f(1); f(2); __halt_compiler(); f(3);'],
  ['closures as statements', '<?php function () { f(1); }; static function () { f(2); };'],
])('agrees on a file with %s', (_, source) => {
  expect(matches(source, 'call')).toEqual(['Expr_FuncCall f(1)', 'Expr_FuncCall f(2)']);
  const file = PhpFile.fromString(source);
  expect(() => adoptTree(file, phpParserTree(file))).not.toThrow();
});

it('maps every node of all other kinds, each to its own', () => {
  const file =
    PhpFile.fromString(`<?php declare(ticks=1); namespace N; use A\\{B, C as D}; use function e; const F = 1.5;
    interface I extends J { function k(); } trait T { use U, V { U::a insteadof V; a as private b; } }
    function &g(A|(B&C) $a, ?self &...$b): static {
      global $c; static $d, $e = null; unset($a[0], $$b); l: goto l;
      do { continue; } while (isset($a) && empty($b)); while (true) break 1;
      for ($i = 0; $i < __LINE__; $i++, --$j) echo "$a[b] $a[0] $a->b", <<<'X'\n      y\n      X;
      foreach ($a as $k => &$v) switch ($k) { case parent::A: default: yield $k => $v; }
      try { throw new E; } catch (A | B $e) { exit(1); } finally { eval(@include 'a'); }
      $f = &$g; $h ??= function () use (&$f, $g) { yield from [...$f, 1 => &$g]; };
      return match (clone $a) { 1, 2 => fn () => static::$b?->c, default => $a instanceof B ? (array) -$a : namespace\\C };
    }`);
  const wrappers = ['block', 'encapsedpart'];
  const nodes = find(phpParserTree(file)).filter(({ kind }) => !wrappers.includes(kind));
  expect(nodes.length).toBeGreaterThan(150);
  expect(toQuery(file, nodes).count()).toBe(nodes.length);
});
