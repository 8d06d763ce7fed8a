// Files as other tools read them: only LF ends a line, a byte order mark is no character, and each backslash is one.
import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import { LineMap } from '../../language/errors/place.js';
import type { LineAndColumn } from '../../language/toolkit/navigation.js';
import { LIVE_DISK } from '../../workspace/disk/disk-view.js';
import { unlessBroken } from '../../workspace/disk/unless-broken.js';
import { Charset, LOOSE_BYTE, iconv } from '../../workspace/file/charset.js';
import { editorSettingsOf } from '../../workspace/file/editor-config.js';
import type { ProjectOptions } from '../../workspace/project/config.js';
import { openStored } from '../../workspace/project/php-file.js';
import type { FileResult } from '../runner/process-file.js';
import { diffTextOf } from './output.js';

export type RootedOptions = ProjectOptions & { root: string };

function charsetOf(path: string, project: RootedOptions): Charset | undefined {
  const name = project.encoding ?? editorSettingsOf(resolve(project.root, path)).charset;
  return name !== undefined && !/^(utf|ucs)/i.test(name) && iconv().encodingExists(name)
    ? new Charset(name)
    : undefined;
}

/** A result's diff with every character that its bytes have. Unless `isExact`, the text would be written as other bytes. */
export function literalDiffOf(result: FileResult, project: RootedOptions): { text: string; isExact: boolean } {
  const text = diffTextOf(result);
  const charset = result.diffText === undefined ? undefined : charsetOf(result.path, project);
  if (!charset) return { text, isExact: true };
  // The paths above the first hunk are in UTF-8.
  const bytes = Buffer.from(result.diff!).toString('latin1');
  const hunks = bytes.slice(bytes.indexOf('\n@@ ') + 1);
  const decoded = charset.decode(hunks);
  return { text: decoded, isExact: charset.encode(decoded) === hunks };
}

/** How much of a line, as its bytes spell it, the start of that line in a file's text stands for. */
function literalLength(head: string, line: string, charset: Charset): number {
  let length = 0;
  for (let at = 0; at < head.length && length < line.length; length++) {
    if (head[at] === line[length]) at++;
    else if (LOOSE_BYTE.test(head[at]!)) at += charset.encode(line[length]!).length;
    // What is left is a backslash that protects a second byte, and is not in the text.
  }
  return length;
}

/** Turns the library's places in a file on disk into those that git and SARIF count. */
export function literalPlaceFinder(path: string, project: RootedOptions): (place: LineAndColumn) => LineAndColumn {
  const absolute = resolve(project.root, path);
  const bytes = LIVE_DISK.read(absolute) ?? Buffer.alloc(0);
  const charset = isUtf8(bytes) ? undefined : unlessBroken(() => charsetOf(path, project));
  const decoded = charset && unlessBroken(() => openStored(absolute, { ...project, tolerant: true }, bytes).baseline);
  const text = decoded ?? bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  const literalLines = decoded === undefined ? [] : charset!.decode(bytes.toString('latin1')).split('\n');
  const isSpelledOtherwise = decoded !== undefined && decoded !== bytes.toString('latin1');
  if (!isSpelledOtherwise && !/^\ufeff|\r(?!\n)/.test(text)) return (place) => place;
  const ownLines = new LineMap(text);
  const lines = new LineMap(text.replaceAll('\r', ' '));
  return (place) => {
    const offset = ownLines.offsetOf(place.line, place.column);
    if (offset === undefined) return place;
    const line = lines.lineOf(offset);
    const head = text.slice(offset - lines.columnOf(offset) + 1, offset);
    if (isSpelledOtherwise) return { line, column: literalLength(head, literalLines[line - 1]!, charset!) + 1 };
    return { line, column: (line === 1 ? head.replace(/^\ufeff/, '') : head).length + 1 };
  };
}
