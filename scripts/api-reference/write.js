// Writes docs/api/ from the JSDoc. With --check it writes nothing, and fails if a page is out of date.
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { entryPage } from './entry-page.js';
import { callsPage, frontPage } from './index-pages.js';
import { nodesPage } from './nodes-page.js';
import { outlineOf } from './outline.js';
import { readApi } from './read-api.js';

const FOLDER = 'docs/api';

const api = await readApi();
const outlines = api.modules.map(outlineOf);
const urls = new Map(outlines.flatMap(({ entries }) => entries.map(({ reflection, url }) => [reflection, url])));
const pages = new Map(
  [
    ['README.md', frontPage(outlines)],
    ['calls.md', callsPage(outlines)],
    ['nodes.md', nodesPage()],
    ...outlines.map((outline) => [outline.file, entryPage(outline, urls, api)]),
  ].map(([name, text]) => [`${FOLDER}/${name}`, `${text}\n`]),
);

const present = existsSync(FOLDER) ? readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`) : [];
const stale = [...new Set([...pages.keys(), ...present])].filter(
  (path) => !present.includes(path) || readFileSync(path, 'utf8') !== pages.get(path),
);

if (process.argv.includes('--check')) {
  for (const path of stale) console.error(`${path} is out of date. Run npm run docs.`);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  mkdirSync(FOLDER, { recursive: true });
  for (const path of stale) {
    if (pages.has(path)) writeFileSync(path, pages.get(path));
    else rmSync(path);
  }
}
