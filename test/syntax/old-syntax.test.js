import { PhpFile, runCodemod } from 'php-morph';
import { expect, it } from 'vitest';
import { contentsOf, folderWith } from '../support/folders.js';

const OLD = { phpVersion: '8.5', oldSyntax: true };
const load = (code, options) => PhpFile.fromString(`<?php\n${code}`, { ...OLD, ...options });
const respell = (file, old, text) => {
  const start = file.toString().indexOf(old);
  return file.replaceText([{ start, end: start + old.length, text }]);
};

it.each([
  '$a{0};',
  'f(fn() => $a{0});',
  'class Match {}',
  '$a = &new B;',
  '#[ to do ]\nf();',
  '#[section]\nf();',
  '#[1] first\nf();',
  'class A {\n#[ReturnTypeWillChange]\nfunction f() { $a{0}; } }',
])('reads %j for a target that has lost it', (code) => {
  expect(load(code).statements).toHaveLength(1);
});

it.each([
  "#[Route('a' 'b')]\nfunction f() {}",
  '#[A\nfunction f() {}',
  '$a{0}; f(;',
  '$a{0}; echo match (1) { 1 => 2 };',
])('still refuses %j', (code) => expect(() => load(code)).toThrow(expect.objectContaining({ name: 'FileParseError' })));

it('reads old syntax in a body that was skipped, and edits it', () => {
  const file = load('function f($a) { return $a{0} . g(); }', { lazy: true });
  expect(file.rewrite('g()', 'h()').toString()).toBe('<?php\nfunction f($a) { return $a{0} . h(); }');
});

it('takes new syntax once the old is mended, and goes back', () => {
  const file = load('echo $a{0}, g();');
  const addMatch = () => file.rewrite('g()', 'match (1) { 1 => fn() => 2 }');
  expect(addMatch).toThrow(expect.objectContaining({ name: 'InvalidCodeError' }));
  respell(file, '{0}', '[0]');
  addMatch();
  expect(file.astQuery().matchExpression().count()).toBe(1);
  file.revert();
  expect(file.astQuery().arrayDimFetch().texts()).toEqual(['$a{0}']);
});

it('refuses an attribute that it would read as a comment', () => {
  const file = load('class Match\n{\n}\n');
  expect(() => file.getClass('Match').addAttribute('Entity')).toThrow('cannot take an attribute');
  expect(file.hasChanges()).toBe(false);
});

it('gives old syntax to a codemod that asks for it, also in the other files', async () => {
  const root = folderWith({ 'a.php': '<?php $a{0};', 'b.php': '<?php function b() { return $a{0}; }' });
  const codemod = (file) => respell(file, '0', String(file.codebase.find('b()').node.stmts[0].expr.kind.length));
  const run = () => runCodemod(codemod, 'a.php', { root, phpVersion: '8.5' });
  expect((await run()).failed).toBe(1);
  codemod.oldSyntax = true;
  await run();
  expect(contentsOf(root)['a.php']).toBe(`<?php $a{${'Expr_ArrayDimFetch'.length}};`);
});

it('refuses a range that the file does not have, and text that breaks it', () => {
  const file = load('f();');
  expect(() => file.replaceText([{ start: 3, end: 99, text: '' }])).toThrow('no range from 3 to 99');
  expect(() => respell(file, ')', '')).toThrow('invalid PHP');
  expect(file.toString()).toBe('<?php\nf();');
});

it('tells the style at a node, for text that is written by hand', () => {
  const file = load('if ( f( $a ) ) {\n\tg( $a );\n}');
  expect(file.styleAt(file.statements[0])).toMatchObject({ paddedParentheses: true, indent: '\t' });
});

it('tells whether the codebase declares a function that PHP has had', () => {
  const { codebase } = load("if (!function_exists('each')) { function each() {} }");
  expect([codebase.hasPolyfill('each'), codebase.hasPolyfill('strlen')]).toEqual([true, false]);
});
