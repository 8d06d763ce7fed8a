import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { ConfigError } from '../../language/errors/errors.js';
import { withConfig, type ProjectOptions } from '../../workspace/project/config.js';
import { discover, type Found } from '../../workspace/discovery/discover.js';
import { checkCodemodPath } from './codemod-module.js';
import type { Codemod, Counts } from './codemod.js';
import { currentRun } from '../../workspace/disk/run-scope.js';
import { closeJournal, openJournal } from './journal.js';
import { processAll } from './process-all.js';
import { processorsFor } from './processors.js';
import type { FileResult, Job } from './process-file.js';
import type { CodemodSource } from './worker-protocol.js';
import { sift } from './sieve.js';
import { neededTexts } from '../../editing/query/needed-texts.js';
import { sharedReadingsOf } from '../../editing/query/pattern-parser.js';

/** Options for `runCodemod`. They override the config file. */
export interface RunOptions extends ProjectOptions {
  /** Write nothing, and give a diff for each file that would change. */
  dryRun?: boolean;
  /** Given to the codemods as `context.options`. */
  options?: Readonly<Record<string, unknown>>;
  /** The number of worker threads. The default follows the cores and the amount of work. */
  jobs?: number;
  /** Take only a share of the files, such as `'2/8'`. */
  shard?: string;
  /** Seconds after which a file fails; 0 for never. The default is 60. */
  timeout?: number;
  /** Hears of each file in the order of the paths. With it, the summary holds no diffs, so that memory does not grow. */
  onResult?: (result: FileResult, progress: { done: number; total: number }) => void | Promise<void>;
  /** Ends the run early. Each file is then either old or new. */
  signal?: AbortSignal;
}

/** What `runCodemod` gives: the numbers of files by their status, and the results. */
export interface RunSummary {
  changed: number;
  unchanged: number;
  failed: number;
  /** The files that an aborted run did not finish. */
  skipped: number;
  /** The results for the files that changed, failed or have reports. */
  results: FileResult[];
  /** The sums of what the codemods counted, if they did. */
  counts?: Counts;
}

/** A worker takes about as long to start as this many files take to edit. */
const FILES_PER_WORKER = 150;
/** A search parses little of each file, so it takes many more to pay for a worker that warms up its own compiler. */
const FILES_PER_SEARCHER = 8000;

function shardOf(files: Found[], shard: string | undefined): Found[] {
  if (shard === undefined) return files;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(shard)?.slice(1) ?? []).map(Number);
  if (!index || !count || index > count)
    throw new ConfigError(`A shard looks like 2/8 and counts from 1, unlike ${JSON.stringify(shard)}.`);
  return files.filter((_, i) => i % count === index - 1);
}

const readablePaths = (files: Found[]) => files.filter(({ error }) => !error).map(({ path }) => path);

const isSearch = (source: CodemodSource | Codemod) => 'builtIn' in source && source.builtIn !== 'errors';

interface FileChoice {
  /** Takes the place of the search below the paths. */
  listFiles?: (project: Job['project']) => Found[];
  /** Whether it may leave out files that the search would find. */
  isNarrowed?: boolean;
  /** Whether the hunks are to be chosen from too. */
  isForReview?: boolean;
}

export async function runSources(
  sources: (CodemodSource | Codemod)[],
  paths: string | readonly string[],
  settings: RunOptions,
  { listFiles, isNarrowed, isForReview }: FileChoice = {},
): Promise<RunSummary> {
  const { dryRun = false, options = {}, jobs, shard, timeout = 60, onResult, signal, ...given } = settings;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs > 0))
    throw new ConfigError('jobs must be a whole number above 0.');
  if (!(timeout >= 0)) throw new ConfigError('timeout must be a number of seconds.');
  const project = withConfig(given);
  const found = listFiles?.(project) ?? [...discover(paths, project)];
  const files = shardOf(found, shard);
  const coversRoot = !isNarrowed && [paths].flat().every((path) => resolve(project.root, path) === project.root);
  const searches = sources.length > 0 && sources.every(isSearch);
  const texts = searches ? neededTexts(sharedReadingsOf(options.pattern as string)) : [];
  const sifted = sift(readablePaths(files), texts, options.replacement);
  const kept = sifted ? files.filter(({ path }) => !sifted.dropped.has(path)) : files;
  const usefulWorkers = Math.min(
    availableParallelism(),
    Math.ceil(kept.length / (searches ? FILES_PER_SEARCHER : FILES_PER_WORKER)),
  );
  const count = Math.max(1, Math.min(kept.length, jobs ?? usefulWorkers));
  const isDryRun = dryRun || currentRun()?.isDryRun === true;
  const onlyReads = sources.every((source) => 'builtIn' in source && source.builtIn !== 'rewrite');
  const journal = isDryRun || onlyReads ? undefined : openJournal(project.root);
  const job: Job = {
    project,
    options,
    dryRun: isDryRun,
    isForReview,
    paths: [paths].flat(),
    journal,
    rootFiles: coversRoot ? readablePaths(found) : undefined,
    neededTexts: texts,
    nonDeclarers: sifted?.nonDeclarers,
  };
  try {
    const processors = await processorsFor(sources, job, given, count, timeout);
    const summary = await processAll(kept, processors, job, { onResult, signal });
    return { ...summary, unchanged: summary.unchanged + files.length - kept.length };
  } finally {
    if (journal !== undefined) closeJournal(journal);
  }
}

/**
 * Runs codemods, one after the other on each file, over folders or globs, and saves what they change.
 * A codemod given by its path runs in worker threads, where a hang or a crash fails that file alone. A function runs here.
 */
export async function runCodemod(
  codemods: string | Codemod | readonly (string | Codemod)[],
  paths: string | readonly string[] = '.',
  options: RunOptions = {},
): Promise<RunSummary> {
  return runSources(
    [codemods].flat().map((codemod) => (typeof codemod === 'string' ? { path: checkCodemodPath(codemod) } : codemod)),
    paths,
    options,
  );
}
