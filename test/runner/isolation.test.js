// What a run may see and write. Each codemod is tried as a function and, by its path, in workers.
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as morph from 'php-morph';
import { describe, expect, it } from 'vitest';
import { contentsOf, folderWith } from '../support/folders.js';

const { PhpFile, runCodemod } = morph;
const NAMES = ['a', 'b', 'c', 'd', 'sub/e', 'z'];
const FILES = Object.fromEntries(NAMES.map((name) => [`${name}.php`, `<?php old('${name}');`]));

/** `body` has `file`, `context`, `root` and `morph`. */
const asFunction = (body) => (root) =>
  new Function('morph', 'root', `return async (file, context) => { ${body} }`)(morph, root);
const asModule = (body) => (root) => {
  const head = `import * as morph from 'php-morph'; const root = ${JSON.stringify(root)};`;
  return join(folderWith({ 'mod.mjs': `${head} export default async (file, context) => { ${body} };` }), 'mod.mjs');
};

describe.each([
  ['in this thread', asFunction, 1],
  ['in one worker', asModule, 1],
  ['in three workers', asModule, 3],
])('%s', (_, codemodOf, jobs) => {
  const run = (body, root, options) => runCodemod(codemodOf(body)(root), '.', { root, jobs, ...options });

  it.each([
    ['each file', 'true'],
    ['only the last file', "context.path === 'z.php'"],
  ])('shows the other files as they were before the run, if %s asks', async (_, asks) => {
    const root = folderWith(FILES);
    const { results, failed } = await run(
      `if (${asks}) {
         const library = file.host.doc.surroundings.library();
         const textOf = (path) => [path.slice(root.length + 1), library.sourceAt(path).text];
         context.report('', undefined, [library.projectFiles().map(textOf), library.textOf(root + '/made/a.php')]);
       }
       file.rewrite('old($A)', 'fresh($A)');
       morph.PhpFile.create('made/' + context.path, {}, { root }).save();
       if (/[be]/.test(context.path)) file.move(root + '/moved/' + context.path);`,
      root,
    );
    const seen = results.flatMap(({ reports }) => reports.map(({ data }) => data));
    expect(seen).toEqual(Array(asks === 'true' ? NAMES.length : 1).fill([Object.entries(FILES), null]));
    expect([failed, contentsOf(root)['moved/sub/e.php']]).toEqual([0, "<?php fresh('sub/e');"]);
  });

  it.each([
    ["morph.PhpFile.create('made.php', {}, { root }).save()"],
    ["morph.PhpFile.load('a.php', { root }).move('moved.php')"],
    ["const project = morph.Project.open(root); project.load('a.php').appendCode('b();'); project.save()"],
    ["await new Promise((resolve) => setTimeout(resolve)); morph.PhpFile.create(root + '/late.php').save()"],
  ])('refuses in a dry run: %s', async (body) => {
    const root = folderWith({ 'a.php': '<?php a();' });
    const { results } = await run(body, root, { dryRun: true });
    expect(results[0].errors[0].message).toBe('Cannot write another file in a dry run. Check context.dryRun first.');
    expect(contentsOf(root)).toEqual({ 'a.php': '<?php a();' });
  });
});

it('shows files whose folder a move has removed, and those written through a link', async () => {
  const root = folderWith({ 'a.php': '<?php', 'b.php': '<?php', 'Old/K.php': '<?php namespace Old; class K {}' });
  symlinkSync('b.php', join(root, 'link.txt'));
  const seen = [];
  const codemod = (file) => {
    morph.Project.open(root).moveClass('Old\\K', 'Fresh\\K').save();
    PhpFile.load('link.txt', { root }).appendCode('b();').save();
    const library = file.host.doc.surroundings.library();
    seen.push(...library.projectFiles().map((path) => library.textOf(path)));
  };
  expect(await runCodemod(codemod, 'a.php', { root })).toMatchObject({ failed: 0 });
  expect(seen).toEqual(['<?php namespace Old; class K {}', '<?php', '<?php']);
  expect(readdirSync(root)).toEqual(['Fresh', 'a.php', 'b.php', 'link.txt']);
});

it('shows a codemod its own edits', async () => {
  const root = folderWith({ 'a.php': '<?php class A {}' });
  const codemod = (file, { report }) =>
    report(file.setClassName('B').host.doc.surroundings.library().textOf(join(root, 'a.php')));
  expect((await runCodemod(codemod, '.', { root })).results[0].reports).toEqual([{ message: '<?php class B {}' }]);
});

it('lets other code save while a dry run waits, and after it', async () => {
  const root = folderWith({ 'a.php': '<?php' });
  const save = (name) => PhpFile.create(name, {}, { root }).save();
  let resume, started;
  const hasStarted = new Promise((resolve) => (started = resolve));
  const codemod = () => new Promise((resolve) => started((resume = resolve)));
  const running = runCodemod(codemod, 'a.php', { root, dryRun: true, onResult: () => void save('heard.php') });
  await hasStarted;
  save('during.php');
  resume();
  await running;
  save('after.php');
  expect(readdirSync(root)).toEqual(['a.php', 'after.php', 'during.php', 'heard.php']);
});

it('makes a dry run of a run that a dry run starts', async () => {
  const root = folderWith({ 'a.php': '<?php' });
  const inner = asModule("file.appendCode('b();')")(root);
  await runCodemod(() => runCodemod(inner, '.', { root }), '.', { root, dryRun: true });
  expect(contentsOf(root)).toEqual({ 'a.php': '<?php' });
});

it('refuses in a dry run what the CommonJS build saves', async () => {
  const { createRequire } = await import('node:module');
  const commonJs = createRequire(import.meta.url)('../../dist/index.cjs');
  const root = folderWith({ 'a.php': '<?php' });
  await runCodemod(() => commonJs.PhpFile.create('b.php', {}, { root }).save(), '.', { root, dryRun: true });
  expect(readdirSync(root)).toEqual(['a.php']);
});
