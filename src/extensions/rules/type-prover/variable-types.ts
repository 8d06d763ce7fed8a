// The type of a local variable at one place: all that is written to it from where it was last surely assigned.
import { findAncestor, isFunctionLike, isName, isStmt, type Node, type NodeOf } from 'php-morph/ast';
import { isLoop } from '../proofs/node-tests.js';
import { isWithin } from '../proofs/source-text.js';
import { alwaysExitsOrReaches, hasGoto } from './control-flow.js';
import type { Prover } from './prover.js';
import type { Words } from './type-words.js';
import { assignedTo, effectOn, typeOfHolder } from './writes.js';

type Variable = NodeOf<'Expr_Variable'>;

const SET_BY_PHP = /^(GLOBALS|_[A-Z]+|http_response_header|php_errormsg)$/;
const onlyReadsVariables = (node: Node) =>
  node.kind === 'Expr_FuncCall' && isName(node.name) && node.name.name === 'compact';

/** The nearest statement that assigns the variable on every way to a place. */
function lastAssignment(place: Variable, scope: Node): Node | undefined {
  const isSame = (node: Node | null) => node?.kind === 'Expr_Variable' && node.name === place.name;
  const assigns = (node: Node) =>
    node.kind === 'Stmt_Expression' && node.expr.kind === 'Expr_Assign' && isSame(node.expr.var);
  for (let node: Node = place; node !== scope; node = node.parent!) {
    const parent: Node = node.parent!;
    const siblings: readonly Node[] = ('stmts' in parent && parent.stmts) || [];
    const found = siblings
      .slice(0, Math.max(0, siblings.indexOf(node)))
      .findLast((statement) => alwaysExitsOrReaches(statement, assigns));
    if (found) return found;
    if (parent.kind === 'Stmt_Catch' && isSame(parent.var)) return parent;
  }
  return undefined;
}

/** The code that may run between an assignment and a place ends with its statement, or with a loop around only the place. */
function reachOf(place: Variable, scope: Node, assignment: Node | undefined): { last: Node; isRepeated: boolean } {
  let loop: Node | undefined;
  for (let node = place.parent!; node !== scope; node = node.parent!)
    if (isLoop(node) && !(assignment && isWithin(assignment, node))) loop = node;
  return { last: loop ?? findAncestor(place, isStmt) ?? scope, isRepeated: loop !== undefined };
}

export function typeOfVariable(prover: Prover, place: Variable): Words | undefined {
  const { name } = place;
  if (typeof name !== 'string' || SET_BY_PHP.test(name)) return undefined;
  const { scope, named, hidden } = prover.tools.codebase.variablesAround(place);
  if (!hidden.every(onlyReadsVariables)) return undefined;
  const parameterOf = (node: Node) =>
    isFunctionLike(node) ? node.params.find((one) => one.var.name === name) : undefined;
  const owner = findAncestor(place, (node) => node === scope || parameterOf(node) !== undefined)!;
  if (!isFunctionLike(owner) || hasGoto(('stmts' in owner && owner.stmts) || [])) return undefined;
  const parameter = parameterOf(owner);
  const isShared = owner.kind === 'Expr_Closure' && owner.uses.some((use) => use.byRef && use.var.name === name);
  const assignment = lastAssignment(place, owner);
  if (parameter?.byRef || isShared || (!assignment && !parameter)) return undefined;

  const others = (named.get(name) ?? []).filter((other) => other !== parameter?.var && isWithin(other, owner));
  const { last, isRepeated } = reachOf(place, owner, assignment);
  const comesAfter = (other: Node) =>
    other === place || (assignedTo(other) !== undefined && isWithin(place, other.parent!));
  const isBetween = (other: Node) =>
    (assignment ?? owner).start <= other.start && other.start < last.end && (isRepeated || !comesAfter(other));
  // A reference outlasts an assignment, and one that is made further down is still there in a loop's next round.
  const whole = reachOf(place, owner, undefined);
  const mayComeFirst = (other: Node) => other.start < whole.last.end && (whole.isRepeated || other !== place);
  if (others.some((other) => mayComeFirst(other) && effectOn(prover, other) === 'escapes')) return undefined;
  const places = others.filter(isBetween);
  const start = assignment ? undefined : parameter!.variadic ? ['array'] : prover.typeOf(parameter!);
  if (!assignment && !start) return undefined;
  return typeOfHolder(prover, { start, places, valueOf: (value) => prover.valueOf(value) });
}
