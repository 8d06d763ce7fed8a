import { Worker } from 'node:worker_threads';
import { ConfigError, LimitError, messageOf } from '../../language/errors/errors.js';
import { failed, type FileResult, type Job } from './process-file.js';
import { State, type WorkerMessage, type WorkerSetup } from './worker-protocol.js';

/** A codemod that eats memory ends its worker, not the run. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 3072, maxYoungGenerationSizeMb: 64, stackSizeMb: 8 };
const LEAST_START_SECONDS = 60;

type Outcome = WorkerMessage | { lost: Error };

/** One worker thread, started again whenever a codemod hangs or kills it. */
export class WorkerSlot {
  private worker: Worker | undefined;
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private settle: ((outcome: Outcome) => void) | undefined;

  constructor(
    private readonly job: Job,
    private readonly setup: Omit<WorkerSetup, 'state'>,
    private readonly timeout: number,
  ) {}

  private next(seconds: number, what: string): Promise<Outcome> {
    return new Promise((resolve) => {
      const giveUp = () =>
        this.giveUp(new LimitError(`${what} took more than ${seconds} s. Raise the timeout if it needs longer.`));
      const timer = seconds > 0 ? setTimeout(giveUp, Math.min(seconds * 1000, 2 ** 31 - 1)) : undefined;
      this.settle = (outcome) => {
        clearTimeout(timer);
        this.settle = undefined;
        resolve(outcome);
      };
    });
  }

  /** Abandons the present file, unless it is being written: that is quick, and stopping it would leave a temporary file. */
  giveUp(reason: Error): void {
    if (Atomics.compareExchange(this.state, 0, State.RUNNING, State.GIVEN_UP) === State.RUNNING)
      this.settle?.({ lost: reason });
  }

  private async start(): Promise<Worker | Error> {
    Atomics.store(this.state, 0, State.RUNNING);
    const worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: { ...this.setup, state: this.state },
      resourceLimits: RESOURCE_LIMITS,
      stdout: true,
      execArgv: [],
    });
    const hear = (outcome: Outcome) => {
      if (this.worker !== worker) return;
      if ('lost' in outcome) this.worker = undefined;
      this.settle?.(outcome);
    };
    this.worker = worker;
    // Standard output carries the diff or the JSON, so what a codemod prints goes to standard error.
    worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    worker.on('message', hear);
    worker.on('error', (error) => hear({ lost: error instanceof Error ? error : new Error(messageOf(error)) }));
    worker.on('exit', (code) => hear({ lost: new Error(`The codemod ended its worker with the exit code ${code}.`) }));
    const outcome = await this.next(
      this.timeout && Math.max(this.timeout, LEAST_START_SECONDS),
      'Loading the codemods',
    );
    if ('ready' in outcome) return worker;
    return 'fatal' in outcome
      ? new ConfigError(outcome.fatal.message, { path: outcome.path })
      : new ConfigError(`Cannot load the codemods: ${'lost' in outcome ? outcome.lost.message : ''}`);
  }

  /** Throws only if the codemods cannot be loaded. */
  async run(path: string): Promise<FileResult> {
    const worker = this.worker ?? (await this.start());
    if (worker instanceof Error) throw worker;
    Atomics.store(this.state, 0, State.RUNNING);
    worker.postMessage(path);
    const outcome = await this.next(this.timeout, 'The codemod');
    if ('result' in outcome) return outcome.result;
    await this.close();
    return failed(
      this.job,
      path,
      'lost' in outcome
        ? Object.assign(outcome.lost, { stack: undefined })
        : new Error('The worker broke its protocol.'),
    );
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }
}
