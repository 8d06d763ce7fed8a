import { relative, sep } from 'node:path';
import { EditHistory } from '../../editing/edit/history.js';
import { PhpMorphError, messageOf } from '../../language/errors/errors.js';
import { withSlashes } from '../../workspace/disk/paths.js';
import type { ProjectOptions } from '../../workspace/project/config.js';
import { withinRun } from '../../workspace/disk/run-scope.js';
import { dueChangeOf } from '../../workspace/file/file-diff.js';
import { holdSaves } from '../../workspace/file/saving.js';
import type { StoredFile } from '../../workspace/file/stored-file.js';
import { hunkGroupsOf, type HunkGroups } from './hunk-groups.js';
import { oldPlaceFinder } from './old-places.js';
import { openIfWanted } from './sieve.js';
import type { RunState } from './run-state.js';
import { checkReturned, makeContext, type Codemod, type CodemodContext, type Counts, type Report } from './codemod.js';

/** An error as plain data. */
export interface Failure {
  name: string;
  /** Without the place and the code frame. */
  message: string;
  code?: string;
  line?: number;
  column?: number;
  frame?: string;
  /** For an error in a codemod's own code. */
  stack?: string;
}

/** What a run did with one file. */
export interface FileResult {
  /** From the root, with forward slashes. */
  path: string;
  status: 'changed' | 'unchanged' | 'failed';
  /** In a dry run, for a file that would change. It is bytes, so that it applies whatever the file's encoding. */
  diff?: Uint8Array;
  /** The same diff to read, if its bytes are not UTF-8. */
  diffText?: string;
  /** In a dry run, where a codemod would move or copy the file to. */
  newPath?: string;
  /**
   * @internal
   * For a review, the hunks of the diff that belong together.
   */
  hunkGroups?: HunkGroups;
  errors: Failure[];
  reports: Report[];
  /** What the codemods counted, if they did. */
  counts?: Counts;
}

/** All that a run needs besides its codemods and files. */
export interface Job {
  project: ProjectOptions & { root: string };
  options: Readonly<Record<string, unknown>>;
  dryRun: boolean;
  /** Whether this is a dry run whose hunks someone will choose from. */
  isForReview?: boolean;
  /** The folders and globs that the run covers. */
  paths: readonly string[];
  /** The descriptor of the journal, in a run that may write. */
  journal: number | undefined;
  /** All files below the root, if the run covers just those. */
  rootFiles?: readonly string[];
  /** In a search, what a file must have to match. */
  neededTexts?: readonly string[];
  /** For some words in lower case, the files that are known to declare nothing of that name. */
  nonDeclarers?: ReadonlyMap<string, ReadonlySet<string>>;
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof PhpMorphError))
    return {
      name: error instanceof Error ? error.name : 'Error',
      message: messageOf(error),
      stack: (error as Error | undefined)?.stack,
    };
  const { name, reason, code, line, column, frame } = error;
  return { name, message: reason, code, line, column, frame };
}

const shownPath = ({ project: { root } }: Job, path: string): string =>
  withSlashes(path.startsWith(root + sep) ? path.slice(root.length + 1) : relative(root, path));

const unchanged = (job: Job, path: string): FileResult => ({
  path: shownPath(job, path),
  status: 'unchanged',
  errors: [],
  reports: [],
});

export const failed = (job: Job, path: string, error: unknown, reports: Report[] = []): FileResult => ({
  path: shownPath(job, path),
  status: 'failed',
  errors: (error instanceof AggregateError ? (error.errors as unknown[]) : [error]).map(toFailure),
  reports,
});

/** A dry run keeps a history of the edits, since its reports and hunks are about the file as it is on disk. */
function contextFor(file: StoredFile, job: Job, result: FileResult): CodemodContext {
  const base = { options: job.options, path: result.path, dryRun: job.dryRun };
  if (!job.dryRun) return makeContext(base, result);
  const history = (file.doc.history = new EditHistory(job.isForReview === true));
  const forReview = job.isForReview && { separately: history.separately.bind(history) };
  return makeContext({ ...base, ...forReview }, result, oldPlaceFinder(file));
}

function dueResult(file: StoredFile, job: Job, path: string): Partial<FileResult> {
  const due = dueChangeOf(file, path);
  return job.isForReview ? { ...due, hunkGroups: hunkGroupsOf(file, due.diff) } : due;
}

/** Runs the codemods on one parse of a file and saves it. `mayWrite` is asked last, in case the run has given up on the file. */
export async function processFile(
  run: RunState,
  codemods: readonly Codemod[],
  path: string,
  mayWrite = () => true,
): Promise<FileResult> {
  const { job } = run;
  const result = unchanged(job, path);
  try {
    const needsOldSyntax = codemods.some(({ oldSyntax }) => oldSyntax);
    const file = openIfWanted(path, needsOldSyntax ? { ...job.project, oldSyntax: true } : job.project, codemods, job);
    if (!file) return result;
    const context = contextFor(file.stored, job, result);
    file.stored.findProject = () => (codemods.some((one) => one.seesSkippedFiles) ? run.allFiles : run.files);
    const releaseSaves = holdSaves(file.stored);
    for (const codemod of codemods) checkReturned(await withinRun(run, () => codemod(file, context)), file);
    if (!file.hasChanges()) return result;
    file.host.doc.checkSyntax();
    if (job.dryRun) return { ...result, status: 'changed', ...dueResult(file.stored, job, path) };
    releaseSaves();
    if (mayWrite()) withinRun(run, () => file.save());
    return { ...result, status: 'changed' };
  } catch (error) {
    return failed(job, path, error, result.reports);
  }
}
