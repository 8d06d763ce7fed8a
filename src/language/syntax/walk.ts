import { childFieldsOf } from './fields.js';
import { Hidden } from './hidden.js';
import { fieldsOf, type FileNode, type Node, type Range } from './nodes.js';

/** Marks a function whose body has not been parsed yet, and holds the length of that body. */
export const UNPARSED_BODY = Symbol('unparsed body');

export const hasUnparsedBody = (node: Node): boolean =>
  ((node as { [UNPARSED_BODY]?: number })[UNPARSED_BODY] ?? 0) > 0;

/** Where a body that has not been parsed starts. It ends where its function does. */
export const unparsedBodyStart = (node: Node): number =>
  node.end - (node as Node & { [UNPARSED_BODY]: number })[UNPARSED_BODY];

export const unparsedBodyOf = (node: Node, source: string): string => source.slice(unparsedBodyStart(node), node.end);

/** Whether to leave all lazy bodies unopened, or a test for those of which functions. */
export type BodyFilter = boolean | ((owner: Node) => boolean);

/** Adds a node's children to a list, in the order of its fields. `parsedOnly` leaves a lazy body unopened. */
export function pushChildren(node: Node, into: Node[], parsedOnly: BodyFilter = false): void {
  for (const field of childFieldsOf(node.kind)) {
    if (parsedOnly && field === 'stmts' && hasUnparsedBody(node) && (parsedOnly === true || parsedOnly(node))) continue;
    const value = fieldsOf(node)[field];
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) into.push(value as Node);
    else for (const item of value as (Node | null)[]) if (item) into.push(item);
  }
}

/** A node's children, in source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  pushChildren(node, children);
  return children;
}

/**
 * Visits nodes and all below them, parents first, in source order. `false` skips a node's children.
 * It keeps its own stack, because a chain of operators is a tree as deep as the chain is long.
 */
export function walk(
  roots: Node | readonly Node[],
  visit: (node: Node) => unknown,
  parsedOnly: BodyFilter = false,
): void {
  const stack = 'kind' in roots ? [roots] : roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    let low = stack.length;
    pushChildren(node, stack, parsedOnly);
    for (let high = stack.length - 1; low < high; low++, high--) {
      const held = stack[low]!;
      stack[low] = stack[high]!;
      stack[high] = held;
    }
  }
}

/** Like `walk`, for a search that mostly ends early: it stops once `goesOn` fails, and never copies a long list. */
export function walkWhile(root: Node, goesOn: () => boolean, visit: (node: Node) => boolean): void {
  const stack: (Node | Iterator<Node | null, undefined>)[] = [root];
  for (let top = stack.pop(); top && goesOn(); top = stack.pop()) {
    if (!('kind' in top)) {
      const { done, value } = top.next();
      if (!done) stack.push(top);
      if (value) stack.push(value);
    } else if (visit(top)) {
      const fields = childFieldsOf(top.kind);
      for (let i = fields.length - 1; i >= 0; i--) {
        const value = fieldsOf(top)[fields[i]!];
        if (typeof value !== 'object' || value === null) continue;
        if (!Array.isArray(value)) stack.push(value as Node);
        else if (value.length > 0) stack.push((value as (Node | null)[]).values());
      }
    }
  }
}

/** The nodes below the root of an open file, while it has this text. */
const nodeLists = new Hidden<{ source: string | undefined; nodes: Node[] | undefined }>();

/** For a tree that changes only together with its text, at first and after each change. Searches of all of it then share one walk. */
export function resetNodeList(root: FileNode): void {
  const list = nodeLists.get(root) ?? nodeLists.set(root, { source: undefined, nodes: undefined });
  list.source = list.nodes = undefined;
}

