import { InvalidArgumentError, Option, type Command } from 'commander';
import { resolve } from 'node:path';
import type { ProjectOptions } from '../../workspace/project/config.js';

export type Format = 'github' | 'sarif';

export interface Flags {
  root?: string;
  config?: string;
  phpVersion?: string;
  ignore?: string[];
  extensions?: string[];
  encoding?: string;
  outputRoot?: string;
  json?: boolean;
  format?: Format;
  /** With a ref, or without. */
  changed?: string | true;
  interactive?: boolean;
  dryRun?: boolean;
  check?: boolean;
  strict?: boolean;
  jobs?: number;
  shard?: string;
  timeout?: number;
  option?: Record<string, unknown>;
}

/** Whether the flags ask for a report of what is due, and for no writing. */
export const isDryRun = ({ dryRun, check, format }: Flags): boolean => Boolean(dryRun || check || format);

/** An unset shell variable must not stand for the current folder. */
export function nonEmpty(text: string): string {
  if (text !== '') return text;
  throw new InvalidArgumentError('A path cannot be empty.');
}

function positive(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

function endings(list: string): string[] {
  const given = list.split(',').filter((ending) => ending !== '');
  if (given.length > 0) return given;
  throw new InvalidArgumentError('It must name an ending, such as php.');
}

export function keyAndValue(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, key, value] = /^([^=]+)=([^]*)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError('It must look like key=value.');
  return { ...earlier, [key]: value };
}

export const withProjectFlags = (command: Command): Command =>
  command
    .option('--root <folder>', "the project's root (default: the config file's, else the current folder)", nonEmpty)
    .option('--config <file>', 'the config file (default: the nearest php-morph.config.*)', nonEmpty)
    .option('--php-version <version>', "the oldest PHP that must run the result (default: composer.json's)")
    .option(
      '--ignore <pattern>',
      'skip more paths, as in .gitignore; may be repeated',
      (line, earlier: string[] = []) => [...earlier, line],
    )
    .option('--extensions <list>', 'the endings of the files to take, such as php,inc', endings)
    .option('--encoding <name>', 'the encoding of files that are not UTF-8')
    .option('--json', 'print the result as JSON');

export const withWriteFlags = (command: Command): Command =>
  command
    .option('-d, --dry-run', 'write nothing and print the diff')
    .option('--check', 'write nothing and exit with 2 if anything would change')
    .option('--output-root <folder>', 'write changed files below this folder instead of in place', nonEmpty)
    .addOption(
      new Option('-i, --interactive', 'show each change and ask whether to take it').conflicts([
        'dryRun',
        'check',
        'json',
        'format',
      ]),
    );

export const withFormatFlag = (command: Command): Command =>
  command.addOption(
    new Option('--format <name>', 'write nothing, and print findings and due changes for CI')
      .choices(['github', 'sarif'])
      .conflicts('json'),
  );

export const withRefactorFlags = (command: Command): Command =>
  withWriteFlags(withFormatFlag(withProjectFlags(command))).option(
    '--strict',
    'change nothing if any place is in doubt',
  );

export const withRunFlags = (command: Command): Command =>
  withFormatFlag(withProjectFlags(command))
    .option(
      '--changed [ref]',
      'take only the files that git shows as changed since HEAD, or since the merge base with a ref',
    )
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
