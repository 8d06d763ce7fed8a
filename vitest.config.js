import { defineConfig } from 'vitest/config';

// The tests import the built package by its name. Node loads it, as it does for a user.
const shared = { testTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'node', include: ['{test,examples}/**/*.test.js'], exclude: ['test/php/**'] } },
      { test: { ...shared, name: 'php', include: ['test/php/*.test.js'], testTimeout: 900_000 } },
    ],
  },
});
