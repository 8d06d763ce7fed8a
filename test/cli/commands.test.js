import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fromJson, print } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, exampleApp, folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';

it('finds', () => {
  const root = exampleApp();
  expect(morph(root, ['find', 'strpos($A, $_)'])).toEqual({
    status: 0,
    stdout: 'app/Models/Review.php:19:16: strpos($this->body, $word)\n',
    stderr: '1 match in 1 of 10 files, 0 failed\n',
  });
  expect(JSON.parse(morph(root, ['find', 'strpos($A, $_)', '--json']).stdout).results[0].reports[0].data).toEqual({
    A: '$this->body',
  });
});

it('rewrites, and refuses a bad pattern once', () => {
  const root = folderWith({ 'a.php': '<?php f(1);' });
  expect(morph(root, ['rewrite', 'f($A)', 'g($B)'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error The pattern does not capture \$B[^\n]*\n$/),
  });
  expect([morph(root, ['rewrite', 'f($A)', 'g($A)']).status, contentsOf(root)]).toEqual([
    0,
    { 'a.php': '<?php g(1);' },
  ]);
});

it('does not take a path for the replacement', () => {
  const root = folderWith({ 'src/a.php': '<?php f(1);' });
  expect([morph(root, ['rewrite', 'f($A)', 'src']).stderr, contentsOf(root)]).toEqual([
    expect.stringContaining('The replacement "src" is a path'),
    { 'src/a.php': '<?php f(1);' },
  ]);
});

it('takes conditions on captures, and imports names', () => {
  const root = folderWith({ 'a.php': "<?php\n\nnamespace A;\n\nf('user');\nf('post');\nf($user);\n" });
  const found = (...flags) => morph(root, ['find', 'f($K)', '--jobs', '2', ...flags]).stdout;
  expect([found('--where', 'K=/^.USER/i'), found('--where', 'K=Expr_Variable')]).toEqual([
    "a.php:5:1: f('user')\na.php:7:1: f($user)\n",
    'a.php:7:1: f($user)\n',
  ]);
  morph(root, ['rewrite', 'f($K)', 'Lib\\Kit::f($K)', '--where', 'K=/post/', '--import-names']);
  expect(contentsOf(root)).toEqual({
    'a.php': "<?php\n\nnamespace A;\n\nuse Lib\\Kit;\n\nf('user');\nKit::f('post');\nf($user);\n",
  });
});

it.each([
  ['K', "It must look like 'NAME=/regular expression/' or"],
  ['K=user', 'user is neither a /regular expression/ nor a kind of node'],
  ['K=/(/', 'Invalid regular expression'],
  ['X=/a/', 'the conditions on captures'],
])('refuses the condition %s', (condition, message) =>
  expect(morph(folderWith({}), ['find', 'f($K)', '--where', condition])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  }),
);

it.each([
  ['f(...)', 0, 'hint "(...)" matches only a first-class callable. For any number'],
  ['f($arg)', 0, 'hint $arg matches only the variable of that name. For any expression, write it in capitals: $ARG.'],
  ['f("...")', 0, 'hint "..." matches only those three dots.'],
  ['f($A, ...)', 1, '"..." beside other arguments is not PHP, and matches nothing. For any number'],
  ['if ($A) { ... }', 1, 'write $$$_ or $$$NAME in place of "..."'],
])('says why %s finds nothing', (pattern, status, message) =>
  expect(morph(folderWith({ 'a.php': '<?php f(1);' }), ['find', pattern])).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  }),
);

it('moves a class', () => {
  const root = exampleApp();
  const before = contentsOf(root);
  expect([morph(root, ['move-class', 'App/Models/Review', 'App/Rating', '--check']).status, contentsOf(root)]).toEqual([
    2,
    before,
  ]);
  expect(morph(root, ['move-class', 'App\\Models\\Review', 'App\\Rating'])).toEqual({
    status: 0,
    stdout: 'changed app/Http/Controllers/ReviewController.php\nchanged app/Models/User.php\nchanged app/Rating.php\n',
    stderr:
      "note config/mail.php:8:21: This still names App\\Models\\Review: 'model' => 'App\\Models\\Review',\n3 files changed\n",
  });
});

