import type { Scope } from '../names/scope.js';
import type { Kind, Node, NodeOf } from '../syntax/nodes.js';
import type { Version } from '../syntax/version.js';

/** What a rule may know, and how it reports. */
export interface Checker {
  readonly source: string;
  /** The version of PHP that has to compile the code. Finding it may read composer.json, so rules ask late. */
  version(): Version;
  scopeAt(node: Node): Scope;
  /** Reports a problem at the node being checked, if `when` holds. */
  refuse(when: unknown, message: string): void;
  /** Reports a feature that the target version does not have, if `when` holds. */
  since(when: unknown, version: Version, feature: string): void;
}

/** Rules by the kind of node that they look at. A rule may look up and down from its node. */
export type Rules = { [K in Kind]?: (node: NodeOf<K>, check: Checker) => void };

export const hasDuplicates = (keys: readonly unknown[]): boolean => keys.length > 1 && new Set(keys).size < keys.length;
