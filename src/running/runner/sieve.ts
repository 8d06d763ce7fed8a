// Sorts out, by their bytes alone, the files in which a codemod has nothing to do.
import { PhpMorphError } from '../../language/errors/errors.js';
import { hasText } from '../../language/syntax/text-search.js';
import { withBytesOf } from '../../workspace/disk/disk.js';
import { wideEncodingOf } from '../../workspace/disk/wide-encoding.js';
import { hasAll } from '../../editing/query/needed-texts.js';
import type { ProjectOptions } from '../../workspace/project/config.js';
import { PhpFile, openFile } from '../../workspace/project/php-file.js';
import type { Job } from './process-file.js';
import type { Codemod } from './codemod.js';

/** A file's bytes, one to a character. `undefined` if it cannot be read so, which loading it will then report. */
function bytesAsText(path: string): string | undefined {
  try {
    return withBytesOf(path, path, (bytes) => (wideEncodingOf(bytes) ? undefined : bytes.toString('latin1')));
  } catch (error) {
    if (error instanceof PhpMorphError) return undefined;
    throw error;
  }
}

/** A test of a file's text for whether a run may have anything to do in it. `undefined` if only parsing can tell. */
function testFor(codemods: readonly Codemod[], neededTexts: readonly string[] = []) {
  if (neededTexts.length > 0) return (text: string) => hasAll(text, neededTexts);
  // Text outside ASCII has other bytes in each encoding.
  if (!codemods.every(({ words }) => words?.every((word) => /^[ -~]+$/.test(word)))) return undefined;
  return (text: string) => codemods.some(({ words }) => words!.some((word) => hasText(text, word)));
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
    wideEncodingOf(bytes) || isWanted(bytes.toString('latin1')) ? openFile(PhpFile, path, options, bytes) : undefined,
  );
}

export interface Sifted {
  /** The files that lack one of the texts. */
  dropped: Set<string>;
  /** For each text, the files that are known to lack it. */
  lacking: Map<string, Set<string>>;
}

/** Most files have a pattern's signs, so it pays to look ahead only for its words. */
const isWord = (text: string) => /\w{3}/.test(text);

/**
 * Which files cannot match a pattern. It also notes which lack the names of the replacement, since a rewrite has to
 * know whether any file declares one of those.
 */
export function sift(
  paths: readonly string[],
  neededTexts: readonly string[],
  replacement: unknown,
): Sifted | undefined {
  const needed = neededTexts.filter(isWord);
  if (needed.length === 0) return undefined;
  const written = typeof replacement === 'string' ? (replacement.toLowerCase().match(/(?<![$\w])\w+/g) ?? []) : [];
  const lacking = new Map([...needed, ...written.filter(isWord)].map((word) => [word, new Set<string>()]));
  for (const path of paths) {
    const text = bytesAsText(path);
    if (text !== undefined) for (const [word, without] of lacking) if (!hasText(text, word)) without.add(path);
  }
  return { dropped: new Set(needed.flatMap((word) => [...lacking.get(word)!])), lacking };
}
