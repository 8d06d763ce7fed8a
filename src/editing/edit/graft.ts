// Puts freshly parsed nodes into the tree. A node that is still there keeps its identity, so handles stay valid.
import { fieldsOfKind } from '../../language/syntax/fields.js';
import {
  floatingOffsetsOf,
  noteMoves,
  settleOffsets,
  type FloatingOffsets,
} from '../../language/syntax/floating-offsets.js';
import { seekToken } from '../../language/syntax/lexer.js';
import { reindex } from '../../language/syntax/list-index.js';
import { fieldsOf, isNode, type Comment, type FileNode, type Node } from '../../language/syntax/nodes.js';
import { firstEndingAfter, hasUnparsedBody, pushChildren, walk } from '../../language/syntax/walk.js';
import type { Reparsed } from './reparse.js';
import type { Patch } from './splice.js';

function setComments(node: Node, comments: Comment[] | undefined): void {
  if (comments) node.comments = comments;
  else if (node.comments) delete node.comments;
}

/** Marks a subtree as standing in no source. */
function detach(root: Node): void {
  root.parent = null;
  walk(root, (node) => void (node.start = node.end = -1), true);
}

class Merger {
  private readonly pairs: [old: Node, fresh: Node][] = [];

  constructor(private readonly patch: Patch) {}

  /** The fresh list, with the old node in place of each fresh one that it has become. */
  list(old: (Node | null)[], fresh: (Node | null)[], parent: Node): (Node | null)[] {
    if (old.length === 0 && fresh.length === 0) return old;
    const present = fresh.filter((node) => node !== null);
    const merged = new Map<Node, Node>();
    for (const node of old) {
      if (!node) continue;
      const at = this.patch.follow(node);
      const match = at === undefined ? undefined : present[firstEndingAfter(present, at)];
      if (match?.kind === node.kind && match.start <= at! && !merged.has(match)) merged.set(match, node);
      else detach(node);
    }
    const items = fresh.map((node) => node && this.one(merged.get(node), node, parent));
    // A new list in an old node would have to be copied by the garbage collector.
    return items.length === old.length && items.every((node, i) => node === old[i]) ? old : items;
  }

  private one(old: Node | undefined, fresh: Node, parent: Node): Node {
    (old ?? fresh).parent = parent;
    if (old) this.pairs.push([old, fresh]);
    else reindex(fresh);
    return old ?? fresh;
  }

  private field(old: unknown, fresh: unknown, parent: Node): unknown {
    if (Array.isArray(old) && Array.isArray(fresh)) return this.list(old as Node[], fresh as Node[], parent);
    if (isNode(old) && isNode(fresh) && old.kind === fresh.kind) return this.one(old, fresh, parent);
    if (old === fresh) return fresh;
    for (const node of [old].flat()) if (isNode(node)) detach(node);
    for (const node of [fresh].flat()) if (isNode(node)) node.parent = parent;
    return fresh;
  }

  /** Makes each paired old node equal to its fresh one. Parents go first, while their children have their old offsets. */
  run(pair?: [Node, Node]): void {
    for (let next = pair ?? this.pairs.pop(); next; next = this.pairs.pop()) {
      const [old, fresh] = next;
      for (const { name, holdsNodes } of fieldsOfKind(old.kind)) {
        const value = fieldsOf(fresh)[name];
        fieldsOf(old)[name] = holdsNodes
          ? this.field(name === 'stmts' && hasUnparsedBody(old) ? [] : fieldsOf(old)[name], value, old)
          : value;
      }
      old.start = fresh.start;
      old.end = fresh.end;
      setComments(old, fresh.comments);
      reindex(old);
    }
  }
}

/** Moves nodes with all below them, and counts them. */
function shift(nodes: Node[], by: number): number {
  let count = 0;
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    count++;
    node.start += by;
    node.end += by;
    for (const comment of node.comments ?? []) {
      comment.start += by;
      comment.end += by;
    }
    pushChildren(node, nodes, true);
  }
  return count;
}

