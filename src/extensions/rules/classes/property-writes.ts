// Where code may change a property.
import type { MemberDefinition } from 'php-morph';
import { findAll, findFirst, isName, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { writtenName } from '../proofs/calls.js';
import { isNamed, memberNameOf } from '../proofs/class-syntax.js';
import { isClosure, isThis } from '../proofs/node-tests.js';
import { filesNaming, insidersOf } from '../proofs/objects.js';
import { isOnlyRead } from '../proofs/results.js';
import { outsideWrites } from './outside-writes.js';

/** Whether PHP fetches a property for writing. It does so for `$this->list[0]->name = …`, and for `extract()`. */
export function isWritten(tools: RuleTools, fetch: Node): boolean {
  const isContinued = (node: Node) =>
    (node.parent?.kind === 'Expr_ArrayDimFetch' || node.parent?.kind === 'Expr_PropertyFetch') &&
    node.parent.var === node;
  let outer = fetch;
  if (fetch.parent?.kind === 'Expr_ArrayDimFetch') while (isContinued(outer)) outer = outer.parent!;
  const call = outer.parent?.kind === 'Arg' ? outer.parent.parent : undefined;
  if (call?.kind === 'Expr_FuncCall' && writtenName(call) === 'extract') return true;
  return !isOnlyRead(tools, outer);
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
function forcedWritesTo(tools: RuleTools, { owner, name }: MemberDefinition): Node[] {
  const files = new Set(REACHES_PRIVATE_STATE.flatMap((word) => filesNaming(tools, owner, name, word)));
  const isReflected = (node: Node) => {
    if (node.kind !== 'Scalar_String' || node.value !== name || node.parent!.kind !== 'Arg') return false;
    const call = node.parent!.parent!;
    if (call.kind === 'Expr_New') return isName(call.class) && /ReflectionProperty$/i.test(call.class.name);
    return call.kind === 'Expr_MethodCall' && isNamed(call, 'getProperty');
  };
  const isWrittenInClosure = (node: Node) =>
    isClosure(node) &&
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
  return [...new Set([...writes, ...fromOutside, ...forcedWritesTo(tools, property)])];
}
