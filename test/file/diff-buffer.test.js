import { PhpFile, Project } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

const DIFF =
  'diff --git a/a.php b/a.php\n--- a/a.php\n+++ b/a.php\n@@ -1,2 +1,2 @@\n <?php // caf\xe9\n-old();\n+fresh();\n';

it('keeps the bytes of a legacy encoding in the diff of a file and of a project', () => {
  const root = folderWith({ 'a.php': Buffer.from('<?php // caf\xe9\nold();\n', 'latin1') });
  const options = { encoding: 'windows-1252' };
  const file = PhpFile.load('a.php', { root, ...options }).rewrite('old()', 'fresh()');
  const project = Project.open(root, options);
  project.load('a.php').rewrite('old()', 'fresh()');
  expect([file, project].map((one) => one.diffBuffer().toString('latin1'))).toEqual([DIFF, DIFF]);
});
