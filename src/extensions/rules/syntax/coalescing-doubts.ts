// When `??` can stand for a test of whether a value is set or null.
import type { MemberDefinition } from 'php-morph';
import { findAncestor, findFirst, isSameCode, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { chainOf, isPropertyFetch, isThis } from '../proofs/node-tests.js';
import { isPure } from '../proofs/purity.js';
import { isLikely, isSurely } from '../proofs/types.js';
import { doubtAboutClasses } from './interceptors.js';

export function propertyOf({ codebase }: RuleTools, fetch: Node): MemberDefinition | undefined {
  const definition = codebase.definitionOf(fetch);
  return definition?.kind === 'property' ? definition : undefined;
}

function isSetByConstructor({ owner, name }: MemberDefinition, fetch: Node): boolean {
  const constructor = owner.findMethod('__construct')?.node as NodeOf<'Stmt_ClassMethod'> | undefined;
  const isOwnProperty = (target: Node) =>
    target.kind === 'Expr_PropertyFetch' &&
    isThis(target.var) &&
    target.name.kind === 'Identifier' &&
    target.name.name === name;
  const assignment = constructor?.stmts?.find(
    (step) => step.kind === 'Stmt_Expression' && step.expr.kind === 'Expr_Assign' && isOwnProperty(step.expr.var),
  );
  const leavesEarly = (step: Node) => step.kind === 'Stmt_Return' && step.start < assignment!.start;
  if (!assignment || findFirst(constructor!, leavesEarly)) return false;
  return !findAncestor(fetch, (above) => above === constructor) || fetch.start >= assignment.end;
}

/** Reading a property that is not initialised throws, and one that is not declared may go to a `__get` without `__isset`. */
function isSafeToRead(tools: RuleTools, fetch: Node): boolean {
  const property = propertyOf(tools, fetch);
  const node = property?.node;
  if (!property || !node) return false;
  if (property.modifiers.visibility !== 'public' && !tools.codebase.classOf(fetch)?.isA(property.owner.name))
    return false;
  if (node.kind !== 'PropertyItem') return node.kind === 'Param';
  return (
    node.default !== null ||
    (node.parent as NodeOf<'Stmt_Property'>).type === null ||
    isSetByConstructor(property, fetch)
  );
}

/** An offset beyond the end of a string reads as an empty string. */
function mayBeStringOffset(tools: RuleTools, fetch: Node): boolean {
  if (fetch.kind !== 'Expr_ArrayDimFetch') return false;
  const hasNamedKey = fetch.dim?.kind === 'Scalar_String' && !/\d/.test(fetch.dim.value);
  return hasNamedKey ? isSurely(tools, fetch.var, 'string') : !isSurely(tools, fetch.var, '?array');
}

/** On a string, `isset` denies a key such as `'1x'`, which `??` reads as a number. */
function mayBeOddOffset(tools: RuleTools, fetch: Node): boolean {
  if (fetch.kind !== 'Expr_ArrayDimFetch' || !fetch.dim || !isLikely(tools, fetch.var, 'string')) return false;
  const isPlainKey = fetch.dim.kind === 'Scalar_String' && /^(\D*|\d+)$/.test(fetch.dim.value);
  return !isPlainKey && !isSurely(tools, fetch.dim, 'int');
}

/** `$a = $b` does nothing new when it runs again. */
const isCopy = (node: Node) =>
  node.kind === 'Expr_Assign' &&
  [node.var, node.expr].every((side) => side.kind === 'Expr_Variable' && typeof side.name === 'string') &&
  !isSameCode(node.var, node.expr);

/** Why `??` on a value could differ from a test, given as its pattern, and a second use of the value, if it could. */
export function doubtAboutCoalescing(
  tools: RuleTools,
  value: Node,
  test: string,
  isAssigned = false,
): string | undefined {
  if (!isPure(tools, value) && !isCopy(value))
    return 'the value comes from a call, a magic method or ArrayAccess, which ?? would not run in the same way';
  if (isThis(value)) return 'outside an object, ?? throws on $this';
  if (test.includes('isset'))
    return chainOf(value).some((link) => mayBeOddOffset(tools, link))
      ? 'the item may be an offset of a string, where ?? takes keys that isset does not'
      : doubtAboutClasses(tools, value, isAssigned ? 'default' : 'isset');
  if (chainOf(value).some((link) => mayBeStringOffset(tools, link)))
    return 'the item may be an offset beyond the end of a string, which ?? would take for null';
  if (chainOf(value).some((link) => isPropertyFetch(link) && !isSafeToRead(tools, link)))
    return 'the property may be magic or not initialised, which ?? would take for null';
  return doubtAboutClasses(tools, value, 'null');
}
