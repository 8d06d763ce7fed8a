import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { finds, packageWith, projectOf } from '../support/references.js';

describe('classes, functions and constants', () => {
  finds('takes a class under any name', 'App\\Ale', {
    'src/Ale.php': 'namespace App; class «Ale { function f(): self { return new «Ale; } }',
    'b.php':
      "use «App\\Ale as Beer; use App as A; /** @var list<«Beer> */ $x = [«Beer::class, new «A\\Ale, new Ale, '‹App\\Ale', 'Ale'];",
  });
  finds('takes a function, and not the namespace’s own', 'tidy()', {
    'a.php': "function «tidy() {} «tidy(); array_map('«tidy', []); $x = '‹tidy'; /** @see «tidy() */",
    'b.php': 'namespace B; «tidy(...);',
    'c.php': 'namespace C; function tidy() {} tidy(); «\\tidy();',
  });
  finds('takes a constant', 'const App\\LIMIT', {
    'a.php': 'namespace App; const «LIMIT = 1; echo «LIMIT, limit, \\LIMIT;',
    'b.php': "use const «App\\LIMIT; echo «LIMIT, defined('«App\\LIMIT');",
  });
  finds('takes a constant from define', 'const LIMIT', "define('«LIMIT', 1); echo «LIMIT;");
});

describe('parameters', () => {
  finds(
    'takes the family’s parameters and named arguments',
    'A::go($n)',
    `
    class A { /** @param int «$n */ function go(«$n) { return [fn () => «$n, fn ($n) => $n, function () use («$n) { «$n++; }, function () { $n++; }]; } }
    class B extends A { function go(«$n) { /** @var int «$n */ return ‹compact('n'); } }
    function f(B $b, $any, $all) { $b->go(«n: 1); $any->go(‹n: 1); $b->go(...‹$all); $b->go(...[1]); other(n: 1); call_user_func([$b, 'go'], «n: 1); }`,
  );
});

describe('symbols', () => {
  const FILES = {
    ...packageWith('Base', 'class Base implements \\Countable { function count(): int {} }'),
    'src/Ale.php':
      'namespace App; const LIMIT = 1; function pour($n) {} trait Cold {} class Ale extends \\Kit\\Base { use Cold; const A = 1; function __construct(public $size) {} }',
    'src/Stout.php':
      'namespace App; class Stout extends Ale implements Missing {} enum Tap { case On; } new class extends Stout {};',
  };

  it.each([
    ['\\app\\ale', 'Ale'],
    ['App\\Stout::count()', 'count'],
    ['App\\Stout::$size', 'size'],
    ['App\\Ale::A', 'A'],
    ['App\\Tap::On', 'On'],
    ['App\\pour()', 'pour'],
    ['App\\pour($n)', 'n'],
    ['const App\\LIMIT', 'LIMIT'],
  ])('gets %s', (symbol, name) => {
    expect(projectOf(FILES).get(symbol).name).toBe(name);
  });

  it.each([
    ['App\\Ales', 'There is no class App\\Ales. Did you mean App\\Ale'],
    ['Ale', 'There is no class Ale. Did you mean App\\Ale?'],
    ['App\\pour', 'There is no class App\\pour. Did you mean App\\pour()?'],
    ['App\\Ale::cont()', 'App\\Ale has no method cont(). Did you mean count()?'],
    ['App\\Ale::count', 'App\\Ale has no constant count. Did you mean count()?'],
    ['App\\pour($m)', 'App\\pour() has no parameter $m. Did you mean $n?'],
    ['strlen()', 'strlen() has no handle: PHP itself declares it.'],
    ['App\\Ale->count()', '"App\\\\Ale->count()" is not a symbol.'],
  ])('refuses %s', (symbol, message) => {
    expect(() => projectOf(FILES).get(symbol)).toThrow(message);
  });

  it('gives super- and subtypes', () => {
    const project = projectOf(FILES);
    expect(project.getSupertypes('App\\Stout')).toEqual(['App\\Ale', 'App\\Missing', 'Kit\\Base', 'Countable']);
    expect(project.getSubtypes('Countable')).toEqual(['App\\Ale', 'App\\Stout']);
    expect(project.getSubtypes('App\\Cold')).toEqual(['App\\Ale', 'App\\Stout']);
  });

  it('takes a handle, also of a file that was loaded on its own, and sees unsaved edits', () => {
    const project = projectOf(FILES);
    const alone = PhpFile.load(`${project.options.root}/src/Ale.php`).getFunction('pour');
    project.create('b.php').appendCode('App\\pour(1);');
    for (const handle of [alone, project.get('App\\pour()')])
      expect(project.findReferences(handle).map(({ path }) => path)).toEqual(['b.php', 'src/Ale.php']);
  });

  it('gives the definition of a use', () => {
    const uses =
      'probe($a->count(), $a->size, $a::A, new Stout(1), pour(1), LIMIT, $a, [$a, "count"], $any->count(), strlen(""))';
    const project = projectOf({
      ...FILES,
      'b.php': `namespace App; function f(Ale $a, $any) { ${uses}; pour(n: 1); }`,
    });
    const names = project
      .load('b.php')
      .astQuery()
      .arg()
      .shallow()
      .get()
      .map((node) => project.definitionOf(node)?.name);
    expect(names).toEqual(['count', 'size', 'A', 'Stout', 'pour', 'LIMIT', 'a', 'count', undefined, undefined, 'n']);
  });
});

describe('named arguments of indirect calls', () => {
  finds('are doubts for a function that is used as a value', 'f($n)', 'function f(«$n) {} $g = f(...); $g(‹n: 1);');
  finds('are nothing for one that is not', 'f($n)', 'function f(«$n) {} $g(n: 1);');
  finds('are doubts for __invoke', 'A::__invoke($n)', 'class A { function __invoke(«$n) {} } (new A)(‹n: 1);');
  finds(
    'are doubts for a constructor',
    'A::__construct($n)',
    'class A { function __construct(«$n) {} } new $class(‹n: 1);',
  );
  finds('are keys for a variadic parameter', 'f($n)', 'function f(...«$n) {} f(n: 1);');
});
