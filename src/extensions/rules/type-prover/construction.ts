// Whether a property is set before anything can read it. Until then an untyped one is `null`, and a typed one throws.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { findFirst, isName, type Node } from 'php-morph/ast';
import { isNamed, memberNameOf } from '../proofs/class-syntax.js';
import { isRelativeClass, isThis } from '../proofs/node-tests.js';
import { whyConstructorIsBypassed } from '../proofs/objects.js';
import { isManaged } from './member-access.js';
import type { Prover } from './prover.js';

/** Whether code in a constructor may let the property be read, or return early. */
function mayExpose(node: Node, owner: ClassDefinition, name: string): boolean {
  if (node.kind === 'Expr_StaticCall')
    return !isName(node.class) || isRelativeClass(node.class.name) || owner.isA(node.class.name);
  if (!isThis(node)) return /^(Stmt_(Return|Goto)|Expr_(Include|Eval))$/.test(node.kind);
  const fetched = node.parent!.kind === 'Expr_PropertyFetch' ? memberNameOf(node.parent!) : undefined;
  const other = fetched === undefined || fetched === name ? undefined : owner.findProperty(fetched)?.node;
  const declaration = other?.kind === 'PropertyItem' ? other.parent! : other;
  return !declaration || !('hooks' in declaration) || declaration.hooks.length > 0;
}

/** Whether a class's constructor reaches a step before it exposes the property. `operandsOf` knows the step. */
function startsWith(owner: ClassDefinition, name: string, operandsOf: (step: Node) => Node[] | undefined): boolean {
  const constructor = owner.findMethod('__construct')?.node;
  for (const statement of (constructor?.kind === 'Stmt_ClassMethod' && constructor.stmts) || []) {
    const operands = statement.kind === 'Stmt_Expression' ? operandsOf(statement.expr) : undefined;
    if (findFirst(operands ?? statement, (node) => mayExpose(node, owner, name))) return false;
    if (operands) return true;
  }
  return false;
}

export function isSetByConstructor(prover: Prover, { owner, name }: MemberDefinition): boolean {
  const assignedValue = (step: Node) =>
    step.kind === 'Expr_Assign' &&
    step.var.kind === 'Expr_PropertyFetch' &&
    isThis(step.var.var) &&
    memberNameOf(step.var) === name
      ? [step.expr]
      : undefined;
  const parentArguments = (step: Node) =>
    step.kind === 'Expr_StaticCall' &&
    isNamed(step, '__construct') &&
    isName(step.class) &&
    step.class.name === 'parent'
      ? step.args
      : undefined;
  const constructor = owner.findMethod('__construct');
  const reachesIt = (below: ClassDefinition) =>
    below.findMethod('__construct')?.node === constructor!.node || startsWith(below, name, parentArguments);
  return (
    constructor?.owner === owner &&
    startsWith(owner, name, assignedValue) &&
    owner.descendants.every(reachesIt) &&
    ![owner, ...owner.descendants].some(({ node }) => isManaged(node)) &&
    !whyConstructorIsBypassed(prover.tools, owner)
  );
}
