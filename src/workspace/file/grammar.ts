import { firstVersionWith, supports, type Feature } from '../../language/syntax/features.js';
import { parseByFirstOf, parseTree, type Tree } from '../../language/syntax/parse.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { NEWEST, toVersion, type Version } from '../../language/syntax/version.js';
import type { FileOptions } from './options.js';

const OLDEST_GRAMMAR = '5.6';

/** For a feature that came with a minor version. */
const lastVersionWithout = (feature: Feature): Version => firstVersionWith(feature) - 1;

/** Whether a line is shaped like the start of an attribute, and is no sound attribute by itself. */
function mayBeBrokenAttribute(line: string): boolean {
  if (!/^[ \t]*#\[[ \t]*([a-z_\\][\w\\]*[ \t]*([(,\]]|$)|$)/i.test(line)) return false;
  return parseTree(`<?php ${line}\nfunction () {};`, { version: NEWEST, tolerant: true }).faults.some(
    // What follows the attribute on its line is not its fault.
    ({ start }) => !line.slice(0, start - '<?php '.length).includes(']'),
  );
}

/** Before PHP 8 an attribute is a comment, which would hide a syntax error in it. */
function mayHideError(text: string, oldSyntax: boolean | undefined): boolean {
  const lines = text.match(/^[ \t]*#\[.*/gm) ?? [];
  return oldSyntax ? lines.some(mayBeBrokenAttribute) : lines.length > 0;
}

/** The grammars to try in turn. The older ones take a class called `ReadOnly` or `Match`, `$a{0}`, and `=& new`. */
function* grammarsFor(text: string, { phpVersion, oldSyntax }: FileOptions): Generator<Version> {
  yield NEWEST;
  const oldest = toVersion(oldSyntax ? OLDEST_GRAMMAR : (phpVersion ?? OLDEST_GRAMMAR));
  if (oldest < NEWEST) yield Math.max(oldest, lastVersionWithout('readonlyProperties'));
  if (supports(oldest, 'attributes') || mayHideError(text, oldSyntax)) return;
  yield firstVersionWith('arrowFunctions');
  yield lastVersionWithout('arrowFunctions');
  yield toVersion(OLDEST_GRAMMAR);
}

/** Parses a file by the newest grammar that takes it. Unless it is tolerant, it throws the newest one's `SyntaxFault`. */
export function parseFile(
  text: string,
  options: FileOptions,
  targetVersion: () => Version,
  path: string | undefined,
): Tree {
  const grammar = {
    version: NEWEST,
    hasOldConcat: () => !supports(targetVersion(), 'concatBelowSums'),
    versionsFor: (source: string) => grammarsFor(source, options),
    lazy: options.lazy,
    tolerant: false,
  };
  try {
    return parseByFirstOf(grammar.versionsFor(text), text, grammar, path);
  } catch (fault) {
    if (!(fault instanceof SyntaxFault && options.tolerant)) throw fault;
    return parseTree(text, { ...grammar, tolerant: true }, path);
  }
}
