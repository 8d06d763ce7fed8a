import type { ClassLike } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';

/** What every handle knows of the file that it belongs to. */
export interface Host<F> {
  readonly doc: Document;
  /** What `end()` gives. */
  readonly file: F;
  /** A class of the project, in this file or through composer.json. */
  findClass(name: string): { doc: Document; node: ClassLike } | undefined;
}
