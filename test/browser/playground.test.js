import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { rules } from 'php-morph/rules';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { fromFragment, toFragment } from '../../src/playground/fragment.ts';
import { EMPTY_STATE } from '../../src/playground/state.ts';
import { morph } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { changedLines } from '../support/manual.js';
import { BUILT_PAGE, resultOfCommand } from '../support/playground.js';

const BUILT = pathToFileURL(BUILT_PAGE).href;

let browser;
beforeAll(async () => void (browser = await launchChromium()), 120_000);
afterAll(() => browser?.close(), 120_000);

const settled = (page) => page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
const linkTo = async (settings) => BUILT + (await toFragment({ ...EMPTY_STATE, ...settings }));
const textsOf = (page, selector) => page.locator(selector).allTextContents();
const textOf = (page, selector) => page.locator(selector).textContent();
const shownChanges = (page) => textsOf(page, '.added, .removed');
const selectedRow = (page) => textOf(page, '.row[aria-selected=true]');
const stateIn = (page) => fromFragment(new URL(page.url()).hash).catch(() => ({}));

/** The test fails if the page logs an error or asks for anything but itself. */
async function open(url, options) {
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => !/^(file|blob|data):/.test(request.url()) && faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await settled(page);
  return page;
}

async function openFile(content, ...flags) {
  const root = folderWith({ 'a.php': content });
  morph(root, ['playground', 'a.php', '--out', 'page.html', ...flags]);
  return { root, page: await open(pathToFileURL(join(root, 'page.html')).href) };
}

async function type(page, name, text) {
  await page.getByRole('textbox', { name, exact: true }).focus();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(text);
  await expect.poll(async () => (await stateIn(page))[name.toLowerCase()]).toBe(text);
  await settled(page);
}

