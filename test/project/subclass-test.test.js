import { PhpFile, Project } from 'php-morph';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

const namesIn = (query) => query.get().map((file) => file.getClassName());
const KID = { 'src/Kid.php': '<?php class Kid extends Base {}' };

it.each([
  ['without composer.json', { 'lib/a.php': '<?php class Base extends LogicException {}' }],
  ['outside a nested package', { 'src/composer.json': '{}', 'lib/a.php': '<?php class Base extends Error {}' }],
  [
    'that is declared twice',
    { 'lib/a.php': '<?php class Base extends Error {}', 'lib/b.php': '<?php class Base extends Exception {}' },
  ],
  [
    'in a class map',
    {
      'composer.json': composerJson(),
      'vendor/composer/installed.json': JSON.stringify([{ name: 'a/b', autoload: { classmap: ['.'] } }]),
      'vendor/a/b/all.php': '<?php class Base extends Error {}',
    },
  ],
])('follows a parent %s', (_, files) => {
  const root = folderWith({ ...KID, ...files });
  expect(namesIn(PhpFile.in('src', { root }).subclassOf('Throwable'))).toEqual(['Kid']);
  expect(namesIn(Project.open(root).in('src').subclassOf('Throwable'))).toEqual(['Kid']);
});

it('sees unsaved edits, takes no trait for a parent, and ends in a cycle', () => {
  const project = Project.open(folderWith({ ...KID, 'Base.php': '<?php class Base extends Kid { use Marked; }' }));
  const query = project.in('src').subclassOf('Marked');
  expect(namesIn(query)).toEqual([]);
  project.load('Base.php').addImplements('Lib\\Marked');
  expect(namesIn(query)).toEqual(['Kid']);
});

it('lists the ancestors of a class', () => {
  const root = folderWith({ ...KID, 'Base.php': '<?php class Base extends Error { use Far; }' });
  expect(Project.open(root).load('src/Kid.php').getAncestors()).toEqual([
    'Base',
    'Error',
    'Far',
    'Throwable',
    'Stringable',
  ]);
});
