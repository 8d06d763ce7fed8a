// usage: npm run bench -- [FOLDER_OF_PHP]      needs Debian's php-cli and php-parser, and takes ast-grep
// Whole processes on one thread, taking turns. Each ratio is the median of the rounds.
import { cpSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beside, median, phpFilesIn, timed } from './measure.js';
import { compareSearches } from './search.js';

const ROUNDS = 5;
const subjectFolder = process.argv[2] ?? '/usr/share/php';
const paths = phpFilesIn(subjectFolder);
const input = paths.join('\n');
const JIT = [
  'memory_limit=2G',
  'error_reporting=1',
  'opcache.enable_cli=1',
  'opcache.jit_buffer_size=128M',
  'opcache.jit=tracing',
].flatMap((setting) => ['-d', setting]);
const node = (job) => () => timed(process.execPath, [beside('subject.js'), job], { input });
const php = (job) => () => timed('php', [...JIT, beside('subject.php'), job], { input });

/** The first subject of each job is the one that the others are compared with. */
const JOBS = {
  edit: { 'PHP-Parser': php('edit'), 'php-morph': node('php-morph edit') },
  scan: { 'PHP-Parser': php('scan'), 'php-morph, lazy': node('php-morph scan') },
  parse: {
    'PHP-Parser': php('parse'),
    'php-morph': node('php-morph parse'),
    'php-parser': node('php-parser parse'),
    "php-parser's lexer alone": node('php-parser lex'),
    "PHP's own parser": php('native'),
  },
};

console.log(
  `${paths.length} files, ${(paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6).toFixed(1)} MB, Node ${process.version}\n`,
);
compareSearches(subjectFolder);

console.log('\n| Job | Subject | Files | Seconds | Speed | Peak MB |\n| --- | --- | --- | --- | --- | --- |');
for (const [job, subjects] of Object.entries(JOBS)) {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(subjects).map((run) => run()));
  Object.keys(subjects).forEach((subject, i) => {
    const [done, kilobytes] = rounds[0][i].output.split(' ').map(Number);
    const [seconds, ratio] = [
      median(rounds.map((round) => round[i].seconds)),
      median(rounds.map((round) => round[0].seconds / round[i].seconds)),
    ];
    console.log(
      `| ${job} | ${subject} | ${done} | ${seconds.toFixed(2)} | ${ratio.toFixed(1)}x | ${Math.round(kilobytes / 1024)} |`,
    );
  });
}

const folder = mkdtempSync(join(tmpdir(), 'php-morph-bench-'));
cpSync(beside('../examples/app'), folder, { recursive: true });
const script = (i) =>
  `import { PhpFile } from '${pathToFileURL(beside('../dist/index.js'))}'; PhpFile.load('app/Models/User.php').addMethod('public function m${i}(): int { return 1; }').save();`;
const starts = Array.from({ length: 41 }, (_, i) =>
  [
    ['-e', '0'],
    ['--input-type=module', '-e', script(i)],
  ].map((args) => timed(process.execPath, args, { cwd: folder }).seconds),
);
const milliseconds = (i) => Math.round(1000 * median(starts.map((pair) => pair[i])));
console.log(
  `\nImport, edit one file and save: ${median(starts.map(([bare, ours]) => ours / bare)).toFixed(1)} times node -e 0 (${milliseconds(1)} ms and ${milliseconds(0)} ms)`,
);
rmSync(folder, { recursive: true });
