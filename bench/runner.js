// usage: node bench/runner.js FOLDER_OF_PHP [COPIES]      needs GNU time
// Runs a codemod that edits every class over copies of a folder, with one worker and with two.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { beside, phpFilesIn, timed } from './measure.js';

const [source, copies = 10] = process.argv.slice(2);
const paths = phpFilesIn(source);
const CODEMOD =
  "export default (file) => file.getClasses().filter(({ kind }) => kind === 'class').forEach((found) => found.addMethod('public function benchmarked() { return 1; }'));";

const seconds = [1, 2].map((jobs) => {
  const cwd = mkdtempSync(join(tmpdir(), 'php-morph-bench-'));
  for (let copy = 0; copy < copies; copy++)
    for (const path of paths) cpSync(path, join(cwd, `${copy}`, relative(source, path)));
  writeFileSync(join(cwd, 'codemod.mjs'), CODEMOD);
  const run = timed(
    '/usr/bin/time',
    [
      '-f',
      '%M',
      '-o',
      'peak',
      process.execPath,
      beside('../dist/cli.js'),
      'run',
      'codemod.mjs',
      '--jobs',
      `${jobs}`,
      '--json',
    ],
    { cwd },
  );
  const { changed, unchanged } = JSON.parse(run.output);
  console.log(
    `--jobs ${jobs}: ${changed + unchanged} files, ${changed} written, ${run.seconds.toFixed(1)} s, peak ${Math.round(readFileSync(join(cwd, 'peak'), 'utf8') / 1024)} MB`,
  );
  rmSync(cwd, { recursive: true });
  return run.seconds;
});
console.log(`Two workers are ${(seconds[0] / seconds[1]).toFixed(2)} times as fast as one.`);
