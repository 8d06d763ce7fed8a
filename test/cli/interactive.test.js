import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';

const GAP = '\n'.repeat(9);
const calls = (...names) => `<?php\n${names.map((name) => `${name}(1);`).join(GAP)}`;
const REWRITE = ['rewrite', 'old($A)', 'fresh($A)', '-i'];
const answering = (root, words, letters) => morph(root, words, { input: [...letters, ''].join('\n') });

it.each([
  ['n?ya', 0, ['old', 'fresh'], ['fresh', 'fresh']],
  ['yq', 0, ['fresh', 'old'], ['old', 'old']],
  ['dyd', 0, ['old', 'old'], ['fresh', 'old']],
  ['y', 1, ['old', 'old'], ['old', 'old']],
])('follows the answers %s', (letters, status, first, second) => {
  const root = folderWith({ 'a.php': calls('old', 'old'), 'b.php': calls('old', 'old') });
  expect(answering(root, REWRITE, letters).status).toBe(status);
  expect(contentsOf(root)).toEqual({ 'a.php': calls(...first), 'b.php': calls(...second) });
});

it('keeps a legacy encoding, and shows its letters', () => {
  const bytes = (...names) => Buffer.from(`${calls(...names)} // \xe4\r\n`, 'latin1');
  const root = folderWith({ 'a.php': bytes('old', 'old') });
  expect(answering(root, [...REWRITE, '--encoding', 'cp1251'], 'ny').stdout).toContain('+fresh(1); // д');
  expect(readFileSync(join(root, 'a.php'))).toEqual(bytes('old', 'fresh'));
});

const questionsIn = ({ stdout }) => stdout.match(/\(\d+\/\d+\) Take (this hunk|these \d+ hunks)/g);
const RUN = ['run', 'edit.js', '-i'];
const codemod = (body) => `export default (file) => { ${body} };`;

/** The questions that a command asks about one file, and what the file is afterwards. */
function reviewed(before, words, letters, body = '') {
  const root = folderWith({ 'a.php': before, 'edit.js': codemod(body) });
  const outcome = answering(root, words, letters);
  return { questions: questionsIn(outcome), text: contentsOf(root)['a.php'], stdout: outcome.stdout };
}

const filler = (line) => [...'12345678'].map((digit) => `${line.replace('#', digit)}\n`).join('');
const TWO_PAIRS = ['(1/2) Take these 2 hunks', '(2/2) Take these 2 hunks'];
const ITEMS = "    'x',\n".repeat(9);

it.each([
  [
    ['rewrite', 'strpos($A, $B) === 0', 'str_starts_with($A, $B)', '-i'],
    `$a = strpos($s, f([\n${ITEMS}])) === 0;`,
    `$a = str_starts_with($s, f([\n${ITEMS}]));`,
  ],
  [
    ['upgrade', '--to', '8.4', '--only', 'implode-order', '-i'],
    `implode([\n${ITEMS}], ',');`,
    `implode(',', [\n${ITEMS}]);`,
  ],
  [['upgrade', '--to', '8.4', '--only', 'short-arrays', '-i'], `$a = array(\n${ITEMS});`, `$a = [\n${ITEMS}];`],
])('offers each match whole, and apart from the next: %j', (words, before, after) => {
  expect(reviewed(`<?php\n${before}${GAP}${before}\n`, words, 'ny')).toMatchObject({
    questions: TWO_PAIRS,
    text: `<?php\n${before}${GAP}${after}\n`,
  });
});

it('offers each application of a rule whole', () => {
  const one = (name, ofClass, ofProperty) =>
    `final ${ofClass}class ${name}\n{\n    const K = 1;${GAP}    public ${ofProperty}int $x;\n}${GAP}`;
  const before = `<?php\n${one('A', '', 'readonly ')}${one('B', '', 'readonly ')}`;
  expect(reviewed(before, ['upgrade', '--to', '8.4', '--only', 'readonly-classes', '-i'], 'ny')).toMatchObject({
    questions: TWO_PAIRS,
    text: `<?php\n${one('A', '', 'readonly ')}${one('B', 'readonly ', '')}`,
  });
});

