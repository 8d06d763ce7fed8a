// usage: node bench/scale.js FOLDER_OF_PHP SYMBOL [COPIES]      needs GNU time
// The time and the peak memory of `upgrade` and of `rename`, as dry runs. Each copy gets namespaces of its own.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { beside, phpFilesIn } from './measure.js';

const [source, symbol, copies = 1] = process.argv.slice(2);
const paths = phpFilesIn(source);
const cwd = mkdtempSync(join(tmpdir(), 'php-morph-bench-'));
const texts = paths.map((path) => readFileSync(path, 'latin1'));
const vendors = new Set(texts.flatMap((text) => /^namespace (\w+)/m.exec(text)?.[1] ?? []));
const VENDOR = new RegExp(`(?<!\\w\\\\{1,2})\\b(${[...vendors].join('|')})(?=\\\\)|(?<=^namespace )\\w+`, 'gm');

for (let copy = 0; copy < copies; copy++)
  paths.forEach((path, i) => {
    const target = join(cwd, `${copy}`, relative(source, path));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, copy === 0 ? texts[i] : texts[i].replace(VENDOR, `$&${copy}`), 'latin1');
  });

const JOBS = { rename: [symbol, 'benchmarked'], upgrade: ['--to', '8.5', '--quiet'] };
for (const [job, args] of Object.entries(JOBS)) {
  const command = [process.execPath, beside('../dist/cli.js'), job, ...args, '--check'];
  const { stderr } = spawnSync('/usr/bin/time', ['-f', '%e %M', '-o', 'measured', ...command], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  const [seconds, kilobytes] = readFileSync(join(cwd, 'measured'), 'utf8').trim().split('\n').at(-1).split(' ');
  const summary = stderr.trim().split('\n').at(-1);
  console.log(
    `${job}, ${paths.length * copies} files: ${seconds} s, peak ${Math.round(kilobytes / 1024)} MB; ${summary}`,
  );
}
rmSync(cwd, { recursive: true });
