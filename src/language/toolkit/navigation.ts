import { LineMap } from '../errors/place.js';
import { isNode, type FileNode, type Kind, type Node, type NodeOf } from '../syntax/nodes.js';
import { findAll, indexIn, innermostAt, rootOf, slotOf } from '../syntax/walk.js';

/** A place in the source. Both numbers count from 1. */
export interface LineAndColumn {
  line: number;
  column: number;
}

const lineMaps = new WeakMap<FileNode, { source: string; lines: LineMap }>();

function linesOf(root: FileNode): LineMap {
  if (lineMaps.get(root)?.source !== root.source)
    lineMaps.set(root, { source: root.source, lines: new LineMap(root.source) });
  return lineMaps.get(root)!.lines;
}

/** Every node of a kind at or below some nodes, in source order. */
export const findByKind = <K extends Kind>(tree: Node | readonly Node[], kind: K): NodeOf<K>[] =>
  findAll(tree, (node) => node.kind === kind) as NodeOf<K>[];

function sibling(node: Node, step: number): Node | undefined {
  const list = slotOf(node)?.list;
  return list?.[indexIn(list, node) + step] ?? undefined;
}

/** The node after this one in its list, if there is one. */
export const nextSibling = (node: Node): Node | undefined => sibling(node, 1);

/** The node before this one in its list, if there is one. */
export const previousSibling = (node: Node): Node | undefined => sibling(node, -1);

/** The innermost node at a line and column of a parsed tree, if any is there. */
export function nodeAt(tree: Node | readonly Node[], line: number, column: number): Node | undefined {
  const first = isNode(tree) ? tree : tree[0];
  const root = first && rootOf(first);
  const offset = root && linesOf(root).offsetOf(line, column);
  const found = offset === undefined ? undefined : innermostAt(root!, offset);
  return found === root ? undefined : found;
}

/** Where a parsed node starts, and where its last character is. `undefined` for a node that stands in no source. */
export function positionOf(node: Node): { start: LineAndColumn; end: LineAndColumn } | undefined {
  const root = node.start < 0 ? undefined : rootOf(node);
  const at = (offset: number) => ({ line: linesOf(root!).lineOf(offset), column: linesOf(root!).columnOf(offset) });
  return root && { start: at(node.start), end: at(Math.max(node.start, node.end - 1)) };
}

/**
 * The source of a parsed node, or of several from the first to the last, such as those that `$$$NAME` captured.
 * `undefined` for a node that stands in no source.
 */
export function sourceOf(nodes: Node | readonly Node[]): string | undefined {
  const [first, last] = isNode(nodes) ? [nodes, nodes] : [nodes[0], nodes.at(-1)];
  if (!first || !last) return '';
  return first.start < 0 ? undefined : rootOf(first)?.source.slice(first.start, last.end);
}
