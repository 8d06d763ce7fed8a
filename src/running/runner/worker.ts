// The entry point of a worker thread: loads the codemods, then takes one file at a time.
import { parentPort, workerData } from 'node:worker_threads';
import type { PhpMorphError } from '../../language/errors/errors.js';
import { withConfig } from '../../workspace/project/config.js';
import { loadCodemods } from './load-codemods.js';
import { RunState } from './run-state.js';
import { processFile, toFailure } from './process-file.js';
import { State, type WorkerMessage, type WorkerSetup } from './worker-protocol.js';

const { given, codemods: sources, state, ...rest } = workerData as WorkerSetup;
const send = (message: WorkerMessage) => parentPort!.postMessage(message);
const mayWrite = () => Atomics.compareExchange(state, 0, State.RUNNING, State.WRITING) === State.RUNNING;

async function serve(): Promise<void> {
  const run = new RunState({ ...rest, project: withConfig(given) });
  const codemods = await loadCodemods(sources, run);
  parentPort!.on(
    'message',
    (path: string) => void processFile(run, codemods, path, mayWrite).then((result) => send({ result })),
  );
  send({ ready: true });
}

serve().catch((error: unknown) => send({ fatal: toFailure(error), path: (error as PhpMorphError).path }));
