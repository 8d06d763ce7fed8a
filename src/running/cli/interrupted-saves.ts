import { resolve } from 'node:path';
import { abandonedJournals, recoverAround } from '../../workspace/disk/writing/recovery.js';
import { isDryRun, type Flags } from './flags.js';
import { note } from './output.js';

/**
 * Undoes or finishes what a killed run has left at or above a folder, and says so. A dry run only says that it is there.
 * `isAlone` says that this process has no worker left, so that what one was writing is abandoned too.
 */
export function recover(folder: string, flags: Flags, isAlone = false): void {
  const notes = isDryRun(flags)
    ? abandonedJournals(resolve(folder)).map(
        ([journal]) => `${journal}: A change was interrupted. The next command that writes undoes or finishes it.`,
      )
    : recoverAround(resolve(folder), isAlone);
  for (const text of notes) note(text);
}
