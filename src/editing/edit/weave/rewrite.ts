// What the weaver is asked to do: put a replacement, with holes for old code, in the place of some nodes.
import type { Slot } from '../../../language/print/precedence.js';
import type { Node, Range } from '../../../language/syntax/nodes.js';
import type { Shapes } from './shape.js';

/** Old code that goes into the new: one node, or statements in a row. No node at all is an empty place in `[, $b]`. */
export interface Capture {
  nodes: readonly Node[];
  /** The node as it is to be and its source at its old margin, if there are changes inside it. */
  changed?: { node: Node; text: string };
}

export interface Filling {
  /** Whether the hole stands for any number of items. */
  many: boolean;
  captures: readonly Capture[];
}

/** The pattern that found the old code. What the replacement spells as the pattern does, the file goes on spelling its own way. */
export interface Finder {
  shapes: Shapes;
  /** The node of the pattern that matched an old node. */
  nodeFor: ReadonlyMap<Node, Node>;
}

export interface Rewrite {
  /** One node, or several in a row of one list. */
  old: readonly Node[];
  template: { source: string; nodes: readonly Node[] };
  holes: ReadonlyMap<Node, Filling>;
  /** Captured code that the replacement leaves out. The comments inside it go with it. */
  dropped?: readonly Capture[];
  /** Code that repeats a capture, and is left out. Its comments stay. */
  repeats?: readonly Node[];
  finder?: Finder;
  /** How to write names of the replacement that are not to be written as they are typed. */
  names?: ReadonlyMap<Node, string>;
  /** The text that may change. Without it, comments may move out to the start and the end of their lines. */
  bounds?: Range;
  /** Where the new code will stand, if not where the old code does. */
  slot?: Slot;
}
