// What the page asks of its workers. Offsets count UTF-16 units of the source, with its own line ends.
import type { Origin } from './start.js';
import type { State } from './state.js';

export interface Span {
  start: number;
  end: number;
}

export interface SyntaxProblem extends Span {
  message: string;
}

/** A node that is in sight, because all above it are open. */
export interface Row extends Span {
  id: number;
  depth: number;
  /** The field of its parent that holds it. */
  field: string;
  kind: string;
  excerpt: string;
  /** `undefined` for a node without children. */
  isOpen: boolean | undefined;
  /** Its place among the children of its parent, from 1. */
  position: number;
  siblingCount: number;
}

export interface NodeDetails {
  kind: string;
  /** Such as `3:5–3:12`. */
  place: string;
  /** The inferred PHP type, for an expression. */
  type: string | undefined;
  /** The fields that hold no nodes, each as `name: value`. */
  values: string[];
  /** JavaScript that gives, from `file`, the node or a query for it alone. */
  query: string;
}

export interface FoundMatch extends Span {
  line: number;
  /** Without a span, a `$$$NAME` that stands for nothing. */
  captures: { name: string; span: Span | undefined }[];
}

export interface RuleReport {
  message: string;
  /** Of the source before the change. A note on the whole file has none. */
  line: number | undefined;
}

export interface Outcome {
  /** The names of the pattern's captures. */
  captureNames: string[];
  /** The first few thousand. */
  matches: FoundMatch[];
  /** Of matches or, for a rule, of changes. */
  count: number;
  diff: string;
  reports: RuleReport[];
  hint?: string;
  error?: { message: string; frame: string | undefined };
}

export interface RuleEntry {
  name: string;
  about: string;
  since: string;
  limits: string | undefined;
  /** A whole file. */
  sample: string;
}

export interface Engine {
  listRules(): RuleEntry[];
  runJob(state: State, origin: Origin): Outcome;
  /** Parses the source. The calls below are about its tree. */
  load(state: State, origin: Origin): { problems: SyntaxProblem[]; rows: Row[] };
  setOpen(id: number, isOpen: boolean): Row[];
  /** Finds the innermost node around a span. It comes with the rows if any had to be opened. */
  reveal(span: Span): { id: number; rows: Row[] | undefined };
  describe(id: number): NodeDetails;
}

export interface Request {
  name: keyof Engine;
  args: unknown[];
}

/** Replies come in the order of the requests. */
export type Reply = { result: unknown } | { failure: string };
