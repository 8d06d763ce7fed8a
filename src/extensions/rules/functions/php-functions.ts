// Reads and writes calls of PHP's own functions.
import { b, findAncestor, findFirst, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

/** The arguments of a call, unless one is named or spread. */
export function plainArgumentsOf({ args }: NodeOf<'Expr_FuncCall' | 'Expr_StaticCall'>): Expr[] | undefined {
  const values = args.flatMap((arg) => (arg.kind === 'Arg' && !arg.name && !arg.unpack ? [arg.value] : []));
  return values.length === args.length ? values : undefined;
}

/** The plain arguments of a node that calls this function of PHP, and not a namespace's own of that name. */
export function argumentsOfCall(
  { codebase }: RuleTools,
  node: Node | null | undefined,
  name: string,
): Expr[] | undefined {
  if (node?.kind !== 'Expr_FuncCall' || !isName(node.name) || node.name.name.toLowerCase() !== name) return undefined;
  return codebase.fullNameOf(node.name).toLowerCase() === name ? plainArgumentsOf(node) : undefined;
}

/** Whether a node stands in a function or method of this name: a polyfill must not come to call itself. */
export const isInPolyfillOf = (node: Node, name: string): boolean =>
  findAncestor(
    node,
    (outer) =>
      (outer.kind === 'Stmt_Function' || outer.kind === 'Stmt_ClassMethod') && outer.name.name.toLowerCase() === name,
  ) !== undefined;

/** Whether a bare name could mean another function than PHP's at a place. */
export function isShadowed({ codebase }: RuleTools, name: string, place: Node): boolean {
  const scope = findAncestor(place, (outer) => outer.kind === 'Stmt_Namespace' || outer.kind === 'File')!;
  if (scope.kind === 'Stmt_Namespace' && scope.name && codebase.find(`${scope.name.name}\\${name}()`)) return true;
  const importsOther = (node: Node) =>
    node.kind === 'UseItem' &&
    (node.alias?.name ?? node.name.name.split('\\').at(-1)!).toLowerCase() === name &&
    (node.name.name.toLowerCase() !== name || node.parent?.kind === 'Stmt_GroupUse');
  const imports = scope.stmts.filter(({ kind }) => kind.endsWith('Use'));
  return findFirst(imports, importsOther) !== undefined;
}

/** A call of a function of PHP in place of an old call. It has a leading backslash if that had one, or if it needs one. */
export function callInPlaceOf(tools: RuleTools, old: NodeOf<'Expr_FuncCall'>, name: string, values: Expr[]): Expr {
  const isRooted = old.name.kind === 'Name_FullyQualified' || isShadowed(tools, name, old);
  return b.funcCall({
    name: isRooted ? b.nameFullyQualified(name) : b.name(name),
    args: values.map((value) => b.arg(value)),
  });
}
