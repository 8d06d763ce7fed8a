// Type-checks and runs every example in the manual, each on a fresh copy of the example app.
// A `text` block after an example is its output. A `diff` block has the lines that the diff it prints adds and removes.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { CLI } from './support/command.js';
import { exampleApp, folderWith } from './support/folders.js';
import { changedLines, withPackage } from './support/manual.js';
import { inRepository } from './support/samples.js';

const manualPages = readdirSync(inRepository('docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...manualPages.map((name) => `docs/${name}`)].map((page) => ({
  page,
  text: readFileSync(inRepository(page), 'utf8'),
}));
const blocks = pages.flatMap(({ page, text }) => {
  const found = [...text.matchAll(/^```(ts|sh)\n([^]*?)^```\n(?:\n```(text|diff)\n([^]*?)^```\n)?/gm)];
  return found.map(([, language, source, outputKind, output], i) => ({
    name: `${page} ${i + 1}`,
    language,
    source,
    outputKind,
    output,
  }));
});
const scripts = blocks.filter(({ language }) => language === 'ts');
// The recipes bring their own input files, and recipes.test.js runs them.
const examples = blocks.filter(({ name }) => !name.startsWith('docs/recipes.md'));

it.each(examples.filter(({ language }) => language === 'ts'))('runs $name', ({ source, outputKind, output }) => {
  const cwd = withPackage(exampleApp());
  symlinkSync(inRepository('examples/codemods'), join(cwd, 'codemods'));
  writeFileSync(join(cwd, 'example.mjs'), transformSync(source, { loader: 'ts' }).code);
  const printed = execFileSync(process.execPath, ['example.mjs'], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  if (outputKind === 'text') expect(printed.trimEnd()).toBe(output.trimEnd());
  if (outputKind === 'diff') expect(changedLines(printed)).toEqual(changedLines(output));
});

it.each(examples.filter(({ language, source }) => language === 'sh' && source.includes('npx php-morph')))(
  'runs the commands of $name',
  ({ source }) => {
    const cwd = withPackage(exampleApp());
    for (const line of source.split('\n').filter((one) => one.startsWith('npx php-morph'))) {
      const { status, stderr } = spawnSync(
        'bash',
        ['-c', line.replace('npx php-morph', `"${process.execPath}" "${CLI}"`)],
        { cwd, encoding: 'utf8' },
      );
      expect([line, status === 2 && line.includes('--check') ? 0 : status, stderr]).toEqual([
        line,
        0,
        expect.any(String),
      ]);
    }
  },
);

it('type-checks every example, and refuses a wrong step of a query', () => {
  const wrong =
    "import { PhpFile } from 'php-morph';\nconst query = PhpFile.fromString('').astQuery().method();\n// @ts-expect-error a method has no args\nquery.args;\n// @ts-expect-error nor a field nmae\nquery.where('nmae.name', 1);\n" +
    "PhpFile.fromString('').rewrite('f($A, \\\\$B, $$$REST)', (_, { captures }) => {\n// @ts-expect-error a list has no kind\nvoid captures.REST.kind;\n// @ts-expect-error a real variable is no capture\nvoid captures.B.kind;\nreturn captures.A.kind + captures.REST.length;\n});\n";
  const codemods = readdirSync(inRepository('examples/codemods'))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(inRepository(`examples/codemods/${name}`), 'utf8'));
  const sources = [wrong, ...codemods, ...scripts.map(({ source }) => source)];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    typeRoots: [inRepository('node_modules/@types')],
  };
  const root = withPackage(
    folderWith({
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      ...Object.fromEntries(sources.map((source, i) => [`${i}.mts`, source])),
    }),
  );
  expect(
    spawnSync(process.execPath, [inRepository('node_modules/typescript/bin/tsc')], { cwd: root, encoding: 'utf8' }),
  ).toMatchObject({ stdout: '', status: 0 });
});
