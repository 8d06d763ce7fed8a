// How the objects of a class come to be: whether its constructor runs for each of them, and only once.
import type { ClassDefinition } from 'php-morph';
import { findAll, findAncestor, findFirst, isFunctionLike, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { constructorCallsIn, findMethod, isParentCall } from '../proofs/class-syntax.js';
import { containsGoto, isLoop, isThis } from '../proofs/node-tests.js';
import { filesNaming, mayBeInstance, shortNameOf, whyConstructorIsBypassed } from '../proofs/objects.js';
import { UNLESS_CLOSED, canBeExtendedOutside } from '../proofs/outside.js';
import { isWithin } from '../proofs/source-text.js';
import { isHydrated } from './hydration.js';
import { traitsOf } from './traits.js';

/** The branch of an `if` that a node stands in: the statement itself stands for its first. */
function branchOf(node: Node, statement: Node): Node | undefined {
  const child = node.parent === statement ? node : findAncestor(node, ({ parent }) => parent === statement);
  if (!child || statement.kind !== 'Stmt_If' || child === statement.cond) return undefined;
  if (child.kind === 'Stmt_ElseIf') return node.start < child.cond.end ? undefined : child;
  return child.kind === 'Stmt_Else' ? child : statement;
}

function excludeEachOther(a: Node, b: Node): boolean {
  const shared = findAncestor(a, (outer) => isWithin(b, outer))!;
  const [first, second] = [branchOf(a, shared), branchOf(b, shared)];
  return first !== undefined && second !== undefined && first !== second;
}

/** Whether one call of a method runs no more than one of some nodes, once, and nothing else runs them. */
export function runAtMostOnce(nodes: readonly Node[], method: Node): boolean {
  const standsPlainly = (node: Node) =>
    findAncestor(node, (above) => isFunctionLike(above) || isLoop(above)) === method;
  return (
    nodes.every(standsPlainly) &&
    !containsGoto(method) &&
    nodes.every((node, index) => nodes.slice(0, index).every((other) => excludeEachOther(node, other)))
  );
}

/** Whether the project may call the constructor on an object that has been through it. */
export function mayBeConstructedTwice(tools: RuleTools, owner: ClassDefinition): boolean {
  const { codebase } = tools;
  const callsAgain = ({ node }: ClassDefinition, isBelow: boolean) => {
    const calls = constructorCallsIn(node.stmts).filter((call) => codebase.classOf(call)?.node === node);
    const isNamedInString = findFirst(
      node,
      (one) => one.kind === 'Scalar_String' && /(^|::)__construct$/i.test(one.value),
    );
    if (isNamedInString || !calls.every(isParentCall)) return true;
    const constructor = findMethod(node, '__construct');
    return isBelow && calls.length > 0 && !(constructor && runAtMostOnce(calls, constructor));
  };
  const callsOnObjects = constructorCallsIn(filesNaming(tools, owner, '__construct'));
  return (
    [owner, ...owner.ancestors].some((one) => callsAgain(one, false)) ||
    owner.descendants.some((below) => [below, ...traitsOf(below)].some((one) => callsAgain(one, true))) ||
    callsOnObjects.some((call) => call.kind !== 'Expr_StaticCall' && mayBeInstance(tools, call.var, owner))
  );
}

/** Whether the constructor of a subclass, if it has one, calls its parent's before it does anything with the object. */
function callsParentFirst(below: ClassDefinition): boolean {
  const constructor = below.findMethod('__construct');
  if (constructor?.node?.kind !== 'Stmt_ClassMethod') return false;
  if (constructor.owner !== below && constructor.owner.kind !== 'trait') return true;
  const statements = constructor.node.stmts ?? [];
  const call = constructorCallsIn(statements).find(
    (one) => isParentCall(one) && one.parent!.parent === constructor.node,
  );
  if (!call) return false;
  const isStore = ({ parent }: Node) =>
    parent?.kind === 'Expr_PropertyFetch' && parent.parent?.kind === 'Expr_Assign' && parent.parent.var === parent;
  const usesObject = (node: Node) =>
    (isThis(node) && !isStore(node)) || isParentCall(node) || node.kind === 'Stmt_Return';
  return findAll(statements, (node) => node !== call && node.start < call.end && usesObject(node)).length === 0;
}

/**
 * Why code may see an object that its constructor has not filled. `undefined` if none does,
 * or if only a subclass elsewhere may and that is harmless.
 */
export function whyUnconstructed(
  tools: RuleTools,
  owner: ClassDefinition,
  isHarmless: () => boolean,
): string | undefined {
  if (canBeExtendedOutside(tools, owner) && !isHarmless())
    return `a subclass elsewhere may skip the constructor; ${UNLESS_CLOSED}`;
  if (isHydrated(tools, owner)) return 'a library makes its objects without the constructor';
  const skipper = owner.descendants.find((below) => !callsParentFirst(below));
  return skipper
    ? `${shortNameOf(skipper)} does not call the constructor first`
    : whyConstructorIsBypassed(tools, owner);
}
