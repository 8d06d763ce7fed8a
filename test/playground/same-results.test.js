// What the page shows is what its command and its codemod do.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCodemod } from 'php-morph';
import { rules } from 'php-morph/rules';
import { describe, expect, it } from 'vitest';
import upgradeOfCommand from '../../dist/upgrade.js';
import { codemodFor, commandFor } from '../../src/playground/job-code.ts';
import { withDefaults } from '../../src/playground/start.ts';
import { EMPTY_STATE } from '../../src/playground/state.ts';
import { morph } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { withPackage } from '../support/manual.js';
import { builtEngine, dataIn, hunksOf, resultOfCommand } from '../support/playground.js';

const engine = builtEngine();

function resultOfCodemod(root, state, origin) {
  const codemod = codemodFor(state, origin);
  writeFileSync(join(withPackage(root), 'codemod.ts'), codemod);
  return resultOfCommand(root, codemod.slice('// '.length, codemod.indexOf('\n')));
}

describe('a rule', () => {
  const origin = { path: 'a.php' };

  const stateWith = (settings) => ({ ...EMPTY_STATE, mode: 'rule', ...settings });

  function expectSame(state, { hunks, reports, counts = {}, error }) {
    const shown = engine('runJob', state, origin);
    expect([shown.error, error]).toEqual([undefined, undefined]);
    expect(hunksOf(shown.diff)).toBe(hunks);
    expect(shown.count).toBe(counts[state.rule] ?? 0);
    expect(shown.reports.filter(({ line }) => line)).toEqual(reports.map(({ message, line }) => ({ message, line })));
    return shown;
  }

  it('is listed', () => {
    expect(engine('listRules').map(({ name }) => name)).toEqual(Object.keys(rules).sort());
  });

  it.each(engine('listRules'))('$name does to its sample what the command does', async ({ name, sample }) => {
    const settings = { root: folderWith({ 'a.php': sample }), phpVersion: EMPTY_STATE.target, dryRun: true };
    const { results } = await runCodemod(upgradeOfCommand, 'a.php', { ...settings, options: { only: [name] } });
    const [{ diff = [], errors, ...result }] = results;
    const hunks = hunksOf(Buffer.from(diff).toString());
    const shown = expectSame(stateWith({ rule: name, source: sample }), { ...result, hunks, error: errors[0] });
    expect(shown.diff !== '').toBe(rules[name].sample.after !== undefined);
  });

  it.each([
    // Its report is about a line that the change above it moves.
    {
      rule: 'match',
      source: `<?php\n${rules.match.sample.before}\nfunction last($v) { switch ($v) { case 1: return 1; default: return 2; } }\n`,
    },
    { rule: 'brace-offsets', source: '<?php\r\necho $s{0};\r\n', from: '5.6', target: '8.0' },
    {
      rule: 'native-types',
      source: '<?php\nclass A\n{\n    /** @return int */\n    public function f() { return g(); }\n}\n',
      closed: true,
      trustDocblocks: true,
    },
  ])('$rule takes its settings into the command and the codemod', async (settings) => {
    const state = stateWith(settings);
    const root = folderWith({ 'a.php': state.source });
    expect(expectSame(state, await resultOfCommand(root, commandFor(state, origin))).count).toBe(1);
    expectSame(state, await resultOfCodemod(root, state, origin));
  });

  it.each([
    [{ rule: 'match', target: '7.4' }, 'The rule needs PHP 8.0 as its target.'],
    [{ rule: 'match', target: '8.0', from: '8.2' }, 'The code cannot go from PHP 8.2 down to 8.0.'],
    [{ rule: 'match', target: '9.9' }, `This release knows PHP up to ${EMPTY_STATE.target}, and the target is 9.9.`],
    [{ rule: 'constructor' }, 'There is no rule "constructor". "php-morph rules" lists them.'],
  ])('is refused with %j', (settings, message) => {
    expect(engine('runJob', { ...EMPTY_STATE, mode: 'rule', ...settings }, {}).error.message).toBe(message);
  });
});