it('offers one call of a mutator whole', () => {
  const before = `<?php\nclass A\n{\n    private int $x;\n${filler('    const K# = 1;')}    function __construct(int $x)\n    {\n${filler('        a(#);')}        $this->x = $x;\n    }\n}\n`;
  expect(reviewed(before, RUN, 'n', "file.getClass('A').getProperty('x').promote()")).toMatchObject({
    questions: ['(1/1) Take these 3 hunks'],
    text: before,
  });
});

it.each([
  ["file.match('old($A)').remove()", 2],
  ["file.match('old($A)').insertAfter('more();')", 2],
  ["file.match('old($A)').addArgument(2)", 2],
  ["file.rewrite('old($A)', 'next($A)').rewrite('next($A)', 'last($A)')", 2],
  [
    "try { file.edit(() => { file.rewrite('old($A)', 'no($A)'); throw 0; }); } catch {} file.rewrite('old(1)', 'b()')",
    2,
  ],
  ["file.edit(() => file.rewrite('old($A)', 'fresh($A)'))", 1],
])('asks as often as %s has changes', (body, count) => {
  expect(reviewed(`<?php\nold(1);\n${filler('a(#);')}old(1);\n`, RUN, 'nn', body).questions).toHaveLength(count);
});

it('takes an import with any change that needs it', () => {
  const file = (head, ...lines) => `<?php\nnamespace App;\n\n${head}first();${GAP}${lines.join(GAP)}\n`;
  const words = ['rewrite', 'old($A)', '\\Lib\\Tool::run($A)', '--import-names', '-i'];
  const before = file('', 'old(1);', 'old(2);');
  expect(reviewed(before, words, 'yn')).toMatchObject({
    questions: ['(1/2) Take these 2 hunks', '(2/2) Take this hunk'],
    text: file('use Lib\\Tool;\n\n', 'Tool::run(1);', 'old(2);'),
  });
  expect(reviewed(before, words, 'ny').text).toBe(file('use Lib\\Tool;\n\n', 'old(1);', 'Tool::run(2);'));
  expect(reviewed(before, words, 'nn').text).toBe(before);
});

it('does not part an import from its use in silence', () => {
  const before = `<?php\nnamespace App;\n\nfirst();${GAP}old(1);\n`;
  const body = String.raw`file.addImport('Lib\\Tool').rewrite('old($A)', 'Tool::run($A)')`;
  const { stdout, text } = reviewed(before, RUN, 'nyrynd', body);
  expect(stdout.match(/(?<=together: ).*/g)).toEqual([
    'Tool would mean App\\Tool, for its import is in another hunk.',
    'The import of Lib\\Tool would be unused.',
  ]);
  expect(text).toBe(before);
});

it('notices that separate changes depend on each other', () => {
  const before = `<?php\n$old = 1;${GAP}echo $old;\n`;
  const { stdout, text } = reviewed(before, RUN, 'ydd', "file.rewrite('$old', '$fresh')");
  expect(stdout).toContain('$old would be changed in only some of its places.');
  expect(text).toBe(before);
});

it('asks once for a refactoring', () => {
  const root = folderWith({ 'a.php': '<?php function old() {}', 'b.php': '<?php old();' });
  expect(answering(root, ['rename', 'old()', 'fresh', '-i'], 'n').stderr).toBe('0 files changed\n');
  answering(root, ['rename', 'old()', 'fresh', '-i'], 'y');
  expect(contentsOf(root)).toEqual({ 'a.php': '<?php function fresh() {}', 'b.php': '<?php fresh();' });
});

async function atFirstQuestion(root, act) {
  const child = spawn(process.execPath, [CLI, ...REWRITE], { cwd: root });
  child.stdout.on('data', (chunk) => String(chunk).includes('Take this hunk') && act(child));
  return (await once(child, 'close'))[0];
}

it('leaves a file that changed while it asked', async () => {
  const root = folderWith({ 'a.php': calls('old') });
  const status = await atFirstQuestion(root, (child) => {
    writeFileSync(join(root, 'a.php'), calls('old', 'mine'));
    child.stdin.end('y\n');
  });
  expect([status, contentsOf(root)]).toEqual([1, { 'a.php': calls('old', 'mine') }]);
});

it('ends at Ctrl-C', async () => {
  const root = folderWith({ 'a.php': calls('old') });
  expect(await atFirstQuestion(root, (child) => child.kill('SIGINT'))).toBe(130);
  expect(contentsOf(root)).toEqual({ 'a.php': calls('old') });
});
