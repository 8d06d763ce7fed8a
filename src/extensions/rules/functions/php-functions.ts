// Reads and writes calls of PHP's own functions.
import { shortName } from 'php-morph';
import { b, findAncestor, findFirst, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { callsPhp, plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { namespaceBlockOf } from '../proofs/places.js';

/** The plain arguments of a node that calls this function of PHP, and not a namespace's own of that name. */
export function argumentsOfCall(tools: RuleTools, node: Node | null | undefined, name: string): Expr[] | undefined {
  const isWanted = node?.kind === 'Expr_FuncCall' && writtenName(node) === name && callsPhp(tools, node);
  return isWanted ? plainArgumentsOf(node) : undefined;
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
  const scope = namespaceBlockOf(place);
  if (scope.kind === 'Stmt_Namespace' && scope.name && codebase.find(`${scope.name.name}\\${name}()`)) return true;
  const importsOther = (node: Node) =>
    node.kind === 'UseItem' &&
    (node.alias?.name ?? shortName(node.name.name)).toLowerCase() === name &&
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
