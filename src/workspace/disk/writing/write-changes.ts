// Writes files, all or none. Each is checked and replaced under the lock of its folder, so that no writer undoes another.
import fs from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { FileAccessError, StaleFileError, messageOf } from '../../../language/errors/errors.js';
import { accessing } from '../disk.js';
import { endDiskEpoch } from '../epoch.js';
import { isWithin, realPathOf } from '../paths.js';
import { currentRun } from '../run-scope.js';
import { hashOf, journalIn, recordPlan, recordStage, sparePath, type Plan, type Stage } from './journal.js';
import { acquire, lockOf, newId, readHeld, removeAbandoned, type Held } from './lock.js';
import { recoverAround, recoverFrom, removeIfEmpty, settle } from './recovery.js';
import { holdSignals } from './signals.js';
import { checkChanges, missingFolders, stepsOf, writeTemporary, type Change, type Step } from './steps.js';

export type { Change };

/** What was read from a half-written project cannot be trusted, so the save that finds one does not go on. */
function refuseAfter(recovery: string | undefined): void {
  if (recovery) throw new StaleFileError(`${recovery} The files were loaded before that. Load them again.`);
}

function lockFolder(folder: string, id: string, ownJournal?: string): void {
  const lock = lockOf(folder);
  const takeOver = (held: Held) => {
    const journal = typeof held.claim?.journal === 'string' ? resolve(folder, held.claim.journal) : undefined;
    const record = journal === undefined ? undefined : readHeld(journal);
    if (record && record.claim?.id === held.claim?.id) refuseAfter(recoverFrom(journal!, record));
    removeAbandoned(lock, held);
  };
  acquire(lock, { id, journal: ownJournal && relative(folder, ownJournal) }, takeOver);
}

/** One rename is all or nothing by itself. */
function writeOne(changes: readonly Change[], step: Step): void {
  const id = newId();
  const folder = dirname(step.path);
  const temporary = sparePath(id, { path: step.path, index: 0 }, 'tmp');
  const folders = missingFolders([step]);
  try {
    writeTemporary(step, temporary);
    lockFolder(folder, id);
    try {
      checkChanges(changes);
      fs.renameSync(temporary, step.path);
    } finally {
      fs.unlinkSync(lockOf(folder));
    }
  } catch (error) {
    if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    folders.toReversed().forEach(removeIfEmpty);
    throw error;
  }
}

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The root, where the next command looks. Else the nearest folder above all the files, or that above the first. */
function journalFolder(steps: readonly Step[], root: string | undefined): string {
  if (root !== undefined && isWritable(root)) return realPathOf(root);
  const above = [dirname(steps[0]!.path)];
  while (dirname(above.at(-1)!) !== above.at(-1)) above.push(dirname(above.at(-1)!));
  const common = above.find((folder) => fs.existsSync(folder) && steps.every(({ path }) => isWithin(folder, path)));
  return [common, ...above].find((folder) => folder && isWritable(folder)) ?? above[0]!;
}

function keepOldContent(path: string, backup: string): void {
  try {
    fs.linkSync(path, backup);
  } catch {
    fs.copyFileSync(path, backup);
  }
}

function writeSeveral(changes: readonly Change[], steps: readonly Step[], root: string | undefined): void {
  const id = newId();
  const journal = journalIn(journalFolder(steps, root));
  const files = steps.map(({ path, existed, bytes }, index) => ({
    path,
    index,
    existed,
    hash: bytes && hashOf(bytes),
  }));
  const plan: Plan = { id, files, folders: missingFolders(steps) };
  const forEachStep = (job: (step: Step, temporary: string, backup: string) => void) =>
    steps.forEach((step, index) => {
      const spare = (content: 'tmp' | 'old') => sparePath(id, files[index]!, content);
      accessing(step.bytes ? 'write' : 'move', step.shownAs, () => job(step, spare('tmp'), spare('old')));
    });
  let reached: Stage = 'preparing';
  const enter = (stage: Stage) => {
    accessing('write', journal, () => recordStage(journal, stage));
    reached = stage;
  };
  const end = () => {
    settle(plan, reached);
    fs.rmSync(journal, { force: true });
  };

  holdSignals();
  accessing('write', journal, () => acquire(journal, { id }, (held) => refuseAfter(recoverFrom(journal, held))));
  try {
    accessing('write', journal, () => recordPlan(journal, plan));
    forEachStep(writeTemporary);
    // All writers lock in the same order, so that no two wait for each other.
    for (const folder of [...new Set(steps.map(({ path }) => dirname(path)))].sort())
      accessing('write', lockOf(folder), () => lockFolder(folder, id, journal));
    checkChanges(changes);
    forEachStep(({ path, bytes, existed }, _, backup) => bytes && existed && keepOldContent(path, backup));
    enter('replacing');
    forEachStep(({ path, bytes }, temporary, backup) =>
      bytes ? fs.renameSync(temporary, path) : fs.renameSync(path, backup),
    );
    enter('done');
  } catch (error) {
    try {
      end();
    } catch (failure) {
      throw new FileAccessError(
        `${messageOf(error)} Restoring the files that were written failed too: ${messageOf(failure)}. The next save tries again.`,
        {},
        { cause: error },
      );
    }
    throw error;
  }
  accessing('remove', journal, end);
}

/** Makes all the changes or none. A journal in `root` lets the next save there undo them if this process is killed. */
export function writeChanges(changes: readonly Change[], root?: string): void {
  const run = currentRun();
  if (run?.isDryRun && changes[0])
    throw new FileAccessError('Cannot write another file in a dry run. Check context.dryRun first.', {
      path: changes[0].path,
    });
  const recovery = root === undefined || run?.isDryRun ? '' : recoverAround(root).join(' ');
  if (changes.length === 0) {
    if (recovery) process.emitWarning(recovery);
    return;
  }
  refuseAfter(recovery);
  run?.beforeWrite([...new Set(changes.flatMap(({ path, from }) => (from ? [from.path, path] : [path])))]);
  endDiskEpoch();
  checkChanges(changes);
  const steps = stepsOf(changes);
  if (steps.length > 1) writeSeveral(changes, steps, root);
  else if (steps[0]) accessing('write', steps[0].shownAs, () => writeOne(changes, steps[0]!));
}
