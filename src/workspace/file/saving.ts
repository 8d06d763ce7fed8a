import { resolve } from 'node:path';
import { FileAccessError } from '../../language/errors/errors.js';
import { writeChanges, type Change } from '../disk/writing/write-changes.js';
import type { StoredFile } from './stored-file.js';

const heldFiles = new WeakSet<StoredFile>();

/** Leaves it to a runner when a file is written: `save` and `move` only note the path until the result is called. */
export function holdSaves(file: StoredFile): () => void {
  heldFiles.add(file);
  return () => heldFiles.delete(file);
}

/** What saving a file would write, if anything. */
export function changeOf(file: StoredFile, overwrite?: boolean): Change | undefined {
  const { absolutePath: path, origin, baseline, doc } = file;
  if (path === undefined) throw new FileAccessError('The file was not loaded from disk, so save() needs a path.');
  if (origin === path && doc.text === baseline) return undefined;
  doc.checkSyntax();
  const bytes = file.encode(doc.text);
  const { outputRoot, root = '.' } = file.options;
  if (outputRoot !== undefined) return { path: resolve(root, outputRoot, file.shown(path)), bytes, overwrite: true };
  const from = origin === undefined ? undefined : { path: origin, bytes: file.encode(baseline) };
  return { path, bytes, overwrite, from };
}

interface Destination {
  /** By default the file's own. */
  path?: string;
  overwrite?: boolean;
  /** Leave the file at the old path as it is. */
  isCopy: boolean;
}

/** Writes a file. If that fails, it keeps the path that it had. */
export function saveFile(file: StoredFile, { path, overwrite, isCopy }: Destination): void {
  const restorePlace = file.checkpoint();
  try {
    if (path !== undefined) file.relocate(path, isCopy);
    if (heldFiles.has(file)) return;
    const change = changeOf(file, overwrite);
    if (change) writeChanges([change]);
    file.markSaved();
  } catch (error) {
    restorePlace();
    throw error;
  }
}
