import { readFileSync } from 'node:fs';
import { ConfigError, runCodemod } from 'php-morph';
import { rules, rulesFor, upgrade } from 'php-morph/rules';
import { applyCodemod } from 'php-morph/testing';
import { describe, expect, it } from 'vitest';
import { rulesPage } from '../../scripts/rules-page.js';
import { folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';

const upgraded = (code, phpVersion = '8.5', options = {}) =>
  applyCodemod(upgrade, `<?php\n${code}`, { phpVersion, options }).slice('<?php\n'.length);

describe('choosing rules', () => {
  it('runs those whose result the target can run', () => {
    const code = '$a = array(isset($b) ? $b : 1);\n$c = isset($c) ? $c : 2;\n';
    expect(upgraded(code, '7.0')).toBe('$a = [$b ?? 1];\n$c = $c ?? 2;\n');
    expect(upgraded(code, '7.4')).toBe('$a = [$b ?? 1];\n$c ??= 2;\n');
  });

  it('mends a deprecation before it is due only on request', () => {
    expect(rulesFor('8.4')).not.toContain('backticks');
    expect(rulesFor('8.5')).toContain('backticks');
    expect(rulesFor('8.4', { only: ['backticks'] })).toEqual(['backticks']);
  });

  it('leaves out what is skipped, on request, or too new even if named', () => {
    expect(rulesFor('8.5').filter((name) => rules[name].onRequest)).toEqual([]);
    expect(rulesFor('7.4', { only: ['match', 'short-arrays', 'short-lists'], skip: ['short-lists'] })).toEqual([
      'short-arrays',
    ]);
  });

  it('refuses a name that no rule has', () => {
    expect(() => rulesFor('8.5', { skip: ['constructor'] })).toThrow(ConfigError);
  });
});

describe('exempting comments', () => {
  it.each([
    '// php-morph-ignore\n$a = array();\n',
    '$a = array(); # php-morph-ignore short-arrays -- for an old tool\n',
    '/** php-morph-ignore: match, short-arrays */\nfunction f() {\n    return array();\n}\n',
    '// php-morph-ignore because it is read by an old tool\n$a = array();\n',
    '#[Old]\nfinal class A // php-morph-ignore\n{\n    const X = array();\n}\n',
    'if ($a) { // php-morph-ignore\n    $b = array();\n}\n',
    '$a = array();\n\n// php-morph-ignore-file\n',
  ])('keep %j', (code) => {
    expect(upgraded(`echo 1;\n${code}`)).toBe(`echo 1;\n${code}`);
  });

  it('count also as the first comment of a file', () => {
    expect(upgraded('// php-morph-ignore\n$a = array();\n$b = array();\n')).toBe(
      '// php-morph-ignore\n$a = array();\n$b = [];\n',
    );
  });

  it('are about the named rules and the one statement alone', () => {
    expect(upgraded('$a = array(isset($b) ? $b : 1); // php-morph-ignore short-arrays\n$c = array();\n')).toBe(
      '$a = array($b ?? 1); // php-morph-ignore short-arrays\n$c = [];\n',
    );
  });

  it('are not read from strings', () => {
    expect(upgraded("$a = array('// php-morph-ignore-file');\n")).toBe("$a = ['// php-morph-ignore-file'];\n");
  });
});

it('counts the changes by rule', async () => {
  const root = folderWith({ 'a.php': '<?php array(array());', 'b.php': '<?php array(isset($a) ? $a : 1);' });
  const { counts } = await runCodemod(upgrade, '.', { root, dryRun: true });
  expect(counts).toEqual({ 'short-arrays': 3, 'null-coalescing': 1 });
});

it('has a page in the manual that is up to date (npm run docs)', () => {
  expect(readFileSync(inRepository('docs/rules.md'), 'utf8')).toBe(rulesPage());
});
