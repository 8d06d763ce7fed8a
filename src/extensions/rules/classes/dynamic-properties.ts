// Whether an object may be given a property that its class does not declare.
import type { ClassDefinition } from 'php-morph';
import { findFirst, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { parameterFor } from '../proofs/calls.js';
import { memberNameOf } from '../proofs/class-syntax.js';
import { isThis } from '../proofs/node-tests.js';
import { mayBeInstance, shortNameOf } from '../proofs/objects.js';
import { isWritten } from './property-writes.js';
import { traitsOf } from './traits.js';

/** The places where a callee names the parameter that takes an argument. */
function usesInCallee({ codebase }: RuleTools, argument: NodeOf<'Arg'>): Node[] {
  const found = codebase.definitionOf(argument.parent!);
  const callee = found?.kind === 'class' ? found.findMethod('__construct') : found;
  const overrides = callee?.kind === 'method' ? callee.relatives : [];
  return [callee, ...overrides].flatMap((one) => {
    if (one?.origin === 'php' || (one?.node?.kind !== 'Stmt_Function' && one?.node?.kind !== 'Stmt_ClassMethod'))
      return [];
    const taker = parameterFor(argument, one.node.params);
    return (taker && codebase.variablesAround(taker.var).named.get(taker.var.name as string)) ?? [];
  });
}

/** It looks at the files that name the class, and follows the object from there into the functions that it is passed to. */
export function mayGetDynamicProperty(tools: RuleTools, owner: ClassDefinition): boolean {
  const { codebase } = tools;
  const traits = traitsOf(owner);
  const isOwnThis = (node: Node) => [owner, ...traits].includes(codebase.classOf(node)!);
  const addsProperty = (object: Node) => {
    const fetch = object.parent;
    if (fetch?.kind !== 'Expr_PropertyFetch' || fetch.var !== object || fetch.parent!.kind === 'Arg') return false;
    const name = memberNameOf(fetch);
    return !(name && owner.findProperty(name)) && isWritten(tools, fetch);
  };
  const followed = new Set<Node>();
  const isPassed = (node: Node) => node.parent?.kind === 'Arg' && node.parent.value === node;
  const getsOneInCallee = (object: Node): boolean => {
    if (followed.has(object)) return false;
    followed.add(object);
    const uses = usesInCallee(tools, object.parent as NodeOf<'Arg'>);
    return uses.some((use) => addsProperty(use) || (isPassed(use) && getsOneInCallee(use)));
  };
  const isInstance = (node: Node) =>
    isThis(node) ? isOwnThis(node) : codebase.typeOf(node).classes.some((name) => owner.isA(name));
  const getsOne = (node: Node) =>
    isPassed(node)
      ? node.kind.startsWith('Expr_') && isInstance(node) && getsOneInCallee(node)
      : addsProperty(node) && (isThis(node) ? isOwnThis(node) : mayBeInstance(tools, node, owner));
  const code = [...traits.map(({ node }) => node), ...codebase.findFiles(shortNameOf(owner))];
  return findFirst(code, getsOne) !== undefined;
}
