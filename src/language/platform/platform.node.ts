// What the edit core needs of Node. `#platform` is this file or, in a bundle for a browser, its twin.
import { createRequire } from 'node:module';
import type * as Diff from 'diff';

/** How many bytes the heap may grow to, if that can be found out. Node has `getBuiltinModule` from 20.16 on. */
export const heapLimit = (): number | undefined =>
  process.getBuiltinModule?.('node:v8').getHeapStatistics().heap_size_limit;

export const warn = (message: string): void => process.emitWarning(message, 'PhpMorphWarning');

let diff: typeof Diff | undefined;

/** Loaded on first use, since most edits make no diff. */
export const diffLibrary = (): Pick<typeof Diff, 'diffArrays'> =>
  (diff ??= createRequire(import.meta.url)('diff') as typeof Diff);
