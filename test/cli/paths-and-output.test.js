import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PhpFile, Project } from 'php-morph';
import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';

const [OLD, NEW] = ['<?php old(1);\n', '<?php fresh(1);\n'];
const REWRITE = ['rewrite', 'old($A)', 'fresh($A)'];

it('does not read the current folder as a glob', () => {
  const root = folderWith({ '[xy]/a.php': OLD, 'x/a.php': OLD });
  morph(join(root, '[xy]'), [...REWRITE, '*.php']);
  expect(contentsOf(root)).toEqual({ '[xy]/a.php': NEW, 'x/a.php': OLD });
});

it.each([[['']], [['--output-root', '']], [['--root', '']], [['a.php', '*.inc']], [['notes']]])(
  'refuses the paths %j',
  (words) => {
    const root = folderWith({ 'a.php': OLD, 'notes/a.txt': '' });
    expect(morph(root, [...REWRITE, ...words]).status).toBe(1);
    expect(contentsOf(root)['a.php']).toBe(OLD);
  },
);

it.each([
  ['**/*.{inc,tpl}', ['a.inc', 'b.tpl', 'e.inc/g.php']],
  ['*.blade.php', ['c.blade.php']],
  ['*.*', ['d.php', 'e.inc/g.php']],
  ['*.inc', ['a.inc', 'e.inc/g.php']],
])('takes the endings that %s names', (glob, expected) => {
  const names = ['a.inc', 'b.tpl', 'c.blade.php', 'd.php', 'e.inc/f.txt', 'e.inc/g.php'];
  const root = folderWith(Object.fromEntries(names.map((name) => [name, OLD])));
  const paths = PhpFile.in(glob, { root }).get();
  expect(paths.map(({ path }) => path.slice(root.length + 1))).toEqual(expected);
});

it('gives diffs that apply in a subfolder of a repository, in any encoding', () => {
  const legacy = (code) => Buffer.from(`${code}// caf\xe9\n`, 'latin1');
  const top = folderWith({ 'site/a.php': legacy(OLD) });
  const root = join(top, 'site');
  execFileSync('git', ['init', '-q'], { cwd: top });
  const [result] = JSON.parse(morph(root, [...REWRITE, '--encoding', 'latin1', '-d', '--json']).stdout).results;
  expect(result.diff).toBe(
    `diff --git a/site/a.php b/site/a.php\n--- a/site/a.php\n+++ b/site/a.php\n@@ -1,2 +1,2 @@\n-${OLD}+${NEW} // café\n`,
  );
  const project = Project.open(root, { encoding: 'latin1' });
  const file = project.load('a.php').rewrite('old($A)', 'fresh($A)');
  expect(file.diffBuffer()).toEqual(Buffer.from(result.diffBase64, 'base64'));
  execFileSync('git', ['apply'], { cwd: root, input: project.diffBuffer() });
  expect(readFileSync(join(root, 'a.php'))).toEqual(legacy(NEW));
});

it('spells out control characters, except in a piped diff', () => {
  const text = "'\x1b\x9b\u202e\r.'";
  const root = folderWith({ 'a\x07.php': `<?php function old() {} old(${text}); // \x1b\n` });
  expect(morph(root, ['find', 'old($A)']).stdout).toBe("a\\x07.php:1:25: old('\\x1b\\x9b\\u{202e} .')\n");
  expect(morph(root, [...REWRITE, '-d']).stdout).toContain(text);
  const json = morph(root, ['find', 'old($A)', '--json']).stdout;
  expect(JSON.parse(json).results[0].reports[0].message).toBe(`old(${text})`);
  const others = [['ast', 'a\x07.php'], ['references', 'old()'], REWRITE].map((words) => morph(root, words).stdout);
  for (const output of [json, ...others]) expect(output).toMatch(/^[ -~\n]+$/);
});
