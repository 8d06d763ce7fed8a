// A `?->` skips the rest of its chain, and parentheses do not end the chain.
import { ConflictError } from '../../language/errors/errors.js';
import { fieldsOf, type Node } from '../../language/syntax/nodes.js';
import type { Document } from '../edit/document.js';
import type { Filling } from '../edit/weave/rewrite.js';

const isNullsafe = (node: Node) => node.kind.startsWith('Expr_Nullsafe');

/** What a link of a chain is fetched from or called on. */
function receiverOf(node: Node): Node | undefined {
  if (!/^Expr_(ArrayDimFetch|(Nullsafe|Static)?PropertyFetch|(Nullsafe)?MethodCall|StaticCall)$/.test(node.kind))
    return undefined;
  return (fieldsOf(node).var ?? fieldsOf(node).class) as Node;
}

/** The links from the last to the first, or up to a receiver that is left out. */
export function chainOf(node: Node, receiver?: Node): Node[] {
  const links: Node[] = [];
  for (let link: Node | undefined = node; link && link !== receiver; link = receiverOf(link)) links.push(link);
  return links;
}

/** Throws if a captured `?->` would come to skip code that follows the match. */
export function checkShortCircuit(doc: Document, old: Node, fresh: Node, holes: ReadonlyMap<Node, Filling>): void {
  const next = old.parent;
  if (!next || receiverOf(next) !== old || isNullsafe(next)) return;
  const links = chainOf(fresh);
  const captured = holes.get(links.at(-1)!)?.captures[0]?.nodes[0];
  if (!captured || links.some(isNullsafe)) return;
  const oldLinks = chainOf(old, captured);
  const wasReceiver = captured === old || receiverOf(oldLinks.at(-1)!) === captured;
  if (!wasReceiver && !oldLinks.some(isNullsafe) && chainOf(captured).some(isNullsafe))
    throw new ConflictError(
      'After this rewrite the ?-> would also skip what follows the match. Leave the match out with a condition.',
      doc.placeOf(captured),
    );
}
