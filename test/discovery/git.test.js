import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

/** Git without the settings of whoever runs the tests. */
function git(cwd, ...args) {
  const env = { PATH: process.env.PATH, HOME: cwd, XDG_CONFIG_HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  return execFileSync('git', [...identity, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

const listedByGit = (folder) =>
  git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0')
    .filter((path) => path.endsWith('.php'))
    .sort();

const found = (root, options = {}) =>
  PhpFile.in('.', { root, ...options })
    .get()
    .map(({ path }) => relative(root, path))
    .sort();

const phpFiles = (...paths) => Object.fromEntries(paths.map((path) => [path, '<?php']));

function repository(files, ...initFlags) {
  const root = folderWith(files);
  git(root, 'init', '-q', ...initFlags);
  mkdirSync(join(root, '.git/info'), { recursive: true });
  return root;
}

const FOLDERS = ['a', 'b', 'c d', '[e]'];
const FILES = ['x.php', 'y.php', 'é.php', '#z.php'];
const folder = fc.array(fc.constantFrom(...FOLDERS), { maxLength: 3 });
const file = fc.tuple(folder, fc.constantFrom(...FILES)).map(([parts, name]) => [...parts, name].join('/'));
const pattern = fc
  .tuple(
    fc.constantFrom('', '', '!'),
    fc.constantFrom('', '', '/'),
    fc.array(fc.constantFrom('a', 'b', 'c d', '\\[e]', '[ab]', '*', '**', '?'), { maxLength: 2 }),
    fc.constantFrom(
      'a',
      'b',
      'a/',
      'b/',
      '\\[e]/',
      '*',
      '*/',
      '**',
      '**/',
      '*.php',
      'x.php',
      '[!x].php',
      '\\#z.php',
      'é*',
    ),
    fc.constantFrom('', '', ' ', '\r'),
  )
  .map(([negation, anchor, parts, last, tail]) => negation + anchor + [...parts, last].join('/') + tail);
const patterns = fc.array(pattern, { maxLength: 4 }).map((lines) => `${lines.join('\n')}\n`);

it('finds what git lists, in generated trees', () => {
  const tree = fc.record({
    files: fc.uniqueArray(file, { minLength: 25, maxLength: 40 }),
    gitignores: fc.array(
      fc.tuple(
        folder.map((parts) => parts.slice(0, 2)),
        patterns,
      ),
      { minLength: 2, maxLength: 6 },
    ),
    exclude: patterns,
  });
  const agrees = ({ files, gitignores, exclude }) => {
    const ignoreFiles = Object.fromEntries(gitignores.map(([parts, text]) => [join(...parts, '.gitignore'), text]));
    const root = repository({ ...phpFiles(...files), ...ignoreFiles });
    writeFileSync(join(root, '.git/info/exclude'), exclude);
    git(root, '--literal-pathspecs', 'add', '--force', '--', ...files.slice(0, 3));
    expect(found(root)).toEqual(listedByGit(root));
  };
  fc.assert(fc.property(tree, agrees), { seed: 11, numRuns: Number(process.env.TREES ?? 40), endOnFailure: true });
});

it('lets a nested .gitignore take a folder back, in which the outer one still holds', () => {
  const root = folderWith({
    '.gitignore': 'tmp/\nlocal.php\n',
    'lib/.gitignore': '!tmp/\n',
    ...phpFiles('tmp/a.php', 'lib/tmp/a.php', 'lib/tmp/local.php', 'lib/tmp/deep/tmp/b.php'),
  });
  expect(found(root)).toEqual(['lib/tmp/a.php', 'lib/tmp/deep/tmp/b.php']);
});

it('follows the rules above the root, and what takes the root back', () => {
  const top = repository({
    '.gitignore': 'site/\n*.gen.php\n',
    'apps/.gitignore': '!site/\n/site/old\n',
    ...phpFiles('apps/site/a.php', 'apps/site/a.gen.php', 'apps/site/b.gen.php', 'apps/site/old/c.php'),
  });
  git(top, 'add', '-f', 'apps/site/b.gen.php');
  const root = join(top, 'apps/site');
  expect([found(root), listedByGit(root)]).toEqual(Array(2).fill(['a.php', 'b.gen.php']));
});

it.each([
  ['version 2', [], []],
  ['version 3', [], ['update-index', '--skip-worktree', 'out/deep/kept.php']],
  ['version 4', [], ['update-index', '--index-version', '4']],
  ['two parts', [], ['update-index', '--split-index']],
  ['SHA-256', ['--object-format=sha256'], []],
])('takes the tracked files of an ignored folder, from an index of %s', (_, initFlags, command) => {
  const tracked = [`out/${'long'.repeat(50)}.php`, 'out/deep/kept.php', 'out/é.php'].sort();
  const root = repository({ '.gitignore': 'out\n', ...phpFiles(...tracked, 'out/deep/built.php') }, ...initFlags);
  git(root, 'add', '-f', ...tracked);
  if (command.length > 0) git(root, ...command);
  expect(found(root)).toEqual(tracked);
});

it('goes by the patterns alone if the index is broken', () => {
  const root = repository({ '.gitignore': 'b.php\n', ...phpFiles('a.php', 'b.php') });
  writeFileSync(join(root, '.git/index'), Buffer.from('DIRC\0\0\0\x02\xff\xff\xff\xffshort', 'latin1'));
  expect(found(root)).toEqual(['a.php']);
});

it('reads the exclusions and the index of a linked worktree', () => {
  const main = repository(phpFiles('kept.php'));
  git(main, 'add', '.');
  git(main, 'commit', '-qm', 'Start');
  writeFileSync(join(main, '.git/info/exclude'), '*.php\n');
  const linked = join(folderWith(), 'linked');
  git(main, 'worktree', 'add', '-q', linked);
  writeFileSync(join(linked, 'scratch.php'), '<?php');
  expect(found(linked)).toEqual(['kept.php']);
});

it("searches a repository within another by that one's own rules", () => {
  const root = repository({ '.gitignore': 'a.php\n', 'in/.gitignore': 'b.php\n', ...phpFiles('in/a.php', 'in/b.php') });
  git(join(root, 'in'), 'init', '-q');
  expect(found(root)).toEqual(['in/a.php']);
});

it('ignores case where the repository does', () => {
  const root = repository({ '.gitignore': 'build/\n', ...phpFiles('Build/a.php', 'b.php') });
  git(root, 'config', 'core.ignorecase', 'true');
  expect(found(root)).toEqual(['b.php']);
});

it('skips vendor although it is tracked, and lets the options take back what git ignores', () => {
  const root = repository({ '.gitignore': 'out/\n', ...phpFiles('vendor/a.php', 'out/deep/b.php') });
  git(root, 'add', '.');
  expect([found(root), found(root, { ignore: ['!out'] })]).toEqual([[], ['out/deep/b.php']]);
});
