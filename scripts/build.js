// Bundles the entry points. Node takes longer to load a hundred small modules than php-morph takes to edit a file.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { LIBRARIES } from './entry-points.js';
import { playgroundPage } from './playground-page.js';

const common = { bundle: true, platform: 'node', target: 'node20', packages: 'external', logLevel: 'warning' };
const isForCoverage = process.argv.includes('--coverage');

rmSync('dist', { recursive: true, force: true });
if (isForCoverage) rmSync('coverage', { recursive: true, force: true });
const playground = playgroundPage();
await build({
  ...common,
  entryPoints: {
    ...LIBRARIES,
    cli: './src/running/cli/main.ts',
    worker: './src/running/runner/worker.ts',
    upgrade: './src/running/cli/upgrade-codemod.ts',
  },
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  sourcemap: isForCoverage,
});
copyFileSync('src/language/names/php-stubs.txt', 'dist/php-stubs.txt');

// For loaders that cannot require an ES module, such as Jest's. One bundle, so that all entry points share their classes.
await build({
  ...common,
  stdin: {
    contents: Object.entries(LIBRARIES)
      .map(([name, path]) => `export * as '${name}' from '${path}';`)
      .join('\n'),
    resolveDir: '.',
  },
  outfile: 'dist/commonjs.cjs',
  format: 'cjs',
  // magic-string is published only as an ES module.
  alias: Object.fromEntries(
    ['magic-string', '@jridgewell/sourcemap-codec'].map((name) => [name, fileURLToPath(import.meta.resolve(name))]),
  ),
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  supported: { 'dynamic-import': false },
});
for (const name of Object.keys(LIBRARIES))
  writeFileSync(`dist/${name}.cjs`, `module.exports = require('./commonjs.cjs')['${name}'];\n`);
writeFileSync('dist/playground.html', await playground);
