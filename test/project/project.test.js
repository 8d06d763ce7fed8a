import { Project, defineConfig } from 'php-morph';
import { expect, it } from 'vitest';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';

const open = (files) => {
  const root = folderWith({ 'composer.json': composerJson(), ...files });
  return { root, project: Project.open(root) };
};

it('saves a class that it created', () => {
  const { root, project } = open();
  project.createClass('App\\Lamp');
  project.save();
  expect(contentsOf(root)['src/Lamp.php']).toBe('<?php\n\nnamespace App;\n\nclass Lamp\n{\n}\n');
});

it('finds its open files, with their unsaved edits', () => {
  const { project } = open({ 'src/A.php': '<?php class A {}', 'src/B.php': '<?php class B {}' });
  project.load('src/A.php').setClassName('C');
  expect(project.in('src').first().toString()).toBe('<?php class C {}');
  expect(
    project
      .in('src')
      .where(() => false)
      .first(),
  ).toBeUndefined();
});

it('gives a config back from defineConfig', () => {
  expect(defineConfig({ phpVersion: '8.1' })).toEqual({ phpVersion: '8.1' });
});
