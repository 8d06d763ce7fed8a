import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';

const OLD = '<?php old(1);\n';
const REWRITE = ['rewrite', 'old($A)', 'fresh($A)'];

function repositoryWith(files) {
  const root = folderWith(files);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  const git = (...words) => execFileSync('git', [...identity, ...words], { cwd: root });
  git('init', '-q', '-b', 'trunk');
  const commit = () => [git('add', '.'), git('commit', '-qm', 'Change')];
  commit();
  return { root, git, commit, put: (path) => writeFileSync(join(root, path), `${OLD}// new\n`) };
}

const found = (root, ...words) => morph(root, ['find', 'old($A)', ...words]).stdout.match(/^.*(?=:1:7)/gm) ?? [];

it('takes what git shows as changed', () => {
  const names = ['same', 'gone', 'moved', 'edited', 'committed'];
  const { root, git, commit, put } = repositoryWith(Object.fromEntries(names.map((name) => [`app/${name}.php`, OLD])));
  git('checkout', '-qb', 'topic');
  put('app/committed.php');
  commit();
  git('mv', 'app/moved.php', 'app/there.php');
  rmSync(join(root, 'app/gone.php'));
  for (const path of ['app/edited.php', 'app/-ü [1].php', 'outside.php']) put(path);
  const app = join(root, 'app');
  expect(found(app, '--changed')).toEqual(['-ü [1].php', 'edited.php', 'there.php']);
  expect(found(app, '--changed', 'trunk')).toEqual(['-ü [1].php', 'committed.php', 'edited.php', 'there.php']);
});

it('refuses a word after --changed that may be a path or a flag', () => {
  const { root } = repositoryWith({ 'app/a.php': OLD, 'trunk/a.php': OLD });
  const errorOf = (...words) => morph(root, [...REWRITE, ...words]).stderr;
  expect(errorOf('--changed', 'app')).toContain('Put paths before --changed.');
  expect(errorOf('--changed', 'trunk')).toContain('both a path and a name');
  expect(errorOf('--changed=--output=x')).toContain('git knows none');
  expect(morph(root, [...REWRITE, '--changed=trunk']).status).toBe(0);
  expect(morph(folderWith({ 'a.php': OLD }), ['errors', '--changed']).stderr).toContain('needs a git repository');
});

it("runs no command from the repository's config", () => {
  const { root, git, put } = repositoryWith({ 'a.php': OLD, 'b.php': OLD, '.gitattributes': '*.php filter=own\n' });
  for (const key of ['core.fsmonitor', 'filter.own.clean', 'diff.external']) git('config', key, 'touch ran; cat');
  git('config', 'filter.own.required', 'true');
  put('a.php');
  utimesSync(join(root, 'b.php'), 1, 1);
  expect(found(root, '--changed')).toEqual(['a.php']);
  expect(existsSync(join(root, 'ran'))).toBe(false);
});

it('prints workflow commands, and writes nothing', () => {
  const { root } = repositoryWith({ 'app/a,b.php': "<?php\n\nold('5%');\n" });
  expect(morph(join(root, 'app'), [...REWRITE, '--format', 'github'])).toEqual({
    status: 0,
    stdout:
      "::warning file=app/a%2Cb.php,line=3,endLine=3,title=php-morph change::A change is due:%0A-old('5%25');%0A+fresh('5%25');\n",
    stderr: '1 would change, 0 unchanged, 0 failed\n',
  });
  expect(contentsOf(join(root, 'app'))).toEqual({ 'a,b.php': "<?php\n\nold('5%');\n" });
});

it('prints SARIF with fixes and errors', () => {
  const root = folderWith({ 'a b.php': '<?php\nold(1);\nkeep();\nold(2);', 'bad.php': '<?php\nold(;' });
  const { status, stdout } = morph(root, [...REWRITE, '--format', 'sarif']);
  const { results } = JSON.parse(stdout).runs[0];
  const places = results.map(({ level, locations: [{ physicalLocation: at }] }) => [
    level,
    at.artifactLocation.uri,
    at.region.startLine,
  ]);
  expect([status, ...places]).toEqual([
    1,
    ['warning', 'a%20b.php', 2],
    ['warning', 'a%20b.php', 4],
    ['error', 'bad.php', 2],
  ]);
  expect(results.flatMap(({ fixes }) => fixes?.[0].artifactChanges[0].replacements ?? [])).toEqual([
    {
      deletedRegion: { startLine: 2, startColumn: 1, endLine: 3, endColumn: 1 },
      insertedContent: { text: 'fresh(1);\n' },
    },
    {
      deletedRegion: { startLine: 4, startColumn: 1, endLine: 4, endColumn: 8 },
      insertedContent: { text: 'fresh(2);' },
    },
  ]);
  const [failedRun] = JSON.parse(morph(root, ['errors', 'missing', '--format', 'sarif']).stdout).runs;
  expect(failedRun.invocations[0].executionSuccessful).toBe(false);
});

