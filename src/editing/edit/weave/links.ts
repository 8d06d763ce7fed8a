// How the replacement and the old code correspond: node to node, and list to list.
import { covers } from '../../../language/syntax/bounds.js';
import { fieldsOf, isClassLike, isExpr, isStmt, type Node } from '../../../language/syntax/nodes.js';
import { childAt, childrenOf, findAll } from '../../../language/syntax/walk.js';
import { isMember, pairNodes } from './pairing.js';
import type { Capture, Rewrite } from './rewrite.js';
import { anonymousClassOf, holdsStatements, type Child, type List, type Part, type Shapes } from './shape.js';
import type { Token } from './tokens.js';

/** An item of a new list: a node of the replacement, or one of the captures that fill it. Neither is an empty place. */
export interface Entry {
  child?: Child;
  capture?: Capture;
}

/** Old code that is still there: a capture, or a name or value that both sides have. */
interface Anchor {
  old: Node;
  /** The node of the replacement that it fills or is. */
  fresh: Node;
}

/** The children and lists of one side, by their nodes. */
class Index {
  readonly children = new Map<Node, Child>();
  readonly lists = new Map<Node, List>();

  constructor(shapes: Shapes, root: Part, isWhole: (node: Node) => boolean) {
    const pending = [root];
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (part.kind === 'list') {
        for (const item of part.items) {
          this.lists.set(item.node, part);
          pending.push(item);
        }
      } else if (part.kind === 'child') {
        this.children.set(part.node, part);
        if (!isWhole(part.node)) pending.push(...shapes.of(part.node));
      }
    }
  }

  /** The lists that a node is in, innermost first, each with the item that holds it. */
  listsAround(node: Node): [List, Node][] {
    const around: [List, Node][] = [];
    for (let inner: Node | null = node; inner && this.holds(inner); inner = inner.parent)
      if (this.lists.has(inner)) around.push([this.lists.get(inner)!, inner]);
    return around;
  }

  private holds(node: Node): boolean {
    return this.children.has(node) || (node.parent !== null && anonymousClassOf(node.parent) === node);
  }
}

export class Links {
  readonly pairs: Map<Node, Node>;
  readonly oldIndex: Index;
  private readonly freshIndex: Index;
  /** In the order of the replacement. */
  private readonly anchors: Anchor[] = [];
  private readonly anchorsByFresh = new Map<Node, Anchor[]>();
  private readonly heirs = new Map<Node, Node>();
  /** The old list whose layout each new list takes. */
  private readonly donors = new Map<List, List>();
  private readonly lenders = new Set<List>();

  constructor(
    private readonly rewrite: Rewrite,
    private readonly old: Shapes,
    private readonly fresh: Shapes,
    roots: { old: Part; fresh: Part },
    /** Whether the old code has no tokens to go by, as in `"$a[key]"`. */
    isOpaque: boolean,
  ) {
    const { holes, dropped = [], repeats = [], finder, template } = rewrite;
    const keys = new Map<Node, string>();
    const holeKeys = new Map<Node, string>();
    for (const [hole, { captures }] of holes) {
      const nodes = captures.flatMap((capture) => capture.nodes);
      holeKeys.set(hole, `$${nodes[0]?.start ?? -hole.start}`);
      for (const node of nodes) keys.set(node, holeKeys.get(hole)!);
    }
    for (const node of [...dropped.flatMap(({ nodes }) => nodes), ...repeats]) keys.set(node, `$${node.start}`);
    const spelled = (node: Node) => {
      const wanted = finder?.nodeFor.get(node);
      return wanted ? finder!.shapes.stream.textOf(wanted) : old.stream.textOf(node);
    };
    this.pairs = pairNodes(
      {
        roots: template.nodes,
        captureKey: (node) => holeKeys.get(node),
        leafText: (node) => fresh.stream.textOf(node).toLowerCase(),
        nameText(node) {
          const captured = holes.get(node)?.captures[0]?.nodes[0];
          return captured ? old.stream.textOf(captured) : fresh.stream.textOf(node);
        },
      },
      {
        roots: isOpaque ? [] : rewrite.old,
        captureKey: (node) => keys.get(node),
        leafText: (node) => spelled(node).toLowerCase(),
        nameText: (node) => old.stream.textOf(node),
      },
    );
    this.oldIndex = new Index(old, roots.old, (node) => isOpaque || keys.has(node));
    this.freshIndex = new Index(fresh, roots.fresh, (node) => holes.has(node));
    this.findAnchors((node, other) => fresh.stream.textOf(node) === spelled(other));
    this.findDonors();
  }

