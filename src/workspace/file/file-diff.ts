import type { StoredFile } from './stored-file.js';
import { unifiedDiff } from './unified-diff.js';

interface Side {
  path: string;
  text: string;
}

function diffWith(file: StoredFile, convert: (side: Side) => Side): string {
  if (!file.hasChanges()) return '';
  const side = (path: string | undefined, text: string) =>
    convert({ path: path ? file.shown(path) : 'file.php', text });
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
