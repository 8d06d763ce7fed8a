import { runCodemod } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

async function placesAfter(code, edit, dryRun = true) {
  const reportCalls = (file, { report }) =>
    file
      .match('b($$$A)')
      .get()
      .forEach((node) => report('here', node));
  const { results } = await runCodemod([edit, reportCalls], '.', { root: folderWith({ 'a.php': code }), dryRun });
  expect(results[0].errors).toEqual([]);
  return results[0].reports.map(({ line, column }) => `${line}:${column}`);
}

const THREE_CALLS = '<?php\na();\na();\na();\nb();\n';

it.each([
  ['lines are removed', THREE_CALLS, (file) => file.rewrite('a();', ''), ['5:1']],
  ['its line changes', '<?php a(); b();', (file) => file.rewrite('a()', 'longer()'), ['1:12']],
  ['it is new', '<?php\n\nx(); y(); a();', (file) => file.rewrite('x();', '').rewrite('a()', 'b()'), ['3:11']],
  [
    'it is carried over',
    '<?php f(\n  b(1),\n  b(2)\n);',
    (file) => file.rewrite('f($A, $B)', 'g($B, $A)'),
    ['3:3', '2:3'],
  ],
  [
    'its twins are carried over',
    '<?php\nif ($x) {\n  b();\n  b();\n  b();\n}\n',
    (file) => file.rewrite('if ($x) { $$$A }', '$$$A'),
    ['3:3', '4:3', '5:3'],
  ],
  [
    'the removal of a twin is reverted',
    '<?php\nb();\nb();\nb();\n',
    (file) => file.astQuery(file.statements[0]).remove().end().revert().astQuery(file.statements[2]).remove().end(),
    ['2:1', '3:1'],
  ],
  [
    'its item changes places with a twin',
    "<?php return [\n  'x' => b(1),\n  'y' => b(1),\n];",
    (file) => file.traverse({ Expr_Array: (node) => void node.items.reverse() }),
    ['3:10', '2:10'],
  ],
  ['all is reverted', THREE_CALLS, (file) => file.rewrite('a();', '').revert().rewrite('b()', 'b(1)'), ['5:1']],
])('reports the place on disk in a dry run, where %s', async (_, code, edit, places) => {
  expect(await placesAfter(code, edit)).toEqual(places);
});

it('reports the place in the new text after a real write', async () => {
  expect(await placesAfter(THREE_CALLS, (file) => file.rewrite('a();', ''), false)).toEqual(['2:1']);
});
