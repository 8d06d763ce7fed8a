// Real PHP as the judge.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const run = (args, input) =>
  execFileSync('php', ['-d', 'memory_limit=2G', ...args], { input, maxBuffer: 2 ** 29, stdio: 'pipe' }).toString();

/** For each source, `null` if PHP compiles it, else PHP's message. */
export function compileErrors(sources) {
  const settings = [
    'opcache.enable_cli=1',
    'opcache.file_update_protection=0',
    'opcache.optimization_level=0',
    'opcache.memory_consumption=512',
    'display_errors=0',
    'log_errors=0',
    'short_open_tag=0',
  ];
  const script = fileURLToPath(new URL('compile.php', import.meta.url));
  return JSON.parse(
    run(
      [...settings.flatMap((setting) => ['-d', setting]), script],
      JSON.stringify(sources.map((source) => Buffer.from(source).toString('base64'))),
    ),
  );
}

/** Runs a PHP script of the tests' own making, and gives the JSON that it prints. */
export const runPhp = (code) =>
  JSON.parse(run(['-d', 'display_errors=stderr', '-d', 'error_reporting=E_ALL & ~E_DEPRECATED'], `<?php ${code}`));

export const phpVersion = () => runPhp('echo json_encode(PHP_MAJOR_VERSION . "." . PHP_MINOR_VERSION);');
