// Moving every later node at each edit makes many edits of a large file quadratic. Once a tree has had that many, its
// `start` and `end` become getters that count from a block of neighbouring offsets, and an edit moves whole blocks.
import { Hidden } from './hidden.js';
import { exceedsHeap } from './limits.js';
import type { FileNode, Node, Range } from './nodes.js';
import { UNPARSED_BODY, walk } from './walk.js';

/** The offsets from `from` up to the next block's `from`, both included. */
interface Block {
  from: number;
  /** What is added to each of its marks. */
  shift: number;
  /** Also has marks that have since been pinned. */
  marks: Mark[];
}

interface Mark {
  offset: number;
  block: Block;
  /** Whether text that is inserted exactly here comes before the mark. */
  isPushed: boolean;
}

interface Marks {
  start: Mark;
  end: Mark;
}

const MARKS = Symbol('marks');
type Marked = Range & { [MARKS]?: Marks };

/** The block of the marks that no edit moves. */
const PINNED: Block = { from: 0, shift: 0, marks: [] };
const MAX_MARKS_IN_BLOCK = 512;
/** A tree floats after its edits have moved this many nodes for each character, which costs as much as floating does. */
const MOVES_PER_CHARACTER = 3;
/** So few nodes are quicker to move than to float. */
const FEW_MOVES = 1000;
/** How many times more memory a floating node takes. */
const MEMORY_FACTOR = 6;

const offsetOf = (mark: Mark): number => mark.offset + mark.block.shift;

function moveTo(mark: Mark, block: Block): void {
  mark.offset = offsetOf(mark) - block.shift;
  mark.block = block;
}

const accessorOf = (side: keyof Marks): PropertyDescriptor => ({
  enumerable: true,
  configurable: true,
  get(this: Marked) {
    return offsetOf(this[MARKS]![side]);
  },
  set(this: Marked, offset: number) {
    const mark = this[MARKS]![side];
    mark.offset = offset - mark.block.shift;
  },
});
const START = accessorOf('start');
const END = accessorOf('end');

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

function eachRange(nodes: readonly Node[], visit: (range: Range) => void): void {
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
  private readonly blocks: Block[] = [{ from: 0, shift: 0, marks: [] }];

  /** Has a node or comment follow the edits from where it is now. */
  add(range: Marked): void {
    const { start, end } = range;
    this.pin(range);
    const startMark = this.markAt(start, true);
    const endMark = this.markAt(end, start === end);
    const marks = range[MARKS];
    if (marks) {
      marks.start = startMark;
      marks.end = endMark;
      return;
    }
    defineAccessors(range);
    Object.defineProperty(range, MARKS, { value: { start: startMark, end: endMark }, configurable: true });
  }

  addTrees(nodes: readonly Node[]): void {
    eachRange(nodes, (range) => this.add(range));
  }

  /** Has a node or comment keep its offsets, until it is added again. */
  pin(range: Marked): void {
    const marks = range[MARKS];
    if (!marks) return;
    moveTo(marks.start, PINNED);
    moveTo(marks.end, PINNED);
  }

  pinTrees(nodes: readonly Node[]): void {
    eachRange(nodes, (range) => this.pin(range));
  }

  /** Moves all that follows a range whose text has grown. What is inside the range has to be pinned. */
  shiftAfter({ start, end }: Range, growth: number): void {
    const { blocks } = this;
    const first = this.indexAt(end - 1);
    for (let index = first; index < blocks.length; index++) {
      const block = blocks[index]!;
      if (block.from > end) {
        block.from += growth;
        block.shift += growth;
        continue;
      }
      const edge = end - block.shift;
      for (const mark of block.marks)
        if (mark.block === block && (mark.offset > edge || (mark.offset === edge && mark.isPushed)))
          mark.offset += growth;
      // Of several blocks that meet at the edit, each may have marks on both sides of it.
      if (index > first) this.join(index--);
    }
    for (let index = first; index > 0 && blocks[index]!.from > start; index--) blocks[index]!.from = start;
  }

  /** The last block that starts at or before an offset. */
  private indexAt(offset: number): number {
    let [low, high] = [0, this.blocks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.blocks[middle]!.from > offset) high = middle - 1;
      else low = middle;
    }
    return low;
  }

  private markAt(offset: number, isPushed: boolean): Mark {
    const index = this.indexAt(offset);
    const block = this.blocks[index]!;
    const mark = { offset: offset - block.shift, block, isPushed };
    if (block.marks.push(mark) > MAX_MARKS_IN_BLOCK) this.split(index);
    return mark;
  }

  /** Gives a block's marks to the block before. */
  private join(index: number): void {
    const [block] = this.blocks.splice(index, 1) as [Block];
    const before = this.blocks[index - 1]!;
    for (const mark of block.marks) {
      if (mark.block !== block) continue;
      moveTo(mark, before);
      before.marks.push(mark);
    }
  }

  /** Drops a block's pinned marks, and halves it if that is not enough. */
  private split(index: number): void {
    const block = this.blocks[index]!;
    block.marks = block.marks.filter((mark) => mark.block === block);
    if (block.marks.length <= MAX_MARKS_IN_BLOCK / 2) return;
    const marks = block.marks.sort((a, b) => a.offset - b.offset).splice(block.marks.length >> 1);
    const next = { from: offsetOf(marks[0]!), shift: block.shift, marks };
    for (const mark of marks) mark.block = next;
    this.blocks.splice(index + 1, 0, next);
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
  if (exceedsHeap(count * MEMORY_FACTOR)) return;
  state.offsets = new FloatingOffsets();
  state.offsets.addTrees([root]);
}

/** Ends the floating of a tree's offsets, if they float. */
export function settleOffsets(root: FileNode): void {
  if (!floatingOffsetsOf(root)) return;
  states.set(root, { moves: 0 });
  eachRange([root], (range: Marked) => {
    for (const side of ['start', 'end'] as const)
      Object.defineProperty(range, side, { value: range[side], writable: true });
    delete range[MARKS];
  });
}
