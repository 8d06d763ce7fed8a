// Who holds a lock or a journal, and whether that process still runs.
import fs from 'node:fs';
import { hostname } from 'node:os';
import type * as threads from 'node:worker_threads';
import { codeOf } from '../disk.js';
import { isRecord } from '../json-file.js';
import { lazily } from '../lazy-require.js';

export const workerThreads = lazily<typeof threads>('node:worker_threads');

export interface Owner {
  host: string;
  pid: number;
  /** When the process started, where the system tells. Process ids are used again, above all in containers. */
  started?: string;
  thread: number;
}

export const isOwner = (value: unknown): value is Owner =>
  isRecord(value) && typeof value.host === 'string' && Number.isInteger(value.pid) && Number(value.pid) > 0;

/** The fields of a process in Linux's /proc, from its state on. */
function statusOf(pid: number): string[] | undefined {
  try {
    const line = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    return line.slice(line.lastIndexOf(')') + 2).split(' ');
  } catch {
    return undefined;
  }
}

const START_TIME_FIELD = 19;
let self: Owner | undefined;

export const thisThread = (): Owner =>
  (self ??= {
    host: hostname(),
    pid: process.pid,
    started: statusOf(process.pid)?.[START_TIME_FIELD],
    thread: workerThreads().threadId,
  });

export function isThisProcess({ host, pid, started }: Owner): boolean {
  const own = thisThread();
  return host === own.host && pid === own.pid && started === own.started;
}

/** Nothing tells whether a process on another machine runs, but no save takes this long. */
const LONGEST_SAVE_MILLISECONDS = 5 * 60_000;

/** Whether an owner will never release what it took `age` milliseconds ago. A thread never asks about what it holds. */
export function isGone(owner: Owner, age: number): boolean {
  if (owner.host !== thisThread().host) return age > LONGEST_SAVE_MILLISECONDS;
  if (isThisProcess(owner)) return owner.thread === thisThread().thread;
  const status = statusOf(owner.pid);
  if (status) return status[0] === 'Z' || status[START_TIME_FIELD] !== owner.started;
  try {
    process.kill(owner.pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
