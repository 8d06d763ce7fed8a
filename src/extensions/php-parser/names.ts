import type { Node } from 'php-morph/ast';

/** The name that a node is or has, as written. A `new` has that of its class. `undefined` if it has none or a computed one. */
export function nameOf(node: Node): string | undefined {
  const name = node.kind === 'Expr_New' ? node.class : 'name' in node ? node.name : null;
  if (typeof name === 'string') return name;
  return name && 'name' in name && typeof name.name === 'string' ? name.name : undefined;
}