async function copied(page, name) {
  await page.locator(`#copy-${name}`).click();
  await page.locator(`#copy-${name}`, { hasText: 'Copied' }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The editor's selection is the browser's once it has the focus. */
async function selectedCode(page) {
  await page.locator('#source .cm-content').focus();
  await page.keyboard.press('Control+c');
  return page.evaluate(() => navigator.clipboard.readText());
}

it('marks matches and captures, and updates the diff as you type', async () => {
  const page = await open(BUILT);
  expect(await textsOf(page, '#source .capture-0')).toEqual(['$this->body', 'strtolower($title)']);
  expect(await textsOf(page, '#source .capture-1')).toEqual(['$word', "'http://'"]);
  await type(page, 'Replacement', 'has($PART)');
  expect((await shownChanges(page))[1]).toBe('+        return has($word); // exact');
  await type(page, 'Where', 'PART=Scalar_String');
  expect(await textsOf(page, '#source .match')).toEqual(["strpos(strtolower($title), 'http://') !== false"]);
  expect(await textOf(page, '#summary')).toBe('1 match');
  await type(page, 'Pattern', 'strpos(');
  expect(await textOf(page, '#result .error')).toContain('pattern');
  expect(await textsOf(page, '#source .match')).toEqual([]);
});

it('selects the node of the code, and the code of a node, by keys alone', async () => {
  const page = await open(await linkTo({ source: '<?php\necho strlen($a) + 1;' }));
  await page.getByRole('textbox', { name: 'PHP' }).focus();
  for (const key of ['Control+End', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await expect.poll(() => selectedRow(page)).toBe('right Scalar_Int 1');
  await page.getByRole('tree').focus();
  for (const [key, row, rowCount] of [
    ['ArrowUp', 'left Expr_FuncCall strlen($a)', 5],
    ['ArrowRight', 'left Expr_FuncCall strlen($a)', 7],
    ['ArrowRight', 'name Name strlen', 7],
    ['End', 'right Scalar_Int 1', 7],
    ['ArrowLeft', 'exprs Expr_BinaryOp_Plus strlen($a) + 1', 7],
    ['ArrowLeft', 'exprs Expr_BinaryOp_Plus strlen($a) + 1', 3],
    ['Enter', 'exprs Expr_BinaryOp_Plus strlen($a) + 1', 7],
    ['ArrowDown', 'left Expr_FuncCall strlen($a)', 7],
  ]) {
    await page.keyboard.press(key);
    await expect
      .poll(async () => [await selectedRow(page), await page.getByRole('treeitem').count()])
      .toEqual([row, rowCount]);
  }
  const active = page.getByRole('treeitem', { selected: true, expanded: true, level: 4 });
  expect(await active.getAttribute('id')).toBe(await page.getByRole('tree').getAttribute('aria-activedescendant'));
  await expect.poll(() => textsOf(page, '#node-facts > *')).toEqual(['Expr_FuncCall', '2:6–2:15', 'type int']);
  expect(await copied(page, 'query')).toBe("file.astQuery().funcCall().named('strlen')");
  expect(await selectedCode(page)).toBe('strlen($a)');
});

it('lets Tab reach every control, and leave each', async () => {
  const page = await open(BUILT);
  const reached = [];
  for (let i = 0; i < 15; i++) {
    await page.keyboard.press('Tab');
    reached.push(
      await page.evaluate(() => {
        const { id, name, textContent } = document.activeElement;
        return id || name || document.activeElement.getAttribute('aria-labelledby') || textContent;
      }),
    );
  }
  expect(reached.join()).toBe(
    'php-version,Licences,source-label,copy-query,tree,mode,copy-command,copy-codemod,pattern-label,replacement-label,where,importNames,Codemod,result,line 9',
  );
});

it('marks syntax errors until they are mended', async () => {
  const page = await open(await linkTo({ source: '<?php\nf(1 2);' }));
  expect(await textsOf(page, '.cm-lintRange-error')).toContain('2');
  await page.locator('#problems button').click();
  await page.getByRole('textbox', { name: 'PHP' }).focus();
  await page.keyboard.press('Backspace');
  await expect.poll(() => textOf(page, '#problems')).toBe('');
  expect(await textsOf(page, '.cm-lintRange-error')).toEqual([]);
});

it('keeps CRLF, a BOM and astral characters in place, and copies a command that does the same', async () => {
  const { root, page } = await openFile("\ufeff<?php\r\n// 😀😀\r\n\r\nf('😀', $a);\nf(1, $b);\r\n");
  await page.getByRole('radio', { name: 'Rewrite' }).check();
  await type(page, 'Pattern', 'f($A, $B)');
  await type(page, 'Replacement', 'g($B, "it\'s", $A)');
  expect(await textsOf(page, '#source .capture')).toEqual(["'😀'", '$a', '1', '$b']);
  await page.getByRole('button', { name: 'line 5' }).click();
  await expect.poll(() => selectedRow(page)).toBe('expr Expr_FuncCall f(1, $b)');
  expect(await selectedCode(page)).toBe('f(1, $b)');
  const { hunks } = await resultOfCommand(root, await copied(page, 'command'));
  expect(await shownChanges(page)).toEqual(changedLines(hunks.replaceAll('\r', '')));
  expect(await copied(page, 'codemod')).toContain(`file.rewrite('f($A, $B)', 'g($B, "it\\'s", $A)');`);
  await page.getByRole('textbox', { name: 'PHP' }).focus();
  for (const key of ['Control+End', ';', 'Enter']) await page.keyboard.press(key);
  await expect
    .poll(async () => (await stateIn(page)).source)
    .toBe("\ufeff<?php\r\n// 😀😀\r\n\r\nf('😀', $a);\nf(1, $b);\r\n;\r\n");
});

it('shows a file in a legacy encoding', async () => {
  const { page } = await openFile(Buffer.from("<?php f('\x93\xfa\x96\x7b', $a);", 'latin1'), '--encoding', 'shift_jis');
  await type(page, 'Pattern', 'f($A, $B)');
  expect(await textsOf(page, '#source .capture')).toEqual(["'日本'", '$a']);
});

it('shows markup in the source, the pattern and the results as text', async () => {
  const markup = '</script><!--<script><b id=own>\u2028';
  const { page } = await openFile(`<?php f('${markup}'); ?>${markup}`);
  await page.getByRole('radio', { name: 'Rewrite' }).check();
  await type(page, 'Pattern', 'f($A)');
  await type(page, 'Replacement', "g($A, '<b id=own>')");
  await page.getByRole('button', { name: 'line 1' }).click();
  await expect.poll(() => selectedRow(page)).toContain('<b id=own>\\u{2028}');
  expect((await shownChanges(page))[1]).toContain("g('</script><!--<script><b id=own>\\u{2028}', '<b id=own>')");
  expect(await page.locator('#own').count()).toBe(0);
});

it('runs every rule on its sample', async () => {
  const page = await open(BUILT);
  await page.getByRole('radio', { name: 'Rule' }).check();
  for (const [name, { sample }] of Object.entries(rules)) {
    await page.evaluate((name) => {
      const chooser = document.getElementById('rule');
      chooser.value = name;
      chooser.dispatchEvent(new Event('input'));
      document.getElementById('load-sample').click();
    }, name);
    await settled(page);
    const before = sample.before.split('\n');
    const added = (sample.after ?? '').split('\n').filter((line) => line && !before.includes(line));
    expect(await shownChanges(page), name).toEqual(expect.arrayContaining(added.map((line) => `+${line}`)));
    expect(await textOf(page, '#summary'), name).toMatch(sample.after ? /^[1-9]\d* change/ : /^0 changes, \d+ report/);
  }
});

it('keeps the state in the address, and loses nothing to a damaged one', async () => {
  const page = await open(BUILT);
  await type(page, 'Replacement', 'kept($TEXT)');
  const link = page.url();
  await page.reload();
  await settled(page);
  expect(await textOf(page, '#replacement .cm-content')).toBe('kept($TEXT)');

  const damaged = link.slice(0, -20);
  await page.goto(damaged);
  await expect
    .poll(() => page.getByRole('alert').textContent())
    .toMatch('This link cannot be read: it is damaged or cut short.');
  await settled(page);
  expect([page.url(), await textOf(page, '#replacement .cm-content')]).toEqual([damaged, 'kept($TEXT)']);
  await type(page, 'Replacement', 'next($TEXT)');
  expect(await textOf(page, '#notice')).toBe('');
  await page.goBack();
  expect(page.url()).toBe(damaged);
  await page.goBack();
  await expect.poll(() => textOf(page, '#replacement .cm-content')).toBe('kept($TEXT)');
});

it('keeps what was typed just before a reload', async () => {
  const page = await open(await linkTo({ source: '<?php a();' }));
  // Without timers, the address is never written.
  await page.evaluate(() => void (window.setTimeout = () => 0));
  await page.getByRole('textbox', { name: 'Where' }).fill('A=/late/');
  await page.reload();
  await expect.poll(async () => (await stateIn(page)).where).toBe('A=/late/');
});

it('shows its own file, if the address is from the page that it replaced', async () => {
  const { root, page } = await openFile('<?php f(1);');
  await type(page, 'Pattern', 'f($A)');
  writeFileSync(join(root, 'b.php'), '<?php f(2);');
  morph(root, ['playground', 'b.php', '--out', 'page.html']);
  // The first reload has the state from the storage, and the second from the address.
  for (let i = 0; i < 2; i++) {
    await page.reload();
    await settled(page);
    expect(await textsOf(page, '#source .match')).toEqual(['f(2)']);
    expect(await textOf(page, '#notice')).toMatch('The address is from another file');
  }
  await page.getByRole('textbox', { name: 'PHP' }).press('Control+z');
  await expect.poll(async () => (await stateIn(page)).source).toBe('<?php f(1);');
});

it('offers "not set" only for a version that the project does not name', async () => {
  const root = folderWith({ 'a.php': '<?php', 'php-morph.config.json': '{"phpVersion":"8.4"}' });
  morph(root, ['playground', 'a.php', '--out', 'page.html']);
  const page = await open(pathToFileURL(join(root, 'page.html')).href);
  const oldest = page.getByRole('combobox', { name: 'Oldest PHP' });
  expect([await oldest.inputValue(), await oldest.getByText('not set').count()]).toEqual(['8.4', 0]);
  await page.getByRole('radio', { name: 'Rule' }).check();
  expect([await oldest.inputValue(), await oldest.getByText('not set').count()]).toEqual(['', 1]);
});

it('has no codemod while the job is refused', async () => {
  const page = await open(await linkTo({ source: '<?php', mode: 'rule', rule: 'match', target: '7.4' }));
  expect(await page.locator('#copy-codemod').isDisabled()).toBe(true);
  expect(await textOf(page, '#codemod')).toBe('The rule needs PHP 8.0 as its target.');
  await page.locator('#target').selectOption('8.0');
  expect(await copied(page, 'codemod')).toContain("rules['match']");
});

it('says so if the state outgrows a link, and keeps the last link', async () => {
  const link = await linkTo({ source: '<?php ?>' });
  const page = await open(link);
  await page.getByRole('textbox', { name: 'PHP' }).press('Control+End');
  await page.evaluate((text) => navigator.clipboard.writeText(text), randomBytes(450_000).toString('base64'));
  await page.keyboard.press('Control+v');
  await expect.poll(() => textOf(page, '#notice')).toMatch('too large for a link');
  expect(page.url()).toBe(link);
});

it('stays usable while a job never ends', async () => {
  const source = `<?php f('${'a'.repeat(60)}');`;
  const page = await open(await linkTo({ source, pattern: 'f($A)' }));
  await page.getByRole('textbox', { name: 'Where' }).fill('A=/(a+)+b/');
  await expect.poll(() => textOf(page, '#summary')).toBe('Working…');
  await page.getByRole('treeitem', { name: 'Stmt_Expression' }).click();
  await expect.poll(() => textOf(page, '#query')).toContain("named('f')");
  await type(page, 'Where', 'A=/a/');
  expect(await textOf(page, '#summary')).toBe('1 match');
});

it('draws only what is in sight of a large file', async () => {
  const lines = Array.from({ length: 20_000 }, (_, i) => `f(${i});`);
  const page = await open(await linkTo({ source: `<?php\n${lines.join('\n')}`, pattern: 'f($A)' }));
  expect(await textOf(page, '#summary')).toBe('20,000 matches');
  await page.getByRole('tree').press('End');
  expect(await selectedRow(page)).toBe('stmts Stmt_Expression f(19999);');
  expect(await selectedCode(page)).toBe('f(19999);');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  expect(await textOf(page, '#result .note')).toBe('And 19,800 more.');
});

it('marks only the outer ones of thousands of matches in each other', async () => {
  const page = await open(await linkTo({ source: `<?php echo 1${' . $a'.repeat(3000)};`, pattern: '$A . $B' }));
  expect(await textOf(page, '#summary')).toBe('3,000 matches');
  expect(await page.locator('.match '.repeat(8)).count()).toBeGreaterThan(0);
  expect(await page.locator('.match '.repeat(9)).count()).toBe(0);
});

it("gives the source back on undo, after a rule's sample has replaced it", async () => {
  const page = await open(await linkTo({ source: '<?php mine();', mode: 'rule', rule: 'match' }));
  await page.locator('#about-rule code').first().waitFor();
  await page.getByRole('button', { name: 'Load its sample' }).click();
  await expect.poll(() => textOf(page, '#summary')).toBe('1 change');
  await page.keyboard.press('Control+z');
  await expect.poll(async () => (await stateIn(page)).source).toBe('<?php mine();');
});

it('parses the deepest nesting that the command does', async () => {
  const page = await open(
    await linkTo({
      source: `<?php ${'f(['.repeat(240)}1${'])'.repeat(240)};`,
      mode: 'rewrite',
      pattern: '1',
      replacement: '2',
    }),
  );
  expect([await textOf(page, '#problems'), await textOf(page, '#summary')]).toEqual(['', '1 match']);
});

it('is light or dark as the system is, and fits a narrow window', async () => {
  const page = await open(BUILT, { viewport: { width: 320, height: 640 } });
  const background = () => page.evaluate(() => getComputedStyle(document.querySelector('section')).backgroundColor);
  expect(await background()).toBe('rgb(255, 255, 255)');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).toBe('rgb(24, 27, 36)');
  for (const name of ['Rewrite', 'Rule']) {
    await page.getByRole('radio', { name }).check();
    await settled(page);
    const cutOff = await page.evaluate(() =>
      [...document.querySelectorAll('section, button, select, textarea, .cm-editor')]
        .filter((part) => part.getBoundingClientRect().right > innerWidth)
        .map((part) => part.outerHTML.slice(0, 60)),
    );
    expect(cutOff).toEqual([]);
  }
});

it('works when it is hosted, and may not even ask its own server for anything', async () => {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(200, { 'content-type': 'text/html' }).end(readFileSync(BUILT_PAGE));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => void server.close()));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await settled(page);
  expect(await textOf(page, '#summary')).toBe('2 matches');
  expect(
    await page.evaluate(() =>
      fetch('/more').then(
        () => 'fetched',
        () => 'refused',
      ),
    ),
  ).toBe('refused');
  expect(requests).toEqual(['/']);
});
