// Fails if the tests did not run every public call. `npm run test:coverage` has V8 write its reports, then runs this.
// usage: node scripts/check-coverage.js [folder of reports] [entry points]
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LIBRARIES } from './entry-points.js';
import { publicCalls } from './public-calls.js';

const [folder = 'coverage', ...given] = process.argv.slice(2);
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** For each bundle, the end offset of every function that ran, by its start offset. */
function rangesRun() {
  const bundles = new Map();
  for (const { url, functions } of readdirSync(folder).flatMap((name) => readJson(join(folder, name)).result)) {
    if (!url.startsWith('file:') || !existsSync(`${fileURLToPath(url)}.map`)) continue;
    const ends = bundles.get(url) ?? new Map();
    for (const { ranges } of functions) if (ranges[0].count > 0) ends.set(ranges[0].startOffset, ranges[0].endOffset);
    bundles.set(url, ends);
  }
  return bundles;
}

/** Gives a function from an offset in a bundle to its place in the source. */
function locatorFor(bundle) {
  const map = new SourceMap(readJson(`${bundle}.map`));
  const lineStarts = [0, ...[...readFileSync(bundle, 'utf8').matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (offset) => {
    const line = lineStarts.findLastIndex((start) => start <= offset);
    const { originalSource = '', originalLine, originalColumn } = map.findEntry(line, offset - lineStarts[line]);
    return { path: resolve(dirname(bundle), originalSource), line: originalLine + 1, column: originalColumn };
  };
}

const functionsRun = [...rangesRun()].flatMap(([url, ends]) => {
  const locate = locatorFor(fileURLToPath(url));
  return [...ends].map(([start, end]) => [locate(start), locate(end - 1)]);
});

const compare = (a, b) => a.line - b.line || a.column - b.column;
const holds = (call, place) =>
  place.path === call.path && compare(call.start, place) <= 0 && compare(place, call.end) < 0;
const hasRun = (call) => functionsRun.some(([start, end]) => holds(call, start) && holds(call, end));

const calls = publicCalls((given.length > 0 ? given : Object.values(LIBRARIES)).map((path) => resolve(path)));
const missed = calls.filter((call) => !hasRun(call));
for (const { path, start, name } of missed) console.log(`${relative('.', path)}:${start.line}: no test runs ${name}`);
console.log(`The tests run ${calls.length - missed.length} of ${calls.length} public calls.`);
process.exitCode = missed.length > 0 || calls.length === 0 ? 1 : 0;
