import { readFileSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { defineConfig } from 'vitest/config';

// The tests import the built package by its name. Node loads it, as it does for a user.
const shared = { testTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } };
const withoutPhp = { ...shared, include: ['{test,examples}/**/*.test.js'], exclude: ['test/{php,browser}/**'] };

const SLOW_IMPORT = /from '(node:child_process|typescript|[./]+\/support\/command\.js)'/;
/** The test files that start a process or need the compiler. */
const slow = ['test', 'examples']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name).replaceAll(sep, '/')))
  .filter((path) => path.endsWith('.test.js') && SLOW_IMPORT.test(readFileSync(path, 'utf8')));
const quick = { ...withoutPhp, exclude: [...withoutPhp.exclude, ...slow] };

export default defineConfig({
  test: {
    projects: [
      { test: { ...withoutPhp, name: 'node' } },
      { test: { ...quick, name: 'quick' } },
      { test: { ...quick, name: 'coverage', setupFiles: ['test/support/record-calls.js'] } },
      {
        test: {
          ...shared,
          name: 'browser',
          include: ['test/browser/*.test.js'],
          expect: { poll: { timeout: 30_000 } },
        },
      },
      { test: { ...shared, name: 'php', include: ['test/php/*.test.js'], testTimeout: 900_000 } },
    ],
  },
});
