// Our nodes outlive edits, but by their place: when `$a->b()->c()` loses its last link, the node of `c()` becomes that of
// `b()`. So a node is followed by its own characters, those in none of its children, of which the file knows the fate.
import type { SingleFile } from 'php-morph';
import { childrenOf, findAll, tokenize, type Node } from 'php-morph/ast';

type Trace = NonNullable<ReturnType<ReturnType<SingleFile['traceFromHere']>>>;

interface Range {
  start: number;
  end: number;
}

/** What a node was. */
interface Past extends Range {
  kind: string;
  children: Node[];
}

/** The offsets in a node that lie in none of its children, in order. */
function* ownOffsets({ start, end }: Range, children: readonly Range[]): Generator<number> {
  let offset = start;
  for (const child of children.toSorted((a, b) => a.start - b.start)) {
    while (offset < child.start) yield offset++;
    offset = Math.max(offset, child.end);
  }
  while (offset < end) yield offset++;
}

/** The innermost node with a character. An anonymous class reaches around the arguments beside it, so the shortest counts. */
function ownerOf(root: Node, offset: number): Node {
  for (let node = root; ;) {
    const around = childrenOf(node).filter(({ start, end }) => start <= offset && offset < end);
    if (around.length === 0) return node;
    node = around.reduce((a, b) => (b.end - b.start < a.end - a.start ? b : a));
  }
}

/** For each character, 1 if it is neither whitespace between tokens nor in a comment. */
function codeMaskOf(text: string): Uint8Array {
  const mask = new Uint8Array(text.length).fill(1);
  for (const { kind, start, end } of tokenize(text))
    if (kind === 'whitespace' || kind === 'comment' || kind === 'doc-comment') mask.fill(0, start, end);
  return mask;
}

/** Nodes that may be nothing but their children, such as an item without a key, or a parameter without a default. */
const mayHaveNoOwnCode = (kind: string) =>
  !/^(Expr|Stmt|Scalar)_/.test(kind) || kind === 'Expr_ConstFetch' || kind === 'Stmt_Expression';

/** A file's tree as it was. */
export class Snapshot {
  private readonly text: string;
  private readonly pasts = new Map<Node, Past>();
  private readonly presentTrace: () => Trace | undefined;
  private codeMask: Uint8Array | undefined;

  constructor(
    file: SingleFile,
    readonly root: Node,
  ) {
    this.text = file.toString();
    this.presentTrace = file.traceFromHere();
    for (const node of findAll(root, () => true))
      this.pasts.set(node, { kind: node.kind, start: node.start, end: node.end, children: childrenOf(node) });
  }

  /** The node that is now what this one was. `undefined` if it is gone, or that is not sure. */
  follow(node: Node): Node | undefined {
    if (node === this.root) return node;
    const trace = this.presentTrace();
    if (!trace) return undefined;
    return trace.isUntouched && this.isAsItWas(node) ? node : this.successorOf(node, trace);
  }

  /** An edit that was undone may have left other objects, or given these other places. */
  private isAsItWas(node: Node): boolean {
    const { start, end } = this.pasts.get(node)!;
    return node.start === start && node.end === end;
  }

  private isOldCode(offset: number | undefined): boolean {
    return offset !== undefined && (this.codeMask ??= codeMaskOf(this.text))[offset] === 1;
  }

  /** Where the first of a present node's own characters stands that is no new one. */
  private firstKeptIn(node: Node, trace: Trace): number | undefined {
    for (const offset of ownOffsets(node, childrenOf(node))) if (this.isOldCode(trace.oldOffset(offset))) return offset;
    return undefined;
  }

  private successorOf(node: Node, trace: Trace): Node | undefined {
    const past = this.pasts.get(node)!;
    const children = past.children.map((child) => this.pasts.get(child)!);
    let first: number | undefined;
    let last = -1;
    for (const offset of ownOffsets(past, children)) {
      const present = this.isOldCode(offset) ? trace.presentOffset(offset) : undefined;
      first ??= present;
      last = present ?? last;
    }
    const found = first === undefined ? this.holderOfChildren(past, trace) : ownerOf(this.root, first);
    // It must neither have been cut in two, nor have left its last characters to a neighbour.
    return found?.kind === past.kind && last < found.end && this.firstKeptIn(found, trace) === first
      ? found
      : undefined;
  }

  private holderOfChildren({ kind, children }: Past, trace: Trace): Node | undefined {
    if (!mayHaveNoOwnCode(kind)) return undefined;
    const holders = new Set(children.flatMap((child) => this.successorOf(child, trace)?.parent ?? []));
    return holders.size === 1 ? [...holders][0] : undefined;
  }
}
