// Runs each recipe of the manual on a fresh copy of the example app.
// A block under a caption such as `src/Audit.php`: is a file. The other `ts` or `sh` block is what is run.
// A `diff` block has all changed lines, in pieces that `@@` divides. Each piece and each `text` block must be printed as is.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { CLI } from './support/command.js';
import { exampleApp } from './support/folders.js';
import { changedLines, withPackage } from './support/manual.js';
import { inRepository } from './support/samples.js';

const BLOCK = /^(?:`(?<path>[^`\n]+)`:\n\n)?```(?<language>\w+)\n(?<source>[^]*?)^```$/gm;

const recipes = readFileSync(inRepository('docs/recipes.md'), 'utf8')
  .split(/^## /m)
  .slice(1)
  .map((section) => ({
    title: section.split('\n')[0],
    status: section.includes('It exits with 1') ? 1 : 0,
    blocks: [...section.matchAll(BLOCK)].map(({ groups }) => groups),
  }));

function run({ language, source }, cwd) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } };
  if (language === 'sh') {
    return spawnSync('bash', ['-c', source.replace('npx php-morph', `"${process.execPath}" "${CLI}"`)], options);
  }
  writeFileSync(join(cwd, 'recipe.mjs'), transformSync(source, { loader: 'ts' }).code);
  return spawnSync(process.execPath, ['recipe.mjs'], options);
}

it.each(recipes)('$title', ({ status, blocks }) => {
  const files = blocks.filter(({ path }) => path).map(({ path, source }) => [path, source]);
  const [script, ...results] = blocks.filter(({ path }) => !path);
  const ran = run(script, withPackage(exampleApp(Object.fromEntries(files))));
  // The manual has no space on a diff's empty context lines.
  const printed = (ran.stdout + ran.stderr).replace(/^ $/gm, '');

  expect(ran.status, printed).toBe(status);
  for (const { language, source } of results) {
    for (const piece of source.split('@@\n')) expect(printed).toContain(piece);
    if (language === 'diff') expect(changedLines(printed)).toEqual(changedLines(source));
    else if (results.length === 1) expect(printed).toBe(source);
  }
});
