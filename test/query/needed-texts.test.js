import { PhpFile, runCodemod } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

const found = (code, pattern) => PhpFile.fromString(`<?php ${code}`, { lazy: true }).match(pattern).texts();

it('leaves a body unparsed that lacks a word or a sign of the pattern', () => {
  const code = 'function a() { if ($x !== 1 ?? broken } function b() { return !fmt($x) ? 1 : 2; }';
  expect(found(code, 'fmt($A)')).toEqual(['fmt($x)']);
  expect(found(code, '!$A ? $B : $C')).toEqual(['!fmt($x) ? 1 : 2']);
});

it.each([
  ['function a() { STRPOS($a, 1); }', 'strpos($A, $B)', 'STRPOS($a, 1)'],
  ['use function strpos as at; function a() { at($a, 1); }', 'strpos($A, $B)', 'at($a, 1)'],
  ['use Lib\\{Db as Store}; function a() { Store::run(); }', 'Lib\\Db::run()', 'Store::run()'],
  ['use Lib\\Db; function a() { Db::run(); }', 'Lib\\Db::run()', 'Db::run()'],
  ['function a() { $a <> 1; }', '$A != $B', '$a <> 1'],
  ['function a() { [1]; }', 'array($A)', '[1]'],
  ['function a() { die(1); }', 'exit($A)', 'die(1)'],
  ['function a() { f("\\x61"); }', "f('a')", 'f("\\x61")'],
  ['function a() { $a?-1:2; }', '$A ? $B : $C', '$a?-1:2'],
  ['function a() { $a->größe(); }', '$A->größe()', '$a->größe()'],
])('looks into %s for %s', (code, pattern, text) => {
  expect(found(code, pattern)).toEqual([text]);
});

it('does not parse a file that has none of the words of a codemod', async () => {
  const root = folderWith({ 'a.php': '<?php SizeOf($a);', 'b.php': '<?php broken(', 'c.php': '<?php count($a);' });
  const seen = [];
  const codemod = Object.assign((_, { path }) => seen.push(path), { words: ['sizeof', 'join'] });
  expect(await runCodemod(codemod, '.', { root })).toMatchObject({ unchanged: 3, failed: 0 });
  expect(seen).toEqual(['a.php']);
});

it('still parses every file in a run without codemods', async () => {
  const root = folderWith({ 'a.php': '<?php f();', 'b.php': '<?php broken(' });
  expect(await runCodemod([], '.', { root })).toMatchObject({ unchanged: 1, failed: 1 });
});
