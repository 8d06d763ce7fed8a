// Where code may change a property.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { findAll, findFirst, isName, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { filesNaming, insidersOf } from '../proofs/objects.js';
import { isThis, memberNameOf } from './class-syntax.js';
import { outsideWrites } from './outside-writes.js';

export const traitsOf = (owner: ClassDefinition): ClassDefinition[] =>
  owner.node.stmts.some(({ kind }) => kind === 'Stmt_TraitUse')
    ? owner.ancestors.filter(({ kind }) => kind === 'trait')
    : [];

/** Whether it uses a trait that cannot be read. An unknown parent counts too if it uses any trait. */
export const mayHaveUnknownTrait = (owner: ClassDefinition): boolean =>
  owner.unknownAncestors.length > 0 && owner.node.stmts.some(({ kind }) => kind === 'Stmt_TraitUse');

/** Whether PHP fetches a property for writing. It does so for `$this->list[0]->name = …`, and for `extract()`. */
export function isWritten({ codebase }: RuleTools, fetch: Node): boolean {
  const isContinued = ({ parent }: Node, node: Node) =>
    (parent?.kind === 'Expr_ArrayDimFetch' || parent?.kind === 'Expr_PropertyFetch') && parent.var === node;
  let outer = fetch;
  if (fetch.parent?.kind === 'Expr_ArrayDimFetch') while (isContinued(outer, outer)) outer = outer.parent!;
  const call = outer.parent?.kind === 'Arg' ? outer.parent.parent : undefined;
  if (call?.kind === 'Expr_FuncCall' && isName(call.name) && call.name.name.toLowerCase() === 'extract') return true;
  const access = codebase.accessOf(outer);
  return access !== 'read' && access !== 'test';
}

/** Code that may write to any property of `$this`: an included file, or a loop or `array_walk()` that takes each by reference. */
function reachesAll({ codebase }: RuleTools, node: Node): boolean {
  if (node.kind === 'Expr_Include' || node.kind === 'Expr_Eval') return true;
  if (!isThis(node)) return false;
  const user = node.parent!.kind === 'Arg' ? node.parent!.parent! : node.parent!;
  return (user.kind === 'Stmt_Foreach' || user.kind === 'Expr_FuncCall') && codebase.accessOf(node) === 'reference';
}

const REACHES_PRIVATE_STATE = ['bind', 'bindTo', 'call', 'setValue'];

/** The places in other code that may write to it by reflection or from a bound closure, as tests do. */
function intrusions(tools: RuleTools, { owner, name }: MemberDefinition): Node[] {
  const files = new Set(REACHES_PRIVATE_STATE.flatMap((word) => filesNaming(tools, owner, name, word)));
  const isReflected = (node: Node) => {
    if (node.kind !== 'Scalar_String' || node.value !== name || node.parent!.kind !== 'Arg') return false;
    const call = node.parent!.parent!;
    if (call.kind === 'Expr_New') return isName(call.class) && /ReflectionProperty$/i.test(call.class.name);
    return call.kind === 'Expr_MethodCall' && memberNameOf(call)?.toLowerCase() === 'getproperty';
  };
  const isWrittenInClosure = (node: Node) =>
    (node.kind === 'Expr_Closure' || node.kind === 'Expr_ArrowFunction') &&
    tools.codebase.classOf(node) !== owner &&
    findFirst(
      node,
      (inner) => inner.kind === 'Expr_PropertyFetch' && memberNameOf(inner) === name && isWritten(tools, inner),
    ) !== undefined;
  return findAll([...files], (node) => isReflected(node) || isWrittenInClosure(node));
}

/**
 * The fetches in the project that may change a property, and other code that may. `undefined` if some of the code that
 * has access to it cannot be read.
 */
export function writesTo(tools: RuleTools, property: MemberDefinition): Node[] | undefined {
  const { owner, name, modifiers } = property;
  const { visibility, setVisibility = visibility } = modifiers;
  const insiders = insidersOf(owner, setVisibility);
  if (!insiders) return undefined;
  const mayBeIt = (node: Node): node is NodeOf<'Expr_PropertyFetch'> =>
    node.kind === 'Expr_PropertyFetch' && (memberNameOf(node) ?? name) === name;
  const writes = findAll(
    insiders.map(({ node }) => node),
    (node) => (mayBeIt(node) ? isWritten(tools, node) : reachesAll(tools, node)),
  );
  const fromOutside =
    setVisibility === 'public' ? outsideWrites(tools, property, (fetch) => isWritten(tools, fetch)) : [];
  return [...new Set([...writes, ...fromOutside, ...intrusions(tools, property)])];
}
