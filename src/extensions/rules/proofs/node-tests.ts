// What a node is, as far as its syntax alone tells.
import { findFirst, type Node, type NodeOf } from 'php-morph/ast';

export const isKeyword = (node: Node | null | undefined, keyword: 'true' | 'false' | 'null'): boolean =>
  node?.kind === 'Expr_ConstFetch' && node.name.name.toLowerCase() === keyword;

export const isNull = (node: Node | null): boolean => isKeyword(node, 'null');

export const isClosure = ({ kind }: Node): boolean => kind === 'Expr_Closure' || kind === 'Expr_ArrowFunction';

export const isLoop = ({ kind }: Node): boolean =>
  kind === 'Stmt_For' || kind === 'Stmt_Foreach' || kind === 'Stmt_While' || kind === 'Stmt_Do';

export type MethodCall = NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall'>;

export const isMethodCall = (node: Node): node is MethodCall =>
  node.kind === 'Expr_MethodCall' || node.kind === 'Expr_NullsafeMethodCall' || node.kind === 'Expr_StaticCall';

export const isZero = (node: Node | undefined): boolean => node?.kind === 'Scalar_Int' && node.value === 0;

export const isThis = (node: Node): boolean => node.kind === 'Expr_Variable' && node.name === 'this';

export const isRelativeClass = (name: string): boolean => /^(self|static|parent)$/i.test(name);

/** Whether a node is `Name::class` or `$object::class`. */
export const isClassNameFetch = (node: Node | null): boolean =>
  node?.kind === 'Expr_ClassConstFetch' && node.name.kind === 'Identifier' && node.name.name.toLowerCase() === 'class';

export const containsGoto = (code: Node): boolean => findFirst(code, ({ kind }) => kind === 'Stmt_Goto') !== undefined;

export type InstancePropertyFetch = NodeOf<'Expr_PropertyFetch' | 'Expr_NullsafePropertyFetch'>;
export type PropertyFetch = InstancePropertyFetch | NodeOf<'Expr_StaticPropertyFetch'>;

export const isInstancePropertyFetch = (node: Node): node is InstancePropertyFetch =>
  node.kind === 'Expr_PropertyFetch' || node.kind === 'Expr_NullsafePropertyFetch';

export const isPropertyFetch = (node: Node): node is PropertyFetch =>
  isInstancePropertyFetch(node) || node.kind === 'Expr_StaticPropertyFetch';

/** An item or a property and all that it is taken from, outermost first. */
export const chainOf = (node: Node): Node[] =>
  node.kind.endsWith('Fetch') && 'var' in node && node.var ? [node, ...chainOf(node.var)] : [node];