  private findAnchors(isSameLeaf: (fresh: Node, old: Node) => boolean): void {
    for (const fresh of [...this.freshIndex.children.keys()].sort((a, b) => a.start - b.start || b.end - a.end)) {
      const paired = this.pairs.get(fresh);
      if (paired) this.heirs.set(paired, fresh);
      const isLeaf = paired && this.old.of(paired).length === 1 && this.old.of(paired)[0]!.kind === 'words';
      const olds = this.rewrite.holes.get(fresh)?.captures.flatMap(({ nodes }) => nodes.slice(0, 1));
      for (const old of olds ?? (isLeaf && isSameLeaf(fresh, paired) ? [paired] : [])) {
        if (!this.oldIndex.children.has(old) || (olds && this.heirs.has(old))) continue;
        this.heirs.set(old, fresh);
        const anchor = { old, fresh };
        this.anchors.push(anchor);
        for (let above: Node | null = fresh; above; above = above.parent) {
          if (!this.anchorsByFresh.has(above)) this.anchorsByFresh.set(above, []);
          this.anchorsByFresh.get(above)!.push(anchor);
        }
      }
    }
  }

  /** The list of an old node that stands where a list of its heir does. */
  private pairedList(list: List): List | undefined {
    const owner = list.parent.kind === 'Stmt_Class' && !list.parent.name ? list.parent.parent! : list.parent;
    const paired = this.pairs.get(owner);
    const others = paired ? this.old.of(paired).filter((part) => part.kind === 'list') : [];
    const isAlike = (other: List) => other.open !== undefined && list.open !== undefined && other.style !== 'braces';
    return (
      others.find(({ field }) => field === list.field) ??
      (holdsStatements(list)
        ? others.find(holdsStatements)
        : others.find((other) => isAlike(other) && !holdsStatements(other)))
    );
  }

  /** An old list of expressions lends its layout to the new list that holds most of its items. */
  private findDonors(): void {
    interface Share {
      oldItems: Set<Node>;
      freshItems: Set<Node>;
    }
    const shares = new Map<List, Map<List, Share>>();
    const isOfValues = ([list]: [List, Node]) => list.style === 'commas' || list.style === 'single';
    for (const { old, fresh } of this.anchors) {
      const targets = this.freshIndex.listsAround(fresh).filter(isOfValues).reverse();
      for (const [list, item] of this.oldIndex.listsAround(old).filter(isOfValues)) {
        if (!shares.has(list)) shares.set(list, new Map());
        for (const [target, freshItem] of targets) {
          const share = shares.get(list)!.get(target) ?? { oldItems: new Set(), freshItems: new Set() };
          shares.get(list)!.set(target, share);
          share.oldItems.add(item);
          share.freshItems.add(this.rewrite.holes.get(freshItem)?.many ? old : freshItem);
        }
      }
    }
    const offers = [...shares].flatMap(([list, targets]) => {
      const landed = new Set([...targets.values()].flatMap(({ oldItems }) => [...oldItems])).size;
      return [...targets]
        .filter(([, { oldItems }]) => oldItems.size > landed / 2)
        .map(([target, { oldItems, freshItems }]) => {
          const spread = Math.min(oldItems.size, freshItems.size);
          const score = 4 * spread + 2 * Number(this.pairedList(target) === list) + Number(this.isBroken(list));
          return { list, target, score };
        });
    });
    for (const { list, target } of offers.sort((a, b) => b.score - a.score)) this.lend(list, target);
    for (const node of this.freshIndex.children.keys()) {
      if (this.rewrite.holes.has(node)) continue;
      for (const target of this.fresh.of(node).filter((part) => part.kind === 'list')) {
        const list = this.pairedList(target);
        const isScattered = list && (shares.get(list)?.size ?? 0) > 0;
        if (list && !isScattered) this.lend(list, target);
      }
    }
  }

  private lend(list: List, target: List): void {
    if (this.lenders.has(list) || this.donors.has(target)) return;
    this.lenders.add(list);
    this.donors.set(target, list);
  }

  donorOf(list: List): List | undefined {
    return this.donors.get(list);
  }

  lends(list: List): boolean {
    return this.lenders.has(list);
  }

  /** Whether an old list has a line break that is in none of its items. */
  isBroken({ items, open, close }: List): boolean {
    const { stream } = this.old;
    const edges = items.flatMap(({ first, last }, i) => [
      ...(i > 0 || open ? [first] : []),
      ...(i < items.length - 1 ? [stream.after(last)] : []),
    ]);
    return [...edges, ...(close ? [close] : [])].some((token) => stream.breaksBefore(token));
  }

