import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { PhpFile, Project } from 'php-morph';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { folderWith } from '../support/folders.js';

afterEach(() => vi.unstubAllEnvs());

/** A project with JSON files and empty PHP files, and its library's answers as paths from the root. */
function projectWith(jsonFiles, ...phpFiles) {
  const root = folderWith({
    'composer.json': '{}',
    ...Object.fromEntries(Object.entries(jsonFiles).map(([path, json]) => [path, JSON.stringify(json)])),
    ...Object.fromEntries(phpFiles.map((path) => [path, '<?php'])),
  });
  const project = Project.open(root);
  const ask = (question, ...args) => project.library[question](...args).map((path) => relative(root, path));
  return { root, project, ask };
}

const INSTALLED = 'vendor/composer/installed.json';
const installed = (autoload, more) => ({ packages: [{ name: 'a/b', 'install-path': '../a/b', autoload, ...more }] });

describe('the target version', () => {
  const versionFor = (json) =>
    PhpFile.fromString('<?php', { root: projectWith({ 'composer.json': json }).root }).phpVersion;

  it.each([
    ['^8.1', '8.1'],
    ['~7.3.0 || ^8.0', '7.3'],
    ['^8.2|^7.4', '7.4'],
    ['>=7.2 >=8.1', '8.1'],
    ['>= 7.2, < 8', '7.2'],
    ['>7.4', '7.4'],
    ['<8.0', '7.0'],
    ['<=7.3 || ^8.2', '7.0'],
    ['8.1.*', '8.1'],
    ['8.x', '8.0'],
    ['v8.2.7', '8.2'],
    ['7.4 - 8.1', '7.4'],
    ['7.4 - 8.1 >=8.1.5', '8.1'],
    ['!=7.2.3 ^8.0', '8.0'],
    ['>=8.1.0-dev', '8.1'],
    ['^8.3@dev', '8.3'],
    ['^7.1 >=8.0 || ^8.2', '8.2'],
    ['~7.2.0 >=7.3 || ~7.2 >=7.4', '7.4'],
    ['>=5.3', '7.0'],
    ['*', '8.5'],
    ['latest', '8.5'],
  ])('for %s is %s', (php, version) => expect(versionFor({ require: { php } })).toBe(version));

  it('meets both php and php-64bit', () =>
    expect(versionFor({ require: { php: '>=7.2', 'php-64bit': '^8.1' } })).toBe('8.1'));

  it("is the platform's where the requirement has no lower bound", () => {
    const config = { platform: { php: '8.1.20' } };
    const versions = [undefined, '*', '<8.3', '^7.4 || ^8'].map((php) => versionFor({ require: { php }, config }));
    expect(versions).toEqual(['8.1', '8.1', '8.1', '7.4']);
  });
});

describe('a class is found', () => {
  it('by PSR-4, the longest prefix first, and then by PSR-0', () => {
    const paths = ['tests/Cart.php', 'src/Test/Cart.php', 'any/Shop/Test/Cart.php', 'old/Shop/Test/Cart.php'];
    const json = {
      autoload: { 'psr-0': { Shop: 'old' }, 'psr-4': { '': 'any', 'Shop\\': ['none', 'src'] } },
      'autoload-dev': { 'psr-4': { 'Shop\\Test\\': 'tests/' } },
    };
    expect(projectWith({ 'composer.json': json }, ...paths).ask('classFiles', 'Shop\\Test\\Cart')).toEqual(paths);
  });

  it('by PSR-0, with folders for the underscores of its last part alone', () => {
    const json = { autoload: { 'psr-0': { Pear_: 'lib', 'my_ns\\': 'lib' } } };
    const { ask, project, root } = projectWith({ 'composer.json': json }, 'lib/Pear/Db.php', 'lib/my_ns/Db/Row.php');
    expect([ask('classFiles', 'Pear_Db'), ask('classFiles', 'my_ns\\Db_Row')]).toEqual([
      ['lib/Pear/Db.php'],
      ['lib/my_ns/Db/Row.php'],
    ]);
    expect(project.loadClass('Pear_Db').path).toBe(join(root, 'lib/Pear/Db.php'));
  });

  it.each([
    ['Composer 2', installed({ 'psr-4': { 'B\\': 'src' } }), 'vendor/a/b/src/C.php'],
    ['Composer 1', [{ name: 'a/b', autoload: { 'psr-4': { 'B\\': 'src' } } }], 'vendor/a/b/src/C.php'],
    ['an installer', installed({ 'psr-4': { 'B\\': '' } }, { 'install-path': '../../web/b' }), 'web/b/C.php'],
    ['target-dir', [{ name: 'a/b', 'target-dir': 'B', autoload: { 'psr-0': { B: '' } } }], 'vendor/a/b/B/C.php'],
  ])('in a package placed by %s', (_, json, path) => {
    expect(projectWith({ [INSTALLED]: json }, path).ask('classFiles', 'B\\C')).toEqual([path]);
  });

  it('once, under its real path, in a linked path repository', () => {
    const autoload = { 'psr-4': { 'B\\': '' }, classmap: ['.'], files: ['f.php'] };
    const { root, ask } = projectWith({ [INSTALLED]: installed(autoload) }, 'packages/b/C.php', 'packages/b/f.php');
    mkdirSync(join(root, 'vendor/a'));
    symlinkSync('../../packages/b', join(root, 'vendor/a/b'));
    expect([ask('classFiles', 'B\\C'), ask('classMapFiles'), ask('alwaysLoadedFiles'), ask('projectFiles')]).toEqual([
      ['packages/b/C.php'],
      [],
      ['packages/b/f.php'],
      ['packages/b/C.php', 'packages/b/f.php'],
    ]);
  });

  it('in the vendor of a nested package, and from there in that of its host', () => {
    const { root, ask } = projectWith(
      {
        [INSTALLED]: installed({ 'psr-4': { 'Host\\': '' } }),
        'tool/composer.json': {},
        [`tool/${INSTALLED}`]: installed({ 'psr-4': { 'Tool\\': '' } }),
      },
      ...['vendor/a/b/C.php', 'tool/vendor/a/b/C.php', 'tool/run.php'],
    );
    expect(ask('classFiles', 'Tool\\C')).toEqual(['tool/vendor/a/b/C.php']);
    const library = PhpFile.load('tool/run.php', { root }).host.doc.surroundings.library();
    expect(library.classFiles('Host\\C')).toEqual([join(root, 'vendor/a/b/C.php')]);
  });

  it('once its package has been installed', async () => {
    const { root, ask } = projectWith({ [INSTALLED]: [] }, 'vendor/a/b/C.php');
    expect(ask('classFiles', 'B\\C')).toEqual([]);
    writeFileSync(join(root, INSTALLED), JSON.stringify(installed({ 'psr-4': { 'B\\': '' } })));
    await nextTurn();
    expect(ask('classFiles', 'B\\C')).toEqual(['vendor/a/b/C.php']);
  });
});

