// Sorts out, by their bytes alone, the files in which a codemod has nothing to do.
import { isUtf8 } from 'node:buffer';
import { isWordChar } from '../../language/syntax/characters.js';
import { hasText } from '../../language/syntax/text-search.js';
import { DECLARERS } from '../../meaning/codebase/word-filter.js';
import { withBytesOf } from '../../workspace/disk/disk.js';
import { unlessBroken } from '../../workspace/disk/unless-broken.js';
import { wideEncodingOf } from '../../workspace/disk/wide-encoding.js';
import { hasAll } from '../../editing/query/needed-texts.js';
import type { ProjectOptions } from '../../workspace/project/config.js';
import { PhpFile, openFile } from '../../workspace/project/php-file.js';
import { ByteSearch } from './byte-search.js';
import type { Job } from './process-file.js';
import type { Codemod } from './codemod.js';

/** A test of a file's bytes for whether a run may have anything to do in it. `undefined` if only parsing can tell. */
function testFor(codemods: readonly Codemod[], neededTexts: readonly string[] = []) {
  if (neededTexts.length > 0) return (bytes: Buffer) => hasAll(bytes.toString('latin1'), neededTexts);
  if (codemods.length === 0 || !codemods.every(({ words }) => words?.length)) return undefined;
  const words = codemods.flatMap((codemod) => codemod.words!);
  const hasWord = (text: string) => words.some((word) => hasText(text, word));
  if (words.every((word) => /^[ -~]+$/.test(word))) return (bytes: Buffer) => hasWord(bytes.toString('latin1'));
  // Text outside ASCII has other bytes in each legacy encoding.
  return (bytes: Buffer) => !isUtf8(bytes) || hasWord(bytes.toString());
}

/** Opens a file, unless its bytes show that there is nothing to do in it. */
export function openIfWanted(
  path: string,
  options: ProjectOptions,
  codemods: readonly Codemod[],
  job: Job,
): PhpFile | undefined {
  const isWanted = testFor(codemods, job.neededTexts);
  if (!isWanted) return openFile(PhpFile, path, options);
  return withBytesOf(path, path, (bytes) =>
    wideEncodingOf(bytes) || isWanted(bytes) ? openFile(PhpFile, path, options, bytes) : undefined,
  );
}

export interface Sifted {
  /** The files that lack one of the pattern's words. */
  dropped: Set<string>;
  /** For each word, the files that are known to declare nothing of that name. */
  nonDeclarers: Map<string, Set<string>>;
}

/** Most files have a pattern's signs, so it pays to look ahead only for its words. */
const isWord = (text: string) => /^\w{3,}$/.test(text);

const AFTER_DECLARER = new RegExp(`(${[...DECLARERS.keys()].join('|')})$`, 'i');
const LONGEST_DECLARER = Math.max(...[...DECLARERS.keys()].map(({ length }) => length));
/** No file can declare these. */
const RESERVED = /^(true|false|null)$/;

function followsDeclarer(bytes: Buffer, start: number): boolean {
  let end = start;
  while (end > 0 && !isWordChar(bytes[end - 1]!)) end--;
  return AFTER_DECLARER.test(bytes.toString('latin1', Math.max(0, end - LONGEST_DECLARER), end));
}

function mayDeclare(bytes: Buffer, search: ByteSearch, first: number): boolean {
  for (let at = first; at >= 0; at = search.indexIn(bytes, at + 1)) if (followsDeclarer(bytes, at)) return true;
  return false;
}

/**
 * Which files cannot match a pattern. It also notes which cannot declare a name of the pattern or of the replacement,
 * since what such a name means in a namespace depends on that.
 */
export function sift(
  paths: readonly string[],
  neededTexts: readonly string[],
  replacement: unknown,
): Sifted | undefined {
  const needed = neededTexts.filter(isWord);
  if (needed.length === 0) return undefined;
  const written = typeof replacement === 'string' ? (replacement.toLowerCase().match(/(?<![$\w])\w+/g) ?? []) : [];
  const searches = [...new Set([...needed, ...written.filter(isWord)])].map((word) => ({
    word,
    search: new ByteSearch(word),
    isNeeded: needed.includes(word),
    nonDeclarers: RESERVED.test(word) ? undefined : new Set<string>(),
  }));
  const dropped = new Set<string>();
  const look = (path: string, bytes: Buffer) => {
    for (const { search, isNeeded, nonDeclarers } of wideEncodingOf(bytes) ? [] : searches) {
      if (!nonDeclarers && (!isNeeded || dropped.has(path))) continue;
      const first = search.indexIn(bytes);
      if (first < 0 && isNeeded) dropped.add(path);
      if (nonDeclarers && !mayDeclare(bytes, search, first)) nonDeclarers.add(path);
    }
  };
  // A file that cannot be read is kept, so that loading it reports why.
  for (const path of paths) unlessBroken(() => withBytesOf(path, path, (bytes) => look(path, bytes)));
  return {
    dropped,
    nonDeclarers: new Map(searches.flatMap(({ word, nonDeclarers }) => (nonDeclarers ? [[word, nonDeclarers]] : []))),
  };
}
