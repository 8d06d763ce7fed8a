import { childrenOf, parse, toJson } from 'php-morph/ast';

/** How the tree of an edited file differs from a fresh parse of its text, in fields, ranges, comments, parents or lookups. */
export function treeFault(file) {
  const [kept, fresh] = [toJson(file.statements), toJson(parse(file.toString()).statements)];
  if (kept !== fresh) {
    const at = [...kept].findIndex((char, i) => char !== fresh[i]);
    return `kept ${kept.slice(Math.max(0, at - 120), at + 80)}\nfresh ${fresh.slice(Math.max(0, at - 120), at + 80)}`;
  }
  const nodes = [...file.statements];
  for (const node of nodes) {
    for (const child of childrenOf(node)) {
      if (child.parent !== node) return `a ${child.kind} has the wrong parent`;
      nodes.push(child);
    }
  }
  const lost = file.getClasses().flatMap((found) => found.getMethodNames().filter((name) => !found.hasMethod(name)));
  return lost.length > 0 ? `${lost} cannot be found by name` : undefined;
}

/** A dump without the empty statements that only carry comments. */
export const withoutNops = (text) => text.replace(/^ *\d+: Stmt_Nop\(\n *\)\n/gm, '').replace(/^( *)\d+: /gm, '$1');
