import { describe, expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';

const OLD = '<?php\n$a = array(1);\n$b = isset($b) ? $b : 2;\n';
const requiring = (php) => JSON.stringify({ require: { php } });

describe('upgrade', () => {
  it('counts by rule, and says that composer.json allows an older PHP', () => {
    const root = folderWith({ 'composer.json': requiring('^7.1'), 'a.php': OLD });
    expect(morph(root, ['upgrade', '--to', '7.4', '--skip', 'null-coalescing-assignment'])).toEqual({
      status: 0,
      stdout: 'changed a.php\n',
      stderr: `
rule             changes    left
short-arrays           1       0
null-coalescing        1       0

1 changed, 0 unchanged, 0 failed
note composer.json still allows a PHP older than 7.4, which the result needs. Raise "php" under "require".
`,
    });
    expect(contentsOf(root)['a.php']).toBe('<?php\n$a = [1];\n$b = $b ?? 2;\n');
  });

  it("takes each package's own target from its composer.json, and leaves one that names none", () => {
    const root = folderWith({
      'composer.json': requiring('^7.4'),
      'a.php': OLD,
      'old/composer.json': requiring('>=7.0'),
      'old/a.php': OLD,
      'other/composer.json': '{}',
      'other/a.php': OLD,
    });
    const { stderr } = morph(root, ['upgrade']);
    expect(contentsOf(root)).toMatchObject({
      'a.php': '<?php\n$a = [1];\n$b ??= 2;\n',
      'old/a.php': '<?php\n$a = [1];\n$b = $b ?? 2;\n',
      'other/a.php': OLD,
    });
    expect(stderr.split('\n')[0]).toBe(
      'note other/a.php: No composer.json says which PHP this file needs, so it is left. --to sets a target.',
    );
  });

  it.each([
    [[], 'No composer.json says which PHP this code needs. Name the target, as in --to 8.4.'],
    [['--to', '8.4', '--skip', 'macth'], 'There is no rule "macth". "php-morph rules" lists them.'],
    [['--to', '7.4', '--only', 'match'], 'The rule match needs PHP 8.0, and the target is 7.4. --to sets another.'],
    [['--to', '9.9'], 'This release knows PHP up to 8.5, and the target is 9.9.'],
    [['--to', '8.1', '--from', '8.2'], 'The code cannot go from PHP 8.2 down to 8.1.'],
  ])('refuses %j', (flags, message) => {
    const root = folderWith({ 'a.php': OLD });
    expect(morph(root, ['upgrade', ...flags])).toEqual({ status: 1, stdout: '', stderr: `error ${message}\n` });
    expect(contentsOf(root)).toEqual({ 'a.php': OLD });
  });

  it('reads the target and the rules from the config, and runs a skipped rule that --only names', () => {
    const config = JSON.stringify({ phpVersion: '7.4', upgrade: { skip: ['short-arrays'] } });
    const root = folderWith({ 'php-morph.config.json': config, 'a.php': OLD });
    morph(root, ['upgrade']);
    expect(contentsOf(root)['a.php']).toBe('<?php\n$a = array(1);\n$b ??= 2;\n');
    morph(root, ['upgrade', '--only', 'short-arrays']);
    expect(contentsOf(root)['a.php']).toBe('<?php\n$a = [1];\n$b ??= 2;\n');
    expect(morph(root, ['upgrade', '--check']).status).toBe(0);
  });

  it('reads syntax that the target refuses', () => {
    const root = folderWith({ 'a.php': '<?php function f($s) { return $s{0}; }' });
    morph(root, ['upgrade', '--to', '8.4']);
    expect(contentsOf(root)['a.php']).toBe('<?php function f($s) { return $s[0]; }');
  });

  it.each(['legacy/b.php', 'b.inc'])('minds a subclass in %s, which it does not edit', (path) => {
    const files = {
      'php-morph.config.json': '{"ignore": ["legacy/"]}',
      'a.php': '<?php class A { const X = 1; }',
      [path]: "<?php class B extends A { const X = array('b'); }",
    };
    const root = folderWith(files);
    expect(morph(root, ['upgrade', '--to', '8.4', '--closed']).status).toBe(0);
    expect(contentsOf(root)).toEqual(files);
  });

  it('says once what is left to do after a rule', () => {
    const entity = (name) => `<?php\nuse Doctrine\\ORM\\Mapping as ORM;\n/** @ORM\\Entity */\nclass ${name} {}\n`;
    const root = folderWith({ 'a.php': entity('A'), 'b.php': entity('B') });
    const { stderr } = morph(root, ['upgrade', '--to', '8.4', '--only', 'doctrine-attributes']);
    const { followUp } = JSON.parse(morph(root, ['rules', 'doctrine-attributes', '--json']).stdout);
    expect(stderr.split('\n').slice(2)).toEqual([
      'doctrine-attributes        2       0',
      '',
      '2 changed, 0 unchanged, 0 failed',
      `note doctrine-attributes: ${followUp}`,
      '',
    ]);
  });

  it('refuses a wrong key in the config', () => {
    const root = folderWith({ 'php-morph.config.json': '{"upgrade": {"closed": "yes"}}' });
    expect(morph(root, ['upgrade', '--to', '8.4']).stderr).toBe(
      `error ${root}/php-morph.config.json: The option upgrade.closed must be true or false.\n`,
    );
  });

  it('gives the line of a note in the file as it is on disk afterwards', () => {
    const code =
      '<?php\ntry {\n    f();\n} catch (A $e) {\n    g($e);\n} catch (B $e) {\n    g($e);\n}\nmysql_connect();\n';
    const root = folderWith({ 'a.php': code });
    const lineWith = (...flags) =>
      JSON.parse(morph(root, ['upgrade', '--to', '7.4', '--json', ...flags]).stdout).results[0].reports[0].line;
    expect([lineWith('--dry-run'), lineWith()]).toEqual([9, 7]);
  });

  it('counts notes without listing them with --quiet', () => {
    const root = folderWith({ 'a.php': '<?php mysql_connect();' });
    expect(morph(root, ['upgrade', '--to', '7.4', '--quiet']).stderr).toBe(
      '\nrule          changes    left\ndeprecations        0       1\n\n0 changed, 1 unchanged, 0 failed\n',
    );
  });
});

describe('rules', () => {
  it('lists each rule with its version', () => {
    const lines = morph('.', ['rules']).stdout.split('\n');
    expect(lines.find((line) => line.startsWith('short-arrays')).split(/ {2,}/)).toEqual([
      'short-arrays',
      '5.4',
      'Writes arrays with square brackets.',
    ]);
  });

  it('shows one with its sample', () => {
    const { sample } = JSON.parse(morph('.', ['rules', 'short-arrays', '--json']).stdout);
    expect(morph('.', ['rules', 'short-arrays']).stdout).toContain(
      `Before\n    ${sample.before}\n\nAfter\n    ${sample.after}\n`,
    );
    expect(morph('.', ['rules', 'short-array']).stderr).toBe(
      'error There is no rule "short-array". Did you mean short-arrays?\n',
    );
  });
});
