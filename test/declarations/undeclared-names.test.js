import { expect, it } from 'vitest';
import { refuses } from '../support/edits.js';
import { projectOf } from '../support/references.js';

const inject = (file) => file.getClass('A').addDependency('log', 'Log');

refuses(
  'refuses a dependency over a dynamic property',
  '<?php class A { function f() { $this->log[] = 1; } }',
  inject,
  'ConflictError',
  'dynamic or magic',
);
refuses(
  'refuses a dependency over a magic property',
  '<?php class P { function __get($n) {} } class A extends P { function f() { return $this->log; } }',
  inject,
  'ConflictError',
  'dynamic or magic',
);

it('refuses an import that would hide a class of the namespace', () => {
  const project = projectOf({
    'src/Log.php': 'namespace App; class Log {}',
    'a.php': 'namespace App; new Log; new Other;',
  });
  expect(() => project.load('a.php').addImport('Psr\\Log')).toThrow('the file uses Log for App\\Log');
  expect(project.load('a.php').addImport('Psr\\Other').getImports()).toEqual(['Psr\\Other']);
});

refuses(
  'refuses a dependency that a trait’s new self lacks',
  '<?php trait T { function copy() { return new self; } } class A { use T; }',
  inject,
  'ConflictError',
  'T calls the constructor',
);
refuses(
  'refuses a dependency that a parent’s new static lacks',
  '<?php class P { function copy() { return new static; } } class A extends P {}',
  inject,
  'ConflictError',
  'P calls the constructor',
);
