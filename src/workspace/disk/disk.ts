// Reading files, and the errors of the file system. Writing is in writing/.
import fs from 'node:fs';
import { FileAccessError, LimitError, PhpMorphError, messageOf } from '../../language/errors/errors.js';
import { MAX_SIZE } from '../../language/syntax/limits.js';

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

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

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
