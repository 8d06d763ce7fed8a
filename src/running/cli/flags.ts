import { InvalidArgumentError, type Command } from 'commander';
import { resolve } from 'node:path';
import type { ProjectOptions } from '../../workspace/project/config.js';

export interface Flags {
  root?: string;
  config?: string;
  phpVersion?: string;
  ignore?: string[];
  extensions?: string[];
  encoding?: string;
  outputRoot?: string;
  json?: boolean;
  dryRun?: boolean;
  check?: boolean;
  strict?: boolean;
  jobs?: number;
  shard?: string;
  timeout?: number;
  option?: Record<string, unknown>;
}

function positive(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

export function keyAndValue(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, key, value] = /^([^=]+)=([^]*)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError('It must look like key=value.');
  return { ...earlier, [key]: value };
}

export const withProjectFlags = (command: Command): Command =>
  command
    .option('--root <folder>', "the project's root (default: the config file's, else the current folder)")
    .option('--config <file>', 'the config file (default: the nearest php-morph.config.*)')
    .option('--php-version <version>', "the oldest PHP that must run the result (default: composer.json's)")
    .option(
      '--ignore <pattern>',
      'skip more paths, as in .gitignore; may be repeated',
      (line, earlier: string[] = []) => [...earlier, line],
    )
    .option('--extensions <list>', 'the endings of the files to take, such as php,inc', (list) => list.split(','))
    .option('--encoding <name>', 'the encoding of files that are not UTF-8')
    .option('--json', 'print the result as JSON');

export const withWriteFlags = (command: Command): Command =>
  command
    .option('-d, --dry-run', 'write nothing and print the diff')
    .option('--check', 'write nothing and exit with 2 if anything would change')
    .option('--output-root <folder>', 'write changed files below this folder instead of in place');

export const withRefactorFlags = (command: Command): Command =>
  withWriteFlags(withProjectFlags(command)).option('--strict', 'change nothing if any place is in doubt');

export const withRunFlags = (command: Command): Command =>
  withProjectFlags(command)
    .option('-j, --jobs <count>', 'worker threads (default: by cores and amount of work)', positive)
    .option('--shard <n/count>', 'take one share of the files, such as 2/8')
    .option('--timeout <seconds>', 'fail a file that takes longer; 0 for never (default: 60)', positive);

export function projectOptions({
  root,
  config,
  phpVersion,
  ignore,
  extensions,
  encoding,
  outputRoot,
}: Flags): ProjectOptions {
  return { root, config, phpVersion, ignore, extensions, encoding, outputRoot: outputRoot && resolve(outputRoot) };
}

/** Paths on the command line start from the current folder, whatever the root is. Without any, the whole root. */
export const givenPaths = (paths: string[]): string[] =>
  paths.length === 0 ? ['.'] : paths.map((path) => (path.startsWith('!') ? path : resolve(path.replaceAll('\\', '/'))));
