// Lists and reads all the files of a project, also those that are not PHP.
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { discover, type DiscoverOptions } from '../discovery/discover.js';
import { LIVE_DISK, type DiskView } from '../disk/disk-view.js';
import { accessing, readBytes } from '../disk/disk.js';

/** Every file below the root that is not ignored, whatever its ending. */
export function allFiles(options: DiscoverOptions): string[] {
  const endings = new Set<string>();
  const withoutEnding: string[] = [];
  const noting: DiskView = {
    ...LIVE_DISK,
    list(folder) {
      const entries = LIVE_DISK.list(folder);
      for (const { name } of entries.filter((entry) => !entry.isDirectory())) {
        if (name.includes('.')) endings.add(name.slice(name.lastIndexOf('.')));
        else withoutEnding.push(join(folder, name));
      }
      return entries;
    },
  };
  const ignore = ['!*.blade.php', ...(options.ignore ?? [])];
  const search = (extensions: string[], disk: DiskView) =>
    [...discover('.', { ...options, ignore, extensions }, disk)].map(({ path }) => path);
  search([], noting);
  return [...search([...endings], LIVE_DISK), ...withoutEnding].filter((path) => LIVE_DISK.isFile(path)).sort();
}

const HEAD_LENGTH = 4096;

/** `undefined` for a binary file. */
export function readText(path: string): string | undefined {
  const head = Buffer.alloc(HEAD_LENGTH);
  const length = accessing('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      return readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  });
  const wide = { fffe: 'utf-16le', feff: 'utf-16be' }[head.toString('hex', 0, 2)];
  if (!wide && head.subarray(0, length).includes(0)) return undefined;
  return new TextDecoder(wide).decode(length < HEAD_LENGTH ? head.subarray(0, length) : readBytes(path));
}
