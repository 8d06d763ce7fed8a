import { parseTree, type Tree } from '../../language/syntax/parse.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { NEWEST, toVersion, type Version } from '../../language/syntax/version.js';
import type { FileOptions } from './options.js';

/** The grammars to try in turn. The older ones take a class called `ReadOnly` or `Match`, `$a{0}`, and `=& new`. */
function* grammarsFor(text: string, phpVersion: FileOptions['phpVersion']): Generator<Version> {
  yield NEWEST;
  const oldest = toVersion(phpVersion ?? '5.6');
  if (oldest < NEWEST) yield Math.max(oldest, 800);
  // Before PHP 8 an attribute is a comment, which would hide a syntax error in it.
  if (oldest < 800 && !/^[ \t]*#\[/m.test(text)) yield* [703, 506];
}

/** Parses a file by the newest grammar that takes it. Unless it is tolerant, it throws the newest one's `SyntaxFault`. */
export function parseFile(
  text: string,
  { lazy, tolerant, phpVersion }: FileOptions,
  targetVersion: () => Version,
  path: string | undefined,
): Tree {
  const hasOldConcat = () => targetVersion() < 800;
  const read = (version: Version, isTolerant = false) =>
    parseTree(text, { version, hasOldConcat, lazy, tolerant: isTolerant }, path);
  let firstFault: SyntaxFault | undefined;
  for (const version of grammarsFor(text, phpVersion)) {
    try {
      if (!firstFault?.isLimit) return read(version);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      firstFault ??= fault;
    }
  }
  if (tolerant) return read(NEWEST, true);
  throw firstFault!;
}
