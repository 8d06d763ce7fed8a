import type { StoredFile } from './stored-file.js';

/** The class on which a static call is made, so that a subclass loads its own kind of file. */
export type FileClass<F> = { prototype: F };

export const instantiate = <F>(kind: FileClass<F>, stored: StoredFile): F =>
  new (kind as unknown as new (stored: StoredFile) => F)(stored);
