import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';

const [OLD, NEW] = ['<?php\nold();\n', '<?php\nfresh();\n'];
const RENAME =
  "import { php, type Codemod } from 'php-morph';\nconst codemod: Codemod = (file) => file.rewrite('old()', php.code('fresh()').text);\nexport default codemod;";
const project = (more) =>
  folderWith({ 'rename.ts': RENAME, 'src/a.php': OLD, 'src/b.php': NEW, 'src/c.php': OLD, ...more });
const sources = (root) => Object.values(contentsOf(join(root, 'src')));

describe('run', () => {
  it('runs codemods in order, with options and reports', () => {
    const root = project({
      'note.mjs':
        "export default async (file, { options, report, path }) => { console.log('noise'); if (path.endsWith('a.php')) report(options.say + file.toString().length, file.statements[0]); };",
    });
    const { status, stdout, stderr } = morph(root, ['run', 'rename.ts', 'note.mjs', 'src', '--option', 'say=a=']);
    expect([status, stdout, stderr.replaceAll('noise\n', '')]).toEqual([
      0,
      'changed src/a.php\nchanged src/c.php\n',
      'note src/a.php:2:1: a=15\n2 changed, 1 unchanged, 0 failed\n',
    ]);
    expect(sources(root)).toEqual([NEW, NEW, NEW]);
  });

  it('lets a codemod import every entry point, though the project has not installed the package', () => {
    const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
    const names = Object.keys(exports).filter((path) => !path.endsWith('.json'));
    const imports = names.map((path, i) => `import * as entry${i} from '${path.replace('.', 'php-morph')}';`);
    const counts = names.map((_, i) => `Object.keys(entry${i}).length`);
    const codemod = `export default (file) => { if (Math.min(${counts}) > 0) file.rewrite('old()', 'fresh()'); };`;
    const root = project({ 'all.ts': [...imports, codemod].join('\n') });
    expect(morph(root, ['run', 'all.ts', 'src']).stderr).toBe('2 changed, 1 unchanged, 0 failed\n');
  });

  it('prints a dry run as a diff that git applies, in any encoding', () => {
    const root = project({ 'src/b.php': Buffer.from(`${OLD}// \xe9\n`, 'latin1') });
    const { stdout } = morph(root, ['run', 'rename.ts', '--dry-run'], { encoding: 'buffer' });
    expect(sources(root)[0]).toBe(OLD);
    execFileSync('git', ['apply'], { cwd: root, input: stdout });
    expect(readFileSync(join(root, 'src/b.php'), 'latin1')).toBe(`${NEW}// \xe9\n`);
  });

  it('colours a diff unless NO_COLOR is set', () => {
    const diff = (env) => morph(project(), ['run', 'rename.ts', '-d'], { env: { FORCE_COLOR: '1', ...env } }).stdout;
    expect([diff().includes('\x1b[32m+fresh();'), diff({ NO_COLOR: '1' }).includes('\x1b')]).toEqual([true, false]);
  });

  it('exits with 2 when a check finds changes due, and writes nothing', () => {
    const root = project({ 'save.js': 'module.exports = (file) => file.appendCode("x();").save();' });
    expect([
      morph(root, ['run', 'save.js', '--check']).status,
      morph(root, ['run', 'rename.ts', 'src/b.php', '--check']).status,
    ]).toEqual([2, 0]);
    expect(sources(root)).toEqual([OLD, NEW, OLD]);
  });

  it('prints JSON', () => {
    expect(JSON.parse(morph(project(), ['run', 'rename.ts', 'src/{a,b}.php', '--json']).stdout)).toEqual({
      results: [{ path: 'src/a.php', status: 'changed', errors: [], reports: [] }],
      changed: 1,
      unchanged: 1,
      failed: 0,
      skipped: 0,
    });
  });

  it('keeps the order of its output with several workers, and splits into shards', () => {
    const root = folderWith({
      'slow.js':
        "export default async (file, { path }) => { await new Promise((done) => setTimeout(done, path.includes('0') ? 40 : 0)); file.appendCode('x();'); };",
      ...Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`f${i + 10}.php`, OLD])),
    });
    const listed = (...flags) =>
      morph(root, ['run', 'slow.js', '--check', ...flags])
        .stdout.trim()
        .split('\n');
    expect(listed('--jobs', '3')).toEqual(Array.from({ length: 30 }, (_, i) => `would change f${i + 10}.php`));
    expect([...listed('--shard', '1/2'), ...listed('--shard', '2/2')].sort()).toEqual(listed());
  });

  it.each([
    [['rename.ts', '--dryrun'], "unknown option '--dryrun'"],
    [['missing.ts'], 'There is no such codemod.'],
    [['rename.ts', 'nowhere'], 'There is no such file or folder.'],
    [['broken.ts'], 'Cannot load the codemod'],
    [['empty.js'], 'must export a function'],
    [['rename.ts', '--shard', '3/2'], 'A shard looks like 2/8'],
    [['src'], 'Name a codemod'],
  ])('refuses %j', (args, message) => {
    const root = project({ 'broken.ts': 'export default (', 'empty.js': 'export const a = 1;' });
    expect(morph(root, ['run', ...args])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(sources(root)).toEqual([OLD, NEW, OLD]);
  });
});

