import { InvalidCodeError, PhpFile } from 'php-morph';
import { b, hasEffects, hasOwnEffect, isSameCode, sourceOf } from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

const symbolsOf = (definitions) => definitions.map(({ symbol }) => symbol);

function tank() {
  const root = folderWith({
    'composer.json': composerJson(),
    'src/Vessel.php':
      '<?php namespace App; abstract class Vessel implements \\Countable { protected $level = 0; const MAX = 9; function fill(int $by) { $this->level += $by; } private function seal() {} }',
    'src/Tank.php':
      '<?php namespace App; class Tank extends Vessel { use Gone; function __construct(private int $id) {} function fill(int $by) { echo strlen("$by"), LIMIT, $this->level; } function seal() {} }',
    'src/Keg.php': '<?php namespace App; const LIMIT = 1; final class Keg extends Tank { function fill(int $by) {} }',
  });
  return PhpFile.load('src/Tank.php', { root });
}

describe('definitions', () => {
  it('describes a class and those around it', () => {
    const file = tank();
    const found = file.codebase.classOf(file.getMethod('fill'));
    expect(found).toBe(file.codebase.findClass('App\\Tank'));
    expect([found.kind, found.name, found.origin, found.isFinal]).toEqual(['class', 'App\\Tank', 'project', false]);
    expect(found.parent.modifiers).toEqual({ abstract: true });
    expect(symbolsOf(found.ancestors)).toEqual(['App\\Vessel', 'Countable']);
    expect(found.unknownAncestors).toEqual(['App\\Gone']);
    expect(symbolsOf(found.descendants)).toEqual(['App\\Keg']);
    expect(found.members.map(({ name }) => name)).toEqual(['__construct', 'id', 'fill', 'seal']);
    expect([found.isA('\\Countable'), found.isA('Iterator')]).toEqual([true, false]);
  });

  it('finds inherited members', () => {
    const found = tank().codebase.findClass('App\\Tank');
    expect(found.findMethod('COUNT').origin).toBe('php');
    expect(found.findProperty('level').modifiers).toEqual({ visibility: 'protected' });
    expect([found.findConstant('MAX').kind, found.findConstant('MAX').owner.name]).toEqual([
      'classConstant',
      'App\\Vessel',
    ]);
    expect(found.findMethod('drain')).toBeUndefined();
  });

  it('tells what a method overrides, which a private one is not, and its family', () => {
    const file = tank();
    const fill = file.codebase.memberOf(file.getMethod('fill'));
    expect(symbolsOf(fill.overridden)).toEqual(['App\\Vessel::fill()']);
    expect(symbolsOf(fill.relatives)).toEqual(['App\\Vessel::fill()', 'App\\Keg::fill()']);
    expect(file.codebase.memberOf(file.getMethod('seal')).overridden).toEqual([]);
  });

  it('takes a promoted parameter for a parameter or for a property, as asked', () => {
    const file = tank();
    const parameter = file.getMethod('__construct').getParameter('id');
    const { kind, name } = file.codebase.definitionOf(parameter);
    expect([kind, name, file.codebase.memberOf(parameter).kind]).toEqual(['parameter', 'id', 'property']);
  });

  it('takes the handle of one property or constant of a group', () => {
    const file = PhpFile.fromString('<?php class A { public $a, $b; const C = 1, D = 2; }');
    const members = [file.getProperty('b'), file.getConstant('D')].map((handle) => file.codebase.memberOf(handle));
    expect(symbolsOf(members)).toEqual(['A::$b', 'A::D']);
  });

  it('resolves functions and constants as PHP does', () => {
    const file = tank();
    const { codebase } = file;
    const call = codebase.definitionOf(file.astQuery().funcCall().first());
    expect([call.kind, call.name, call.origin]).toEqual(['function', 'strlen', 'php']);
    expect(codebase.fullNameOf(file.astQuery().constFetch().first().name)).toBe('App\\LIMIT');
    expect([codebase.find('const App\\LIMIT').kind, codebase.find('App\\Nothing')]).toEqual(['constant', undefined]);
  });

  it('answers about the nodes of other files that it has given out', () => {
    const { codebase } = tank();
    const fetches = codebase
      .find('App\\Tank::$level')
      .findUsages()
      .filter(({ kind }) => kind === 'fetch');
    expect(fetches.map(({ node, certain }) => [sourceOf(node.parent), certain, codebase.accessOf(node)])).toEqual([
      ['echo strlen("$by"), LIMIT, $this->level;', true, 'read'],
      ['$this->level += $by', true, 'change'],
    ]);
    expect(String(codebase.typeOf(fetches[1].node.parent.expr))).toBe('int');
  });

  it('refuses a node that stands in no file', () => {
    expect(() => tank().codebase.accessOf(b.variable('a'))).toThrow(InvalidCodeError);
  });
});

