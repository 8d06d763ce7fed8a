import { Document, type Surroundings } from '../../editing/edit/document.js';
import type { Tree } from '../../language/syntax/parse.js';
import { setLegacyTest } from '../../language/syntax/string-bytes.js';
import type { Codec } from './codec.js';

/** A document whose edits are also undone if PHP would misread their bytes. */
export class EncodedDocument extends Document {
  private isEditing = false;

  constructor(
    tree: Tree,
    surroundings: Surroundings,
    private readonly codec: Codec,
  ) {
    super(tree, surroundings);
    setLegacyTest(tree.root, () => codec.isLegacy);
  }

  override edit<T>(steps: () => T): T {
    if (this.isEditing) return super.edit(steps);
    this.isEditing = true;
    try {
      return super.edit(() => {
        const result = steps();
        this.codec.checkPlaces(this.text);
        return result;
      });
    } finally {
      this.isEditing = false;
    }
  }
}
