// Our nodes outlive edits, but by their place: when `$a->b()->c()` loses its last link, the node of `c()` becomes that of
// `b()`. A snapshot remembers enough of each node to tell whether it is still the code that it was.
import { childrenOf, findAll, findAncestor, isStmt, sourceOf, type Node } from 'php-morph/ast';
import { nameOf } from './names.js';

/** A node with what it was. */
interface Past {
  node: Node;
  /** Its place among all nodes, parents first. */
  index: number;
  start: number;
  end: number;
  name: string | undefined;
  /** Where its own code starts: in a link of a chain, after the receiver. */
  ownStart: number;
}

function pastOf(node: Node, index: number): Past {
  const isLink = node.kind === 'Expr_MethodCall' || node.kind === 'Expr_NullsafeMethodCall';
  const { start, end } = node;
  return { node, index, start, end, name: nameOf(node), ownStart: isLink ? node.var.end : start };
}

/** An edit nearby may indent or wrap a node anew. */
const withoutSpace = (text: string) => text.replace(/[ \t\r\n]+/g, '');

const isLeaf = (node: Node) => childrenOf(node).length === 0;

/** An item of a list is followed through an edit by its text, and any other node only by its field. */
const isInList = (node: Node) =>
  isStmt(node) || Object.values(node.parent ?? {}).some((value) => Array.isArray(value) && value.includes(node));

export class Snapshot {
  private readonly pasts: Past[];
  private pastsByNode: Map<Node, Past> | undefined;

  constructor(
    readonly root: Node,
    private readonly text: string,
  ) {
    this.pasts = findAll(root, () => true).map(pastOf);
  }

  /** The node that is now what this one was, given the present text. `undefined` if it is gone, or that is not sure. */
  follow(node: Node, text: string): Node | undefined {
    if (node === this.root) return node;
    const past = this.find(node)!;
    if (text === this.text) {
      // An edit that was undone may have left other objects.
      const isAtPlace = ({ kind, start, end }: Node) => kind === node.kind && start === past.start && end === past.end;
      return isAtPlace(node) ? node : findAll(this.root, isAtPlace)[0];
    }
    if (node.start < 0) return undefined;
    const isItself = this.isUnchanged(past, text) ? !this.mayBeItsTwin(past) : this.isRecognisable(past, text);
    return isItself ? node : undefined;
  }

  private find(node: Node): Past | undefined {
    this.pastsByNode ??= new Map(this.pasts.map((past) => [past.node, past]));
    return this.pastsByNode.get(node);
  }

  private textOf({ start, end }: Past): string {
    return this.text.slice(start, end);
  }

  /** A node and all that was in it. */
  private within(outer: Past): Past[] {
    let next = outer.index + 1;
    while (next < this.pasts.length && this.pasts[next]!.start < outer.end) next++;
    return this.pasts.slice(outer.index, next);
  }

  private isUnchanged(past: Past, text: string): boolean {
    const before = this.textOf(past);
    const now = text.slice(past.node.start, past.node.end);
    return before === now || (!isLeaf(past.node) && withoutSpace(before) === withoutSpace(now));
  }

  /** Whether a node holds more or fewer of its own kind than it did, so that it may now be one of those, or their wrapper. */
  private isRenested(past: Past): boolean {
    const isOfKind = ({ kind }: Node) => kind === past.node.kind;
    return findAll(past.node, isOfKind).length !== this.within(past).filter(({ node }) => isOfKind(node)).length;
  }

  /** For a node with its old text: whether one with the same text may have slid into its field, as in `f() . f() . f()`. */
  private mayBeItsTwin(past: Past): boolean {
    const holders: Past[] = [];
    for (let inner = past.node; inner.parent && !isInList(inner); inner = inner.parent) {
      const holder = this.find(inner.parent);
      if (!holder) return true;
      // Of a chain, the outermost link is enough.
      if (holders.at(-1)?.node.kind === holder.node.kind) holders.pop();
      holders.push(holder);
    }
    const text = this.textOf(past);
    const isTwin = (other: Past) => other !== past && other.node.kind === past.node.kind && this.textOf(other) === text;
    return holders.some((holder) => this.within(holder).some(isTwin) && this.isRenested(holder));
  }

  /** For a node with another text: whether it has been edited, rather than become other code of its kind. */
  private isRecognisable(past: Past, text: string): boolean {
    if (isLeaf(past.node) || nameOf(past.node) !== past.name) return false;
    if (this.isRenested(past) || this.hasTextOfAnother(past)) return false;
    return !this.hasNamesake(past) || (this.hasOnlyGrown(past, text) && !this.mayBeItsTwin(past));
  }

  /** Whether another node had this one's present text and has lost it, as when two have changed places. */
  private hasTextOfAnother({ node }: Past): boolean {
    const source = sourceOf(node)!;
    return this.pasts.some(
      (other) =>
        other.end - other.start === source.length &&
        other.node.kind === node.kind &&
        this.textOf(other) === source &&
        sourceOf(other.node) !== source,
    );
  }

  /** Whether its statement had another node of its kind and name. */
  private hasNamesake(past: Past): boolean {
    if (isStmt(past.node)) return false;
    const statement = this.find(findAncestor(past.node, isStmt) ?? this.root);
    const isNamesake = (other: Past) =>
      other !== past && other.node.kind === past.node.kind && other.name === past.name;
    return !statement || this.within(statement).some(isNamesake);
  }

  /** Whether all that was in its own code is still there. */
  private hasOnlyGrown(past: Past, text: string): boolean {
    return this.within(past).every(
      (inner) =>
        inner.start < past.ownStart ||
        (inner.node.start >= 0 && (!isLeaf(inner.node) || this.isUnchanged(inner, text))),
    );
  }
}
