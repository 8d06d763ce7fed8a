import type { Host } from '../edit/host.js';
import { isNode, type Kind, type Node } from '../../language/syntax/nodes.js';
import type { Match, Matcher } from './matcher.js';

/** One result of a query, with what was learned on the way to it. */
export interface Entry {
  value: unknown;
  /** For a plain value, the node that it is a field of. */
  node: Node;
  memory?: Readonly<Record<string, unknown>>;
  match?: Match;
  matcher?: Matcher;
}

/** Entries in source order, outer nodes first, each node once. */
export function inSourceOrder(entries: Entry[]): Entry[] {
  const seen = new Set<unknown>();
  const unique = entries.filter(({ value }) => !isNode(value) || (!seen.has(value) && seen.add(value)));
  return unique.sort((a, b) => a.node.start - b.node.start || b.node.end - a.node.end);
}

/** The results of a chain of steps. They are worked out when they are asked for, and again after the file has changed. */
export class Selection<F> {
  private cache: { text: string; entries: Entry[] } | undefined;
  private pinned: Entry[] | undefined;

  constructor(
    readonly host: Host<F>,
    private readonly compute: () => Entry[],
    /** The kinds of node that the results can be. */
    readonly kinds: readonly Kind[],
    /** How the next step down searches: among these nodes too, and whether inside its own matches. */
    readonly search: { includesSelf?: boolean; isShallow?: boolean } = {},
  ) {}

  get entries(): Entry[] {
    const { text } = this.host.doc;
    if (this.pinned) return this.pinned.filter(({ node }) => node.start >= 0);
    if (this.cache?.text !== text) this.cache = { text, entries: this.compute() };
    return this.cache.entries;
  }

  /** Keeps the present results, so that further edits in a chain reach the nodes that the first one changed. */
  pin(): Entry[] {
    return (this.pinned = this.entries);
  }

  derive(step: (entries: Entry[]) => Entry[], kinds = this.kinds, search = this.search): Selection<F> {
    return new Selection(this.host, () => step(this.entries), kinds, search);
  }
}
