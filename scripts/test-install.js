// Installs the package into an empty project, from a tarball and from a git URL, and runs the main job and the commands there.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const JOB = "LaravelFile.load('A.php').addMethod('function f() {}').hasOne('B').save()";

const store = mkdtempSync(join(tmpdir(), 'php-morph-pack-'));
const tarball = join(store, run('.', 'npm', 'pack', '--silent', '--pack-destination', store).trim().split('\n').at(-1));
for (const source of [tarball, `git+${pathToFileURL(process.cwd())}`]) {
  const project = mkdtempSync(join(store, 'project-'));
  writeFileSync(join(project, 'package.json'), '{}');
  run(project, 'npm', 'install', '--silent', source);
  for (const args of [
    ['--input-type=module', '-e', `import { LaravelFile } from 'php-morph/laravel'; ${JOB}`],
    ['-e', `const { LaravelFile } = require('php-morph/laravel'); ${JOB}`],
  ]) {
    writeFileSync(join(project, 'A.php'), '<?php\nclass A\n{\n}\n');
    run(project, process.execPath, ...args);
    assert.match(
      readFileSync(join(project, 'A.php'), 'utf8'),
      /function f\(\)\n {4}\{\n {4}\}\n\n {4}public function b\(\): HasOne/,
    );
  }
  run(project, 'npx', 'php-morph', 'init');
  assert.equal(
    run(project, 'npx', 'php-morph', 'run', 'codemods/my-codemod.ts'),
    'changed codemods/my-codemod.fixtures/basic.before.php\n',
  );
  writeFileSync(join(project, 'old.php'), '<?php\n$a = array(1);\n');
  run(project, 'npx', 'php-morph', 'upgrade', '--to', '8.4', 'old.php');
  assert.equal(readFileSync(join(project, 'old.php'), 'utf8'), '<?php\n$a = [1];\n');
  const page = run(project, 'npx', 'php-morph', 'playground', 'old.php', '--out', 'page.html', '--no-open').trimEnd();
  assert.ok(readFileSync(page, 'utf8').includes('?php\\n$a = [1];'));
  const installed = join(project, 'node_modules/php-morph/dist/playground.html');
  assert.ok(readFileSync(installed, 'utf8').includes('id="engine"'));
  console.log(`Installed and ran from ${source.startsWith('git') ? 'a git URL' : 'a tarball'}.`);
}
rmSync(store, { recursive: true });
