import { firstVersionWith, supports, type Feature } from '../../language/syntax/features.js';
import { parseTree, type Tree } from '../../language/syntax/parse.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { NEWEST, toVersion, type Version } from '../../language/syntax/version.js';
import type { FileOptions } from './options.js';

const OLDEST_GRAMMAR = '5.6';

/** For a feature that came with a minor version. */
const lastVersionWithout = (feature: Feature): Version => firstVersionWith(feature) - 1;

/** The grammars to try in turn. The older ones take a class called `ReadOnly` or `Match`, `$a{0}`, and `=& new`. */
function* grammarsFor(text: string, phpVersion: FileOptions['phpVersion']): Generator<Version> {
  yield NEWEST;
  const oldest = toVersion(phpVersion ?? OLDEST_GRAMMAR);
  if (oldest < NEWEST) yield Math.max(oldest, lastVersionWithout('readonlyProperties'));
  // Before PHP 8 an attribute is a comment, which would hide a syntax error in it.
  if (supports(oldest, 'attributes') || /^[ \t]*#\[/m.test(text)) return;
  yield lastVersionWithout('arrowFunctions');
  yield toVersion(OLDEST_GRAMMAR);
}

/** Parses a file by the newest grammar that takes it. Unless it is tolerant, it throws the newest one's `SyntaxFault`. */
export function parseFile(
  text: string,
  { lazy, tolerant, phpVersion }: FileOptions,
  targetVersion: () => Version,
  path: string | undefined,
): Tree {
  const hasOldConcat = () => !supports(targetVersion(), 'concatBelowSums');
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