  /** Whether a token is in a statement or an item, below the top, of which no capture and at most half of the rest is left. */
  isInLostItem({ start }: Token): boolean {
    let item: Node | undefined;
    const root = this.rewrite.old.find((node) => node.start <= start && start < node.end);
    for (let node = root && childAt(root, start); node && this.oldIndex.children.has(node); node = childAt(node, start))
      if (this.oldIndex.lists.has(node) && !isExpr(node)) item = node;
    if (!item) return false;
    const kept = this.anchors.filter(({ old }) => covers(item, old));
    if (kept.some(({ fresh }) => this.rewrite.holes.has(fresh))) return false;
    return kept.length <= findAll(item, (node) => childrenOf(node).length === 0).length / 2;
  }

  holdsCapture(node: Node): boolean {
    return this.anchors.some(({ old, fresh }) => covers(node, old) && this.rewrite.holes.has(fresh));
  }

  /** Whether a node of the replacement has any of what is left of an old list. */
  inherits(node: Node, list: List): boolean {
    const left = this.anchors.filter(({ old }) => list.first.start <= old.start && old.end <= list.last.end);
    return left.length === 0 || left.some(({ fresh }) => covers(node, fresh));
  }

  /** The smallest statement of the replacement that has all that is left of an old one, or else the first that has some. */
  statementFor(old: Node): Node | undefined {
    const heir = this.heirs.get(old);
    if (isMember(old) || isClassLike(old)) return heir;
    const left = this.anchors.filter((anchor) => covers(old, anchor.old)).map(({ fresh }) => fresh);
    let statement: Node | undefined;
    for (let node = left[0] ?? heir ?? null; node; node = node.parent) {
      if (!isStmt(node) || !this.freshIndex.lists.has(node) || this.freshIndex.lists.get(node)!.style === 'clauses')
        continue;
      statement = node;
      if ([...left, ...(heir ? [heir] : [])].every((inner) => covers(node, inner))) break;
    }
    return statement;
  }

  /** The node of the replacement that an old node lives on in. */
  heirOf(old: Node): Node | undefined {
    return this.heirs.get(old);
  }

  /** The old node that a node of the replacement is filled with, or takes over from. */
  originOf(fresh: Node): Node | undefined {
    const filling = this.rewrite.holes.get(fresh);
    return filling ? filling.captures[0]?.nodes[0] : this.pairs.get(fresh);
  }

  entriesOf(list: List): Entry[] {
    const hasEmptyPlaces = list.parent.kind === 'Expr_List' && list.open !== undefined;
    const nodes = hasEmptyPlaces
      ? (fieldsOf(list.parent).items as (Node | null)[])
      : list.items.map(({ node }) => node);
    return nodes.flatMap((node): Entry[] => {
      const child = node ? this.freshIndex.children.get(node) : undefined;
      const filling = node ? this.rewrite.holes.get(node) : undefined;
      return filling ? filling.captures.map((capture) => (capture.nodes[0] ? { child, capture } : {})) : [{ child }];
    });
  }

  /** The old code in an entry, in its new order. */
  oldNodesIn({ child, capture }: Entry): Node[] {
    if (capture) return capture.nodes.slice(0, 1).filter((node) => this.oldIndex.children.has(node));
    return (child && this.anchorsByFresh.get(child.node)?.map(({ old }) => old)) ?? [];
  }

  /** The place in an old list that an entry comes from, or -1. */
  placeIn(list: List, entry: Entry, places: ReadonlyMap<Node, number>): number {
    const paired = entry.child && !entry.capture ? this.pairs.get(entry.child.node) : undefined;
    for (const old of [...(paired ? [paired] : []), ...this.oldNodesIn(entry)]) {
      const item = this.oldIndex.listsAround(old).find(([around]) => around === list)?.[1];
      if (item) return places.get(item)!;
    }
    return -1;
  }

  /**
   * The first token of the old line that set two entries apart, if one did and no list inside them keeps that break.
   */
  breakBetween(left: Entry, right: Entry): Token | undefined {
    const [a, b] = [this.oldNodesIn(left).at(-1), this.oldNodesIn(right)[0]];
    if (!a || !b) return undefined;
    const [later, entry] = a.start > b.start ? [a, left] : [b, right];
    const keepsBreak = ([list]: [List, Node]) => {
      const donor = this.donors.get(list);
      return donor && this.isBroken(donor) && covers(entry.child!.node, list.parent);
    };
    if (this.freshIndex.listsAround(this.heirs.get(later) ?? later).some(keepsBreak)) return undefined;
    let node = later;
    while (/^(Arg|ArrayItem)$/.test(node.parent!.kind) && !covers(node.parent!, later === a ? b : a))
      node = node.parent!;
    const opener = this.old.stream.lineOpener(
      (this.oldIndex.children.get(node) ?? this.oldIndex.children.get(later)!).first,
    );
    return opener && opener.start > Math.min(a.start, b.start) ? opener : undefined;
  }
}
