// Lets a save end before a signal ends the process.
import { setImmediate } from 'node:timers';
import { workerThreads } from './owner.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let pendingSaves = 0;

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, passOn);
}

/** Does what the signal would have done, unless the program has a listener of its own. */
function passOn(signal: NodeJS.Signals): void {
  process.off(signal, passOn);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Holds signals back until the running code yields. Node hears of one only then, and drops it if the listener is gone. */
export function holdSignals(): void {
  if (!workerThreads().isMainThread) return;
  for (const signal of SIGNALS)
    if (!process.listeners(signal).includes(passOn)) process.prependListener(signal, passOn);
  pendingSaves++;
  // Between two turns the event loop is sure to have looked for signals.
  setImmediate(() => setImmediate(() => --pendingSaves === 0 && stopListening()));
}