it('puts a move at the path that the file still has', () => {
  const root = folderWith({ 'composer.json': composerJson(), 'src/A.php': '<?php\nnamespace App;\nclass A {}\n' });
  expect(morph(root, ['move-class', 'App/A', 'App/B', '--format', 'github']).stdout).toBe(
    '::warning file=src/A.php,title=php-morph move::The file is due at src/B.php.\n' +
      '::warning file=src/A.php,line=3,endLine=3,title=php-morph change::A change is due:%0A-class A {}%0A+class B {}\n',
  );
});

const sarifOf = (root, ...words) => JSON.parse(morph(root, [...words, '--format', 'sarif']).stdout).runs[0].results;
const startsOf = (results) =>
  results.map(
    ({ locations: [{ physicalLocation }] }) =>
      `${physicalLocation.region.startLine}:${physicalLocation.region.startColumn}`,
  );

it('counts lines and columns as git and SARIF do', () => {
  const root = folderWith({ 'a.php': '\ufeff<?php old(1);\nold(2);', 'b.php': '<?php\n/* a\rb */ old(1);\r\nold(2);' });
  expect(startsOf(sarifOf(root, 'find', 'old($A)'))).toEqual(['1:7', '2:1', '2:11', '3:1']);
});

it('keeps the backslash that protects a second byte in fixes and columns', () => {
  const bytes = (text) => Buffer.from(text.replaceAll('表', '\x95\x5c'), 'latin1');
  const root = folderWith({
    'a.php': bytes("<?php\n$b = '表\\'; old('表\\');\n"),
    // Shift_JIS has two spellings of this character, and the text would be written as the other.
    'b.php': bytes("<?php\nold('\x87\x90');\n"),
  });
  const encoding = ['--encoding', 'shift_jis'];
  const fixed = sarifOf(root, ...REWRITE, ...encoding).map(
    ({ fixes }) => fixes?.[0].artifactChanges[0].replacements[0],
  );
  expect(fixed.map((fix) => fix?.insertedContent.text)).toEqual(["$b = '表\\'; fresh('表\\');\n", undefined]);
  expect(startsOf(sarifOf(root, 'find', 'old($A)', 'a.php', ...encoding))).toEqual(['2:12']);
});

it('escapes what SARIF would read as a placeholder or a link', () => {
  const root = folderWith({ 'a.php': "<?php old('{0} [a](1) [b]');" });
  expect(sarifOf(root, 'find', 'old($A)')[0].message.text).toBe("old('{{0}} \\[a\\](1) [b]')");
});

it('names a rule once, and drops a place that is none', () => {
  const edit = "export default (file, { report }) => report('own: Look.', { line: 0, column: 0 }, { rule: 'own' });";
  const root = folderWith({ 'a.php': OLD, 'edit.js': edit });
  expect(morph(root, ['run', 'edit.js', '--format', 'github']).stdout).toBe(
    '::notice file=a.php,title=php-morph own::Look.\n',
  );
});

it("puts upgrade's notes where the code still is", () => {
  const code =
    '<?php\n$f = function ($a) {\n    return $a + 1;\n};\n$g = function ($a) {\n    return strftime($a);\n};\n';
  const notes = sarifOf(folderWith({ 'a.php': code }), 'upgrade', '--to', '8.2').filter(
    ({ level }) => level === 'note',
  );
  expect(startsOf(notes)).toEqual(['6:12']);
});

it('lets find fail a check', () => {
  const root = folderWith({ 'a.php': OLD });
  expect(['old($A)', 'fresh($A)'].map((pattern) => morph(root, ['find', pattern, '--check']).status)).toEqual([2, 0]);
});

it('reads an exclusion from the current folder', () => {
  const names = ['app/[id]/a.php', 'app/d/b.php', 'app/i/c.php', 'app/!x/d.php', 'd/e.php'];
  const root = folderWith(Object.fromEntries(names.map((name) => [name, OLD])));
  const inApp = (...words) => found(join(root, 'app'), '--root', root, ...words);
  expect(inApp('..', '![id]', '!./d', '!app/i')).toEqual(['app/!x/d.php', 'd/e.php']);
  expect(inApp('..', '!../d', '!./*/')).toEqual([]);
  expect(inApp('!x')).toEqual(['app/!x/d.php']);
});

it('refuses a list of no endings', () => {
  const { status, stderr } = morph(folderWith({ 'a.php': OLD }), ['errors', '--extensions', '']);
  expect([status, stderr.includes('It must name an ending')]).toEqual([1, true]);
});
