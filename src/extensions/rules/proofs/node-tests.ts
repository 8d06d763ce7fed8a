// What a node is, as far as its syntax alone tells.
import type { Node, NodeOf } from 'php-morph/ast';

export const isKeyword = (node: Node | null | undefined, keyword: 'true' | 'false' | 'null'): boolean =>
  node?.kind === 'Expr_ConstFetch' && node.name.name.toLowerCase() === keyword;

export const isNull = (node: Node | null): boolean => isKeyword(node, 'null');

export const isClosure = ({ kind }: Node): boolean => kind === 'Expr_Closure' || kind === 'Expr_ArrowFunction';

export const isLoop = ({ kind }: Node): boolean =>
  kind === 'Stmt_For' || kind === 'Stmt_Foreach' || kind === 'Stmt_While' || kind === 'Stmt_Do';

export const isMethodCall = (
  node: Node,
): node is NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall'> =>
  node.kind === 'Expr_MethodCall' || node.kind === 'Expr_NullsafeMethodCall' || node.kind === 'Expr_StaticCall';
