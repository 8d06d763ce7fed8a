import { LimitError } from '../errors/errors.js';

/** The longest source that is parsed, in characters. */
export const MAX_SIZE = 64 * 1024 * 1024;
/** The most nodes in one tree: with this many, a tree still fits in Node's default heap. */
export const MAX_NODES = 12_000_000;
/** How deeply brackets, blocks and prefix operators may nest. Chains of operators and calls do not count. */
export const MAX_NESTING = 500;

/** Runs a recursive job, and turns a stack overflow on a very deep tree into a `LimitError`. */
export function withinStack<T>(what: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new LimitError(`The tree is too deep or too large to ${what}.`, {}, { cause: error });
  }
}