describe('in a project', () => {
  const SUM = "<?php\necho 'a' . 1 + 2;\n";
  const GROUPED = "+echo ('a' . 1) + 2;";
  const TYPED = '<?php\nclass A\n{\n    /** @return int */\n    public function f() { return g(); }\n}\n';
  const concat = { mode: 'rule', rule: 'concat-precedence' };
  const types = { mode: 'rule', rule: 'native-types' };
  const assuming = { phpVersion: '8.4', upgrade: { closed: true, trustDocblocks: true } };

  it.each([
    [
      'the assumptions of the config',
      assuming,
      undefined,
      TYPED,
      types,
      ['+    public function f(): int { return g(); }'],
    ],
    ['closed turned off', assuming, undefined, TYPED, { ...types, closed: false }, []],
    ['docblocks turned off', assuming, undefined, TYPED, { ...types, trustDocblocks: false }, []],
    ["the config's from", { phpVersion: '8.4', upgrade: { from: '7.4' } }, '^8.1', SUM, concat, [GROUPED]],
    ["composer.json's from", { phpVersion: '8.4' }, '^7.4', SUM, concat, [GROUPED]],
    ['a target that is no from', { phpVersion: '8.4' }, undefined, SUM, concat, []],
    ['a link without a from', {}, '^7.4', SUM, { ...concat, from: '', target: '8.4' }, [GROUPED]],
    [
      'a link without a version',
      {},
      '^7.4',
      SUM,
      { mode: 'rewrite', pattern: '2', replacement: '$a?->b', phpVersion: '' },
      [],
    ],
  ])('page, command and codemod agree on %s', async (_, config, php, source, settings, added) => {
    const root = folderWith({
      'a.php': source,
      'php-morph.config.json': JSON.stringify(config),
      'composer.json': JSON.stringify({ require: { php } }),
    });
    morph(root, ['playground', 'a.php', '--out', 'page.html']);
    const { state: given, origin } = dataIn(readFileSync(join(root, 'page.html'), 'utf8'), 'start');
    const state = withDefaults({ ...EMPTY_STATE, ...given, ...settings }, origin);
    const { diff, error } = engine('runJob', state, origin);
    const expected = { hunks: hunksOf(diff), error: error?.message };
    expect(expected.hunks.split('\n').filter((line) => line.startsWith('+'))).toEqual(added);
    const results = [resultOfCommand(root, commandFor(state, origin)), resultOfCodemod(root, state, origin)];
    expect(await Promise.all(results)).toMatchObject([expected, expected]);
  });

  it('that the page does not know, the command turns off what is not assumed', () => {
    expect(commandFor({ ...EMPTY_STATE, ...types, target: '8.4' }, {})).toBe(
      'npx php-morph upgrade --only native-types --to 8.4 --no-closed --no-trust-docblocks --dry-run',
    );
  });
});

it('writes no codemod for a downgrade', () => {
  const state = { ...EMPTY_STATE, mode: 'rule', rule: 'str-contains', from: '8.3', target: '8.0' };
  expect(() => codemodFor(state, {})).toThrow('The code cannot go from PHP 8.3 down to 8.0.');
});

it.each([
  ['@generated', 'The comment above the code marks the file as generated, so no rule edits it.'],
  ['php-morph-ignore-file', 'A php-morph-ignore-file comment exempts the file.'],
])('says why a rule leaves a file with %s', (comment, hint) => {
  const state = { ...EMPTY_STATE, mode: 'rule', rule: 'short-arrays', source: `<?php\n// ${comment}\n$a = array();` };
  expect(engine('runJob', state, {})).toMatchObject({ hint, diff: '' });
});

