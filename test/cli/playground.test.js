import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { morph } from '../support/command.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { BUILT_PAGE, dataIn } from '../support/playground.js';

function startOf(files, ...args) {
  const root = folderWith(files);
  const { status, stdout, stderr } = morph(root, ['playground', ...args, '--out', 'out/page.html']);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: `${join(root, 'out/page.html')}\n`, stderr: '' });
  return dataIn(readFileSync(join(root, 'out/page.html'), 'utf8'), 'start');
}

it('writes the built page into a private folder, and prints its path', () => {
  const root = folderWith();
  const { path } = JSON.parse(morph(root, ['playground', '--json'], { env: { TMPDIR: root } }).stdout);
  expect(dirname(dirname(path))).toBe(root);
  expect(statSync(dirname(path)).mode & 0o777).toBe(0o700);
  expect(
    readFileSync(path, 'utf8').replace(/(?<=id="start">).*?(?=<)/, '{}') === readFileSync(BUILT_PAGE, 'utf8'),
  ).toBe(true);
});

it('puts any source in the page, also one with syntax errors', () => {
  const source = "\ufeff<?php\r\n// </script><!-- <script> \u2028 $& $' 😀\r\nf(";
  expect(startOf({ 'a.php': source }, 'a.php').state).toMatchObject({ source, phpVersion: '', from: '' });
});

it("takes the project's settings", () => {
  const files = {
    'composer.json': '{"require":{"php":"^7.4"}}',
    'php-morph.config.json':
      '{"imports":"qualified","style":{"indent":"  "},"oldSyntax":true,"upgrade":{"closed":true}}',
    '!a.php': Buffer.from("<?php '\x95\x5c\x5c';", 'latin1'),
  };
  const defaults = { phpVersion: '7.4', from: '7.4', closed: true, trustDocblocks: false };
  expect(startOf(files, '!a.php', '--encoding', 'shift_jis')).toEqual({
    state: { source: "<?php '表';", ...defaults, target: '7.4', stamp: expect.stringMatching(/^[\da-f]{16}$/) },
    origin: {
      path: './!a.php',
      flags: ['--encoding', 'shift_jis'],
      defaults,
      style: { indent: '  ' },
      editorConfig: {},
      importsNames: false,
      oldSyntax: true,
    },
  });
  expect(startOf(files, '--php-version', '8.1.2', '--root', '.')).toEqual({
    state: { ...defaults, phpVersion: '8.1', target: '8.1' },
    origin: {
      flags: ['--root', '.'],
      defaults,
      style: { indent: '  ' },
      editorConfig: {},
      importsNames: false,
      oldSyntax: true,
    },
  });
});

it('replaces an earlier playground', () => {
  expect(startOf({ 'a.php': '<?php', 'out/page.html': readFileSync(BUILT_PAGE) }, 'a.php').state.source).toBe('<?php');
});

it.each([
  [['a.php', '--out', 'a.php'], 'The file is there already, and is no playground.'],
  [['a.php', '--out', 'folder'], 'folder'],
  [['a.php', '--out', ''], 'A path cannot be empty.'],
  [['missing.php'], 'missing.php'],
  [['folder'], 'folder'],
  [[''], '"" is not a path.'],
  [['wide.php'], 'UTF-16'],
])('refuses %j, and writes nothing', (args, message) => {
  const root = folderWith({ 'a.php': '<?php', 'folder/b': '', 'wide.php': Buffer.from('\ufeff<?php', 'utf16le') });
  const before = contentsOf(root);
  const result = morph(root, ['playground', ...args], { env: { TMPDIR: root } });
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
  expect(contentsOf(root)).toEqual(before);
});

describe.runIf(process.platform === 'linux')('opening', () => {
  const OUT = "it's $(a) page.html";

  /** The command's calls of `spawn` are listed, since one that it does not wait for leaves no trace in time. */
  function run({ args = [], env = {}, isTerminal = true, hasOpener = true } = {}) {
    const root = folderWith({
      'bin/xdg-open': '#!/bin/sh\nprintf "%s\\n" "$@" > opened\n',
      'watch.cjs': `process.stderr.isTTY = ${isTerminal};
        require('node:diagnostics_channel').subscribe('child_process', () => console.log('spawned'));`,
    });
    chmodSync(join(root, 'bin/xdg-open'), 0o755);
    const PATH = hasOpener ? join(root, 'bin') : root;
    const usual = {
      PATH,
      NODE_OPTIONS: '--require ./watch.cjs',
      CI: '',
      DISPLAY: ':0',
      WAYLAND_DISPLAY: '',
      NO_COLOR: '1',
    };
    const result = morph(root, ['playground', '--out', OUT, ...args], { env: { ...usual, ...env } });
    return { root, ...result, hasSpawned: result.stdout.includes('spawned') };
  }

  it('hands the path to the opener, without a shell', async () => {
    const { root, hasSpawned } = run();
    const opened = join(root, 'opened');
    expect(hasSpawned).toBe(true);
    await expect
      .poll(() => existsSync(opened) && readFileSync(opened, 'utf8'), { timeout: 30_000 })
      .toBe(`${join(root, OUT)}\n`);
  });

  it('does not fail without an opener', () => {
    const stderr = 'note Cannot run xdg-open. Open the page in a browser yourself.\n';
    expect(run({ hasOpener: false })).toMatchObject({ status: 0, stderr });
  });

  it.each([{ args: ['--no-open'] }, { env: { CI: 'true' } }, { env: { DISPLAY: '' } }, { isTerminal: false }])(
    'opens nothing with %j',
    (situation) => expect(run(situation)).toMatchObject({ status: 0, stderr: '', hasSpawned: false }),
  );
});
