import { PhpFile, Project } from 'php-morph';
import { expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

const zoo = (head, files) =>
  folderWith({
    'composer.json': composerJson({ 'Zoo\\': 'src/', 'Db\\': 'db/' }),
    'src/Cage.php': `<?php\nnamespace Zoo;\n${head}\nclass Cage { public $a; }\n`,
    ...files,
  });
const meaningIn = (file, given) => file.getProperty('a').setType(given).getType();

it.each([
  ['', 'DateTime', {}, 'DateTime'],
  ['', 'Exception', { 'src/Exception.php': '<?php namespace Zoo; class Exception {}' }, 'Zoo\\Exception'],
  ['', 'Exception', { 'src/errors.php': '<?php namespace Zoo; class Exception {}' }, 'Zoo\\Exception'],
  ['', 'Clock', { 'old/time.php': '<?php class Clock {}' }, 'Clock'],
  ['', 'Clock', {}, 'Zoo\\Clock'],
  ['use Db\\Mapping;', 'Mapping\\Id', { 'db/Mapping/Key.php': '<?php' }, 'Db\\Mapping\\Id'],
  ['use Old\\Mapping;', 'Mapping\\Id', { 'a.php': '<?php namespace Old\\Mapping; class Key {}' }, 'Old\\Mapping\\Id'],
  ['use Db\\Kernel as App;', 'App\\User', { 'db/Kernel.php': '<?php namespace Db; class Kernel {}' }, 'App\\User'],
])('after %j, %s among %j means %s', (head, given, files, meant) =>
  expect(meaningIn(PhpFile.load('src/Cage.php', { root: zoo(head, files) }), given)).toBe(meant),
);

it('knows a class from when it is added, and after it is saved', () => {
  const project = Project.open(zoo(''));
  const meaning = () => meaningIn(project.load('src/Cage.php').revert(), 'Clock');
  expect(meaning()).toBe('Zoo\\Clock');
  const clock = project.create('time.php', { classes: [{ name: 'Clock' }] });
  expect(meaning()).toBe('Clock');
  clock.save();
  expect(meaning()).toBe('Clock');
  clock.setClassName('Watch');
  expect(meaning()).toBe('Zoo\\Clock');
});
