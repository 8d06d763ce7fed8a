// All reading and writing of PHP files.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  ConflictError,
  FileAccessError,
  LimitError,
  PhpMorphError,
  StaleFileError,
  messageOf,
} from '../../language/errors/errors.js';
import { MAX_SIZE } from '../../language/syntax/limits.js';
import { endDiskEpoch } from './epoch.js';
import { currentRun } from './run-scope.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the system allows',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
};

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

/** Runs a call to the file system, and turns its failure into an error that names the cause. */
export function accessing<T>(verb: string, path: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (error instanceof PhpMorphError) throw error;
    if (codeOf(error) === 'ERR_FS_FILE_TOO_LARGE') throw new LimitError('The file is too large to read.', { path });
    throw new FileAccessError(
      `Cannot ${verb} the file: ${CAUSES[codeOf(error)] ?? messageOf(error)}.`,
      { path },
      { cause: error },
    );
  }
}

export const readBytes = (path: string, shownAs = path): Buffer =>
  accessing('read', shownAs, () => fs.readFileSync(path));

let scratch: Buffer | undefined;

/** Lends a file's bytes to a function. One buffer serves all files of usual size, which saves a call and an allocation for each. */
export function withBytesOf<T>(path: string, shownAs: string, use: (bytes: Buffer) => T): T {
  const buffer = (scratch ??= Buffer.allocUnsafeSlow(512 * 1024));
  const length = accessing('read', shownAs, () => {
    const handle = fs.openSync(path, 'r');
    try {
      let total = 0;
      for (let count = -1; count !== 0 && total < buffer.length; total += count)
        count = fs.readSync(handle, buffer, total, buffer.length - total, null);
      if (total === buffer.length && fs.fstatSync(handle).size > 4 * MAX_SIZE)
        throw new LimitError(`The file is longer than ${MAX_SIZE} characters`, { path: shownAs });
      return total;
    } finally {
      fs.closeSync(handle);
    }
  });
  return use(length < buffer.length ? buffer.subarray(0, length) : readBytes(path, shownAs));
}

/** A file to write, move or both. */
export interface Change {
  path: string;
  bytes: Buffer;
  /** Where the file is now and what it held when it was read. Another path than `path` is removed. */
  from?: { path: string; bytes: Buffer };
  /** Whether another file at `path` may be replaced. */
  overwrite?: boolean;
}

const readIfThere = (path: string) => (fs.existsSync(path) ? readBytes(path) : undefined);

function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => fs.lstatSync(path, { throwIfNoEntry: false }));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev && a.toLowerCase() === b.toLowerCase();
}

let temporaries = 0;

/** A set of writes that can be undone until all have been made. */
class Transaction {
  private readonly undo: (() => void)[] = [];
  private readonly leftovers: string[] = [];

  /** Writes bytes beside a target under a temporary name, with the mode and owner of a model. */
  private temporary(target: string, bytes: Buffer, model: fs.Stats | undefined): string {
    const path = join(
      dirname(target),
      `.${basename(target).slice(0, 80)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}${temporaries++}.tmp`,
    );
    const handle = fs.openSync(path, 'wx', model ? 0o600 : 0o666);
    this.leftovers.push(path);
    try {
      fs.writeFileSync(handle, bytes);
      if (model) {
        const own = fs.fstatSync(handle);
        if (own.uid !== model.uid || own.gid !== model.gid)
          accessing('keep the owner of', target, () => fs.fchownSync(handle, model.uid, model.gid));
        fs.fchmodSync(handle, model.mode & 0o7777);
      }
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    return path;
  }

  /** Checks a change and does all of it that can fail slowly. The function that it gives makes the change visible. */
  stage({ path, bytes, from, overwrite }: Change, freed: Set<string>): () => void {
    if (from && !readIfThere(from.path)?.equals(from.bytes) && !(overwrite && from.path === path)) {
      throw new StaleFileError(
        `The file was ${fs.existsSync(from.path) ? 'changed' : 'removed'} after it was loaded. Load it again.`,
        { path: from.path },
      );
    }
    const isRecased = from !== undefined && from.path !== path && isSameFile(from.path, path);
    const old = from && (from.path === path || isRecased) ? from.bytes : readIfThere(path);
    if (old && from?.path !== path && !isRecased && !overwrite && !freed.has(path) && (from || !old.equals(bytes))) {
      throw new ConflictError('Another file is there already. Pass { overwrite: true } to replace it.', { path });
    }
    if (!from && old?.equals(bytes)) return () => undefined;
    this.makeFolder(dirname(path));
    const exists = fs.existsSync(path);
    const target = exists && !isRecased ? fs.realpathSync(path) : path;
    if (exists) fs.accessSync(target, fs.constants.W_OK);
    const model = fs.statSync(from && !exists ? from.path : target, { throwIfNoEntry: false });
    const temporary = this.temporary(target, bytes, model);
    return () => {
      if (isRecased) fs.renameSync(from.path, path);
      fs.renameSync(temporary, target);
      this.undo.push(() => (old ? fs.renameSync(this.temporary(target, old, model), target) : fs.unlinkSync(target)));
    };
  }

  remove(path: string, bytes: Buffer): void {
    const model = fs.statSync(path);
    fs.unlinkSync(path);
    this.undo.push(() => fs.renameSync(this.temporary(path, bytes, model), path));
  }

  private readonly folders: string[] = [];

  private makeFolder(folder: string): void {
    if (fs.existsSync(folder)) return;
    this.makeFolder(dirname(folder));
    fs.mkdirSync(folder, { recursive: true });
    this.folders.unshift(folder);
  }

  /** Gives the messages of the steps that could not be undone. */
  rollBack(): string[] {
    const failures: string[] = [];
    for (const step of this.undo.reverse()) {
      try {
        step();
      } catch (error) {
        failures.push(messageOf(error));
      }
    }
    for (const path of this.leftovers) fs.rmSync(path, { force: true });
    for (const folder of this.folders) if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    return failures;
  }
}

/** Makes all the changes or none. At any moment each file is whole, because it is replaced by a rename. */
export function writeChanges(changes: readonly Change[]): void {
  if (!changes[0]) return;
  const run = currentRun();
  if (run?.isDryRun)
    throw new FileAccessError('Cannot write another file in a dry run. Check context.dryRun first.', {
      path: changes[0].path,
    });
  run?.beforeWrite([...new Set(changes.flatMap(({ path, from }) => (from ? [from.path, path] : [path])))]);
  endDiskEpoch();
  const transaction = new Transaction();
  const moves = changes.flatMap(({ from, path }) =>
    from && from.path !== path && !isSameFile(from.path, path) ? [from] : [],
  );
  const freed = new Set(moves.map(({ path }) => path));
  const targets = new Set(changes.map(({ path }) => path));
  try {
    const staged = changes.map((change) => accessing('write', change.path, () => transaction.stage(change, freed)));
    staged.forEach((commit, i) => accessing('write', changes[i]!.path, commit));
    for (const { path, bytes } of moves)
      if (!targets.has(path)) accessing('move', path, () => transaction.remove(path, bytes));
  } catch (error) {
    const failures = transaction.rollBack();
    if (failures.length === 0) throw error;
    throw new FileAccessError(
      `${messageOf(error)} Restoring the files that were written failed too: ${failures.join('; ')}`,
      {},
      { cause: error },
    );
  }
}
