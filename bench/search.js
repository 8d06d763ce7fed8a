// The commands that search, beside ast-grep, as whole processes with all cores.
import { spawnSync } from 'node:child_process';
import { beside, median } from './measure.js';

const ROUNDS = 5;
const AST_GREP = process.env.AST_GREP ?? 'ast-grep';
const [PATTERN, REPLACEMENT, WORDLESS] = ['strpos($A, $B) !== false', 'str_contains($A, $B)', '!$A ? $B : $C'];

const JOBS = {
  find: { ours: ['find', PATTERN], peer: ['-p', PATTERN] },
  rewrite: { ours: ['rewrite', PATTERN, REPLACEMENT, '--dry-run'], peer: ['-p', PATTERN, '-r', REPLACEMENT] },
  'find, without words': { ours: ['find', WORDLESS], peer: ['-p', WORDLESS] },
};

/** The exit code does not count, since a link that leads nowhere fails a run. */
function secondsOf(command, args, cwd) {
  const start = performance.now();
  const { stdout } = spawnSync(command, args, { cwd, maxBuffer: 2 ** 29 });
  if (stdout.length === 0) throw new Error(`${command} ${args.join(' ')} found nothing in ${cwd}.`);
  return (performance.now() - start) / 1000;
}

export function compareSearches(folder) {
  if (spawnSync(AST_GREP, ['--version']).error) {
    console.log('To compare searches too, put ast-grep on the PATH, or its path in AST_GREP.');
    return;
  }
  console.log('| Job | php-morph, seconds | ast-grep, seconds | Speed |\n| --- | --- | --- | --- |');
  for (const [job, { ours, peer }] of Object.entries(JOBS)) {
    const rounds = Array.from({ length: ROUNDS }, () => [
      secondsOf(process.execPath, [beside('../dist/cli.js'), ...ours, '--ignore', '!vendor'], folder),
      secondsOf(AST_GREP, ['run', '-l', 'php', ...peer, '.'], folder),
    ]);
    const [own, other] = [0, 1].map((i) => median(rounds.map((round) => round[i])).toFixed(2));
    console.log(`| ${job} | ${own} | ${other} | ${median(rounds.map(([a, b]) => b / a)).toFixed(1)}x |`);
  }
}
