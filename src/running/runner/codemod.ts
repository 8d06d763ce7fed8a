import { InvalidCodeError } from '../../language/errors/errors.js';
import { commentsOf, type NodeComments } from '../../editing/edit/node-comments.js';
import type { PhpFile } from '../../workspace/project/php-file.js';
import { isNode, type Node, type Range } from '../../language/syntax/nodes.js';
import { positionOf, type LineAndColumn } from '../../language/toolkit/navigation.js';

/** Something that a codemod has to say about a file. */
export interface Report {
  message: string;
  line?: number;
  column?: number;
  /** Anything that JSON can hold. */
  data?: unknown;
}

/** The second argument of a codemod. */
export interface CodemodContext {
  /** What was given with `--option key=value`. */
  options: Readonly<Record<string, unknown>>;
  /** The file's path from the root, with forward slashes. */
  path: string;
  /** Whether the run writes nothing. */
  dryRun: boolean;
  /** Says something about the file, at a node, a declaration or a line and column if one is given. */
  report: (message: string, at?: Node | { node: Node } | LineAndColumn, data?: unknown) => void;
  /** Adds to a tally, by 1 unless an amount is given. A run sums up each over the files that did not fail. */
  count: (label: string, amount?: number) => void;
  /** The comments that belong to a node or a declaration. */
  commentsOf: (node: Node | { node: Node }) => NodeComments;
  /**
   * @internal
   * In a `file.edit`, keeps the results of a query, or the groups of ranges of one `replaceText`, apart for a review.
   */
  separately?: (steps: () => unknown, groups?: readonly (readonly Range[])[]) => void;
  /**
   * @internal
   * Hears why a rule leaves the whole file alone.
   */
  onExempt?: (reason: string) => void;
}

/** Edits one file. It may be async. The runner saves the file. */
export type Codemod = ((file: PhpFile, context: CodemodContext) => unknown) & {
  /** Has its files loaded with the option `oldSyntax`. */
  oldSyntax?: boolean;
  /** A file that has none of these texts, in any letter case, has nothing for it to do, and is not parsed. */
  words?: readonly string[];
  /** Lets it see, without editing them, the files that `ignore` skips and PHP with other endings, such as `.inc`. */
  seesSkippedFiles?: boolean;
};

/** Amounts by their labels. */
export type Counts = Record<string, number>;

export function addCount(counts: Counts, label: string, amount: number): void {
  const value = (Object.hasOwn(counts, label) ? counts[label]! : 0) + amount;
  Object.defineProperty(counts, label, { value, enumerable: true, writable: true, configurable: true });
}

function placeOf(at: Parameters<CodemodContext['report']>[1]): LineAndColumn | undefined {
  if (!at || isNode(at)) return at && positionOf(at)?.start;
  return 'node' in at ? positionOf(at.node)?.start : { line: at.line, column: at.column };
}

/**
 * A context whose reports and counts go to `outcome`. `toShownPlace` takes a place in the present text.
 * @internal
 */
export function makeContext(
  base: Pick<CodemodContext, 'options' | 'path' | 'dryRun' | 'separately'>,
  outcome: { reports: Report[]; counts?: Counts },
  toShownPlace = (place: LineAndColumn) => place,
): CodemodContext {
  const { reports } = outcome;
  const count = (label: string, amount = 1) => addCount((outcome.counts ??= {}), label, amount);
  const report: CodemodContext['report'] = (message, at, data) => {
    const place = placeOf(at);
    reports.push({
      message: String(message),
      ...(place && toShownPlace(place)),
      ...(data !== undefined && { data: JSON.parse(JSON.stringify(data)) as unknown }),
    });
  };
  return { ...base, report, count, commentsOf };
}

/** Catches the habit, from jscodeshift, of returning the new source. */
export function checkReturned(value: unknown, file: PhpFile): void {
  if (typeof value === 'string' && value.includes('<?') && value !== file.toString())
    throw new InvalidCodeError(
      'A codemod edits the file that it is given. The source that this one returns would be lost.',
    );
}
