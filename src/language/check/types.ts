import { joinName } from '../names/scope.js';
import { isRelativeClass } from '../syntax/keywords.js';
import {
  isClassLike,
  isFunctionLike,
  isName,
  type Expr,
  type Name,
  type Node,
  type NodeOf,
  type TypeNode,
} from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import { tryEvaluate } from '../values/evaluate.js';
import { globalConstantName } from '../values/global-constants.js';
import { builtinConstantType } from './builtins.js';
import { compiledValue, earlierValueOf, isCompiledName } from './constant-expressions.js';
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

const RUNTIME_TYPES: Record<string, string> = { bigint: 'int', number: 'float', string: 'string' };

/** Whether a value is made of strings that PHP knows when it compiles, such as `__DIR__ . '/a'`. */
function isCompiledText(value: Expr): boolean {
  let first = value;
  for (; first.kind === 'Expr_BinaryOp_Concat'; first = first.left)
    if (first.right.kind !== 'Scalar_String' && !isCompiledName(first.right)) return false;
  return first.kind === 'Scalar_String' || isCompiledName(first);
}

/** The type of one of PHP's own constants, where no namespace can have one of that name. */
export function constantType(name: Name, check: Checker): string | undefined {
  const isGlobal = name.kind === 'Name_FullyQualified' || check.scopeAt(name).namespace === '';
  const global = isGlobal ? globalConstantName(name) : undefined;
  return global && builtinConstantType(global);
}

/**
 * The type that a value is sure to have, or `undefined`. The default of a parameter is converted like an argument
 * unless PHP works it out when it compiles, so there the type of a constant says nothing.
 */
export function literalType(value: Expr, check: Checker): string | undefined {
  if (value.kind === 'Expr_Array') return 'array';
  if (value.kind === 'Scalar_MagicConst_Line') return 'int';
  if (isCompiledText(value)) return 'string';
  const isConverted = value.parent?.kind === 'Param';
  const known = isConverted ? compiledValue(value) : tryEvaluate(value);
  if (known !== undefined) return known instanceof Map ? 'array' : (RUNTIME_TYPES[typeof known] ?? String(known));
  if (isConverted) return undefined;
  if (value.kind === 'Expr_ConstFetch') return constantType(value.name, check);
  let earlier = earlierValueOf(value);
  while (earlier && earlierValueOf(earlier)) earlier = earlierValueOf(earlier);
  // A typed constant may have turned an int into a float.
  if (earlier)
    return (earlier.parent?.parent as NodeOf<'Stmt_ClassConst'>).type ? undefined : literalType(earlier, check);
  return value.kind === 'Expr_BinaryOp_Concat' ? 'string' : undefined;
}

const ALSO_TAKES: Record<string, string> = { int: 'float', true: 'bool', false: 'bool', array: 'iterable' };

export function checkDefault(type: TypeNode | null, value: Expr | null, check: Checker, nullIsImplied = false): void {
  const given = type && value && literalType(value, check);
  if (!given) return;
  const fits =
    given === 'null' && nullIsImplied
      ? type.kind !== 'IntersectionType' || check.has('nullDefaultsForIntersections')
      : builtinsIn(type).some((builtin) => builtin === 'mixed' || builtin === given || builtin === ALSO_TAKES[given]);
  check.refuse(!fits, `Cannot use ${given} as the value for the type ${check.source.slice(type.start, type.end)}`);
}

export function refuseTypes(type: TypeNode | null, refused: string[], what: string, check: Checker): void {
  for (const builtin of builtinsIn(type))
    check.refuse(refused.includes(builtin), `${what} cannot have the type ${builtin}`);
}

/** The class that `self` or `parent` stands for in a type, where PHP puts that in its place when it compiles. */
function classBehind(type: Node & { name: string }, check: Checker): string | undefined {
  const above = findAncestor(
    type,
    (node) => isClassLike(node) || (isFunctionLike(node) && node.kind.startsWith('Expr_')),
  );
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
