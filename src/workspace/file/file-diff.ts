import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import { pathInRepository } from '../discovery/repository-top.js';
import type { StoredFile } from './stored-file.js';
import { unifiedDiff } from './unified-diff.js';

interface Side {
  path: string;
  text: string;
}

/** In a subfolder, `git apply` reads paths from the repository's top, and skips in silence those that lead elsewhere. */
function labelOf(file: StoredFile, path: string): string {
  const shown = file.shown(path);
  return pathInRepository(resolve(path, ...shown.split('/').map(() => '..')), shown);
}

function diffWith(file: StoredFile, convert: (side: Side) => Side): string {
  if (!file.hasChanges()) return '';
  const side = (path: string | undefined, text: string) =>
    convert({ path: path ? labelOf(file, path) : 'file.php', text });
  const before = file.isNew ? undefined : side(file.origin ?? file.absolutePath, file.baseline);
  return unifiedDiff(before, side(file.absolutePath, file.doc.text));
}

/** A file's unsaved changes as a unified diff, or `''`. */
export const textDiffOf = (file: StoredFile): string => diffWith(file, (side) => side);

/** The same in the file's own encoding, so that it can be applied whatever that is. */
export function byteDiffOf(file: StoredFile): Uint8Array {
  const diff = diffWith(file, ({ path, text }) => ({
    path: Buffer.from(path).toString('latin1'),
    text: file.encode(text).toString('latin1'),
  }));
  return Uint8Array.from(Buffer.from(diff, 'latin1'));
}

/** What a dry run says of a changed file that was read from `path`. */
export function dueChangeOf(
  file: StoredFile,
  path = file.absolutePath,
): { diff: Uint8Array; diffText?: string; newPath?: string } {
  const diff = byteDiffOf(file);
  return {
    diff,
    ...(!isUtf8(diff) && { diffText: textDiffOf(file) }),
    ...(file.absolutePath !== path && { newPath: file.shown(file.absolutePath!) }),
  };
}
