/** The nodes of a php-parser tree that have one of the kinds, or all of them, parents first. */
export function find(tree, ...kinds) {
  const found = new Set();
  const visit = (node) => {
    if (kinds.length === 0 || kinds.includes(node.kind)) found.add(node);
    for (const child of Object.values(node).flat()) if (child?.kind) visit(child);
  };
  visit(tree);
  return [...found];
}
