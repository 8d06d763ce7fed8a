// Follows the walk-throughs of docs/contributing.md in a copy of the project. The first line of a code block says where it goes.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from './support/folders.js';
import { inRepository } from './support/samples.js';

const page = readFileSync(inRepository('docs/contributing.md'), 'utf8');
const SAMPLES = 'test/rules/samples.test.js';
const COPIED = ['LICENSE', 'package.json', 'tsconfig.json', 'src', 'scripts', 'test/support', SAMPLES];

/** A file's text with code at its top, or first in the braces of one of its declarations. */
function withCode(text, code, declaration) {
  if (!declaration) return code + text;
  const opening = new RegExp(`^export .*(class|const) ${declaration}\\b.*\\{\\n`, 'm');
  expect(text).toMatch(opening);
  return text.replace(opening, (line) => line + code);
}

it('adds a mutator and a rule whose tests pass', () => {
  const root = folderWith();
  for (const path of COPIED) cpSync(inRepository(path), join(root, path), { recursive: true });
  symlinkSync(inRepository('node_modules'), join(root, 'node_modules'));
  const steps = [...page.matchAll(/^```\w+\n\/\/ ([^,\n]+)(?:, in (\w+)|, at the top)?\n([^]*?)^```$/gm)];
  for (const [, name, declaration, code] of steps) {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, withCode(existsSync(path) ? readFileSync(path, 'utf8') : '', code, declaration));
  }
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  expect(node('scripts/build.js')).toMatchObject({ status: 0, stderr: '' });

  writeFileSync(
    join(root, 'vitest.config.js'),
    'export default { test: { server: { deps: { external: [/dist/] } } } };',
  );
  const { testResults } = JSON.parse(
    node(inRepository('node_modules/vitest/vitest.mjs'), 'run', '--reporter=json').stdout,
  );
  const results = testResults.flatMap(({ assertionResults }) => assertionResults);
  expect(results.flatMap(({ failureMessages }) => failureMessages)).toEqual([]);
  expect(testResults.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed']);
  expect(results.map(({ title }) => title)).toContain('sizeof does what its sample shows');
});

it('names files that exist in its table of terms', () => {
  const paths = [...page.matchAll(/\| `([\w/-]+\.ts)` \|$/gm)].map(([, path]) => `src/${path}`);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(inRepository(path)))).toEqual([]);
});
