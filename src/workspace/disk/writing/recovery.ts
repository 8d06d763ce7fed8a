// Ends a save of several files, whether it is our own or that of a process that was killed.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { LIVE_DISK, statsOf } from '../disk-view.js';
import { accessing } from '../disk.js';
import { endDiskEpoch } from '../epoch.js';
import { isWithin, realPathOf } from '../paths.js';
import { hashOf, journalIn, readJournal, sparePath, type Plan, type PlannedFile, type Stage } from './journal.js';
import { lockOf, readClaimed, readHeld, removeAbandoned, type Held } from './lock.js';
import { isThisProcess } from './owner.js';

function removeIfThere(path: string): void {
  if (statsOf(dirname(path))?.isDirectory()) fs.rmSync(path, { force: true });
}

/** Whether the folder was empty, and so is gone. */
export function removeIfEmpty(folder: string): boolean {
  try {
    fs.rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** Gives a file its old content back. `false` if somebody else has changed it since, and so it stays. */
function restore({ path, existed, hash }: PlannedFile, backup: string): boolean {
  const now = LIVE_DISK.read(path);
  const isOurs = now !== undefined && hashOf(now) === hash;
  if (!existed) {
    if (isOurs) fs.unlinkSync(path);
    return isOurs || now === undefined;
  }
  if (!fs.lstatSync(backup, { throwIfNoEntry: false })) return true;
  if (now !== undefined && !isOurs) return LIVE_DISK.read(backup)?.equals(now) ?? false;
  fs.renameSync(backup, path);
  return true;
}

/**
 * Undoes a save unless it is done, and removes all that it has put beside the files. It can be interrupted and run
 * again. Gives the files that somebody else has changed meanwhile, whose old content is kept beside them.
 */
export function settle({ id, files, folders }: Plan, stage: Stage): string[] {
  const kept: string[] = [];
  for (const file of files.toReversed()) {
    const backup = sparePath(id, file, 'old');
    if (stage === 'replacing' && !restore(file, backup)) kept.unshift(file.path);
    else removeIfThere(backup);
    if (stage !== 'done') removeIfThere(sparePath(id, file, 'tmp'));
  }
  for (const lock of new Set(files.map(({ path }) => lockOf(dirname(path))))) {
    const held = readClaimed(lock);
    if (held?.claim?.id === id) fs.unlinkSync(lock);
    else if (held && !held.claim) removeAbandoned(lock, held);
  }
  if (stage !== 'done') folders.toReversed().forEach(removeIfEmpty);
  return kept;
}

function recover(journal: string, id: string, text: string): string {
  const home = dirname(journal);
  const realHome = realPathOf(home);
  const { plan, stage } = readJournal(journal, id, text);
  // A journal that came with a checkout has no say outside its folder. There, only the save's own lock vouches for a path.
  const mayRestore = ({ path }: PlannedFile) =>
    isWithin(realHome, realPathOf(dirname(path))) || readHeld(lockOf(dirname(path)))?.claim?.id === id;
  const files = stage === 'replacing' ? plan.files.filter(mayRestore) : plan.files;
  const folders = plan.folders.filter((folder) => isWithin(realHome, realPathOf(folder)));
  endDiskEpoch();
  const kept = settle({ id, files, folders }, stage);
  const outcome = `An interrupted change in ${home} has been ${stage === 'done' ? 'finished' : 'undone'}.`;
  if (kept.length === 0) return outcome;
  return `${outcome} These files were changed since and stay, with any old content in a hidden .old file beside them: ${kept.join(', ')}.`;
}

/** Undoes or finishes the save of an abandoned journal, and says which. `undefined` if there was nothing to do. */
export function recoverFrom(journal: string, held: Held): string | undefined {
  let message: string | undefined;
  const cleanUp = () => (message = held.claim && recover(journal, held.claim.id, held.text));
  accessing('recover from', journal, () => removeAbandoned(journal, held, cleanUp));
  return message;
}

/** The journals at and above a folder that nobody is working on. `isAlone` says that this process has no other thread left. */
export function abandonedJournals(folder: string, isAlone = false): [journal: string, held: Held][] {
  const journal = journalIn(folder);
  const held = fs.existsSync(journal) ? accessing('read', journal, () => readClaimed(journal)) : undefined;
  const isAbandoned = held && (held.isAbandoned || (isAlone && held.claim && isThisProcess(held.claim.owner)));
  const above = dirname(folder) === folder ? [] : abandonedJournals(dirname(folder), isAlone);
  return isAbandoned ? [[journal, held], ...above] : above;
}

/** Undoes or finishes each interrupted save at and above a folder, and gives a sentence for each. */
export const recoverAround = (folder: string, isAlone = false): string[] =>
  abandonedJournals(folder, isAlone).flatMap(([journal, held]) => recoverFrom(journal, held) ?? []);
