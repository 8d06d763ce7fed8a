// Files that only one thread at a time can hold. One that a killed process has left is taken over.
import fs from 'node:fs';
import { join } from 'node:path';
import { FileAccessError } from '../../../language/errors/errors.js';
import { codeOf } from '../disk.js';
import { isRecord } from '../json-file.js';
import { isGone, isOwner, thisThread, type Owner } from './owner.js';

/** Of locks and journals. A release must still be able to undo what an earlier one has left. */
const FORMAT_VERSION = 1;

/** The first line of a lock or a journal. */
export interface Claim {
  version: number;
  owner: Owner;
  id: string;
  /** For a folder's lock: the journal of the save that holds it, from that folder. */
  journal?: string;
}

export const newId = (): string => `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;

export const lockOf = (folder: string): string => join(folder, '.php-morph.lock');

export interface Held {
  text: string;
  /** Missing for the moment between a file's creation and its first write. */
  claim: Claim | undefined;
  isAbandoned: boolean;
}

export function parsedLine(line: string | undefined): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line ?? '');
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const LONGEST_CREATION_MILLISECONDS = 2000;

export function readHeld(path: string): Held | undefined {
  let text: string;
  let age: number;
  try {
    text = fs.readFileSync(path, 'utf8');
    age = Math.abs(Date.now() - fs.statSync(path).mtimeMs);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
  const head = parsedLine(text.split('\n', 1)[0]);
  if (head?.version !== undefined && head.version !== FORMAT_VERSION)
    throw new FileAccessError(
      `Another release of php-morph has left this file, in the format version ${JSON.stringify(head.version)}. This one reads version ${FORMAT_VERSION}. Upgrade php-morph.`,
      { path },
    );
  const isSound = isOwner(head?.owner) && typeof head.id === 'string' && /^[\w-]+$/.test(head.id);
  const claim = isSound ? (head as unknown as Claim) : undefined;
  return { text, claim, isAbandoned: claim ? isGone(claim.owner, age) : age > LONGEST_CREATION_MILLISECONDS };
}

function create(path: string, text: string): boolean {
  let descriptor: number;
  try {
    descriptor = fs.openSync(path, 'wx');
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
  try {
    fs.writeFileSync(descriptor, text);
    return true;
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

const LONGEST_WAIT_MILLISECONDS = 60_000;

const sleep = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Like `readHeld`, but it waits to see whether a file without a claim gets one. */
export function readClaimed(path: string): Held | undefined {
  for (;;) {
    const held = readHeld(path);
    if (!held || held.claim || held.isAbandoned) return held;
    sleep(10);
  }
}

/** Waits until it can create the file. `takeOver` has to remove one that is abandoned. */
export function acquire(path: string, claim: Pick<Claim, 'id' | 'journal'>, takeOver: (held: Held) => void): void {
  const line = `${JSON.stringify({ version: FORMAT_VERSION, owner: thisThread(), ...claim })}\n`;
  const start = performance.now();
  for (let attempt = 0; !create(path, line); attempt++) {
    const held = readHeld(path);
    if (held?.isAbandoned) takeOver(held);
    else sleep(Math.min(50, 0.1 * 2 ** attempt));
    if (performance.now() - start < LONGEST_WAIT_MILLISECONDS) continue;
    const who = held?.claim ? `The process ${held.claim.owner.pid} on ${held.claim.owner.host}` : 'Another process';
    throw new FileAccessError(`${who} has been writing here for too long. Try again when it has ended.`, { path });
  }
}

/** Removes an abandoned file, after `cleanUp`. Of several threads that try at once, only one does either. */
export function removeAbandoned(path: string, { text }: Held, cleanUp?: () => void): void {
  const guard = `${path}~`;
  acquire(guard, { id: newId() }, (held) => removeAbandoned(guard, held));
  try {
    if (readHeld(path)?.text !== text) return;
    cleanUp?.();
    fs.rmSync(path, { force: true });
  } finally {
    fs.rmSync(guard, { force: true });
  }
}
