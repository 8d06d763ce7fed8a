import type { Query, SingleFile } from 'php-morph';
import type { Node, Stmt } from 'php-morph/ast';

/** A query whose results are these nodes of a file, for as long as they stand in it. */
export function queryOver<F extends SingleFile>(file: F, nodes: readonly Node[]): Query<Node, F> {
  // A query starts at one node. This one holds a stand-in for each result, whose parent that result is.
  const holder: Node = {
    kind: 'Stmt_Block',
    start: -1,
    end: -1,
    parent: null,
    get stmts(): Stmt[] {
      const standing = nodes.filter(({ start }) => start >= 0);
      return standing.map((parent) => ({ kind: 'Stmt_Block', start: -1, end: -1, parent, stmts: [] }));
    },
  };
  return file.astQuery(holder).field('stmts').parent();
}
