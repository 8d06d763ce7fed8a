import { runCodemod } from 'php-morph';
import { applyCodemod, assertCodemod, testFixtures } from 'php-morph/testing';
import { expect, it } from 'vitest';
import { contentsOf, folderWith } from '../support/folders.js';

const rename = (file, { options }) => file.rewrite('a()', `${options.to ?? 'b'}()`);

it('applies a codemod, sync or async', async () => {
  expect(applyCodemod(rename, '<?php a();', { options: { to: 'c' } })).toBe('<?php c();');
  expect(await applyCodemod(async (...args) => rename(...args), '<?php a();')).toBe('<?php b();');
});

it('fails on one byte, and on a second run that changes more', () => {
  expect(() => assertCodemod(rename, '<?php a();\r\n', '<?php b();\n')).toThrow('-<?php b();\n+<?php b();␍');
  expect(() => applyCodemod((file) => file.rewrite('f($A)', 'f([$A])'), '<?php f(1);')).toThrow(
    'A second run of the codemod changed its own output.',
  );
});

it('registers a test for each fixture', () => {
  const tests = {};
  testFixtures(
    (name, run) => (tests[name] = run),
    rename,
    folderWith({ 'good.before.php': '<?php a();', 'good.after.php': '<?php b();', 'bad.before.php': '<?php a();' }),
  );
  expect(tests.good).not.toThrow();
  expect(tests.bad).toThrow('is not what is expected');
  expect(() => testFixtures(it, rename, folderWith())).toThrow('There is no NAME.before.php');
});

it('runs a function over a folder from code', async () => {
  const root = folderWith({ 'a.php': '<?php a();', 'b.php': '<?php b();' });
  const summary = await runCodemod(
    [rename, (file, { report }) => file.hasChanges() && report('here', file.statements[0])],
    '.',
    { root },
  );
  expect(summary).toEqual({
    changed: 1,
    unchanged: 1,
    failed: 0,
    skipped: 0,
    results: [{ path: 'a.php', status: 'changed', errors: [], reports: [{ message: 'here', line: 1, column: 7 }] }],
  });
  expect(contentsOf(root)['a.php']).toBe('<?php b();');
});
