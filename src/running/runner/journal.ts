// A temporary file that holds what each path had before a run first wrote to it. All threads of the run share it.
import { closeSync, fstatSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { accessing } from '../../workspace/disk/disk.js';

/** A record is the length of the path, the length of the content, the path and the content. */
const HEADER_LENGTH = 8;
/** The length of the content where there was no file. */
const ABSENT = -1;

/** Opens a journal, which `closeJournal` ends. It has no name, so nothing is left of it however the process ends. */
export function openJournal(fallbackFolder: string): number {
  const openIn = (folder: string) => {
    const path = join(folder, `.php-morph-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    return accessing('write', path, () => {
      const descriptor = openSync(path, 'ax+', 0o600);
      unlinkSync(path);
      return descriptor;
    });
  };
  try {
    return openIn(tmpdir());
  } catch {
    return openIn(fallbackFolder);
  }
}

export const closeJournal = (descriptor: number): void => closeSync(descriptor);

/** Where the old content of a path is in the journal. */
export interface JournalEntry {
  path: string;
  existed: boolean;
  offset: number;
  length: number;
}

/** One thread's access to a journal. */
export class Journal {
  private readUpTo = 0;

  constructor(private readonly descriptor: number) {}

  /** Appends with one call, so that the records of different threads cannot mix. */
  append(path: string, content: Buffer | undefined): void {
    const name = Buffer.from(path);
    const header = Buffer.alloc(HEADER_LENGTH);
    header.writeInt32LE(name.length, 0);
    header.writeInt32LE(content?.length ?? ABSENT, 4);
    const record = Buffer.concat(content ? [header, name, content] : [header, name]);
    accessing('keep a temporary copy of', path, () => {
      if (writeSync(this.descriptor, record) < record.length) throw new Error('the temporary folder is full');
    });
  }

  /** The records that any thread has finished since the last call. */
  *newEntries(): Generator<JournalEntry> {
    const { size } = fstatSync(this.descriptor);
    while (this.readUpTo + HEADER_LENGTH <= size) {
      const header = this.bytesAt(this.readUpTo, HEADER_LENGTH);
      const nameLength = header.readInt32LE(0);
      const contentLength = header.readInt32LE(4);
      const offset = this.readUpTo + HEADER_LENGTH + nameLength;
      const length = Math.max(0, contentLength);
      if (offset + length > size) return;
      this.readUpTo = offset + length;
      const path = this.bytesAt(offset - nameLength, nameLength).toString();
      yield { path, existed: contentLength !== ABSENT, offset, length };
    }
  }

  contentOf({ existed, offset, length }: JournalEntry): Buffer | undefined {
    return existed ? this.bytesAt(offset, length) : undefined;
  }

  private bytesAt(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.descriptor, bytes, 0, length, offset);
    return bytes;
  }
}
