import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';

const GAP = '\n'.repeat(9);
const calls = (...names) => `<?php\n${names.map((name) => `${name}(1);`).join(GAP)}`;
const REWRITE = ['rewrite', 'old($A)', 'fresh($A)', '-i'];
const answering = (root, words, letters) => morph(root, words, { input: [...letters, ''].join('\n') });

it.each([
  ['n?ya', 0, ['old', 'fresh'], ['fresh', 'fresh']],
  ['yq', 0, ['fresh', 'old'], ['old', 'old']],
  ['dyd', 0, ['old', 'old'], ['fresh', 'old']],
  ['y', 1, ['old', 'old'], ['old', 'old']],
])('follows the answers %s', (letters, status, first, second) => {
  const root = folderWith({ 'a.php': calls('old', 'old'), 'b.php': calls('old', 'old') });
  expect(answering(root, REWRITE, letters).status).toBe(status);
  expect(contentsOf(root)).toEqual({ 'a.php': calls(...first), 'b.php': calls(...second) });
});

it('keeps a legacy encoding, and shows its letters', () => {
  const bytes = (...names) => Buffer.from(`${calls(...names)} // \xe4\r\n`, 'latin1');
  const root = folderWith({ 'a.php': bytes('old', 'old') });
  expect(answering(root, [...REWRITE, '--encoding', 'cp1251'], 'ny').stdout).toContain('+fresh(1); // д');
  expect(readFileSync(join(root, 'a.php'))).toEqual(bytes('old', 'fresh'));
});

it('does not part an import from its use in silence', () => {
  const before = `<?php\nnamespace App;\n\nfirst();${GAP}old(1);\n`;
  const root = folderWith({ 'a.php': before });
  const words = ['rewrite', 'old($A)', '\\Lib\\Tool::run($A)', '--import-names', '-i'];
  const { stdout } = answering(root, words, 'nyrynd');
  expect(stdout.match(/(?<=together: ).*/g)).toEqual([
    'Tool would mean App\\Tool, for its import is in another hunk.',
    'The import of Lib\\Tool would be unused.',
  ]);
  expect(contentsOf(root)).toEqual({ 'a.php': before });
});

it.each([
  ['[$$$A]', 'array($$$A)', `<?php\n$a = [${GAP}1,${GAP}];\n`, 'The file would not parse'],
  ['$old', '$fresh', `<?php\n$old = 1;${GAP}echo $old;\n`, '$old would be changed in only some of its places.'],
])('notices that the hunks of %s belong together', (pattern, replacement, before, reason) => {
  const root = folderWith({ 'a.php': before });
  const codemod = `export default (file) => void file.rewrite(${JSON.stringify(pattern)}, ${JSON.stringify(replacement)});`;
  writeFileSync(join(root, 'edit.js'), codemod);
  expect(answering(root, ['run', 'edit.js', '-i'], 'ydd').stdout).toContain(reason);
  expect(contentsOf(root)['a.php']).toBe(before);
});

it('asks once for a refactoring', () => {
  const root = folderWith({ 'a.php': '<?php function old() {}', 'b.php': '<?php old();' });
  expect(answering(root, ['rename', 'old()', 'fresh', '-i'], 'n').stderr).toBe('0 files changed\n');
  answering(root, ['rename', 'old()', 'fresh', '-i'], 'y');
  expect(contentsOf(root)).toEqual({ 'a.php': '<?php function fresh() {}', 'b.php': '<?php fresh();' });
});

async function atFirstQuestion(root, act) {
  const child = spawn(process.execPath, [CLI, ...REWRITE], { cwd: root });
  child.stdout.on('data', (chunk) => String(chunk).includes('Take this hunk') && act(child));
  return (await once(child, 'close'))[0];
}

it('leaves a file that changed while it asked', async () => {
  const root = folderWith({ 'a.php': calls('old') });
  const status = await atFirstQuestion(root, (child) => {
    writeFileSync(join(root, 'a.php'), calls('old', 'mine'));
    child.stdin.end('y\n');
  });
  expect([status, contentsOf(root)]).toEqual([1, { 'a.php': calls('old', 'mine') }]);
});

it('ends at Ctrl-C', async () => {
  const root = folderWith({ 'a.php': calls('old') });
  expect(await atFirstQuestion(root, (child) => child.kill('SIGINT'))).toBe(130);
  expect(contentsOf(root)).toEqual({ 'a.php': calls('old') });
});
