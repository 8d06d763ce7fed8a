import { execFileSync } from 'node:child_process';
import { Project } from 'php-morph';
import { expect, it } from 'vitest';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';

it('makes diffs that git applies', () => {
  const files = {
    'composer.json': composerJson(),
    'src/A.php': '<?php namespace App; class A {}',
    'with space/é.php': '<?php\r\n\r\nclass A\r\n{\r\n    public $a;\r\n}',
  };
  const [root, saved] = [folderWith(files), folderWith(files)];
  const change = (folder) => {
    const project = Project.open(folder).moveClass('App\\A', 'App\\In\\B');
    project.load('with space/é.php').addProperty({ name: 'b' });
    project.createClass('App\\C');
    return project;
  };
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: root, input: change(root).diff() });
  change(saved).save();
  expect(contentsOf(root)).toEqual(contentsOf(saved));
});
