import { readFileSync, readdirSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { inRepository } from '../support/samples.js';

it('bundles every file of the edit core for a browser, without polyfills', async () => {
  const files = ['language', 'meaning', 'editing']
    .flatMap((group) =>
      readdirSync(inRepository(`src/${group}`), { recursive: true }).map((name) => `${group}/${name}`),
    )
    .filter((path) => path.endsWith('.ts') && !path.endsWith('.node.ts'));
  const { outputFiles } = await build({
    stdin: {
      contents: files.map((path, i) => `export * as m${i} from ${JSON.stringify(`./${path}`)};`).join('\n'),
      resolveDir: inRepository('src'),
    },
    bundle: true,
    platform: 'browser',
    loader: { '.txt': 'text' },
    globalName: 'core',
    minifyWhitespace: true,
    define: { process: 'ONLY_ON_NODE', Buffer: 'ONLY_ON_NODE', require: 'ONLY_ON_NODE' },
    write: false,
  });
  const code = outputFiles[0].text;
  // magic-string's source maps look for Buffer before they use it.
  const uses = code.match(/.{0,30}ONLY_ON_NODE.{0,20}/g) ?? [];
  expect(uses.filter((use) => !/typeof ONLY_ON_NODE|ONLY_ON_NODE\.from\((str|buf)/.test(use))).toEqual([]);
  expect(runInNewContext(`${code}; Object.keys(core).length`, { TextEncoder, TextDecoder })).toBe(files.length);
});

it('has the licence of each bundled package in the page', () => {
  const page = readFileSync(inRepository('dist/playground.html'), 'utf8');
  const names = [...page.matchAll(/^(?:.*<pre>)?== (.*) ==$/gm)].flatMap(([, list]) => list.split(', '));
  expect(names).toEqual(
    expect.arrayContaining(['php-morph', '@codemirror/view', '@lezer/php', 'diff', 'magic-string']),
  );
  expect(page).toContain(readFileSync(inRepository('node_modules/diff/LICENSE'), 'utf8').split('\n')[0]);
});
