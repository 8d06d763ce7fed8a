import type { Document } from './document.js';

/** What every handle knows of the file that it belongs to. */
export interface Host<F> {
  readonly doc: Document;
  /** What `end()` gives. */
  readonly file: F;
}
