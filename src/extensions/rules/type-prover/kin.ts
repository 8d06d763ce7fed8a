// The code that can reach a member which is not public.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { commentsOf, findAll, findAncestor, isFunctionLike, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { insidersOf } from '../proofs/objects.js';

export { isThis } from '../proofs/objects.js';

export const kinOf = ({ owner, modifiers }: MemberDefinition): ClassDefinition[] | undefined =>
  insidersOf(owner, modifiers.visibility);

export const findInKin = (kin: readonly ClassDefinition[], test: (node: Node) => boolean): Node[] =>
  findAll(
    kin.map(({ node }) => node),
    test,
  );

/** A framework may fill, call or make what has an attribute or an annotation. */
export function isManaged(node: Node & { attrGroups: readonly Node[] }): boolean {
  const isAnnotated = ({ text }: { text: string }) => /[\s*]@([A-Z\\]|required\b|inject\b)/.test(text);
  return node.attrGroups.length > 0 || commentsOf(node).leading.some(isAnnotated);
}

/** The calls in the project of a method, or of a class's constructor, by their name alone. */
function callsNamed({ codebase }: RuleTools, ...names: string[]): Node[] {
  return names
    .flatMap((name) => codebase.findWord(name))
    .flatMap(({ parent }) => (parent && 'args' in parent ? [parent] : []));
}

/** In lower case, the names that the project gives to reflection, or uses in a closure beside one that it binds. */
export function namesReachedByForce(tools: RuleTools): Set<string> {
  const reflecting = callsNamed(tools, 'ReflectionProperty', 'ReflectionMethod', 'getProperty', 'getMethod');
  const binding = callsNamed(tools, 'bind', 'bindTo').filter(
    (call) => call.kind === 'Expr_StaticCall' || !isNamed(call, 'bind'),
  );
  const closures = findAll(
    binding.map((call) => findAncestor(call, isFunctionLike) ?? findAncestor(call, ({ kind }) => kind === 'File')!),
    ({ kind }) => kind === 'Expr_Closure' || kind === 'Expr_ArrowFunction',
  );
  const names = [
    ...findAll(reflecting, (node) => node.kind === 'Scalar_String').map(({ value }) => value),
    ...findAll(closures, (node) => node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier').map(
      ({ name }) => name,
    ),
  ];
  return new Set(names.map((name) => name.toLowerCase()));
}

/** The name of the member that a call or a fetch is about, unless it is computed. */
export function memberNameOf(node: Node): string | undefined {
  const name = 'name' in node && typeof node.name === 'object' ? node.name : undefined;
  return name?.kind === 'Identifier' || name?.kind === 'VarLikeIdentifier' ? name.name : undefined;
}

/** Compares as the names of methods are compared. */
export const isNamed = (node: Node, name: string): boolean => memberNameOf(node)?.toLowerCase() === name.toLowerCase();
