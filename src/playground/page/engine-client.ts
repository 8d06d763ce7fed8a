import type { Engine, Reply, Request } from '../protocol.js';

interface Waiter {
  resolve(result: never): void;
  reject(error: Error): void;
}

/** A worker that runs the engine. It starts with the first call. */
export class EngineClient {
  private worker: Worker | undefined;
  private waiters: Waiter[] = [];

  constructor(private readonly scriptUrl: string) {}

  call<N extends keyof Engine>(name: N, ...args: Parameters<Engine[N]>): Promise<ReturnType<Engine[N]>> {
    return new Promise((resolve, reject) => {
      (this.worker ??= this.start()).postMessage({ name, args } satisfies Request);
      this.waiters.push({ resolve, reject });
    });
  }

  /** Ends the calls that are under way, if there are any, and fails them with a message. */
  abort(message: string): void {
    if (this.waiters.length === 0) return;
    const { worker, waiters } = this;
    this.worker = undefined;
    this.waiters = [];
    worker?.terminate();
    for (const waiter of waiters) waiter.reject(new Error(message));
  }

  private start(): Worker {
    const worker = new Worker(this.scriptUrl);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      const waiter = this.waiters.shift()!;
      if ('failure' in data) waiter.reject(new Error(data.failure));
      else waiter.resolve(data.result as never);
    };
    worker.onerror = (event) => this.abort(event.message || 'The browser did not start a worker.');
    return worker;
  }
}
