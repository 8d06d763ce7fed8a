import { execFileSync } from 'node:child_process';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { inRepository } from '../support/samples.js';

const inSmallHeap = (script) =>
  execFileSync(process.execPath, ['--max-old-space-size=128', '--input-type=module', '-e', script], {
    cwd: inRepository(''),
    encoding: 'utf8',
  });

it.each([
  ['nodes', "'<?php return [' + '1,'.repeat(4e6) + '];'"],
  ['comments', "'<?php ' + '#\\n'.repeat(4e6)"],
])('refuses more %s than the heap holds', (_, code) => {
  const script = `import { parse } from 'php-morph/ast';
    try { parse(${code}); } catch (error) { console.log(error.name); }
    console.log(parse(${code}, { tolerant: true }).errors[0].message.match(/The code.*/)[0]);`;
  expect(inSmallHeap(script)).toBe(
    "LimitError\nThe code has more nodes than fit in Node's heap; raise --max-old-space-size\n",
  );
});

it('edits a generated array of 20 MB', () => {
  const rows = Array.from({ length: 200_000 }, (_, i) => `    'key${i}' => '${'x'.repeat(80)}',\n`).join('');
  const edited = PhpFile.fromString(`<?php\nreturn [\n${rows}];\n`).returnArray().set('last', 1).end().toString();
  expect(rows.length).toBeGreaterThan(20e6);
  expect(edited === `<?php\nreturn [\n${rows}    'last' => 1,\n];\n`).toBe(true);
});

it('takes a file that is long, but has few nodes', () => {
  const script = `import { PhpFile } from 'php-morph';
    console.log(PhpFile.fromString("<?php $a = '" + '1,'.repeat(4e6) + "';").statements.length);
    console.log(PhpFile.fromString('<?php function f() {' + '$a=1;'.repeat(1e6) + '}', { lazy: true }).statements.length);`;
  expect(inSmallHeap(script)).toBe('1\n1\n');
});

it('keeps no earlier text alive after many edits', () => {
  const script = `import { PhpFile } from 'php-morph';
    const file = PhpFile.fromString('<?php\\n// ' + 'x'.repeat(1e6) + '\\nreturn [\\n    1,\\n];\\n');
    for (let i = 0; i < 300; i++) file.returnArray().set('a rather long key ' + i, i);
    console.log(file.returnArray().get('a rather long key 299'));`;
  expect(inSmallHeap(script)).toBe('299\n');
});
