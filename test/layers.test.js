// Holds the imports of src/ to the table of layers in docs/architecture.md. Unlike ESLint's rule, it also sees `import()`.
import { readFileSync, readdirSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { inRepository } from './support/samples.js';

/** The folders of the table, such as `language/syntax/`, from the top. */
function foldersInTable() {
  const section = readFileSync(inRepository('docs/architecture.md'), 'utf8').split('\n## ')[1];
  const rows = section.split('\n').filter((line) => line.startsWith('|'));
  const foldersIn = (cell) => cell.match(/[\w-]+\//g) ?? [];
  let group;
  return rows.slice(2).flatMap((row) => {
    const [, [first], inner] = row.split('|').map(foldersIn);
    group = first ?? group;
    return inner.length > 0 ? inner.map((folder) => group + folder) : [group];
  });
}

const CLI = 'running/cli/';
const folders = foldersInTable();
const firstExtension = folders.findIndex((folder) => folder.startsWith('extensions/'));
const layers = [...folders.slice(0, firstExtension), 'core.ts', 'ast.ts', ...folders.slice(firstExtension), 'index.ts']
  .filter((layer) => layer !== CLI)
  .concat(CLI);
const layerOf = (path) => layers.find((layer) => path.startsWith(layer));

const BY_PACKAGE_NAME = { 'php-morph': 'core.ts', 'php-morph/ast': 'ast.ts' };
const sources = readdirSync(inRepository('src'), { recursive: true })
  .map((path) => path.replaceAll(sep, '/'))
  .filter((path) => path.endsWith('.ts'));
const imports = sources.flatMap((from) =>
  ts.preProcessFile(readFileSync(inRepository(`src/${from}`), 'utf8')).importedFiles.flatMap(({ fileName }) => {
    if (fileName.startsWith('.')) return { from, to: posix.join(from, '..', fileName).replace(/\.js$/, '.ts') };
    return fileName.startsWith('php-morph') ? { from, to: BY_PACKAGE_NAME[fileName] ?? fileName } : [];
  }),
);
const across = imports.filter(({ from, to }) => layerOf(from) !== layerOf(to));
const isExtension = (path) => path.startsWith('extensions/');

it('has a place in the table for each file, and a file for each place', () => {
  expect([...new Set(sources.map((path) => layerOf(path) ?? path))].sort()).toEqual(layers.toSorted());
});

it('imports only from the layers before', () => {
  const rankOf = (path) => layers.indexOf(layerOf(path));
  expect(across.length).toBeGreaterThan(1000);
  expect(across.filter(({ from, to }) => rankOf(to) < 0 || rankOf(to) > rankOf(from))).toEqual([]);
});

it('builds the extensions on the public API, and the index also on language/ and meaning/', () => {
  const isAllowed = ({ from, to }) =>
    to === 'core.ts' ||
    to === 'ast.ts' ||
    (from.startsWith('extensions/analysis/') && /^(language|meaning)\//.test(to));
  expect(across.filter((one) => isExtension(one.from) && !isAllowed(one))).toEqual([]);
});

it('reaches an extension only through its index.ts', () => {
  const entering = across.filter(({ to }) => isExtension(to));
  expect(entering).toContainEqual({ from: `${CLI}extension-commands.ts`, to: 'extensions/laravel/index.ts' });
  expect(entering.filter(({ to }) => to !== `${layerOf(to)}index.ts`)).toEqual([]);
});

it('lets only the bridge to php-parser use the internal trace of edits', () => {
  const usesTrace = (path) => readFileSync(inRepository(`src/${path}`), 'utf8').includes('traceFromHere');
  expect(sources.filter(isExtension).filter(usesTrace)).toEqual(['extensions/php-parser/snapshot.ts']);
});
