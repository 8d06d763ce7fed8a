// What the writers of nodes and of lists share.
import type { Style } from '../../../language/style/style.js';
import type { Node } from '../../../language/syntax/nodes.js';
import type { Version } from '../../../language/syntax/version.js';
import type { Draft, Frame } from './draft.js';
import type { Grouping, Spot } from './grouping.js';
import type { Entry, Links } from './links.js';
import type { List, ListStyle } from './shape.js';

export interface Loom {
  readonly draft: Draft;
  readonly links: Links;
  readonly grouping: Grouping;
  readonly style: Style;
  readonly version: Version;
  /** Whether the replacement has line breaks where the pattern has none, so that they are asked for. */
  readonly asksForBreaks: boolean;
  /** The nodes whose list has been given a line for each item. */
  readonly wrapped: Set<Node>;
  writeEntry(entry: Entry, spot: Spot): void;
  /** Has a control structure of the replacement written in the colon syntax. */
  useColon(node: Node): void;
  /** Whether the file ends such a list with a comma when it has an item to a line. */
  wantsTrailingComma(field: string): boolean;
}

/** A list of the replacement that is to be written. */
export interface ListJob {
  fresh: List;
  /** The list that stands in its place in the old node. */
  old?: List;
  /** The frame and the place of the node that has the list. */
  frame: Frame;
  spot: Spot;
  isSpelledAlike?: boolean;
  /** How the pattern writes the old list. */
  wantedStyle?: ListStyle;
  usesColon?: boolean;
  /** Whether the list is the replacement itself, and whether other code shares its line on both sides. */
  isRoot?: boolean;
  staysOnLine?: boolean;
}
