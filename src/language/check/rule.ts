import type { Scope } from '../names/scope.js';
import type { Feature } from '../syntax/features.js';
import { isFunctionLike, type FunctionLike, type Kind, type Node, type NodeOf } from '../syntax/nodes.js';
import type { Version } from '../syntax/version.js';
import { findAncestor, walk } from '../syntax/walk.js';

/** What a rule may know, and how it reports. */
export interface Checker {
  readonly source: string;
  readonly scopes: readonly Scope[];
  /** The version of PHP that has to compile the code. Finding it may read composer.json, so rules ask late. */
  version(): Version;
  has(feature: Feature): boolean;
  scopeAt(node: Node): Scope;
  /** Reports a problem at the node being checked, if `when` holds. */
  refuse(when: unknown, message: string): void;
  /** Like `refuse`, for what another version of PHP takes. */
  refuseOnTarget(when: unknown, message: string): void;
  /** Reports that the target version does not have a feature, if `when` holds. */
  needs(when: unknown, feature: Feature): void;
  /** `compute(node)`, worked out once for all the rules of this check. */
  once<N extends Node, T>(compute: (node: N) => T, node: N): T;
}

/** Rules by the kind of node that they look at. A rule may look up and down from its node. */
export type Rules = { [K in Kind]?: (node: NodeOf<K>, check: Checker) => void };

export const hasDuplicates = (keys: readonly unknown[]): boolean => keys.length > 1 && new Set(keys).size < keys.length;

/** What has labels, static variables and `yield`s of its own. */
export type Body = FunctionLike | NodeOf<'File'>;

export const isBody = (node: Node): node is Body => isFunctionLike(node) || node.kind === 'File';

export const bodyAround = (node: Node): Body => findAncestor(node, isBody)!;

/** The nodes of a body that pass a test, without those of the functions inside it. */
export function findInBody<T extends Node>(body: Body, test: (node: Node) => node is T): T[] {
  const found: T[] = [];
  walk(body, (node) => {
    if (test(node)) found.push(node);
    return node === body || !isFunctionLike(node);
  });
  return found;
}