/** Moves all that follows an edit inside `owner`, and stretches all that holds it. Gives the number of moved nodes. */
function shiftAround(owner: Node, list: Node[], after: number, patch: Patch): number {
  const later = list.slice(after);
  for (let [node, inner]: [Node | null, unknown] = [owner, list]; node; [inner, node] = [node, node.parent]) {
    for (const { name, holdsNodes } of fieldsOfKind(node.kind)) {
      const value = holdsNodes ? fieldsOf(node)[name] : null;
      if (value === inner) continue;
      const children = Array.isArray(value) ? (value as (Node | null)[]) : isNode(value) ? [value] : [];
      for (let i = children.length - 1; i >= 0 && children[i] !== inner; i--) {
        const child = children[i];
        if (!child) continue;
        if (child.start >= patch.end) later.push(child);
        else if (child.end <= patch.end) break;
        else {
          // Only an anonymous class reaches around a sibling: its constructor's arguments.
          const members: Node[] = [];
          pushChildren(child, members, true);
          later.push(...members.filter((member) => member.start >= patch.end));
          child.end += patch.growth;
        }
      }
    }
    node.end += patch.growth;
  }
  return shift(later, patch.growth);
}

/** Does what `shiftAround` does, in a tree whose offsets float. The region and all that holds it stay pinned. */
function floatAround(offsets: FloatingOffsets, { owner, list, from, to }: Reparsed, patch: Patch): void {
  offsets.pinTrees(list.slice(from, to));
  for (const comment of list[to]?.comments ?? []) offsets.pin(comment);
  for (let node: Node | null = owner; node; node = node.parent) {
    offsets.pin(node);
    node.end += patch.growth;
  }
  offsets.shiftAfter(patch.end, patch.growth);
}

/** More items than this are not passed as the arguments of one call. */
const MAX_ARGUMENTS = 1000;

function replaceItems(list: Node[], from: number, to: number, items: Node[]): void {
  if (items.length <= MAX_ARGUMENTS) return void list.splice(from, to - from, ...items);
  const tail = list.splice(from).slice(to - from);
  for (const part of [items, tail]) for (const node of part) list.push(node);
}

/** Grafts a region, and gives the nodes that now stand in it. */
export function graftRegion(root: FileNode, region: Reparsed, patch: Patch, text: string): Node[] {
  const { owner, list, from, to, fresh, commentsAfter } = region;
  const offsets = floatingOffsetsOf(root);
  let moves = 0;
  if (offsets) floatAround(offsets, region, patch);
  else if (patch.growth !== 0) moves = shiftAround(owner, list, to, patch);
  if (list[to]) setComments(list[to], commentsAfter);
  const merger = new Merger(patch);
  const merged = merger.list(list.slice(from, to), fresh, owner) as Node[];
  merger.run();
  replaceItems(list, from, to, merged);
  const headEnd = owner.kind === 'Stmt_Namespace' ? seekToken(text, owner.start, ';', '{') : undefined;
  if (headEnd?.type === ';') owner.end = list.at(-1)?.end ?? headEnd.end;
  for (let node: Node | null = owner; node; node = node.parent) {
    reindex(node);
    offsets?.add(node);
  }
  offsets?.addTrees(merged);
  for (const comment of commentsAfter ?? []) offsets?.add(comment);
  offsets?.regroupIfDue();
  noteMoves(root, moves);
  return merged;
}

/** Makes the old tree of a whole file equal to a fresh one. */
export function graftFile(root: FileNode, fresh: FileNode, patch: Patch): void {
  settleOffsets(root);
  // Where a namespace comes or goes, the statements change their parent and stay the nodes that they are.
  const [had, has] = [root, fresh].map(({ stmts }) => stmts.find((node) => node.kind === 'Stmt_Namespace'));
  const inside = has && !had ? root.stmts.findIndex((node) => (patch.follow(node) ?? -1) > has.start) : -1;
  if (had && !has) root.stmts = root.stmts.flatMap((node) => (node.kind === 'Stmt_Namespace' ? node.stmts : [node]));
  if (inside >= 0) {
    const stmts = root.stmts.splice(inside);
    root.stmts.push({
      kind: 'Stmt_Namespace',
      start: stmts[0]!.start,
      end: stmts.at(-1)!.end,
      parent: root,
      name: null,
      stmts,
    });
  }
  new Merger(patch).run([root, fresh]);
}
