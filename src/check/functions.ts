import { isFunctionLike, isName, type FunctionLike, type Node, type TypeNode } from '../syntax/nodes.js';
import { findAncestor, walk } from '../syntax/walk.js';
import { checkConstant } from './constant-expressions.js';
import { isPromoted, parameterName } from './declared-keys.js';
import { hasDuplicates, type Checker, type Rules } from './rule.js';
import { builtinsIn, checkDefault, literalType, refuseTypes } from './types.js';

export const SUPERGLOBAL = /^(GLOBALS|_(GET|POST|SERVER|COOKIE|FILES|ENV|REQUEST|SESSION))$/;

function isGenerator(node: FunctionLike): boolean {
  let found = false;
  walk(node, (inner) => {
    found ||= inner.kind === 'Expr_Yield' || inner.kind === 'Expr_YieldFrom';
    return !found && (inner === node || !isFunctionLike(inner));
  });
  return found;
}

function takesGenerator(type: TypeNode, check: Checker): boolean {
  if (isName(type)) return /^(Generator|Iterator|Traversable)$/i.test(check.scopeAt(type).resolveNode(type));
  if (type.kind === 'Identifier') return /^(iterable|mixed|object)$/.test(type.name);
  return ('types' in type ? type.types : [type.type]).some((part) => takesGenerator(part, check));
}

const returnTypeOf = (node: FunctionLike | undefined) => (node && 'returnType' in node ? node.returnType : null);

function checkYield(node: Node, check: Checker): void {
  const owner = findAncestor(node, isFunctionLike);
  const type = returnTypeOf(owner);
  check.refuse(!owner, '"yield" can only be used in a function');
  check.refuse(type && !takesGenerator(type, check), 'The return type of a generator must allow Generator');
}

export const FUNCTION_RULES: Rules = {
  Param(node, check) {
    const { params } = node.parent as FunctionLike;
    const name = parameterName(node);
    check.refuse(name === 'this' || SUPERGLOBAL.test(name), `Cannot use $${name} as a parameter`);
    check.refuse(
      params.some((other) => other !== node && parameterName(other) === name),
      `Cannot declare the parameter $${name} twice`,
    );
    check.refuse(node.variadic && params.at(-1) !== node, 'Only the last parameter can be variadic');
    check.since(
      params.at(-1) === node && /^\s*,/.test(check.source.slice(node.end, node.end + 2)),
      800,
      'A comma after the last parameter',
    );
    refuseTypes(node.type, ['void', 'never'], 'A parameter', check);
    checkConstant(node.default, check, true);
    checkDefault(node.type, node.default, check, !isPromoted(node));
  },
  Stmt_ClassMethod: (node, check) => check.since(node.returnType, 700, 'A return type'),
  Stmt_Function(node, check) {
    check.since(node.returnType, 700, 'A return type');
    check.refuse(/^(assert|__autoload)$/i.test(node.name.name), `A function cannot be called ${node.name.name}`);
  },
  Expr_ArrowFunction: (_, check) => check.since(true, 704, 'An arrow function'),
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
  Stmt_Return({ expr, parent }, check) {
    const owner = parent && isFunctionLike(parent) ? parent : findAncestor(parent!, isFunctionLike);
    const type = returnTypeOf(owner);
    if (!type) return;
    const only = type.kind === 'Identifier' ? builtinsIn(type)[0] : undefined;
    check.refuse(only === 'never', 'A function that returns never cannot return');
    if (only === 'void')
      check.refuse(expr, `A void function cannot return ${expr && literalType(expr) === 'null' ? 'null' : 'a value'}`);
    else check.refuse(!expr && !isGenerator(owner!), 'A function with a return type must return a value');
  },
  Expr_Yield: checkYield,
  Expr_YieldFrom: checkYield,
  StaticVar(node, check) {
    if (node.default && check.version() < 803) checkConstant(node.default, check, true);
  },
};
