// A tree as rows, of which only those below open nodes are ever made.
import { childFieldsOf } from '../../language/syntax/fields.js';
import { fieldsOf, isNode, type FileNode, type Node } from '../../language/syntax/nodes.js';
import { childAt, childrenOf } from '../../language/syntax/walk.js';
import type { Row, Span } from '../protocol.js';

/** At first, the top of the tree is opened until about this many rows show. */
const FIRST_ROW_COUNT = 30;
const EXCERPT_LENGTH = 80;

type Slot = Pick<Row, 'depth' | 'field' | 'position' | 'siblingCount'> & { node: Node };

function slotsBelow({ node, depth }: Slot): Slot[] {
  const children = childFieldsOf(node.kind).flatMap((field) =>
    [fieldsOf(node)[field]]
      .flat()
      .filter(isNode)
      .map((child) => ({ node: child, field })),
  );
  return children.map((child, i) => ({ ...child, depth: depth + 1, position: i + 1, siblingCount: children.length }));
}

export class Outline {
  private readonly nodes: Node[] = [];
  private readonly ids = new Map<Node, number>();
  private readonly open = new Set<Node>();

  constructor(private readonly root: FileNode) {
    const queue: Node[] = [root];
    for (const node of queue) {
      const children = childrenOf(node);
      const isFrame = node.kind === 'File' || node.kind === 'Stmt_Namespace';
      const isWorthOpening = 'stmts' in node && queue.length + children.length <= FIRST_ROW_COUNT;
      if (!isFrame && !isWorthOpening) continue;
      this.open.add(node);
      for (const child of children) queue.push(child);
    }
  }

  nodeOf(id: number): Node {
    const node = this.nodes[id];
    if (!node) throw new RangeError(`No row has the id ${id}.`);
    return node;
  }

  setOpen(id: number, isOpen: boolean): void {
    if (isOpen) this.open.add(this.nodeOf(id));
    else this.open.delete(this.nodeOf(id));
  }

  /** Opens the way to the innermost node around a span. */
  reveal({ start, end }: Span): { id: number; hasOpened: boolean } {
    const openCount = this.open.size;
    let node: Node = this.root;
    for (let child = childAt(node, start); child && child.end >= end; child = childAt(node, start)) {
      this.open.add(node);
      node = child;
    }
    return { id: this.idOf(node), hasOpened: this.open.size > openCount };
  }

  rows(): Row[] {
    const rows: Row[] = [];
    const stack: Slot[] = [{ node: this.root, depth: 0, field: '', position: 1, siblingCount: 1 }];
    for (let slot = stack.pop(); slot; slot = stack.pop()) {
      const { node, ...place } = slot;
      const { kind, start, end } = node;
      const isOpen = childrenOf(node).length > 0 ? this.open.has(node) : undefined;
      rows.push({ ...place, id: this.idOf(node), kind, start, end, isOpen, excerpt: this.excerptOf(node) });
      if (isOpen) for (const below of slotsBelow(slot).reverse()) stack.push(below);
    }
    return rows;
  }

  private excerptOf({ kind, start, end }: Node): string {
    if (kind === 'File') return '';
    const head = this.root.source.slice(start, Math.min(end, start + EXCERPT_LENGTH));
    // The cut may go through a character.
    return head.replace(/[\r\n][^]*|[\ud800-\udbff]$/, '');
  }

  private idOf(node: Node): number {
    if (!this.ids.has(node)) this.ids.set(node, this.nodes.push(node) - 1);
    return this.ids.get(node)!;
  }
}
