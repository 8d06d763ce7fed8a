import type { CapturesOf, Code, FileCodebase, PhpFile, Query, RewriteOptions, TextEdit } from 'php-morph';
import type { Node } from 'php-morph/ast';

/** A node, or a handle. */
export type Place = Node | { node: Node };

/** What a rule works with. Its calls skip exempt code, count the changes, and report an edit that the library refuses. */
export interface RuleTools {
  readonly file: PhpFile;
  readonly codebase: FileCodebase;
  /** Whether the project is an application, so that no code outside it extends or calls it. */
  readonly closed: boolean;
  /** Whether a docblock counts as proof of a type. */
  readonly trustsDocblocks: boolean;
  /** The oldest PHP that the code ran on before, if that is known. */
  readonly from: string | undefined;
  /** Whether the target is this version of PHP or a later one. */
  readonly targets: (version: string) => boolean;
  /** Replaces the matches of a pattern. A function gives the replacement for each, or `undefined` to leave it. */
  readonly rewrite: <P extends string>(
    pattern: P,
    replacement: string | ((captures: CapturesOf<P>, match: Node) => Code | undefined),
    options?: RewriteOptions,
  ) => void;
  /** The same for the results of a query. */
  readonly replace: <N extends Node>(query: Query<N, PhpFile>, replacement: (node: N) => Code | undefined) => void;
  /** Plans one change to single tokens. All of these are made at once, before any other planned edit. */
  readonly respell: (at: Place, ...edits: TextEdit[]) => void;
  /**
   * Plans any other edit. Planned edits run in order when the rule has returned, so that all are decided on the same code.
   * An edit of several nodes names them all.
   */
  readonly change: (at: Place | readonly Place[], steps: () => unknown) => void;
  /** Whether a comment exempts it, for a change that reaches further than the place that it is planned at. */
  readonly isExempt: (place: Place) => boolean;
  /** Reports why code that the rule nearly applies to stays as it is. It gives `undefined`, to be returned. */
  readonly leave: (at: Place, reason: string) => undefined;
}

/** What a rule says of itself. */
export interface RuleInfo {
  /** One sentence on what it does. */
  readonly about: string;
  /** The PHP version that its result needs. */
  readonly since: string;
  /** The version that deprecates or removes the old form. For an older target, `upgrade` runs the rule only on request. */
  readonly due?: string;
  /** Whether `upgrade` runs it only if `only` names it. */
  readonly onRequest?: boolean;
  /** When it leaves code alone, and what `closed` adds. */
  readonly limits?: string;
  /** What is left for the user to do. It is reported for each file that the rule changes. */
  readonly followUp?: string;
  /** Code before and after it, without the open tag. A rule that only reports has no `after`. */
  readonly sample: { readonly before: string; readonly after?: string };
  /** A file that has none of these texts, in any letter case, has nothing for it to do. */
  readonly words?: readonly string[];
}

export interface RuleDefinition extends RuleInfo {
  /** Whether it may rewrite or remove docblocks. Any other change that would lose a comment is refused. */
  readonly editsDocblocks?: boolean;
  run(tools: RuleTools): void;
}

/** Gives a rule its type. */
export const defineRule = (definition: RuleDefinition): RuleDefinition => definition;
