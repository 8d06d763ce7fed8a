// Saves that are interrupted, and saves that meet. A child process stops itself at a chosen call of the file system.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PhpFile, Project } from 'php-morph';
import { expect, it } from 'vitest';
import { CLI, morph } from '../support/command.js';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';

const projectIn = (folder) => ({
  'composer.json': composerJson(),
  'main.php': `<?php new App\\${folder}\\A;`,
  [`src/${folder}/A.php`]: `<?php namespace App\\${folder}; class A {}`,
  [`src/${folder}/B.php`]: `<?php namespace App\\${folder}; class B {}`,
});
const OLD = projectIn('Old');
const NEW = projectIn('Fresh');
const MOVE = ['move-namespace', 'App/Old', 'App/Fresh'];
const IMPORT = `import { PhpFile, Project } from '${pathToFileURL(inRepository('dist/index.js'))}';`;
const SCRIPT = [
  '--input-type=module',
  '-e',
  `${IMPORT} Project.open().moveNamespace('App\\\\Old', 'App\\\\Fresh').save();`,
];

/** Arguments for Node that make it run some code before the nth call of a function of the file system. */
function before(name, nth, code) {
  const hook = `import fs from 'node:fs'; const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { if (++calls === ${nth}) { ${code} } return real(...args); };`;
  return ['--import', `data:text/javascript,${encodeURIComponent(hook)}`];
}

function interrupted(signal, name, nth, program = [CLI, ...MOVE]) {
  const root = folderWith(OLD);
  const args = [...before(name, nth, `process.kill(process.pid, '${signal}');`), ...program];
  return { root, ...spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' }) };
}

it.each(['SIGINT', 'SIGTERM'])('completes and reports a move that %s interrupts', (signal) => {
  const { root, status, stderr } = interrupted(signal, 'renameSync', 2);
  expect([contentsOf(root), status, stderr]).toEqual([NEW, 130, '3 files changed\n']);
});

it("completes a script's save, and then lets the signal end the script", () => {
  const { root, signal } = interrupted('SIGTERM', 'renameSync', 2, SCRIPT);
  expect([contentsOf(root), signal]).toEqual([NEW, 'SIGTERM']);
});

it.each([
  ['writeFileSync', 1, OLD],
  ['writeFileSync', 2, OLD],
  ['writeFileSync', 4, OLD],
  ['writeFileSync', 7, OLD],
  ['linkSync', 1, OLD],
  ['renameSync', 1, OLD],
  ['renameSync', 3, OLD],
  ['renameSync', 5, OLD],
  ['rmSync', 2, NEW],
])('recovers from a kill before call %s %i', (name, nth, files) => {
  const { root, signal } = interrupted('SIGKILL', name, nth);
  Project.open(root).save();
  expect([signal, contentsOf(root)]).toEqual(['SIGKILL', files]);
});

it('undoes a killed move in the next command that writes, and says so', () => {
  const { root } = interrupted('SIGKILL', 'renameSync', 3);
  const halfWay = contentsOf(root);
  expect(morph(root, ['rewrite', 'f()', 'g()', '--dry-run']).stderr).toContain('A change was interrupted.');
  expect(contentsOf(root)).toEqual(halfWay);
  expect(morph(join(root, 'src'), MOVE)).toMatchObject({
    status: 0,
    stderr: `note The project's root is ${root}.\nnote An interrupted change in ${root} has been undone.\n3 files changed\n`,
  });
  expect(contentsOf(root)).toEqual(NEW);
});

it('recovers from a kill during a recovery', () => {
  const { root } = interrupted('SIGKILL', 'renameSync', 5);
  const killing = before('renameSync', 2, "process.kill(process.pid, 'SIGKILL');");
  expect(spawnSync(process.execPath, [...killing, CLI, ...MOVE], { cwd: root }).signal).toBe('SIGKILL');
  expect(morph(root, ['rewrite', 'f()', 'g()']).stderr).toContain('has been undone');
  expect(contentsOf(root)).toEqual(OLD);
});

it('keeps and names a file that was edited after the kill', () => {
  const { root } = interrupted('SIGKILL', 'renameSync', 3);
  fs.writeFileSync(join(root, 'main.php'), '<?php // mine');
  expect(morph(root, ['rewrite', 'f()', 'g()']).stderr).toContain(`beside them: ${join(root, 'main.php')}.`);
  const [[backup, oldText], ...others] = Object.entries(contentsOf(root));
  expect([backup.endsWith('.old'), oldText]).toEqual([true, OLD['main.php']]);
  expect(Object.fromEntries(others)).toEqual({ ...OLD, 'main.php': '<?php // mine' });
});

it('refuses to save a file that was read from a half-written project', () => {
  const { root } = interrupted('SIGKILL', 'renameSync', 3);
  const file = PhpFile.load(join(root, 'src/Old/B.php')).setProperty('a', 1);
  expect(() => file.save()).toThrow(
    expect.objectContaining({ name: 'StaleFileError', message: expect.stringContaining('undone') }),
  );
  expect(contentsOf(root)).toEqual(OLD);
});

it('leaves alone a journal of a newer format', () => {
  const files = { ...OLD, '.php-morph.journal': '{"version":2}\n' };
  const root = folderWith(files);
  expect(() => Project.open(root).save()).toThrow('in the format version 2. This one reads version 1.');
  expect(contentsOf(root)).toEqual(files);
});

it('takes over the lock of a process that was killed while it saved one file', () => {
  const script = ['--input-type=module', '-e', `${IMPORT} PhpFile.load('src/Old/A.php').setProperty('a', 1).save();`];
  const { root } = interrupted('SIGKILL', 'renameSync', 1, script);
  expect(fs.existsSync(join(root, 'src/Old/.php-morph.lock'))).toBe(true);
  expect(PhpFile.load(join(root, 'src/Old/A.php')).setProperty('b', 1).save().hasChanges()).toBe(false);
  expect(fs.existsSync(join(root, 'src/Old/.php-morph.lock'))).toBe(false);
});

it('makes a save wait for another that has checked the same file, and then refuses it', async () => {
  const root = folderWith(OLD);
  const late = PhpFile.load(join(root, 'src/Old/A.php')).setProperty('late', 1);
  // The first stops between its check and its rename, until the second has its temporary file there too.
  const waiting = `fs.writeSync(1, 'checked'); while (fs.readdirSync('src/Old').filter((name) => name.endsWith('.tmp')).length < 2);`;
  const script = `${IMPORT} PhpFile.load('src/Old/A.php').setProperty('early', 1).save();`;
  const first = spawn(process.execPath, [...before('renameSync', 1, waiting), '--input-type=module', '-e', script], {
    cwd: root,
    timeout: 60_000,
  });
  const ended = once(first, 'exit');
  await once(first.stdout, 'data');
  expect(() => late.save()).toThrow(expect.objectContaining({ name: 'StaleFileError' }));
  expect(await ended).toEqual([0, null]);
  expect(PhpFile.load(join(root, 'src/Old/A.php')).hasProperty('early')).toBe(true);
  expect(fs.readdirSync(join(root, 'src/Old'))).toEqual(['A.php', 'B.php']);
});
