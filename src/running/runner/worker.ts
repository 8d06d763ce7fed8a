// The entry point of a worker thread: loads the codemods, then takes one file at a time.
import { parentPort, workerData } from 'node:worker_threads';
import type { PhpMorphError } from '../../language/errors/errors.js';
import { forbidWrites } from '../../workspace/disk/disk.js';
import { withConfig } from '../../workspace/project/config.js';
import { BUILT_IN } from './built-in.js';
import { importCodemod } from './codemod.js';
import { processFile, toFailure } from './process-file.js';
import { State, type WorkerMessage, type WorkerSetup } from './worker-protocol.js';

const { given, codemods: sources, state, ...rest } = workerData as WorkerSetup;
const send = (message: WorkerMessage) => parentPort!.postMessage(message);
const mayWrite = () => Atomics.compareExchange(state, 0, State.RUNNING, State.WRITING) === State.RUNNING;

async function serve(): Promise<void> {
  if (rest.dryRun) forbidWrites();
  const job = { ...rest, project: withConfig(given) };
  const codemods = await Promise.all(
    sources.map(async (source) => ('path' in source ? importCodemod(source.path) : BUILT_IN[source.builtIn])),
  );
  parentPort!.on(
    'message',
    (path: string) => void processFile(job, codemods, path, mayWrite).then((result) => send({ result })),
  );
  send({ ready: true });
}

serve().catch((error: unknown) => send({ fatal: toFailure(error), path: (error as PhpMorphError).path }));
