// Tells when a rewrite changes a link of a chain and leaves what it is called on alone, as `$O->a()` to `$O->b()` does.
import type { Node } from '../../language/syntax/nodes.js';
import type { KeptReceiver } from './edit-each.js';
import { readAs, type Pattern } from './pattern-parser.js';
import type { Entry } from './selection.js';
import { chainOf } from './short-circuit.js';

/** The name of the metavariable that a chain starts with, if it stands nowhere else. */
function receiverNameOf({ nodes, metas }: Pattern): string | undefined {
  const links = chainOf(nodes[0]!);
  const name = links.length > 1 ? metas.get(links.at(-1)!)?.name : undefined;
  return [...metas.values()].filter((meta) => meta.name === name).length === 1 ? name : undefined;
}

/** A link that keeps its kind is matched and bracketed by the next link just as it was before. */
export function keptReceiverOf(replacement: string): KeptReceiver<Entry> {
  let template: Pattern | undefined;
  return ({ node, match, matcher }) => {
    if (match?.nodes[0] !== node || match.pattern.kind !== 'expression') return undefined;
    template ??= readAs(replacement, 'expression');
    const name = receiverNameOf(match.pattern);
    if (!name || template?.nodes[0]?.kind !== node.kind || receiverNameOf(template) !== name) return undefined;
    return matcher!.testsCodeOf(name) ? undefined : (match.captures[name] as Node);
  };
}
