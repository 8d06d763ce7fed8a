import { PhpFile, Project } from 'php-morph';
import { findAll } from 'php-morph/ast';
import { expect } from 'vitest';
import { folderWith } from './folders.js';

/** Expects the comment after each `echo` of a file to be the type of what it prints. */
export function expectEchoedTypes(file, describe = String) {
  const source = file.toString();
  const echoes = findAll(file.statements, ({ kind }) => kind === 'Stmt_Echo');
  const lineAfter = ({ end }) => source.slice(end).split('\n')[0];
  const labelled = (echo, types) => `${source.slice(echo.start, echo.end)} // ${types}`;
  const inferred = echoes.map((echo) =>
    labelled(echo, echo.exprs.map((node) => describe(file.typeOf(node))).join(' ; ')),
  );
  expect(inferred).toEqual(echoes.map((echo) => labelled(echo, lineAfter(echo).split('// ')[1])));
  expect(echoes.length).toBeGreaterThan(0);
}

/** The same for code without its opening tag. Several types in one comment are separated by ` ; `. */
export const expectTypes = (code, describe) => expectEchoedTypes(PhpFile.fromString(`<?php\n${code}`), describe);

/** The same for code that stands among other files. Gives the project. */
export function expectTypesAmong(files, code) {
  const project = Project.open(folderWith({ ...files, 'main.php': `<?php\n${code}` }));
  expectEchoedTypes(project.load('main.php'));
  return project;
}
