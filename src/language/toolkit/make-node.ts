import { InvalidCodeError } from '../errors/errors.js';
import { fieldsOfKind, fitsField } from '../syntax/fields.js';
import { tokenAt } from '../syntax/lexer.js';
import { fieldsOf, isNode, type Comment, type Kind, type Node } from '../syntax/nodes.js';
import { childrenOf } from '../syntax/walk.js';

/** A comment that stands in no source. Throws `InvalidCodeError` unless the text is exactly one comment. */
export function makeComment(text: string): Comment {
  const comment = typeof text === 'string' ? tokenAt(text, 0).comments?.[0] : undefined;
  if (comment?.text !== text) throw new InvalidCodeError(`${JSON.stringify(text)} is not exactly one comment.`);
  return { ...comment, start: -1, end: -1 };
}

/** Throws `InvalidCodeError` if a field of a node holds what the node table does not allow. */
export function checkFields(node: Node): void {
  for (const field of fieldsOfKind(node.kind)) {
    const value = fieldsOf(node)[field.name];
    if (fitsField(field, value)) continue;
    const given = [value].flat().map((item) => (isNode(item) ? item.kind : item === null ? 'null' : typeof item));
    const wanted = (field.list ? 'a list of ' : '') + field.alternatives.join(' or ');
    throw new InvalidCodeError(
      `The ${field.name} of a ${node.kind} must be ${wanted}, not ${[...new Set(given)].join(', ') || 'a list'}.`,
    );
  }
}

/** A checked node that stands in no source. A child that already has a parent keeps it, so building never harms a parsed tree. */
export function makeNode(kind: Kind, valueOf: (field: string) => unknown): Node {
  const node = {
    kind,
    start: -1,
    end: -1,
    parent: null,
    ...Object.fromEntries(fieldsOfKind(kind).map(({ name }) => [name, valueOf(name)])),
  } as Node;
  checkFields(node);
  for (const child of childrenOf(node)) child.parent ??= node;
  return node;
}

/** A deep copy, with the same ranges. `copied` hears of each pair. */
export function cloneTree<T extends Node>(root: T, copied?: (copy: Node, original: Node) => void): T {
  const pending: Node[] = [];
  const copy = (node: Node, parent: Node | null): Node => {
    const twin = { ...node, parent };
    if (node.comments) twin.comments = node.comments.map((comment) => ({ ...comment }));
    copied?.(twin, node);
    pending.push(twin);
    return twin;
  };
  const top = copy(root, null);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const fields = fieldsOf(node);
    const parent = node;
    for (const { name, holdsNodes } of fieldsOfKind(node.kind)) {
      const value = holdsNodes ? fields[name] : null;
      if (Array.isArray(value)) fields[name] = (value as (Node | null)[]).map((item) => item && copy(item, parent));
      else if (isNode(value)) fields[name] = copy(value, parent);
    }
  }
  return top as T;
}
