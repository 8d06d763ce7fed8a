// What the statements of one function surely do.
import { childrenOf, isClassLike, isFunctionLike, type Node } from 'php-morph/ast';
import { isKeyword } from '../proofs/node-tests.js';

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

const isExit = (node: Node) =>
  node.kind === 'Stmt_Return' ||
  (node.kind === 'Stmt_Expression' && ['Expr_Throw', 'Expr_Exit'].includes(node.expr.kind));

const isTrue = (node: Node) => isKeyword(node, 'true');

/** Whether every way through a statement exits, loops forever, or runs a statement that passes `isGoal`. */
export function alwaysExitsOrReaches(node: Node, isGoal: (statement: Node) => boolean = () => false): boolean {
  const all = (branches: readonly { stmts: readonly Node[] }[]) =>
    branches.every(({ stmts }) => stmts.some((statement) => alwaysExitsOrReaches(statement, isGoal)));
  if (isExit(node) || isGoal(node)) return true;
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
