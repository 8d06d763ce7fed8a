import { Hidden } from './hidden.js';
import type { FileNode, Node } from './nodes.js';
import { NEWEST, type Version } from './version.js';
import { rootOf } from './walk.js';

const targets = new Hidden<() => Version>();

/** Says which PHP a file is meant for. Finding that out may read composer.json, so it is asked only when needed. */
export const setTarget = (root: FileNode, version: () => Version): void => void targets.set(root, version);

/** The PHP that a node's file is meant for, or the newest for a node that stands in none. */
export function targetOf(node: Node): Version {
  const root = rootOf(node);
  return (root && targets.get(root)?.()) ?? NEWEST;
}
