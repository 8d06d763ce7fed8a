// Moving every later node at each edit makes many edits of a large file quadratic. Once a tree has had that many, its
// `start` and `end` become getters that count from a block of neighbouring ranges, and an edit moves whole blocks.
import { Hidden } from './hidden.js';
import { exceedsHeap } from './limits.js';
import type { FileNode, Node, Range } from './nodes.js';
import { UNPARSED_BODY, walk } from './walk.js';

/** Spans that move together for as long as no edit falls between them. */
class Block {
  /** What is added to the offsets of its spans, and to `least` and `most`. */
  shift = 0;
  /** None of its spans has an offset outside these. */
  least = 0;
  most = 0;
  /** Also has those that are pinned. */
  readonly spans: Span[] = [];

  cover({ start, end }: Span): void {
    if (start < this.least) this.least = start;
    if (end > this.most) this.most = end;
  }

  /** Moves the offsets that follow `edge` one by one. Text that is inserted at a start comes before it. */
  shiftSpansAfter(edge: number, growth: number): void {
    const at = edge - this.shift;
    let isFirst = true;
    for (const span of this.spans) {
      if (span.base !== this) continue;
      if (span.start >= at || span.end > at) span.end += growth;
      if (span.start >= at) span.start += growth;
      if (isFirst) this.least = this.most = span.start;
      isFirst = false;
      this.cover(span);
    }
  }
}

/** The base of the spans that no edit moves. */
const PINNED = new Block();

/** The offsets of one node or comment. */
class Span implements Range {
  /** The block that the offsets count from: `home`, unless the span is pinned. */
  base = PINNED;
  /** The block that lists it. */
  home = PINNED;

  constructor(
    public start: number,
    public end: number,
  ) {}

  countFrom(block: Block): void {
    const distance = this.base.shift - block.shift;
    this.start += distance;
    this.end += distance;
    this.base = block;
  }
}

const SPAN = Symbol('span');
type Floating = Range & { [SPAN]?: Span };

const SPANS_IN_BLOCK = 128;
/** A tree floats after its edits have moved this many nodes for each character, which costs as much as floating does. */
const MOVES_PER_CHARACTER = 3;
/** So few nodes are quicker to move than to float. */
const FEW_MOVES = 1000;
/** How many times more memory a floating node takes. */
const MEMORY_FACTOR = 6;
/** Putting a span into a new block takes as long as moving it this many times. */
const GROUPING_COST = 64;

const START: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Floating) {
    const span = this[SPAN]!;
    return span.start + span.base.shift;
  },
  set(this: Floating, offset: number) {
    const span = this[SPAN]!;
    span.start = offset - span.base.shift;
    span.base.cover(span);
  },
};

const END: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Floating) {
    const span = this[SPAN]!;
    return span.end + span.base.shift;
  },
  set(this: Floating, offset: number) {
    const span = this[SPAN]!;
    span.end = offset - span.base.shift;
    span.base.cover(span);
  },
};

/**
 * V8 turns an object into a hash table, several times as large, when a field becomes a getter.
 * It does not when the fields are taken off from the last one back, and put on again.
 */
function defineAccessors(range: Range): void {
  if (UNPARSED_BODY in range) return void Object.defineProperties(range, { start: START, end: END });
  const fields = range as unknown as Record<string, unknown>;
  const names = Object.keys(fields);
  const values = Object.values(fields);
  const first = names.indexOf('start');
  for (let i = names.length - 1; i >= first; i--) delete fields[names[i]!];
  for (let i = first; i < names.length; i++) {
    const name = names[i]!;
    if (name === 'start' || name === 'end') Object.defineProperty(fields, name, name === 'start' ? START : END);
    else fields[name] = values[i];
  }
}

function giveSpan(range: Range): Span {
  const span = new Span(range.start, range.end);
  defineAccessors(range);
  Object.defineProperty(range, SPAN, { value: span, configurable: true });
  return span;
}

function eachRange(nodes: readonly Node[], visit: (range: Floating) => void): void {
  walk(
    nodes,
    (node) => {
      visit(node);
      node.comments?.forEach(visit);
    },
    true,
  );
}

export class FloatingOffsets {
  private blocks: Block[] = [];
  /**
   * New spans go into the last block wherever they stand, and those of removed nodes stay in theirs.
   * This is how much of that may still be paid for before it is cheaper to group all spans anew.
   */
  private credit = 0;

  constructor(private readonly root: FileNode) {
    this.group();
  }

  /** Has a node or comment follow the edits from where it is now. */
  add(range: Floating): void {
    const span = range[SPAN] ?? giveSpan(range);
    if (span.home === PINNED) return this.append(span);
    span.countFrom(span.home);
    span.home.cover(span);
  }

  addTrees(nodes: readonly Node[]): void {
    eachRange(nodes, (range) => this.add(range));
  }

  /** Has a node or comment keep its offsets, until it is added again. */
  pin(range: Floating): void {
    range[SPAN]?.countFrom(PINNED);
  }

  pinTrees(nodes: readonly Node[]): void {
    eachRange(nodes, (range) => this.pin(range));
  }

  /** Moves all that follows the end of a range whose text has grown. What is inside the range has to be pinned. */
  shiftAfter(end: number, growth: number): void {
    if (growth === 0) return;
    for (const block of this.blocks) {
      if (block.least + block.shift >= end) block.shift += growth;
      else if (block.most + block.shift >= end) {
        block.shiftSpansAfter(end, growth);
        this.credit -= block.spans.length;
      }
    }
  }

  /** To be called between edits, when no node of the tree is pinned. */
  regroupIfDue(): void {
    if (this.credit < 0) this.group();
  }

  /** Puts the spans of the tree into blocks in source order. */
  private group(): void {
    this.blocks = [];
    eachRange([this.root], (range) => this.append(range[SPAN] ?? giveSpan(range)));
    this.credit = this.blocks.length * SPANS_IN_BLOCK * GROUPING_COST;
  }

  private append(span: Span): void {
    let block = this.blocks.at(-1);
    if (!block || block.spans.length === SPANS_IN_BLOCK) this.blocks.push((block = new Block()));
    span.countFrom((span.home = block));
    if (block.spans.push(span) === 1) block.least = block.most = span.start;
    block.cover(span);
    this.credit -= GROUPING_COST;
  }
}

const states = new Hidden<{ moves: number; offsets?: FloatingOffsets }>();

/** The offsets of a tree, if they float. Each node that joins such a tree has to be added to them. */
export const floatingOffsetsOf = (root: FileNode): FloatingOffsets | undefined => states.get(root)?.offsets;

/** Counts the nodes that an edit has moved one by one, and lets the tree's offsets float once that pays. */
export function noteMoves(root: FileNode, moves: number): void {
  if (moves < FEW_MOVES) return;
  const state = states.get(root) ?? states.set(root, { moves: 0 });
  state.moves += moves;
  if (state.moves < root.end * MOVES_PER_CHARACTER) return;
  state.moves = 0;
  let count = 0;
  eachRange([root], () => count++);
  if (!exceedsHeap(count * MEMORY_FACTOR)) state.offsets = new FloatingOffsets(root);
}

/** Ends the floating of a tree's offsets, if they float. */
export function settleOffsets(root: FileNode): void {
  if (!floatingOffsetsOf(root)) return;
  states.set(root, { moves: 0 });
  eachRange([root], (range) => {
    for (const side of ['start', 'end'] as const)
      Object.defineProperty(range, side, { value: range[side], writable: true });
    delete range[SPAN];
  });
}
