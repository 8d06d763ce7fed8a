import type { Found } from '../../workspace/discovery/discover.js';
import { addCount } from './codemod.js';
import type { Processor } from './processors.js';
import { failed, type FileResult, type Job } from './process-file.js';
import type { RunOptions, RunSummary } from './run.js';

/** How far the fastest worker may get ahead of the slowest. It bounds the results that wait for their turn. */
const WINDOW = 512;

/** Hands the files to the processors, passes the results on in the files' order, and closes the processors. */
export async function processAll(
  files: Found[],
  processors: Processor[],
  job: Job,
  { onResult, signal }: Pick<RunOptions, 'onResult' | 'signal'>,
): Promise<RunSummary> {
  const summary: RunSummary = { changed: 0, unchanged: 0, failed: 0, skipped: files.length, results: [] };
  const interruption = new Error('The run was interrupted.');
  const abort = () => processors.forEach((processor) => processor.giveUp(interruption));
  /** For each file, a promise that its result, and so all before it, has been passed on. */
  const passed = new Map<number, Promise<void>>();
  let nextFile = 0;
  let hasListenerFailed = false;

  const pass = async (result: FileResult) => {
    if (signal?.aborted && result.errors[0]?.message === interruption.message) return;
    summary[result.status]++;
    summary.skipped--;
    for (const [label, amount] of Object.entries(result.counts ?? {})) addCount((summary.counts ??= {}), label, amount);
    if (result.status !== 'unchanged' || result.reports.length > 0)
      summary.results.push(onResult ? { ...result, diff: undefined, diffText: undefined } : result);
    await onResult?.(result, { done: files.length - summary.skipped, total: files.length });
  };
  const work = async (processor: Processor) => {
    while (nextFile < files.length && !signal?.aborted && !hasListenerFailed) {
      const index = nextFile++;
      const { path, error } = files[index]!;
      const result = Promise.resolve(passed.get(index - WINDOW)).then(() =>
        error || signal?.aborted ? failed(job, path, error ?? interruption) : processor.run(path),
      );
      const turn = Promise.all([result, passed.get(index - 1)]).then(([own]) => pass(own));
      turn.catch(() => (hasListenerFailed = true));
      passed.set(index, turn).delete(index - WINDOW);
      await result;
    }
  };
  signal?.addEventListener('abort', abort);
  try {
    await Promise.allSettled(processors.map(work));
    await passed.get(nextFile - 1);
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
    await Promise.all(processors.map((processor) => processor.close()));
  }
  return summary;
}
