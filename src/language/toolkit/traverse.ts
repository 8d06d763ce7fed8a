import { InvalidCodeError } from '../errors/errors.js';
import { checkKeys } from '../errors/suggest.js';
import { KINDS, childFieldsOf, fieldOfKind } from '../syntax/fields.js';
import { fieldsOf, isNode, type Kind, type Node, type NodeOf } from '../syntax/nodes.js';

/**
 * What a visitor may return: nothing to go on, `'skip'` to leave the node's children out, `'stop'` to end the walk,
 * `'remove'`, or the node or nodes to put in its place.
 */
export type VisitResult = void | undefined | 'skip' | 'stop' | 'remove' | Node | Node[];

/** `enter` and `leave` see every node. A function named for a kind is called on entering nodes of that kind. */
export type Visitor = {
  enter?(node: Node): VisitResult;
  leave?(node: Node): VisitResult;
} & { [K in Kind]?: (node: NodeOf<K>) => VisitResult };

/** A generator stands in for recursion, so that a deep tree needs no stack: it yields the visit of each child. */
type Visit = Generator<Visit, Node[], Node[]>;

class Traversal {
  private isStopped = false;
  /** Nodes that were replaced on entering. One that reappears inside its replacement is not offered again. */
  private readonly replaced = new Set<Node>();

  constructor(
    private readonly visitor: Visitor,
    private readonly onRemove?: (node: Node) => void,
  ) {}

  private outcome(node: Node, result: VisitResult): Node[] {
    if (result === 'stop') this.isStopped = true;
    if (result === undefined || result === 'skip' || result === 'stop') return [node];
    const nodes: unknown[] = result === 'remove' ? [] : [result].flat();
    if (nodes.length === 0) this.onRemove?.(node);
    if (nodes.every(isNode)) return nodes;
    throw new InvalidCodeError(
      `A visitor returns nothing, 'skip', 'stop', 'remove' or nodes. On a ${node.kind} it returned ${typeof result}.`,
    );
  }

  *list(nodes: readonly (Node | null)[], parent: Node | null): Visit {
    const result: Node[] = [];
    for (const node of nodes)
      for (const kept of node && !this.isStopped ? yield this.node(node) : [node!]) result.push(kept);
    for (const node of result) if (node) node.parent = parent;
    return result;
  }

  private *node(node: Node): Visit {
    const { visitor } = this;
    const isOffered = !this.replaced.has(node);
    const entered = isOffered
      ? (visitor.enter?.(node) ?? (visitor[node.kind] as ((node: Node) => VisitResult) | undefined)?.(node))
      : undefined;
    const current = this.outcome(node, entered);
    if (current.length !== 1 || current[0] !== node) this.replaced.add(node);
    const result: Node[] = [];
    for (const each of current) {
      if (entered !== 'skip') yield this.children(each);
      result.push(...(this.isStopped || !isOffered ? [each] : this.outcome(each, visitor.leave?.(each))));
    }
    return result;
  }

  private *children(node: Node): Visit {
    const fields = fieldsOf(node);
    for (const name of childFieldsOf(node.kind)) {
      const value = fields[name];
      if (Array.isArray(value)) fields[name] = yield this.list(value as Node[], node);
      else if (isNode(value)) {
        const [only, second] = yield this.list([value], node);
        if (second || (!only && !fieldOfKind(node.kind, name)!.nullable))
          throw new InvalidCodeError(`The ${name} of a ${node.kind} must be exactly one node.`);
        fields[name] = only ?? null;
      }
    }
    return [];
  }
}

/** Walks nodes depth first and changes them as the visitor says. Gives the top nodes as they are afterwards. */
export function traverse(tree: Node | readonly Node[], visitor: Visitor): Node[] {
  return traverseNoting(tree, visitor);
}

export const checkVisitor = (visitor: Visitor): void => checkKeys(visitor, ['enter', 'leave', ...KINDS], 'the visitor');

export function traverseNoting(
  tree: Node | readonly Node[],
  visitor: Visitor,
  onRemove?: (node: Node) => void,
): Node[] {
  checkVisitor(visitor);
  const nodes = isNode(tree) ? [tree] : tree;
  const stack = [new Traversal(visitor, onRemove).list(nodes, nodes[0]?.parent ?? null)];
  let result: Node[] = [];
  while (stack.length > 0) {
    const step = stack.at(-1)!.next(result);
    if (!step.done) stack.push(step.value);
    else {
      stack.pop();
      result = step.value;
    }
  }
  return result;
}
