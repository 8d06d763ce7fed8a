import type { Document } from '../edit/document.js';
import { removal } from '../edit/lists.js';
import { commentsOf, type NodeComments } from '../edit/node-comments.js';
import { addCode } from '../edit/statements.js';
import { settleStrings, textInString } from '../edit/strings.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { isNode, type Node } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import { argumentOf, isCall, settingArgument, type ArgumentValue, type Call } from './arguments.js';
import { keptReceiverOf } from './chain-links.js';
import { editEach, type Plan } from './edit-each.js';
import { anchorFor, codeFor, inserting, replacing, replacingField, type Code } from './edits.js';
import type { Captures } from './captures.js';
import type { Match, MatchOptions } from './matcher.js';
import { kindsAfter } from './paths.js';
import type { Pattern } from './pattern-parser.js';
import { styledReplacement } from './replacement.js';
import { ResultChanges } from './result-changes.js';
import { rewriting } from './rewriter.js';
import { inSourceOrder, type Entry, type Selection } from './selection.js';
import type { FieldName } from './steps.js';

/** What a callback is told about a result. */
export interface ResultContext<C extends Captures = Captures> {
  /** The source of the node. */
  text: string;
  /** What the last pattern on the way captured. */
  captures: C;
  /** What `remember` noted on the way. */
  memory: Readonly<Record<string, unknown>>;
  /** The comments that belong to a node, such as the result or a capture. */
  commentsOf: (node: Node) => NodeComments;
}

/** Code, or a function that gives the code for each result, or `undefined` to leave it alone. */
export type CodeFor<T, C extends Captures = Captures> =
  Code | ((node: T, context: ResultContext<C>) => Code | undefined);

export interface ReplaceOptions {
  /** Import the qualified names in the new code and write them short, where that is safe. */
  importNames?: boolean;
}

/** Options for `rewrite`. */
export interface RewriteOptions extends MatchOptions, ReplaceOptions {}

export interface InsertOptions {
  /** Between a new statement and the result. The default is one beside a function or class, else none. */
  blankLines?: number;
}

export function contextOf(doc: Document, { node, match, memory }: Entry): ResultContext {
  return { text: doc.textOf(node), captures: match?.captures ?? {}, memory: memory ?? {}, commentsOf };
}

/** Drops a match that overlaps an earlier one, unless it lies inside something that the earlier one captured. */
function withoutOverlaps(entries: Entry[]): Entry[] {
  const open: Match[] = [];
  return entries.filter(({ node, match }) => {
    if (match?.nodes[0] !== node) return true;
    const { end } = match.nodes.at(-1)!;
    while (open.length > 0 && open.at(-1)!.nodes.at(-1)!.end <= node.start) open.pop();
    const outer = open.at(-1);
    const holds = (wanted: Node) =>
      outer!.images.get(wanted)?.some((image) => image && image.start <= node.start && end <= image.end);
    return (!outer || [...outer.pattern.metas.keys()].some(holds)) && open.push(match);
  });
}

/** The edits of a query. Each applies to all results at once or, if it throws, to none. */
export abstract class QueryEdits<T, F, C extends Captures> {
  /** @internal */
  constructor(/** @internal */ readonly selection: Selection<F>) {}

  /** @internal */
  protected get doc(): Document {
    return this.selection.host.doc;
  }

  private nodeEntries(): Entry[] {
    const entries = this.selection.pin();
    if (entries.every(({ value }) => isNode(value))) return entries;
    throw new InvalidCodeError(
      'The results are plain values, which cannot be edited. Use replaceProperty on their nodes.',
    );
  }

  private each(plan: Plan<Entry>, entries = this.nodeEntries()): this {
    editEach(this.doc, entries, plan);
    return this;
  }

  private codeOf(code: CodeFor<T, C>, entry: Entry): Code | undefined {
    return typeof code === 'function' ? code(entry.value as T, contextOf(this.doc, entry) as ResultContext<C>) : code;
  }

  /** Replaces each result, with the parentheses that its place needs. After `match`, source may use the captures. */
  replace(code: CodeFor<T, C>, options: ReplaceOptions = {}): this {
    const { doc } = this;
    checkKeys(options, ['importNames'], 'the options');
    const { importNames = false } = options;
    const templates = new Map<string, Pattern>();
    const results = withoutOverlaps(this.nodeEntries()).map((entry) => ({
      ...entry,
      isMatch: entry.match?.nodes[0] === entry.node,
    }));
    const plan: Plan<Entry & { isMatch: boolean }> = ({ isMatch, ...entry }) => {
      // Inner matches have been rewritten by now, so the captures are taken again.
      const match = isMatch ? entry.matcher!.match(doc, entry.node, true) : entry.match;
      const given = isMatch && !match ? undefined : this.codeOf(code, { ...entry, value: entry.node, match });
      if (given === undefined) return undefined;
      if (!isMatch || typeof given !== 'string') return replacing(doc, entry.node, given, importNames);
      const key = `${match!.pattern.kind} ${given}`;
      if (!templates.has(key)) templates.set(key, styledReplacement(doc, given, match!));
      return rewriting(doc, match!, templates.get(key)!, importNames);
    };
    editEach(doc, results, plan, typeof code === 'string' ? keptReceiverOf(code) : undefined);
    return this;
  }

