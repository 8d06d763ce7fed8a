// Makes data providers static, as PHPUnit 10 wants them and 11 needs them.
import type { ClassHandle, MemberDefinition, MethodHandle, PhpFile } from 'php-morph';
import { findAll, findAncestor, isClassLike, isName, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isRelativeClass } from '../proofs/node-tests.js';
import { UNLESS_CLOSED, canBeOverriddenOutside } from '../proofs/outside.js';
import { annotationsIn } from './phpunit-reader.js';
import { ATTRIBUTES } from './phpunit-tags.js';

export const TEST_CASE = 'PHPUnit\\Framework\\TestCase';

function providerNamesOf(test: MethodHandle<PhpFile>): string[] {
  const tags = annotationsIn(test.docblock.text, 'method').filter(({ name }) => name === 'dataProvider');
  const attributes = test.getAttributes().filter(({ name }) => name === `${ATTRIBUTES}DataProvider`);
  const names = [
    ...tags.map(({ value }) => value.split(/[ (]/)[0]),
    ...attributes.map(({ args }) => Object.values(args)[0]),
  ];
  return names.filter((name) => typeof name === 'string');
}

/** Whether code needs the object: by name, or by a call such as `parent::rows()` that hands it on. */
function needsObject({ codebase }: RuleTools, method: MethodHandle<PhpFile>, { owner }: MemberDefinition): boolean {
  const usesObject = (node: Node) => {
    if (node.kind === 'Expr_Variable') return node.name === 'this' && findAncestor(node, isClassLike) === owner.node;
    if (node.kind !== 'Expr_StaticCall') return false;
    const called = codebase.definitionOf(node);
    if (called?.kind === 'method') return !called.modifiers.static;
    if (!isName(node.class)) return true;
    return isRelativeClass(node.class.name) || owner.isA(codebase.fullNameOf(node.class));
  };
  const [first] = method.node.stmts ?? [];
  return (
    findAll(method.node.stmts ?? [], usesObject).length > 0 ||
    (!!first && codebase.variablesAround(first).hidden.length > 0)
  );
}

function obstacleFor(tools: RuleTools, method: MethodHandle<PhpFile>, member: MemberDefinition): string | undefined {
  const unknown = member.owner.unknownAncestors.find((name) => name !== TEST_CASE);
  if (needsObject(tools, method, member)) return 'it may use $this';
  if (member.relatives.length > 0 || member.modifiers.abstract) return 'it overrides a method or is overridden';
  if (unknown) return `it may override a method of ${unknown}, which is not found`;
  return canBeOverriddenOutside(tools, member) ? `a subclass elsewhere may override it; ${UNLESS_CLOSED}` : undefined;
}

export function makeProvidersStatic(tools: RuleTools, owner: ClassHandle<PhpFile>): void {
  const names = new Set(
    owner
      .getMethods()
      .flatMap(providerNamesOf)
      .map((name) => name.toLowerCase()),
  );
  for (const method of owner.getMethods()) {
    if (!names.has(method.name.toLowerCase()) || method.getModifiers().static) continue;
    const member = tools.codebase.memberOf(method);
    const obstacle = member ? obstacleFor(tools, method, member) : 'its class is declared twice';
    if (obstacle) tools.leave(method, `PHPUnit 11 needs this data provider to be static, but ${obstacle}`);
    else tools.change(method, () => method.setModifiers({ static: true }));
  }
}
