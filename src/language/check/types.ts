import { joinName } from '../names/scope.js';
import { isRelativeClass } from '../syntax/keywords.js';
import { isClosure } from '../syntax/node-tests.js';
import { isClassLike, isName, type Node, type TypeNode } from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';

/** The built-in types that a type is or unites, in lower case. */
export function builtinsIn(type: TypeNode | null): string[] {
  if (type?.kind === 'Identifier') return [type.name];
  if (type?.kind === 'NullableType') return ['null', ...builtinsIn(type.type)];
  return type?.kind === 'UnionType' ? type.types.flatMap(builtinsIn) : [];
}

/** Whether a type is or unites a class, `self` or `static`. */
export function hasClassIn(type: TypeNode): boolean {
  if (type.kind === 'NullableType') return hasClassIn(type.type);
  return type.kind === 'UnionType' ? type.types.some(hasClassIn) : type.kind !== 'Identifier';
}

export function refuseTypes(type: TypeNode | null, refused: string[], what: string, check: Checker): void {
  for (const builtin of builtinsIn(type))
    check.refuse(refused.includes(builtin), `${what} cannot have the type ${builtin}`);
}

/** The class that `self` or `parent` stands for in a type, where PHP puts that in its place when it compiles. */
function classBehind(type: Node & { name: string }, check: Checker): string | undefined {
  const above = findAncestor(type, (node) => isClassLike(node) || isClosure(node));
  if (!above || !isClassLike(above) || above.kind === 'Stmt_Trait' || !check.has('selfAsClassName')) return undefined;
  const scope = check.scopeAt(type);
  if (type.name.toLowerCase() === 'self') return above.name ? joinName(scope.namespace, above.name.name) : undefined;
  const hasParent = type.name.toLowerCase() === 'parent' && above.kind === 'Stmt_Class' && above.extends;
  return hasParent ? scope.resolveNode(hasParent) : undefined;
}

/** The lower-case names that a member of a union intersects: one, unless it is an intersection. */
function partsOf(type: TypeNode, check: Checker): string[] {
  if (type.kind === 'IntersectionType') return type.types.flatMap((part) => partsOf(part, check));
  if (!isName(type)) return builtinsIn(type);
  const behind = isRelativeClass(type.name) ? classBehind(type, check) : undefined;
  return [(behind ?? check.scopeAt(type).resolveNode(type)).toLowerCase()];
}

export function isTypeSlot(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  return 'types' in parent
    ? parent.kind !== 'Stmt_Catch'
    : ('type' in parent && parent.type === node) || ('returnType' in parent && parent.returnType === node);
}

const OVERLAPPING = [
  ['bool', 'true'],
  ['bool', 'false'],
  ['true', 'false'],
];

export const TYPE_RULES: Rules = {
  NullableType: (node, check) => refuseTypes(node.type, ['mixed', 'void', 'never', 'null'], 'A nullable type', check),
  UnionType(node, check) {
    refuseTypes(node, ['mixed', 'void', 'never'], 'A union', check);
    const members = node.types
      .map((type) => partsOf(type, check))
      .flatMap((parts) => (parts[0] === 'iterable' ? [['array'], ['traversable']] : [parts]));
    const has = (name: string) => members.some((parts) => parts.length === 1 && parts[0] === name);
    const isCovered = members.some((parts) =>
      members.some((other) => other !== parts && other.every((part) => parts.includes(part))),
    );
    check.refuse(
      isCovered || OVERLAPPING.some((pair) => pair.every(has)) || (has('object') && hasClassIn(node)),
      'The union has a redundant type',
    );
  },
  IntersectionType(node, check) {
    const parts = partsOf(node, check);
    check.refuse(!node.types.every(isName) || parts.some(isRelativeClass), 'An intersection takes only class names');
    check.refuse(hasDuplicates(parts), 'The intersection has a redundant type');
  },
};
