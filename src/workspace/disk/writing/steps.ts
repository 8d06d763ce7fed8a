// What changes come to on disk, and whether the disk still is as they expect.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { ConflictError, StaleFileError } from '../../../language/errors/errors.js';
import { accessing, readBytes } from '../disk.js';
import { inRealFolder } from '../paths.js';

/** A file to write, move or both. */
export interface Change {
  path: string;
  bytes: Buffer;
  /** Where the file is now and what it held when it was read. Another path than `path` is removed. */
  from?: { path: string; bytes: Buffer };
  /** Whether another file at `path` may be replaced. */
  overwrite?: boolean;
}

/** One file to put in place or, without `bytes`, to remove. */
export interface Step {
  /** With the symbolic links resolved that are to stay. */
  path: string;
  /** The path for an error. */
  shownAs: string;
  existed: boolean;
  bytes?: Buffer;
  /** The file whose mode and owner it gets. */
  model?: fs.Stats;
}

const readIfThere = (path: string) => (fs.existsSync(path) ? readBytes(path) : undefined);

/** Whether a move only changes letter case, on a file system that ignores it. */
function isRecased({ from, path }: Change): boolean {
  if (!from || from.path === path || from.path.toLowerCase() !== path.toLowerCase()) return false;
  const [one, other] = [from.path, path].map((name) => fs.lstatSync(name, { throwIfNoEntry: false }));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** `freed` are the paths that files move away from. */
function check(change: Change, freed: ReadonlySet<string>): void {
  const { path, bytes, from, overwrite } = change;
  if (from && !(overwrite && from.path === path) && !readIfThere(from.path)?.equals(from.bytes)) {
    const what = fs.existsSync(from.path) ? 'changed' : 'removed';
    throw new StaleFileError(`The file was ${what} after it was loaded. Load it again.`, { path: from.path });
  }
  if (from?.path === path || overwrite || freed.has(path) || isRecased(change)) return;
  const old = readIfThere(path);
  if (old && (from || !old.equals(bytes)))
    throw new ConflictError('Another file is there already. Pass { overwrite: true } to replace it.', { path });
}

/** Throws if a change would lose what is on disk. */
export function checkChanges(changes: readonly Change[]): void {
  const freed = new Set(changes.flatMap(({ from, path }) => (from && from.path !== path ? [from.path] : [])));
  for (const change of changes) accessing('write', change.path, () => check(change, freed));
}

function writingStep(change: Change): Step[] {
  const { path, bytes, from } = change;
  if (!from && readIfThere(path)?.equals(bytes)) return [];
  const existed = fs.existsSync(path) && !isRecased(change);
  const target = existed ? fs.realpathSync.native(path) : inRealFolder(path);
  if (existed) fs.accessSync(target, fs.constants.W_OK);
  const modelPath = existed ? target : from?.path;
  const model = modelPath === undefined ? undefined : fs.statSync(modelPath, { throwIfNoEntry: false });
  return [{ path: target, shownAs: path, existed, bytes, model }];
}

/** In the order in which they have to be taken. */
export function stepsOf(changes: readonly Change[]): Step[] {
  const targets = new Set(changes.map(({ path }) => path));
  const moves = changes.filter(({ from }) => from && !targets.has(from.path));
  const removal = ({ from }: Change): Step => ({ path: inRealFolder(from!.path), shownAs: from!.path, existed: true });
  return [
    ...moves.filter(isRecased).map(removal),
    ...changes.flatMap((change) => accessing('write', change.path, () => writingStep(change))),
    ...moves.filter((change) => !isRecased(change)).map(removal),
  ];
}

/** The folders that some steps need and that are not there, the outer ones first. */
export function missingFolders(steps: readonly Step[]): string[] {
  const missing = new Set<string>();
  const need = (folder: string) => {
    if (missing.has(folder) || dirname(folder) === folder || fs.existsSync(folder)) return;
    need(dirname(folder));
    missing.add(folder);
  };
  for (const { path, existed } of steps) if (!existed) need(dirname(path));
  return [...missing];
}

/** Writes a step's bytes under another name, with the mode and owner that the file is to have. */
export function writeTemporary({ path, bytes, model, existed }: Step, temporary: string): void {
  if (!bytes) return;
  if (!existed) fs.mkdirSync(dirname(path), { recursive: true });
  const handle = fs.openSync(temporary, 'wx', model ? 0o600 : 0o666);
  try {
    fs.writeFileSync(handle, bytes);
    if (model) {
      const own = fs.fstatSync(handle);
      if (own.uid !== model.uid || own.gid !== model.gid)
        accessing('keep the owner of', path, () => fs.fchownSync(handle, model.uid, model.gid));
      fs.fchmodSync(handle, model.mode & 0o7777);
    }
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}
