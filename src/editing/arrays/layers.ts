// An array at run time is made of layers: literals, writes to its variable, and code that we cannot see into.
import type { Expr, Node, NodeOf } from '../../language/syntax/nodes.js';

export type ArrayNode = NodeOf<'Expr_Array'>;

/** Code that reads the item at `keys` from the array's variable, where `null` may be any key. */
export interface Read {
  node: Node;
  keys: (Expr | null)[];
  /** It does not mind a missing item, as in `isset` and before `??`. */
  isGuarded: boolean;
  /** What it reads goes back into the array. */
  feedsArray: boolean;
}

export interface Traits {
  /** Why the layer counts on some runs only. */
  condition?: string;
  /** Other code gets the same value, so it is not ours to edit. */
  isShared?: boolean;
  /** It is an operand's own variable, and takes new items only if no other literal can. */
  isAside?: boolean;
  /** Its integer keys are appended, as by `array_merge` and a spread. */
  isRenumbered?: boolean;
  /** It meets the integer keys of other layers, as with `+` and `array_replace`. */
  isOverlaid?: boolean;
  /** It is merged into a nested array of the same key, and does not replace it. */
  recursion?: 'merge' | 'replace';
  /** The code that reads items after this layer has set them. */
  reads?: Read[];
  /** The other `return` statements whose arrays have this layer too. */
  otherReturns?: Node[];
}

export interface Literal extends Traits {
  kind: 'literal';
  node: ArrayNode;
}

/** A change of the item at `keys`, where `null` is `[]`. */
export interface Write extends Traits {
  kind: 'write';
  node: Node;
  keys: (Expr | null)[];
  effect: 'assign' | 'unset' | 'change';
}

export interface Unknown extends Traits {
  kind: 'unknown';
  node: Node;
  /** What it does, as the subject of a sentence. */
  what: string;
  /** It is only a value that is merged in, and cannot reach the other layers. */
  isOperand?: boolean;
}

/** In a list of layers, a later one wins. */
export type Layer = Literal | Write | Unknown;

export const OTHER_RETURN = 'for another return';

export const unknown = (node: Node, what: string): Unknown => ({ kind: 'unknown', node, what });

export const unknownOperand = (node: Node): Unknown => ({ ...unknown(node, 'this operand'), isOperand: true });

/** The traits that are set. A literal hands them on to a spread inside it. */
export function traitsOf(traits: Traits): Traits {
  const { condition, isShared, isAside, isRenumbered, isOverlaid, recursion, reads, otherReturns } = traits;
  const all = { condition, isShared, isAside, isRenumbered, isOverlaid, recursion, reads, otherReturns };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}

export const withTraits = (layers: Layer[], traits: Traits): Layer[] =>
  layers.map((layer) => ({ ...layer, ...traitsOf(traits) }));

/** An operand that we cannot see into, such as `parent::rules()`. What follows it may build on it. */
export const isOpaqueOperand = (layer: Layer): boolean => layer.kind === 'unknown' && layer.isOperand === true;

export const isEditable = (layer: Layer): layer is Literal =>
  layer.kind === 'literal' && !layer.condition && !layer.isShared;

/** The literal that stands for the array, and takes its new items. */
export function mainLiteral(layers: Layer[]): Literal | undefined {
  const literals = layers.filter(isEditable);
  return literals.findLast((layer) => !layer.isAside) ?? literals.at(-1);
}
