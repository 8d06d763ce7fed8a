import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';

const LIBRARY = `class Shade {
  open() {}
  get colour() { return 1; }
  private fold() {}
}
export class Lamp {
  shade() { return new Shade(); }
  open() { this.shade().open(); }
}
const dim = () => 1;
export const tools = { dim };
`;

/** Runs a script on the library under V8's coverage, and then the check. */
function checkAfter(script) {
  const cwd = folderWith({
    'index.ts': LIBRARY,
    'use.mjs': `import { Lamp, tools } from './dist/index.mjs'; ${script}`,
  });
  buildSync({
    entryPoints: [join(cwd, 'index.ts')],
    outfile: join(cwd, 'dist/index.mjs'),
    format: 'esm',
    sourcemap: true,
  });
  execFileSync(process.execPath, ['use.mjs'], { cwd, env: { ...process.env, NODE_V8_COVERAGE: 'reports' } });
  const check = [inRepository('scripts/check-coverage.js'), 'reports', 'index.ts'];
  return spawnSync(process.execPath, check, { cwd, encoding: 'utf8' });
}

it('fails on a forwarder, an accessor and a function that no test runs', () => {
  expect(checkAfter('new Lamp().shade().open();')).toMatchObject({
    status: 1,
    stdout: [
      'index.ts:3: no test runs Shade.colour',
      'index.ts:8: no test runs Lamp.open',
      'index.ts:10: no test runs dim',
      'The tests run 2 of 5 public calls.\n',
    ].join('\n'),
  });
});

it('passes when all have run', () => {
  expect(checkAfter('new Lamp().open(); new Lamp().shade().colour; tools.dim();')).toMatchObject({
    status: 0,
    stdout: 'The tests run 5 of 5 public calls.\n',
  });
});
