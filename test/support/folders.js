import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { inRepository } from './samples.js';

/** A folder with some files, which goes when the test ends. */
export function folderWith(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'php-morph-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** A copy of the example app, with more files. */
export function exampleApp(files) {
  const root = folderWith(files);
  cpSync(inRepository('examples/app'), root, { recursive: true, force: false });
  return root;
}

/** Every file below a folder, by its path from there. */
export function contentsOf(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path, 'utf8')]));
}

export const composerJson = (psr4 = { 'App\\': 'src/' }, more = {}) =>
  JSON.stringify({ autoload: { 'psr-4': psr4 }, ...more });
