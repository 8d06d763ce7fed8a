import { setImmediate } from 'node:timers/promises';
import type { ProjectOptions } from '../../workspace/project/config.js';
import type { Codemod } from './codemod.js';
import { loadCodemods } from './load-codemods.js';
import { processFile, type Job } from './process-file.js';
import { RunState } from './run-state.js';
import type { CodemodSource } from './worker-protocol.js';
import type { WorkerSlot } from './worker-slot.js';

/** Takes one file at a time: a worker, or the calling thread. */
export type Processor = Pick<WorkerSlot, 'run' | 'close' | 'giveUp'>;

async function inThisThread(sources: (CodemodSource | Codemod)[], job: Job): Promise<Processor> {
  const state = new RunState(job);
  const codemods = await loadCodemods(sources, state);
  return {
    async run(path) {
      // The turn of the event loop between files lets a signal be heard.
      await setImmediate();
      return processFile(state, codemods, path);
    },
    close: () => Promise.resolve(state.disk.end()),
    giveUp: () => undefined,
  };
}

/** `count` workers, unless they cannot or need not be used. `given` are the options before the config file's were added. */
export async function processorsFor(
  sources: (CodemodSource | Codemod)[],
  job: Job,
  given: ProjectOptions,
  count: number,
  timeout: number,
): Promise<Processor[]> {
  const codemods = sources.filter((source) => typeof source !== 'function');
  // A function cannot be sent to a worker, and our own codemods need no worker to be stopped in.
  const hasFunction = codemods.length < sources.length || typeof given.imports === 'function';
  const isSmallAndBuiltIn = count === 1 && sources.every((source) => 'builtIn' in source);
  if (hasFunction || isSmallAndBuiltIn) return [await inThisThread(sources, job)];
  const { WorkerSlot } = await import('./worker-slot.js');
  const setup = { ...job, project: undefined, given, codemods };
  return Array.from({ length: count }, () => new WorkerSlot(job, setup, timeout));
}
