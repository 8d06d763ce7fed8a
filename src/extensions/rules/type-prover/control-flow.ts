// What the statements of one function surely do.
import { childrenOf, isClassLike, isFunctionLike, type Node } from 'php-morph/ast';

/** Like `findAll`, without the functions and classes inside. */
export function findOwn(nodes: readonly Node[], test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) found.push(node);
    if (!isFunctionLike(node) && !isClassLike(node))
      for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return found;
}

export const hasGoto = (nodes: readonly Node[]): boolean =>
  findOwn(nodes, ({ kind }) => kind === 'Stmt_Goto').length > 0;

const hasJump = (nodes: readonly Node[], ...kinds: string[]) =>
  findOwn(nodes, ({ kind }) => kinds.includes(kind)).length > 0;

const leaves = (node: Node) =>
  node.kind === 'Stmt_Return' ||
  (node.kind === 'Stmt_Expression' && ['Expr_Throw', 'Expr_Exit'].includes(node.expr.kind));

const isTrue = (node: Node) => node.kind === 'Expr_ConstFetch' && node.name.name.toLowerCase() === 'true';

/** Whether the code after a statement is reached only by way of a goal. With no goal: whether it is never reached. */
export function passes(node: Node, isGoal: (statement: Node) => boolean = () => false): boolean {
  const all = (branches: readonly { stmts: readonly Node[] }[]) =>
    branches.every(({ stmts }) => stmts.some((statement) => passes(statement, isGoal)));
  if (leaves(node) || isGoal(node)) return true;
  switch (node.kind) {
    case 'Stmt_Block':
      return all([node]);
    case 'Stmt_If':
      return node.else !== null && all([node, ...node.elseifs, node.else]);
    case 'Stmt_TryCatch':
      return all([node, ...node.catches]);
    case 'Stmt_Switch':
      // Without a `break`, each case falls through to the last.
      return (
        node.cases.some(({ cond }) => !cond) &&
        !hasJump(node.cases, 'Stmt_Break', 'Stmt_Continue') &&
        all(node.cases.slice(-1))
      );
    case 'Stmt_While':
    case 'Stmt_Do':
    case 'Stmt_For':
      return [node.cond].flat().every(isTrue) && !hasJump(node.stmts, 'Stmt_Break');
    default:
      return false;
  }
}
