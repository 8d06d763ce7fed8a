import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { PhpFile, Project } from 'php-morph';
import { describe, expect, it, vi } from 'vitest';
import { folderWith } from '../support/folders.js';

const FILES = {
  'app/Base.php': '<?php namespace App; use Lib\\Model; abstract class Base extends Model implements \\Countable {}',
  'app/Post.php': '<?php namespace App; class Post extends Base { use \\Lib\\Soft; function title() {} }',
  'app/Deep/Page.php': '<?php namespace App\\Deep; class Page extends \\App\\Post {}',
  'app/view.blade.php': '@if',
  'app/.gitignore': 'Cache*\n!CacheKept.php\n',
  'app/Cached.php': '<?php',
  'app/CacheKept.php': '<?php',
  'lib/old.inc': '<?php',
  'vendor/x/X.php': '<?php class X {}',
  'build/out.php': '<?php',
  '.gitignore': '/build\n',
};

function found(paths, refine = (query) => query, files = FILES, options = {}) {
  const root = folderWith(files);
  return refine(PhpFile.in(paths, { root, ...options }), root)
    .get()
    .map((file) => relative(root, file.path));
}

describe('finding files', () => {
  const APP = ['app/Base.php', 'app/CacheKept.php', 'app/Deep/Page.php', 'app/Post.php'];

  it('skips vendor, Blade and what git ignores', () => expect(found('.')).toEqual(APP));
  it('searches what is named, even if it is ignored', () =>
    expect(found(['vendor', 'build', 'app/Cached.php'])).toEqual([
      'vendor/x/X.php',
      'build/out.php',
      'app/Cached.php',
    ]));
  it('takes globs, exclusions and Windows paths', () =>
    expect(found(['app\\**\\{P,B}*.php', '!Base.php', 'app/Post.php'])).toEqual(['app/Deep/Page.php', 'app/Post.php']));
  it('refuses a path that is not there', () =>
    expect(() => found('ap')).toThrow('ap: There is no such file or folder.'));

  it('visits each file once through links and loops', () => {
    const link = (query, root) => {
      symlinkSync('..', join(root, 'app/Deep/Loop'));
      symlinkSync('Post.php', join(root, 'app/Alias.php'));
      return query;
    };
    expect(found('app', link)).toEqual(APP);
  });

  it('reports a broken file and goes on', () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const query = PhpFile.in('.', { root: folderWith({ 'a.php': '<?php class {', 'b.php': '<?php' }) });
    expect([query.count(), query.errors.map(({ name }) => name), warn.mock.calls.length]).toEqual([
      1,
      ['FileParseError'],
      1,
    ]);
    warn.mockRestore();
  });
});

it.each([
  [(q) => q.where('extends', 'Model'), ['Base']],
  [(q) => q.where('extends', '\\app\\base'), ['Post']],
  [
    (q) =>
      q.where('implements', 'Countable').orWhere('traits', 'contains', 'Lib\\Soft').andWhere('methodNames', 'count', 1),
    ['Base', 'Post'],
  ],
  [(q) => q.where('className', 'like', 'pa').orWhere('imports', 'in', ['Model']), ['Base', 'Page']],
  [(q) => q.where('namespace', 'App').where('path', 'matches', /Post/), ['Post']],
  [(q) => q.where((file) => file.hasClass() && file.getModifiers().abstract), ['Base']],
  [(q) => q.subclassOf('Lib\\Model'), ['Base', 'Page', 'Post']],
])('filters by condition %#', (refine, names) =>
  expect(found('app', refine).map((path) => /(\w+)\.php/.exec(path)[1])).toEqual(names),
);

describe('the config file', () => {
  it.each([
    [
      'php-morph.config.ts',
      "import { defineConfig } from 'php-morph';\nconst extensions: string[] = ['inc'];\nexport default defineConfig({ extensions });",
    ],
    ['php-morph.config.js', "module.exports = { extensions: ['inc'] };"],
    ['php-morph.config.json', '{ "extensions": ["inc"] }'],
  ])('is read from %s', (name, content) =>
    expect(found('.', undefined, { ...FILES, [name]: content })).toEqual(['lib/old.inc']),
  );

  it('reads every key of format version 1', () => {
    const stored = {
      $schema: 'x',
      version: 1,
      root: 'app',
      outputRoot: 'out',
      ignore: ['Deep/'],
      extensions: ['php'],
      gitignore: false,
      snippets: ['stubs'],
      style: { indent: '\t' },
      imports: 'qualified',
      phpVersion: '8.1',
      encoding: 'latin1',
    };
    const root = folderWith({ ...FILES, 'php-morph.config.json': JSON.stringify(stored) });
    expect(Project.open(root).options).toEqual({
      ...stored,
      $schema: undefined,
      version: undefined,
      config: false,
      root: join(root, 'app'),
      outputRoot: join(root, 'out'),
      snippets: [join(root, 'stubs')],
    });
  });

  it.each([
    ['{ "ignored": [] }', 'Unknown key "ignored" in the config. Did you mean ignore?'],
    ['{ "ignore": "a" }', 'must be a list of strings'],
    ['{ "version": 2 }', 'format version 2'],
  ])('refuses %s', (content, message) => {
    expect(() => Project.open(folderWith({ 'php-morph.config.json': content }))).toThrow(message);
  });
});
