import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { ConfigError, ConflictError } from '../../language/errors/errors.js';
import { writeChanges } from '../../workspace/disk/writing/write-changes.js';
import { withSlashes } from '../../workspace/disk/paths.js';
import { pathInRepository } from '../../workspace/discovery/repository-top.js';
import { unifiedDiff } from '../../workspace/file/unified-diff.js';
import type { FileResult } from '../runner/process-file.js';
import { Exit } from './exit.js';
import type { Flags } from './flags.js';
import { recover } from './interrupted-saves.js';
import { toPlain, writeJson } from './output.js';
import { printResult } from './print-results.js';

const CODEMOD = `import type { Codemod } from 'php-morph';

const codemod: Codemod = (file) => {
  file.rewrite('sizeof($LIST)', 'count($LIST)');
};

export default codemod;
`;

const testOf = (name: string) => `import { test } from 'node:test';
import { testFixtures } from 'php-morph/testing';

testFixtures(test, new URL('./${name}.ts', import.meta.url), new URL('./${name}.fixtures', import.meta.url));
`;

const fixtureWith = (call: string) => `<?php\n\n$total = ${call}($items);\n`;

export async function initCommand(given: string, flags: Flags): Promise<void> {
  const name = basename(given).replace(/\.ts$/, '');
  if (!/^[\w.-]+$/.test(name))
    throw new ConfigError(`The name of a codemod has letters, digits, "-" and "_", unlike ${JSON.stringify(name)}.`);
  const base = `${/[\\/]/.test(given) ? withSlashes(dirname(given)) : 'codemods'}/${name}`;
  const files = Object.entries({
    [`${base}.ts`]: CODEMOD,
    [`${base}.test.mjs`]: testOf(name),
    [`${base}.fixtures/basic.before.php`]: fixtureWith('sizeof'),
    [`${base}.fixtures/basic.after.php`]: fixtureWith('count'),
  });
  recover('.', flags);
  const taken = files.find(([path]) => existsSync(path));
  if (taken) throw new ConflictError('The file is there already. Choose another name.', { path: taken[0] });
  const isDry = flags.dryRun || flags.check;
  if (!isDry) writeChanges(files.map(([path, text]) => ({ path: resolve(path), bytes: Buffer.from(text) })));
  const results = files.map(([path, text]): FileResult => ({
    path,
    status: 'changed',
    diff: isDry ? Buffer.from(unifiedDiff(undefined, { path: pathInRepository('.', path), text })) : undefined,
    errors: [],
    reports: [],
  }));
  process.exitCode = flags.check ? Exit.CHANGES_DUE : Exit.OK;
  if (flags.json) return writeJson({ results: results.map(toPlain), changed: results.length });
  for (const result of results) await printResult(result, flags, 'edit');
  if (!isDry)
    process.stderr.write(
      `\nTest it:  node --test ${base}.test.mjs\nTry it:   npx php-morph run ${base}.ts --dry-run\n`,
    );
}