/** All nodes in source order, if the roots are an open file's statements and have been searched before. `mayParse` allows a first walk. */
export function listedNodes(roots: Node | readonly Node[], mayParse = true): readonly Node[] | undefined {
  const root = 'kind' in roots ? undefined : roots[0]?.parent;
  const list = root?.kind === 'File' && root.stmts === roots ? nodeLists.get(root) : undefined;
  if (!list) return undefined;
  const { source } = root as FileNode;
  if (list.source !== source) {
    list.source = source;
    return (list.nodes = undefined);
  }
  if (!list.nodes && mayParse) {
    const nodes: Node[] = [];
    walk(roots, (node) => void nodes.push(node));
    list.nodes = nodes;
  }
  return list.nodes;
}

/** Every node at or below the roots that passes the test, in source order. */
export function findAll<T extends Node>(roots: Node | readonly Node[], test: (node: Node) => node is T): T[];
export function findAll(roots: Node | readonly Node[], test: (node: Node) => unknown): Node[];
export function findAll(roots: Node | readonly Node[], test: (node: Node) => unknown): Node[] {
  const all = listedNodes(roots);
  if (all) return all.filter((node) => test(node));
  const found: Node[] = [];
  walk(roots, (node) => void (test(node) && found.push(node)));
  return found;
}

/** The first node at or below the roots that passes the test. */
export function findFirst<T extends Node>(
  roots: Node | readonly Node[],
  test: (node: Node) => node is T,
): T | undefined;
export function findFirst(roots: Node | readonly Node[], test: (node: Node) => unknown): Node | undefined;
export function findFirst(roots: Node | readonly Node[], test: (node: Node) => unknown): Node | undefined {
  const all = listedNodes(roots);
  if (all) return all.find((node) => test(node));
  let found: Node | undefined;
  walk(roots, (node) => {
    if (!found && test(node)) found = node;
    return !found;
  });
  return found;
}

/** The nearest node above this one that passes the test. */
export function findAncestor<T extends Node>(node: Node, test: (node: Node) => node is T): T | undefined;
export function findAncestor(node: Node, test: (node: Node) => unknown): Node | undefined;
export function findAncestor(node: Node, test: (node: Node) => unknown): Node | undefined {
  for (let above = node.parent; above; above = above.parent) if (test(above)) return above;
  return undefined;
}

export function rootOf(node: Node): FileNode | undefined {
  let top = node;
  while (top.parent) top = top.parent;
  return top.kind === 'File' && 'source' in top ? (top as FileNode) : undefined;
}

/** The index of the first item that ends after the offset. */
export function firstEndingAfter(items: readonly Range[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle]!.end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The child whose range holds the character at the offset. */
export function childAt(node: Node, offset: number): Node | undefined {
  // The last match wins: the arguments of `new class(…) {}` lie inside the range of the class before them.
  let found: Node | undefined;
  for (const field of childFieldsOf(node.kind)) {
    if (field === 'stmts' && found) break;
    let value = fieldsOf(node)[field] as Node | Node[] | string | null | undefined;
    if (Array.isArray(value)) {
      const items = node.kind === 'Expr_List' ? value.filter(Boolean) : value;
      value = items[firstEndingAfter(items, offset)];
    }
    if (value && typeof value === 'object' && value.start <= offset && offset < value.end) found = value;
  }
  return found;
}

/** The innermost node that holds the character at the offset, or else the root. */
export function innermostAt(root: Node, offset: number): Node {
  let node = root;
  for (let child = childAt(node, offset); child; child = childAt(node, offset)) node = child;
  return node;
}

/** Where a node stands in its parent: the field, and the list if the field is one. */
export function slotOf(node: Node): { parent: Node; field: string; list?: Node[] } | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  for (const field of childFieldsOf(parent.kind)) {
    if (field === 'stmts' && hasUnparsedBody(parent)) continue;
    const value = fieldsOf(parent)[field];
    if (value === node) return { parent, field };
    if (Array.isArray(value) && indexIn(value as Node[], node) >= 0) return { parent, field, list: value as Node[] };
  }
  return undefined;
}

/** `indexOf`, by position where the list is long. */
export function indexIn(list: readonly Node[], node: Node): number {
  if (list.length < 16 || node.parent?.kind === 'Expr_List') return list.indexOf(node);
  const index = firstEndingAfter(list, node.start);
  return list[index] === node ? index : list.indexOf(node);
}
