// The manual is read on a git host and in node_modules, so its links have to stay within what `npm pack` ships.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, sep } from 'node:path';
import { expect, it } from 'vitest';
import { readMarkdown } from './support/markdown.js';
import { inRepository } from './support/samples.js';

const NOT_COPIED = ['.git', 'node_modules', 'dist', 'coverage', 'package.json'];

/** npm runs `prepare` even with --ignore-scripts, which would rebuild dist/ under the other tests. So it packs a copy. */
function packedFiles() {
  const copy = mkdtempSync(join(tmpdir(), 'php-morph-'));
  try {
    for (const name of readdirSync(inRepository('')).filter((one) => !NOT_COPIED.includes(one)))
      cpSync(inRepository(name), join(copy, name), { recursive: true });
    const manifest = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json --offline', { cwd: copy, encoding: 'utf8' }));
    return files.map(({ path }) => path);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** Each link of some pages that does not leave the package, as the `path` and the `anchor` that it leads to. */
const linksOf = (pages) =>
  [...pages].flatMap(([page, { links }]) =>
    links
      .filter((link) => !/^[a-z]+:/.test(link))
      .map((link) => {
        const [path, anchor] = link.split('#').map(decodeURIComponent);
        return { page, link, anchor, path: path ? posix.join(page, '..', path).replace(/\/$/, '') : page };
      }),
  );

function brokenLinks(pages, files) {
  const isShipped = (path) => files.some((file) => file === path || file.startsWith(`${path}/`));
  return linksOf(pages)
    .filter(({ path, anchor }) => !isShipped(path) || (anchor && !pages.get(path)?.anchors.has(anchor)))
    .map(({ page, link }) => `${page}: ${link}`);
}

/** The pages that no chain of links from the README leads to. */
function orphans(pages) {
  const links = linksOf(pages);
  const reached = new Set(['README.md']);
  for (const from of reached) for (const { page, path } of links) if (page === from) reached.add(path);
  return [...pages.keys()].filter((page) => !reached.has(page));
}

const parsed = async (texts) =>
  new Map(await Promise.all(texts.map(async ([page, text]) => [page, await readMarkdown(text)])));

const manualPages = readdirSync(inRepository('docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll(sep, '/')}`);
const manual = await parsed(
  ['README.md', ...manualPages].map((page) => [page, readFileSync(inRepository(page), 'utf8')]),
);

it('links only to files and headings that the package has', () => {
  expect(brokenLinks(manual, packedFiles())).toEqual([]);
});

it('leads from the README to every page', () => {
  expect(orphans(manual)).toEqual([]);
});

it('notices a missing file, picture or heading, and pages that only link to each other', async () => {
  const pages = await parsed([
    ['README.md', '[a](docs/a.md#the-b-call-1) [b](src/b.ts) [c](#c) ![d](d.png) <img src="e.png"> `[f](f.md)`'],
    ['docs/a.md', '# The `b()` call\n\n## The b call\n\n[up](../README.md) [folder](../docs/)'],
    ['docs/x.md', '[y](y.md)'],
    ['docs/y.md', '[x](x.md)'],
  ]);
  expect(brokenLinks(pages, [...pages.keys()])).toEqual(
    ['src/b.ts', '#c', 'd.png', 'e.png'].map((link) => `README.md: ${link}`),
  );
  expect(orphans(pages)).toEqual(['docs/x.md', 'docs/y.md']);
});
