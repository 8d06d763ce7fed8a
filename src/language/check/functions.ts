import { isFunctionLike, isName, type FunctionLike, type Node, type NodeOf, type TypeNode } from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import { checkConstant, compiledValue } from './constant-expressions.js';
import { isPromoted, parameterName } from './declared-keys.js';
import { checkDefault } from './default-values.js';
import { bodyAround, findInBody, hasDuplicates, type Body, type Checker, type Rules } from './rule.js';
import { refuseTypes } from './types.js';

export const SUPERGLOBAL = /^(GLOBALS|_(GET|POST|SERVER|COOKIE|FILES|ENV|REQUEST|SESSION))$/;

/** The name of a variable that is written `$a` or `${'a'}`. */
export function variableName(node: Node): string | undefined {
  if (node.kind !== 'Expr_Variable') return undefined;
  return typeof node.name === 'string' ? node.name : node.name.kind === 'Scalar_String' ? node.name.value : undefined;
}

export const isYield = (node: Node): node is NodeOf<'Expr_Yield' | 'Expr_YieldFrom'> =>
  node.kind === 'Expr_Yield' || node.kind === 'Expr_YieldFrom';

export const isGenerator = (node: FunctionLike): boolean => findInBody(node, isYield).length > 0;

export const isGeneratorClass = (name: string): boolean => /^(Generator|Iterator|Traversable)$/i.test(name);

function takesGenerator(type: TypeNode, check: Checker): boolean {
  if (isName(type)) return isGeneratorClass(check.scopeAt(type).resolveNode(type));
  if (type.kind === 'Identifier')
    return /^(iterable|mixed)$/.test(type.name) || (type.name === 'object' && check.has('objectGenerators'));
  if (type.kind === 'NullableType') return takesGenerator(type.type, check);
  return type.types.some((part) => part.kind !== 'IntersectionType' && takesGenerator(part, check));
}

const builtin = (name: string): TypeNode => ({ kind: 'Identifier', start: -1, end: -1, parent: null, name });

/** The return type that is written, or that PHP gives to a hook and to `__toString`. */
function returnTypeOf(node: FunctionLike, check: Checker): TypeNode | null {
  if (node.kind === 'PropertyHook')
    return node.name.name.toLowerCase() === 'set' ? builtin('void') : (node.parent as NodeOf<'Stmt_Property'>).type;
  const isToString = node.kind === 'Stmt_ClassMethod' && node.name.name.toLowerCase() === '__tostring';
  return node.returnType ?? (isToString && check.has('typedMagicMethods') ? builtin('string') : null);
}

function checkYield(node: Node, check: Checker): void {
  const owner = findAncestor(node, isFunctionLike);
  if (!owner) return check.refuse(true, '"yield" can only be used in a function');
  const type = returnTypeOf(owner, check);
  check.refuse(type && !takesGenerator(type, check), 'The return type of a generator must allow Generator');
  check.refuse(
    owner.byRef && node.kind === 'Expr_YieldFrom',
    '"yield from" cannot be used in a function that yields references',
  );
}

function checkReturn(node: NodeOf<'Stmt_Return'>, check: Checker): void {
  const owner = findAncestor(node, isFunctionLike);
  const type = owner && returnTypeOf(owner, check);
  if (!type) return;
  const only = type.kind === 'Identifier' ? type.name : undefined;
  check.refuse(only === 'never', 'A function that returns never cannot return');
  if (only !== 'void')
    check.refuse(!node.expr && !check.once(isGenerator, owner), 'A function with a return type must return a value');
  else if (node.expr)
    check.refuse(true, `A void function cannot return ${compiledValue(node.expr) === null ? 'null' : 'a value'}`);
}

/** How often each name is declared static in a body. PHP keeps what a closure uses in the same table. */
function countStaticNames(body: Body): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  const used = body.kind === 'Expr_Closure' ? body.uses : [];
  for (const { var: variable } of [...used, ...findInBody(body, (node) => node.kind === 'StaticVar')])
    counts.set(variable.name, (counts.get(variable.name) ?? 0) + 1);
  return counts;
}

function repeatedParameterNames({ params }: FunctionLike): Set<string> {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const name of params.map(parameterName)) (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}

export const FUNCTION_RULES: Rules = {
  Param(node, check) {
    const { params } = node.parent as FunctionLike;
    const name = parameterName(node);
    check.refuse(name === 'this' || SUPERGLOBAL.test(name), `Cannot use $${name} as a parameter`);
    check.refuse(
      params.length > 1 && check.once(repeatedParameterNames, node.parent as FunctionLike).has(name),
      `Cannot declare the parameter $${name} twice`,
    );
    check.refuse(node.variadic && params.at(-1) !== node, 'Only the last parameter can be variadic');
    refuseTypes(node.type, ['void', 'never'], 'A parameter', check);
    checkConstant(node.default, check, true);
    checkDefault(node.type, node.default, check, !isPromoted(node));
  },
  Expr_Closure(node, check) {
    const used = node.uses.map((use) => use.var.name as string);
    check.refuse(
      hasDuplicates([...used, ...new Set(node.params.map(parameterName))]),
      'A closure cannot use a variable twice, or one that is its parameter',
    );
    check.refuse(
      used.some((name) => name === 'this' || SUPERGLOBAL.test(name)),
      'A closure cannot list $this or a superglobal in "use"',
    );
  },
  Expr_ArrowFunction({ returnType }, check) {
    if (returnType?.kind !== 'Identifier') return;
    check.refuse(returnType.name === 'void', 'An arrow function returns a value, so it cannot be void');
    check.needs(returnType.name === 'never' && check.has('neverType'), 'neverArrowFunctions');
  },
  Stmt_Return: checkReturn,
  Expr_Yield: checkYield,
  Expr_YieldFrom: checkYield,
  StaticVar(node, check) {
    check.refuse(node.var.name === 'this', '$this cannot be static');
    check.needs(check.once(countStaticNames, bodyAround(node)).get(node.var.name)! > 1, 'repeatedStaticVariables');
    checkConstant(node.default, check, true);
  },
};