it('refuses a strict move with a doubt', () => {
  const root = exampleApp();
  const before = contentsOf(root);
  expect(morph(root, ['move-namespace', 'App/Models', 'App/Data', '--strict'])).toMatchObject({
    status: 1,
    stdout: '',
  });
  expect(morph(root, ['move-class', 'App/Models/Review', 'App/Rating', '--strict']).stderr).toBe(
    'error config/mail.php:8:21: This still names App\\Models\\Review. 1 place is in doubt, so nothing was changed.\n',
  );
  expect(contentsOf(root)).toEqual(before);
});

it('moves in the whole project from a subfolder', () => {
  const root = exampleApp();
  const { stdout, stderr } = morph(`${root}/app/Models`, ['move-class', 'App/Models/Review', 'App/Rating']);
  expect(stdout).toBe(
    'changed app/Http/Controllers/ReviewController.php\nchanged app/Models/User.php\nchanged app/Rating.php\n',
  );
  expect(stderr.split('\n')[0]).toBe(`note The project's root is ${root}.`);
});

it('lists every syntax error', () => {
  expect(morph(folderWith({ 'a.php': '<?php 1 +;\nfunction f() { ) }', 'b.php': '<?php' }), ['errors'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^error a\.php:1:10: Syntax error.*\n> 1 \| <\?php 1 \+;\n[^]*error a\.php:2:16: /),
    stderr: '1 file with errors, 1 without\n',
  });
});

it('prints a tree in three forms', () => {
  const ast = (...flags) => morph(folderWith({ 'a.php': '<?php 1;' }), ['ast', 'a.php', ...flags]).stdout;
  expect(ast()).toBe(
    'array(\n    0: Stmt_Expression(\n        expr: Scalar_Int(\n            value: 1\n        )\n    )\n)\n',
  );
  expect([print(fromJson(ast('--json'))), ast('--builder')]).toEqual(['1;', '[b.expression(b.int(1))]\n']);
});

it('lists the calls', () => {
  const groups = JSON.parse(morph(folderWith(), ['api', '--json']).stdout);
  expect(groups.find(({ group }) => group === 'Array').calls).toContainEqual({
    call: 'set(path, value, options?)',
    summary: 'Sets the value at a path, and makes the levels that are missing.',
  });
  expect(
    groups
      .flatMap(({ calls }) => calls)
      .filter(({ call }) => !/^(static )?[\w-]+(\((\.{3})?\w*\??(, (\.{3})?\w+\??)*\))?$/.test(call)),
  ).toEqual([]);
});

it('lists every call of the released API', () => {
  const groups = JSON.parse(morph(folderWith(), ['api', '--json']).stdout);
  const listed = new Set(groups.flatMap(({ calls }) => calls.map(({ call }) => call.replace(/\(.*/, ''))));
  const released = readFileSync(inRepository('test/public-api.txt'), 'utf8');
  const names = [...released.matchAll(/^php-morph\S* \w+: (?:function |get |abstract )?((?:static )?\w+)[<(]/gm)];
  expect(names.length).toBeGreaterThan(300);
  expect(names.map(([, name]) => name).filter((name) => !listed.has(name))).toEqual([]);
});

it('writes a codemod whose test passes, and never over another', () => {
  const root = folderWith();
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(inRepository(''), join(root, 'node_modules/php-morph'));
  expect([morph(root, ['init', 'tidy']).status, morph(root, ['init', 'tidy']).status]).toEqual([0, 1]);
  expect(
    execFileSync(process.execPath, ['--test', '--test-reporter=tap', 'codemods/tidy.test.mjs'], {
      cwd: root,
      encoding: 'utf8',
    }),
  ).toContain('# pass 1\n');
});

it('draws a schema, generates classes and indexes', () => {
  const root = exampleApp({
    'beer.json': '{ "title": "Beer", "type": "object", "properties": { "abv": { "type": "number", "not": {} } } }',
  });
  expect(morph(root, ['schema', '--mermaid']).stdout).toContain('    users ||--o{ reviews : "reviews"\n');
  expect(morph(root, ['generate', 'beer.json', '--namespace', 'App\\Data', '--out', 'app/Data'])).toEqual({
    status: 0,
    stdout: 'changed app/Data/Beer.php\n',
    stderr: 'note #/properties/abv/not: "not" is not supported, and is not checked\n1 file changed\n',
  });
  expect(morph(root, ['index', 'app/Data', '--markdown']).stdout).toContain(
    '#### `App\\Data\\Beer::toArray()`\n\n```php\npublic function toArray(): array\n```\n',
  );
});