describe('a pattern', () => {
  const source = `<?php
namespace App;

function run(string $text, int $count)
{
    say("it's", $text); // 😀
    say('a\\\\b \`c\` $(d) !e', $count);
    $x = -$count;
    $y = 1;
    return $x;
}
`;

  it.each([
    ['quotes', { pattern: `say("it's", $A)`, replacement: `tell('"', "'", $A, "\${x}")` }, 1],
    ['what a shell expands', { pattern: "say('a\\\\b `c` $(d) !e', $A)", replacement: 'f(`ls *`, $A)' }, 1],
    ['a leading dash', { pattern: '-$A', replacement: '--$A' }, 1],
    ['several lines', { pattern: '$x = $A;\n$y = $B;', replacement: '$y = $B;\r\n$x = $A;' }, 1],
    ['control characters', { pattern: 'say($$$A)', replacement: "say('\x1b[0m\u2028é😀\t', $$$A)" }, 2],
    ['an empty replacement', { pattern: 'say($$$A);', replacement: '' }, 2],
    [
      'conditions',
      { pattern: 'say($A, $B)', replacement: 'f($B)', where: " A=/'s|\\//i \n\n\tA=Scalar_String \nB:string " },
      1,
    ],
    ['imported names', { pattern: 'say($$$A)', replacement: '\\Lib\\Voice::say($$$A)', importNames: true }, 2],
  ])('with %s is rewritten alike', async (_, settings, count) => {
    const state = { ...EMPTY_STATE, source, mode: 'rewrite', ...settings };
    const origin = { path: "-it's a.php" };
    const root = folderWith({ [origin.path]: source });
    const shown = engine('runJob', state, origin);
    expect([shown.error, shown.count, shown.diff === '']).toEqual([undefined, count, false]);
    const expected = { hunks: hunksOf(shown.diff), error: undefined };
    expect(await resultOfCommand(root, commandFor(state, origin))).toMatchObject(expected);
    expect(await resultOfCodemod(root, state, origin)).toMatchObject(expected);
  });

  it('is found alike, with its captures', async () => {
    const state = { ...EMPTY_STATE, source, pattern: 'say($A, $$$B); $x = $C;' };
    const root = folderWith({ 'a.php': source });
    const { matches } = engine('runJob', state, {});
    const textOf = ({ start, end }) => source.slice(start, end);
    const shown = matches.map((match) => ({ message: textOf(match), line: match.line }));
    const { reports } = await resultOfCommand(root, commandFor(state, {}));
    expect(shown).toHaveLength(1);
    expect(reports).toMatchObject(shown);
    expect(Object.fromEntries(matches[0].captures.map(({ name, span }) => [name, textOf(span)]))).toEqual(
      reports[0].data,
    );
    expect((await resultOfCodemod(root, state, {})).reports).toMatchObject(shown);
  });

  it('is refused alike, and its matches still show', async () => {
    const settings = { pattern: 'return $A;', replacement: 'return $A?->b;', phpVersion: '7.4' };
    const state = { ...EMPTY_STATE, source, mode: 'rewrite', ...settings };
    const { error, count } = engine('runJob', state, {});
    expect([error.message, count]).toEqual([
      (await resultOfCommand(folderWith({ 'a.php': source }), commandFor(state, {}))).error,
      1,
    ]);
  });

  it("follows the project's .editorconfig and encoding", async () => {
    const root = folderWith({
      '.editorconfig': 'root = true\n[*]\nindent_style = tab\nend_of_line = crlf\nmax_line_length = off\n',
      'a.php': Buffer.from("<?php f('\xe9');", 'latin1'),
    });
    morph(root, ['playground', 'a.php', '--encoding', 'latin1', '--out', 'page.html']);
    const { state: given, origin } = dataIn(readFileSync(join(root, 'page.html'), 'utf8'), 'start');
    const settings = { mode: 'rewrite', pattern: "f('é');", replacement: "if ($a) {\n    f('ü');\n}" };
    const state = { ...EMPTY_STATE, ...given, ...settings };
    const { hunks } = await resultOfCommand(root, commandFor(state, origin));
    expect(hunks).toContain("\tf('ü');\r\n");
    expect(hunksOf(engine('runJob', state, origin).diff)).toBe(hunks);
  });

  it.each([
    [{ pattern: 'f($A)', where: 'A=/(/' }, /^The condition A=\/\(\/: Invalid regular expression/],
    [{ pattern: 'f($A)', source: '<?php f(' }, /^The PHP cannot be read: Syntax error/],
    [{ pattern: 'f(' }, /pattern/],
  ])('names the text that is at fault in %j', (settings, message) => {
    expect(engine('runJob', { ...EMPTY_STATE, ...settings }, {}).error.message).toMatch(message);
  });
});