describe('faults', () => {
  it.each([
    ['throws', "throw new TypeError('bad')", 'TypeError: bad'],
    ['hangs', 'for (;;);', 'took more than 1 s'],
    ['never settles', 'await new Promise(() => {})', 'took more than 1 s'],
    ['exits', 'process.exit(7)', 'exit code 7'],
    ['throws from a timer', "await new Promise(() => setTimeout(() => { throw new Error('late'); }))", 'late'],
  ])('fails one file alone when a codemod %s', (_, fault, message) => {
    const root = project({
      'faulty.mjs': `export default async (file, { path }) => { if (path.endsWith('a.php')) { ${fault} } };`,
    });
    const { status, stderr } = morph(root, ['run', 'rename.ts', 'faulty.mjs', '--timeout', '1']);
    expect([status, sources(root)]).toEqual([1, [OLD, NEW, NEW]]);
    expect(stderr).toMatch(new RegExp(`^error src/a\\.php: .*${message}[^]*1 changed, 1 unchanged, 1 failed\\n$`));
  });

  it('fails a file that has a broken body or that vanishes, and goes on', () => {
    const root = project({
      'src/b.php': '<?php function f() { 1 +; }',
      'src/d.php': OLD,
      'edit.mjs':
        "import { rmSync } from 'node:fs';\nexport default (file) => { rmSync('src/c.php', { force: true }); file.addImport('A\\\\B'); };",
    });
    const { status, stdout, stderr } = morph(root, ['run', 'edit.mjs']);
    expect([status, stdout]).toEqual([1, 'changed src/a.php\nchanged src/d.php\n']);
    expect(stderr).toMatch(
      /error src\/b\.php:\d+:\d+: Syntax error[^]*error src\/c\.php: Cannot read the file: there is no such file\./,
    );
  });

  it.each(['SIGINT', 'SIGKILL'])('leaves every file whole after %s', async (signal) => {
    const padding = `// ${'x'.repeat(20_000)}\n`;
    const root = project(Object.fromEntries(Array.from({ length: 1500 }, (_, i) => [`src/${i}.php`, OLD + padding])));
    const child = spawn(process.execPath, [CLI, 'run', 'rename.ts', '--jobs', '2'], { cwd: root });
    await once(child.stdout, 'data');
    child.kill(signal);
    const [status] = await once(child, 'exit');
    const files = Object.entries(contentsOf(join(root, 'src'))).filter(
      ([name]) => signal === 'SIGINT' || name.endsWith('.php'),
    );
    expect(new Set(files.map(([, text]) => text.replace(padding, '')))).toEqual(new Set([OLD, NEW]));
    expect([files.length, status]).toEqual([1503, signal === 'SIGINT' ? 130 : null]);
  });
});
