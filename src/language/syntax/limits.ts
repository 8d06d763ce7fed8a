import { heapLimit } from '#platform';
import { LimitError } from '../errors/errors.js';

/** The longest source that is parsed, in characters. */
export const MAX_SIZE = 64 * 1024 * 1024;
/** How deeply brackets, blocks and prefix operators may nest. Chains of operators and calls do not count. */
export const MAX_NESTING = 500;

export const TOO_MANY_NODES = "The code has more nodes than fit in Node's heap; raise --max-old-space-size";

/** A node takes up to 130 bytes. The rest is room for the text and for edits. */
const HEAP_PER_NODE = 200;
/** Fits in any heap. Below it the heap's size is not asked for, which would slow the start. */
const FEW_NODES = 200_000;
let nodesInHeap: number | undefined;

/** Whether a tree with this many nodes and comments is more than the heap can be trusted to hold. */
export function exceedsHeap(nodes: number): boolean {
  if (nodes <= FEW_NODES) return false;
  nodesInHeap ??= (heapLimit() ?? 2 ** 31) / HEAP_PER_NODE;
  return nodes > nodesInHeap;
}

/** Runs a recursive job, and turns a stack overflow on a very deep tree into a `LimitError`. */
export function withinStack<T>(what: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new LimitError(`The tree is too deep or too large to ${what}.`, {}, { cause: error });
  }
}
