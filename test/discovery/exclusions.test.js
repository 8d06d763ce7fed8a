import { symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { discover } from '../../src/workspace/discovery/discover.js';
import { folderWith } from '../support/folders.js';

const FILES = ['app/[id]/a.php', 'app/d/c.php', 'app/i/b.php', 'app/z.php', 'lib/d/e.php'];
const withFiles = (paths = FILES) => folderWith(Object.fromEntries(paths.map((path) => [path, '<?php'])));
const found = (root, ...paths) => [...discover(paths, { root })].map(({ path }) => relative(root, path));
const leftOut = (root, ...paths) => FILES.filter((path) => !found(root, ...paths).includes(path));

it.each([
  ...['app/[id]', 'app/[id]/', 'app/[id]/**', 'app/[id]/*.php', 'app/[id]/a.php', '/app/[id]', 'ROOT/app/[id]/*'].map(
    (path) => [path, ['app/[id]/a.php']],
  ),
  ...['app/d', './app/d', './app/d/**', './app/d/c.php', 'ROOT/app/d', 'app/i/../d', '/app/d', '.\\app\\d'].map(
    (path) => [path, ['app/d/c.php']],
  ),
  ['app/{d,i}', ['app/d/c.php', 'app/i/b.php']],
  ['app/[di]', ['app/d/c.php', 'app/i/b.php']],
  ['./app/*/', ['app/[id]/a.php', 'app/d/c.php', 'app/i/b.php']],
  ['./app/*/**', ['app/[id]/a.php', 'app/d/c.php', 'app/i/b.php']],
  ['d', ['app/d/c.php', 'lib/d/e.php']],
  ['{d,i}', ['app/d/c.php', 'app/i/b.php', 'lib/d/e.php']],
  ['{z,{b,none}}.php', ['app/i/b.php', 'app/z.php']],
  ['{a..b}.php', ['app/[id]/a.php', 'app/i/b.php']],
  ['z.*', ['app/z.php']],
  ['./d', []],
])('leaves out !%s', (path, expected) => {
  const root = withFiles();
  expect(leftOut(root, '.', `!${path.replace('ROOT', root)}`)).toEqual(expected);
  expect(leftOut(root, `!${path.replace('ROOT', root)}`, 'app', 'lib')).toEqual(expected);
});

it('leaves out a named path, unless it is named after a wider exclusion', () => {
  const root = withFiles();
  expect(found(root, 'app/z.php', 'app/d', 'app/i/b.php', 'lib', '!app/d', '!app/i', '!z.*')).toEqual(['lib/d/e.php']);
  expect(found(root, '!app/z.php', 'app/z.php')).toEqual([]);
  expect(found(root, '.', '!app', 'app/d', 'app/z.php')).toEqual(['lib/d/e.php', 'app/d/c.php', 'app/z.php']);
  expect(found(root, 'app', '!app/*', '!!app/z.php')).toEqual(['app/z.php']);
});

it.each(['#x.php', '!y.php', '{a,b}.php'])('leaves out a file named %s in any folder', (name) => {
  const root = withFiles([`app/${name}`, 'app/y.php']);
  expect(found(root, '.', `!${name}`)).toEqual(['app/y.php']);
});

it('takes back a glob with braces', () => {
  expect(found(withFiles(), 'app', '!*.php', '!!{b,z}.php')).toEqual(['app/i/b.php', 'app/z.php']);
});

it('holds outside the root', () => {
  const root = join(withFiles(), 'lib');
  expect(found(root, '../app', '!../app/[id]', '!../app/*.php')).toEqual(['../app/d/c.php', '../app/i/b.php']);
});

it('is not got around by a link, and leaves out a link alone', () => {
  const root = withFiles();
  symlinkSync(join(root, 'app/d'), join(root, 'short'));
  expect(found(root, '.', '!app/d')).toEqual(FILES.filter((path) => path !== 'app/d/c.php'));
  expect(found(root, '.', '!short')).toEqual(FILES);
  const alias = join(folderWith({}), 'alias');
  symlinkSync(root, alias);
  expect(found(root, '.', `!${alias}/a*`)).toEqual(['lib/d/e.php']);
});

it('takes a folder whose name starts with !, and refuses where that is ambiguous', () => {
  const root = withFiles(['!x/a.php', '!y/b.php', 'y/c.php']);
  expect(found(root, '!x')).toEqual(['!x/a.php']);
  expect(found(root, '.', '!./y', '!!x')).toEqual(['!y/b.php']);
  expect(() => found(root, '!y')).toThrow('Write "./!y" to take it, or "!./y" to leave that out.');
});

it.runIf(process.platform === 'linux')('says that a name is not UTF-8', () => {
  const root = folderWith({});
  writeFileSync(Buffer.concat([Buffer.from(root), Buffer.from('/\xe4.php', 'latin1')]), '<?php');
  expect([...discover('.', { root })].map(({ error }) => error.reason)).toEqual([
    'Its name is not UTF-8, so it cannot be opened. Rename it.',
  ]);
});

it.each(['d', 'd/', '{d,none}'])('does not reach what !%s leaves out through a link of another name', (path) => {
  const root = withFiles();
  symlinkSync('../app/d', join(root, 'lib/folder'));
  symlinkSync('../app/d/c.php', join(root, 'lib/file.php'));
  expect(found(root, `!${path}`)).toEqual(['app/[id]/a.php', 'app/i/b.php', 'app/z.php']);
});

it('takes a glob in the very folder that an earlier path leaves out', () => {
  expect(found(withFiles(), '!app', 'app/*.php', 'lib')).toEqual(['app/z.php', 'lib/d/e.php']);
});

it.each(['./app/z.php', 'app/i/../z.php'])('takes back !!%s', (path) => {
  expect(found(withFiles(), 'app', '!./app/**/*.php', `!!${path}`)).toEqual(['app/z.php']);
});
