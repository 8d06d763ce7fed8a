import { Project } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

it('finds the files that have all of some words', () => {
  const root = folderWith({
    'a.php': '<?php pump();',
    'b.php': '<?php PUMP(); tank();',
    'c.php': '<?php pumps(); tank();',
  });
  const { codebase } = Project.open(root).load('a.php');
  expect(codebase.findFiles('pump', 'tank').map(({ stmts }) => sourceOf(stmts[0]))).toEqual(['PUMP();']);
  expect(codebase.findFilesMatching(/PUMP\(/).map(({ stmts }) => sourceOf(stmts[0]))).toEqual(['PUMP();']);
  expect(() => codebase.findFilesMatching(/a/g)).toThrow('without the flags g and y');
});