describe('variables', () => {
  it.each([
    ['echo $x;', 'read'],
    ['$x->a = 1;', 'read'],
    ['$a[$x] = 1;', 'read'],
    ['strlen($x);', 'read'],
    ['isset($x[1]->a);', 'test'],
    ['$x ?? 1;', 'test'],
    ['$x = 1;', 'assign'],
    ['[, [$x]] = $a;', 'assign'],
    ['foreach ($a as $x => $b);', 'assign'],
    ['$x[] = 1;', 'change'],
    ['unset($x[0]);', 'change'],
    ['$x ??= 1;', 'change'],
    ['unset($x);', 'unset'],
    ['$a = &$x[0];', 'reference'],
    ['sort($x);', 'reference'],
    ['preg_match(matches: $x, pattern: "", subject: "");', 'reference'],
    ['foreach ($x as &$a);', 'reference'],
    ['[&$a] = $x;', 'reference'],
    ['function &f() { return $x; }', 'reference'],
    ['gone($x);', 'unknown'],
    ['$a->b($x);', 'unknown'],
  ])('%s is a %s', (code, access) => {
    const file = PhpFile.fromString(`<?php ${code}`);
    expect(file.codebase.accessOf(file.astQuery().variable().named('x').first())).toBe(access);
  });

  it("lists a function's variables, with those that arrow functions and closures take from it", () => {
    const file = PhpFile.fromString(
      '<?php $out; function f($a) { echo fn() => $b, function ($c) use ($a) { $d; }; compact("e"); $$a; }',
    );
    const { scope, named, hidden } = file.codebase.variablesAround(file.astQuery().echo().first());
    expect(scope.kind).toBe('Stmt_Function');
    expect([...named].map(([name, nodes]) => [name, nodes.length])).toEqual([
      ['a', 3],
      ['b', 1],
    ]);
    expect(hidden.map((node) => sourceOf(node))).toEqual(['compact("e")', '$$a']);
  });
});

it('gives the type that PHP enforces beside the one that a docblock claims', () => {
  const file = PhpFile.fromString('<?php /** @param list<int> $a */ function f(array $a) { echo $a; }');
  const [type] = file.astQuery().echo().exprs.types();
  expect([String(type), String(type.enforced)]).toEqual(['list<int>', 'array']);
  expect(String(file.codebase.enforcedTypeOf(file.astQuery().echo().exprs.first()))).toBe('array');
});

it('follows types one call deep in the shallow view', () => {
  const file = PhpFile.fromString('<?php function a() { return 1; } function b() { return a(); } echo a(), b();');
  const typesBy = (codebase) =>
    file
      .astQuery()
      .echo()
      .exprs.get()
      .map((call) => codebase.typeOf(call).isA('int'));
  expect([typesBy(file.codebase), typesBy(file.codebase.shallow)]).toEqual([
    [true, true],
    [true, false],
  ]);
});

it.each([
  ['[B::ONE, TOP . B::TWO, Gone::class]', [1, 'top2', 'App\\Gone']],
  ['Size::Big->value . Size::Big->name', 'bBig'],
  ['[self::class, __CLASS__, static::class, static::ONE, parent::ONE]', ['App\\B', 'App\\B', 'App\\C', 3, 1]],
  ['$known + 1', 8],
  ['__NAMESPACE__', 'App'],
  ['B::LOOP', undefined],
  ['PHP_EOL', undefined],
  ['Size::Big', undefined],
])('evaluates %s', (code, value) => {
  const file = PhpFile.fromString(`<?php namespace App;
const TOP = 'top';
enum Size: string { case Big = 'b'; }
trait T { function f() { echo ${code}; } }
class A { const ONE = 1; }
class B extends A { use T; const TWO = self::ONE + 1, LOOP = self::LOOP; }
class C extends B { const ONE = 3; }`);
  const { codebase } = file;
  const fallback = (node) => (node.name === 'known' ? 7 : undefined);
  const options = { staticClass: codebase.findClass('App\\C'), fallback };
  expect(codebase.evaluate(file.astQuery().echo().exprs.first(), options)).toEqual(value);
});

it('compares code, and tells whether it has effects', () => {
  const [a, same, other] = ['F($a /* x */)', 'f( $a )', 'fn() => f($A)'].map((code) => b.parseExpression(code));
  expect([isSameCode(a, same), isSameCode(a, other.expr)]).toEqual([true, false]);
  expect([hasEffects(a), hasEffects(other)]).toEqual([true, false]);
  expect([a, b.booleanNot(b.funcCall({ name: b.name('f'), args: [] }))].map(hasOwnEffect)).toEqual([true, false]);
});
