import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';

const manifest = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));

/** A project with the package and its dependencies, and without the optional peer. */
function projectWithoutPeer() {
  const root = folderWith();
  for (const name of ['dist', 'package.json'])
    cpSync(inRepository(name), join(root, 'node_modules/php-morph', name), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    const path = join(root, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(inRepository(`node_modules/${name}`), path);
  }
  return root;
}

it.each([
  ['an ES module', '(name) => import(name)'],
  ['CommonJS', '(name) => require(name)'],
])('loads every entry point as %s without php-parser, and says what to install', (_, load) => {
  const entries = Object.keys(manifest.exports).filter((path) => !path.endsWith('.json'));
  const script = `(async (load) => {
    for (const path of ${JSON.stringify(entries)}) await load('php-morph' + path.slice(1));
    const file = (await load('php-morph')).PhpFile.fromString('<?php f();').rewrite('f()', 'g()');
    console.log(file.toString());
    (await load('php-morph/php-parser')).phpParserTree(file);
  })(${load}).catch((error) => console.log(error.name, error.message));`;
  const options = { cwd: projectWithoutPeer(), encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } };
  expect(spawnSync(process.execPath, ['-e', script], options).stdout).toBe(
    '<?php g();\nConfigError php-morph/php-parser needs the package php-parser. Install it with: npm install php-parser\n',
  );
});

it("names php-parser's types only in those of its own entry point", () => {
  const folder = inRepository('dist/types');
  const naming = readdirSync(folder, { recursive: true }).filter(
    (path) =>
      path.endsWith('.d.ts') && /(from |import\()['"][^'"]*php-parser/.test(readFileSync(join(folder, path), 'utf8')),
  );
  expect(naming).toEqual([join('extensions', 'php-parser', 'bridge.d.ts')]);
});

it('serves a codemod in a project that has no php-morph installed', () => {
  const root = folderWith({
    'a.php': '<?php f();\n',
    'codemod.ts': `import { phpParserTree, toQuery } from 'php-morph/php-parser';
      export default (file) => void toQuery(file, phpParserTree(file).children[0].expression).addArgument(1);`,
  });
  expect(morph(root, ['run', 'codemod.ts', 'a.php'])).toMatchObject({ status: 0, stdout: 'changed a.php\n' });
  expect(contentsOf(root)['a.php']).toBe('<?php f(1);\n');
});
