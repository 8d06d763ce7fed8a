// What can reach a member that is not public: related classes, frameworks, reflection and bound closures.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { commentsOf, findAll, findAncestor, isFunctionLike, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isNamed } from '../proofs/class-syntax.js';
import { isClosure } from '../proofs/node-tests.js';
import { insidersOf } from '../proofs/objects.js';

export const classesThatSee = ({ owner, modifiers }: MemberDefinition): ClassDefinition[] | undefined =>
  insidersOf(owner, modifiers.visibility);

export const findInClasses = (insiders: readonly ClassDefinition[], test: (node: Node) => boolean): Node[] =>
  findAll(
    insiders.map(({ node }) => node),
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
    isClosure,
  );
  const names = [
    ...findAll(reflecting, (node) => node.kind === 'Scalar_String').map(({ value }) => value),
    ...findAll(closures, (node) => node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier').map(
      ({ name }) => name,
    ),
  ];
  return new Set(names.map((name) => name.toLowerCase()));
}