  /** Sets one field of each result. For a field that holds nodes a string is source; for any other it is the value. */
  replaceProperty(field: FieldName<T>, value: unknown): this {
    kindsAfter(this.selection.kinds, field);
    return this.each((entry) => {
      const given: unknown = typeof value === 'function' ? this.codeOf(value as CodeFor<T, C>, entry) : value;
      return given === undefined ? undefined : () => replacingField(this.doc, entry.node, field, given);
    });
  }

  /** Removes each result with its comments and separator. An expression that is a whole statement takes the statement along. */
  remove(): this {
    const { doc } = this;
    const results = this.nodeEntries().map(({ node, match }) => (match?.nodes[0] === node ? match.nodes : [node]));
    const nodes = results.flat();
    const isPart = (node: Node) => node.parent !== null && 'parts' in node.parent;
    const doomed = new Set(nodes);
    const parts = nodes.filter((node) => isPart(node) && !findAncestor(node, (above) => doomed.has(above)));
    const splices = [
      ...removal(
        doc,
        nodes.filter((node) => !isPart(node)),
      ),
      ...parts.map((part) => textInString(part, '')),
    ];
    new ResultChanges<Node[]>(doc).forAll(
      results,
      (ranges) => ({ ranges, around: ranges[0]!.parent ?? undefined }),
      () => doc.apply(settleStrings(doc, splices).splices),
    );
    return this;
  }

  /** Inserts code before each result or, if the code is statements, before the statement around it. Does nothing where the same code stands there. */
  insertBefore(code: CodeFor<T, C>, options: InsertOptions = {}): this {
    return this.insert(code, 'before', options);
  }

  /** Inserts code after each result or, if the code is statements, after the statement around it. Does nothing where the same code stands there. */
  insertAfter(code: CodeFor<T, C>, options: InsertOptions = {}): this {
    return this.insert(code, 'after', options);
  }

  private insert(code: CodeFor<T, C>, side: 'before' | 'after', { blankLines }: InsertOptions): this {
    const planned = this.nodeEntries().flatMap((entry) => {
      const given = this.codeOf(code, entry);
      const edge = side === 'after' && entry.match?.nodes[0] === entry.node ? entry.match.nodes.at(-1)! : entry.node;
      const node = given === undefined ? undefined : anchorFor(edge, given);
      return node ? [{ value: node, node, memory: { given } }] : [];
    });
    return this.each(
      ({ node, memory }) =>
        () =>
          inserting(this.doc, node, memory!.given as Code, side, blankLines),
      inSourceOrder(planned),
    );
  }

  /** Adds statements at the end of each result's body, before a closing `return`. For a statement without a body, of the body that it is in. Does nothing if the body has them. */
  insertStmt(code: CodeFor<T, C>): this {
    const { doc } = this;
    const changes = new ResultChanges<Entry>(doc);
    const insertAt = (entry: Entry) => {
      const given = this.codeOf(code, entry);
      if (given === undefined) return;
      const owner = 'stmts' in entry.node ? entry.node : findAncestor(entry.node, (above) => 'stmts' in above)!;
      addCode(doc, owner, typeof given === 'string' ? given : codeFor(doc, owner, 'stmts', given, owner).block, 'last');
    };
    doc.edit(() => {
      for (const entry of this.nodeEntries().toReversed()) changes.forOne(entry, () => insertAt(entry));
    });
    return this;
  }

  private calls(plan: (call: Call) => ReturnType<Plan<Entry>>): this {
    return this.each(({ node }) => {
      const call = node.kind === 'Stmt_Expression' ? node.expr : node;
      return isCall(call) ? plan(call) : undefined;
    });
  }

  /** Adds a value as the last argument without a name, unless it is that already. A string is data; for source use `php.code()`. */
  addArgument(value: ArgumentValue): this {
    return this.calls((call) => settingArgument(this.doc, call, undefined, value));
  }

  /** Sets the argument with a name or at an index, adding it if it is missing. */
  setArgument(which: number | string, value: ArgumentValue): this {
    return this.calls((call) => settingArgument(this.doc, call, which, value));
  }

  /** Removes the argument with a name or at an index, if it is there. The next one takes its index, so a second call by index removes that too. */
  removeArgument(which: number | string): this {
    return this.calls((call) => () => removal(this.doc, [argumentOf(call, which) ?? []].flat()));
  }

  /** Goes back to the file, so that a chain of calls can go on there or end with `save()`. */
  end(): F {
    return this.selection.host.file;
  }
}