describe('a class map', () => {
  it('covers files, folders and wildcards, without what is excluded', () => {
    const autoload = {
      classmap: ['one.php', 'lib/', 'addons/*/src', 'missing'],
      'exclude-from-classmap': ['/lib/Test', '**/Fixtures/', 'lib/*Stub.php'],
    };
    const covered = ['one.php', 'lib/Tester/a.php', 'lib/deep/AStub.php', 'lib/old.inc', 'addons/x/src/a.php'];
    const others = [
      'two.php',
      'lib/a.txt',
      'lib/Test/a.php',
      'lib/deep/Fixtures/a.php',
      'lib/AStub.php',
      'addons/x/a.php',
    ];
    const inPackage = (paths) => paths.map((path) => `vendor/a/b/${path}`);
    const { ask } = projectWith({ [INSTALLED]: installed(autoload) }, ...inPackage([...covered, ...others]));
    expect(ask('classMapFiles')).toEqual(inPackage(covered));
  });

  it("has the project's own files that a search leaves out", () => {
    const { ask } = projectWith({ 'composer.json': { autoload: { classmap: ['lib'] } } }, 'lib/a.php', 'lib/b.inc');
    expect(ask('classMapFiles')).toEqual(['lib/b.inc']);
  });

  it('ends at a link that leads in a circle', () => {
    const { root, ask } = projectWith({ [INSTALLED]: installed({ classmap: [''] }) }, 'vendor/a/b/C.php');
    symlinkSync('.', join(root, 'vendor/a/b/again'));
    expect(ask('classMapFiles')).toEqual(['vendor/a/b/C.php']);
  });
});

describe('the vendor folder', () => {
  const withFolder = (folder) =>
    projectWith(
      {
        'composer.json': { config: { 'vendor-dir': 'lib/deps/' } },
        [`${folder}/composer/installed.json`]: installed({ files: ['f.php', 'gone.php'] }),
      },
      ...[`${folder}/a/b/f.php`, 'lib/own.php', 'src/deps/own.php'],
    );
  const OWN = ['lib/own.php', 'src/deps/own.php'];

  it('is where vendor-dir says, and is searched only if it is named', () => {
    const { ask, project } = withFolder('lib/deps');
    expect([ask('alwaysLoadedFiles'), ask('projectFiles')]).toEqual([['lib/deps/a/b/f.php'], OWN]);
    expect([project.in('lib').count(), project.in('lib/deps/a').count()]).toEqual([1, 1]);
  });

  it('is where COMPOSER_VENDOR_DIR says', () => {
    vi.stubEnv('COMPOSER_VENDOR_DIR', 'elsewhere');
    const { ask } = withFolder('elsewhere');
    expect([ask('alwaysLoadedFiles'), ask('projectFiles')]).toEqual([['elsewhere/a/b/f.php'], OWN]);
  });
});

it.each([
  [INSTALLED, '{"packages": ['],
  [
    INSTALLED,
    '{"packages": [null, 1, {"name": "a/b", "install-path": null, "autoload": {"psr-4": {"B": 1}, "files": {}}}]}',
  ],
  [INSTALLED, '"text"'],
  ['composer.json', '{'],
  ['composer.json', '{"autoload": {"psr-4": {"B": [null]}, "classmap": 3}, "config": []}'],
])('knows less, but throws nothing, if %s is %s', (path, text) => {
  const root = folderWith({ 'composer.json': '{}', 'a.php': '<?php', [path]: text });
  const { library } = Project.open(root);
  expect([library.classFiles('B\\C'), library.classMapFiles(), library.alwaysLoadedFiles()]).toEqual([[], [], []]);
  expect(library.projectFiles()).toEqual([join(root, 'a.php')]);
});
