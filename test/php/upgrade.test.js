// Runs on Debian's Twig, or on any folder of PHP that CORPUS names.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenize } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { wasmPhp } from './wasm-php.js';

const ORIGINAL = process.env.CORPUS ?? '/usr/share/php/Twig';

const commentsIn = (bytes) =>
  tokenize(bytes.toString('latin1'))
    .filter(({ kind }) => kind.endsWith('comment'))
    .map(({ text }) => text.replace(/[ \t\r\n]+/g, ''));

it.each(['7.4', '8.1', '8.5'])(
  'upgrades real code so that PHP %s compiles it, with all its comments',
  async (target) => {
    const root = folderWith();
    cpSync(ORIGINAL, root, { recursive: true, verbatimSymlinks: true });
    const upgrade = (...flags) => morph(root, ['upgrade', '--to', target, ...flags], { maxBuffer: 2 ** 29 });
    const { results } = JSON.parse(upgrade('--json').stdout);
    const php = await wasmPhp(target);
    const faults = results.flatMap(({ path, errors }) => errors.map(({ message }) => `${path}: ${message}`));
    const changed = results.filter(({ status }) => status === 'changed');
    for (const { path } of changed) {
      const [before, after] = [ORIGINAL, root].map((folder) => readFileSync(join(folder, path)));
      const problem = await php.lint(after);
      if (problem && !(await php.lint(before))) faults.push(`${path}: ${problem}`);
      const kept = new Set(commentsIn(after));
      for (const lost of commentsIn(before).filter((comment) => !kept.has(comment)))
        faults.push(`${path} has lost ${lost}`);
    }
    console.log(`PHP ${target}: ${changed.length} files changed`);
    expect(faults).toEqual([]);
    expect(changed.length).toBeGreaterThan(0);
    expect(upgrade('--check').stdout).toBe('');
  },
);
