// Reads the paths in git's index, as gitformat-index(5) describes it. That needs no git, and runs no repository's hooks.
import { join } from 'node:path';
import { LIVE_DISK } from '../disk/disk-view.js';

const HEADER_LENGTH = 12;
/** Times, mode, owner and size. */
const STAT_LENGTH = 40;
const HAS_EXTENDED_FLAGS = 0x4000;

interface Index {
  paths: string[];
  /** In a split index, the hash that names the file with the other entries. */
  sharedIndex?: string;
}

/** Throws `RangeError` if the file is cut short. */
function parseIndex(bytes: Buffer, hashLength: number): Index {
  if (bytes.toString('latin1', 0, 4) !== 'DIRC') return { paths: [] };
  const isCompressed = bytes.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let offset = HEADER_LENGTH;
  let previousName: Buffer = Buffer.alloc(0);

  function readVariableLengthNumber(): number {
    let value = -1;
    let byte;
    do {
      byte = bytes.readUInt8(offset++);
      value = (value + 1) * 128 + (byte & 0x7f);
    } while (byte & 0x80);
    return value;
  }

  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const entryStart = offset;
    offset += STAT_LENGTH + hashLength;
    offset += bytes.readUInt16BE(offset) & HAS_EXTENDED_FLAGS ? 4 : 2;
    // A compressed name says how much to drop from the end of the name before it.
    const sharedLength = isCompressed ? previousName.length - readVariableLengthNumber() : 0;
    const nameEnd = bytes.indexOf(0, offset);
    if (nameEnd < 0) throw new RangeError('A name has no end.');
    const ownPart = bytes.subarray(offset, nameEnd);
    previousName = sharedLength > 0 ? Buffer.concat([previousName.subarray(0, sharedLength), ownPart]) : ownPart;
    paths.push(previousName.toString());
    // Without compression, one to eight zeros pad an entry to a multiple of eight bytes.
    offset = isCompressed ? nameEnd + 1 : entryStart + ((nameEnd - entryStart + 8) & ~7);
  }
  // Extensions follow, each a name, a length and data.
  for (; offset + 8 <= bytes.length - hashLength; offset += 8 + bytes.readUInt32BE(offset + 4)) {
    if (bytes.toString('latin1', offset, offset + 4) === 'link')
      return { paths, sharedIndex: bytes.toString('hex', offset + 8, offset + 8 + hashLength) };
  }
  return { paths };
}

function readIndex(path: string, hashLength: number): Index {
  const bytes = LIVE_DISK.read(path);
  try {
    return bytes ? parseIndex(bytes, hashLength) : { paths: [] };
  } catch (error) {
    if (error instanceof RangeError) return { paths: [] };
    throw error;
  }
}

/** The tracked files, from the top of the repository and with forward slashes. None if the index is missing or broken. */
export function trackedPaths(gitFolder: string, hashLength: number): string[] {
  const { paths, sharedIndex } = readIndex(join(gitFolder, 'index'), hashLength);
  if (sharedIndex === undefined) return paths;
  return [...paths, ...readIndex(join(gitFolder, `sharedindex.${sharedIndex}`), hashLength).paths];
}
