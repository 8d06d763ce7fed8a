// The type of each kind of expression, walked in the order in which PHP runs it.
import { isName, type Expr, type NodeOf } from '../../language/syntax/nodes.js';
import { childrenOf } from '../../language/syntax/walk.js';
import { arrayWith, itemAt, itemsOf } from './arrays.js';
import { assignTo, rememberedPathOf, shareTarget, walkTarget } from './assignments.js';
import { CallWalk, classTypeOf, isInNullsafeChain } from './calls.js';
import type { Walk } from './context.js';
import { Environment, pathOf } from './environment.js';
import { caseCondition, isAssert, isTest } from './narrowing.js';
import { binaryResult, stepped, unaryResult } from './operators.js';
import type { PropertyFetch } from './property-writes.js';
import {
  ARRAY,
  ARRAY_KEY,
  BOOL,
  EMPTY_ARRAY,
  FALSE,
  FLOAT,
  INT,
  MIXED,
  NEVER,
  NULL,
  OBJECT,
  STRING,
  generalised,
  has,
  isMixed,
  join,
  mapAtoms,
  union,
  without,
  type ArrayAtom,
  type Type,
} from './type.js';

const SUPERGLOBAL = /^\$(GLOBALS|_(GET|POST|SERVER|COOKIE|FILES|ENV|REQUEST))$/;
const SET_BY_CALLS = /^\$(_SESSION|http_response_header)$/;

/** Walks code that runs only on some ways, each from its own environment, and goes on after them all. */
function either(walk: Walk, ways: [Environment | undefined, () => Type][]): Type {
  const { isDead, env: before } = walk;
  let after: Environment | undefined;
  const types = ways.map(([env, run]) => {
    walk.env = env ?? before.copy();
    walk.isDead = false;
    const type = run();
    if (env && !walk.isDead) after = Environment.join(after, walk.env);
    return env ? type : NEVER;
  });
  walk.isDead = isDead || !after;
  walk.env = after ?? walk.env;
  return union(types);
}

function arrayLiteral(walk: Walk, node: NodeOf<'Expr_Array'>): Type {
  let array = EMPTY_ARRAY[0] as ArrayAtom;
  for (const { key, value, unpack, byRef } of node.items) {
    const keyType = key ? walk.evaluate(key) : undefined;
    const type = walk.evaluate(value);
    if (byRef) shareTarget(walk, value);
    if (!unpack) array = arrayWith(array, keyType, byRef ? MIXED : type);
    else {
      const [keys, values] = itemsOf(walk, type);
      array = arrayWith(
        { ...array, shape: undefined, isSealed: false },
        keys.every(({ kind }) => kind === 'int') ? undefined : ARRAY_KEY,
        values,
      );
    }
  }
  return [array];
}

/** What a computed name refers to is not known. */
function computedName(walk: Walk, name: Expr): Type {
  walk.evaluate(name);
  return MIXED;
}

function variable(walk: Walk, node: NodeOf<'Expr_Variable'>): Type {
  if (typeof node.name !== 'string') return computedName(walk, node.name);
  const path = `$${node.name}`;
  if (SUPERGLOBAL.test(path)) return ARRAY;
  return SET_BY_CALLS.test(path) ? MIXED : walk.env.variable(path);
}

function item(walk: Walk, node: NodeOf<'Expr_ArrayDimFetch'>): Type {
  const container = walk.evaluate(node.var);
  if (!node.dim) return NULL;
  const key = walk.evaluate(node.dim);
  return walk.env.known(pathOf(node) ?? '') ?? itemAt(walk, container, key);
}

function property(walk: Walk, node: PropertyFetch): Type {
  const owner = 'var' in node ? walk.evaluate(node.var) : classTypeOf(walk, node.class);
  if (node.name.kind !== 'Identifier' && node.name.kind !== 'VarLikeIdentifier') return computedName(walk, node.name);
  const path = pathOf(node);
  const known = path && walk.env.known(path);
  if (known) return known;
  const isOverwritten = node.parent?.kind === 'Expr_Assign' && node.parent.var === node;
  const type = walk.members.property(walk.self, owner, node.name.name, !isOverwritten);
  const isQuiet = node.parent?.kind === 'Expr_BinaryOp_Coalesce' || isInNullsafeChain(node);
  return isQuiet && has(owner, 'null') ? join(type, NULL) : type;
}

function classConstant(walk: Walk, node: NodeOf<'Expr_ClassConstFetch'>): Type {
  const owner = classTypeOf(walk, node.class);
  if (node.name.kind !== 'Identifier') return computedName(walk, node.name);
  const { name } = node.name;
  if (name.toLowerCase() === 'class')
    return [{ kind: 'class-string', of: isMixed(owner) ? OBJECT : generalised(owner) }];
  return mapAtoms(owner, (atom) => {
    const info = atom.kind === 'class' ? walk.relations.infoOf(atom) : undefined;
    return info
      ? walk.members.constant(info, name, !isName(node.class) || (atom.kind === 'class' && atom.isStatic))
      : MIXED;
  });
}

function constant(walk: Walk, { name }: NodeOf<'Expr_ConstFetch'>): Type {
  const word = name.name.toLowerCase();
  if (word === 'null' || word === 'true' || word === 'false') return [{ kind: word }];
  const { codebase, source } = walk;
  const found = codebase.find('const', codebase.resolveName('const', name, source), source);
  return found ? walk.members.globalConstant(found) : MIXED;
}

function assignmentIfNull(walk: Walk, target: Expr, value: Expr): Type {
  const old = without(walk.evaluate(target), 'null');
  const keep = (): Type => {
    const path = rememberedPathOf(walk, target);
    if (path) walk.env.narrow(path, old);
    return old;
  };
  const write = (): Type => {
    const type = walk.evaluate(value);
    assignTo(walk, target, type);
    return type;
  };
  return either(walk, [
    [walk.env.copy(), keep],
    [walk.env.copy(), write],
  ]);
}

function assignment(walk: Walk, node: Extract<Expr, { var: Expr; expr: Expr }>): Type {
  const { var: target, expr: value } = node;
  if (node.kind === 'Expr_AssignOp_Coalesce') return assignmentIfNull(walk, target, value);
  const isPlain = node.kind === 'Expr_Assign' || node.kind === 'Expr_AssignRef';
  const given = walk.evaluate(value);
  walkTarget(walk, target);
  const type = isPlain
    ? given
    : binaryResult(node.kind.slice('Expr_AssignOp_'.length), walk.types.get(target) ?? MIXED, given);
  if (node.kind === 'Expr_AssignRef') {
    const path = target.kind === 'Expr_Variable' ? pathOf(target) : undefined;
    if (path) walk.env.unset(path);
    shareTarget(walk, value);
  }
  if (target.kind === 'Expr_List' && target.items.some((item) => item?.byRef)) shareTarget(walk, value);
  assignTo(walk, target, type);
  if (node.kind === 'Expr_AssignRef') shareTarget(walk, target);
  if (isPlain) walk.types.set(target, type);
  // A typed property converts a scalar, and the assignment gives what it has become.
  const mayConvert =
    target.kind.endsWith('PropertyFetch') && type.some(({ kind }) => /^(int|float|string|true|false)$/.test(kind));
  return mayConvert ? (walk.env.known(pathOf(target) ?? '') ?? MIXED) : type;
}

/** A chain of operators is as deep as it is long, so this goes down its left side in a loop. */
function binary(walk: Walk, node: Extract<Expr, { left: Expr }>): Type {
  const links = [];
  let first: Expr = node;
  for (; 'left' in first && !isTest(first) && !/Coalesce|Pipe/.test(first.kind); first = first.left)
    links.unshift(first);
  let type = walk.evaluate(first);
  for (const link of links) {
    type = binaryResult(link.kind.slice('Expr_BinaryOp_'.length), type, walk.evaluate(link.right));
    walk.types.set(link, type);
  }
  return type;
}

function coalesce(walk: Walk, { left, right }: NodeOf<'Expr_BinaryOp_Coalesce'>): Type {
  const present = without(walk.evaluate(left), 'null');
  const path = left.kind === 'Expr_Variable' ? pathOf(left) : undefined;
  const keep = () => {
    if (path) walk.env.narrow(path, present);
    return present;
  };
  return either(walk, [
    [walk.env.copy(), keep],
    [walk.env.copy(), () => walk.evaluate(right)],
  ]);
}

function ternary(walk: Walk, node: NodeOf<'Expr_Ternary'>): Type {
  const [yes, no] = walk.condition(node.cond);
  const then = () => (node.if ? walk.evaluate(node.if) : without(walk.types.get(node.cond) ?? MIXED, 'null', 'false'));
  return either(walk, [
    [yes, then],
    [no, () => walk.evaluate(node.else)],
  ]);
}

export const isTrueLiteral = (node: Expr): boolean =>
  node.kind === 'Expr_ConstFetch' && node.name.name.toLowerCase() === 'true';

function match(walk: Walk, node: NodeOf<'Expr_Match'>): Type {
  walk.evaluate(node.cond);
  const ways: [Environment | undefined, () => Type][] = [];
  for (const { conds, body } of node.arms.filter((arm) => arm.conds)) {
    let entered: Environment | undefined;
    for (const cond of conds!) {
      const byTest = isTrueLiteral(node.cond) && (isTest(cond) || 'args' in cond);
      const before = walk.env.copy();
      const [yes, no] = byTest ? walk.condition(cond) : caseCondition(walk, node.cond, cond, true);
      entered = Environment.join(entered, yes);
      walk.env = no ?? before;
    }
    ways.push([entered, () => walk.evaluate(body)]);
  }
  const fallback = node.arms.find((arm) => !arm.conds);
  walk.mayThrow();
  return either(walk, fallback ? [...ways, [walk.env, () => walk.evaluate(fallback.body)]] : ways);
}

function test(walk: Walk, node: Expr): Type {
  const before = walk.env;
  const [yes, no] = walk.condition(node);
  walk.env = Environment.join(yes, no) ?? before;
  return BOOL;
}

/** `assert` may be switched off, so PHP does not enforce what it says. */
function assertion(walk: Walk, node: NodeOf<'Expr_FuncCall'>): Type {
  const [first, ...rest] = node.args as NodeOf<'Arg'>[];
  const before = walk.env.copy();
  const [yes, no] = walk.condition(first!.value);
  walk.env = (walk.typing.isStrict ? Environment.join(before, Environment.join(yes, no)) : yes) ?? before;
  for (const { value } of rest) walk.evaluate(value);
  return BOOL;
}

function yielded(walk: Walk, node: NodeOf<'Expr_Yield' | 'Expr_YieldFrom'>): Type {
  if (node.kind === 'Expr_YieldFrom') walk.noteYield(...itemsOf(walk, walk.evaluate(node.expr)));
  else walk.noteYield(node.key ? walk.evaluate(node.key) : INT, node.value ? walk.evaluate(node.value) : NULL);
  // Any code may run before the generator goes on.
  walk.env.forgetShared();
  walk.env.forgetPaths((path) => path.includes('->'));
  walk.mayThrow();
  return MIXED;
}

/** Whether a closure is given another `$this` where it is written. */
const isBoundAtOnce = ({ parent }: Expr) =>
  parent?.kind === 'Expr_MethodCall' && parent.name.kind === 'Identifier' && /^(bindTo|call)$/i.test(parent.name.name);

export function typeOfExpression(walk: Walk, node: Expr): Type {
  if (isTest(node)) return test(walk, node);
  if (isAssert(node)) return assertion(walk, node);
  if ('args' in node) return new CallWalk(walk, node).run();
  switch (node.kind) {
    case 'Expr_Variable':
      return variable(walk, node);
    case 'Scalar_String':
      return [{ kind: 'string', value: node.value }];
    case 'Scalar_Int':
      return typeof node.value === 'number' ? [{ kind: 'int', value: node.value }] : INT;
    case 'Scalar_Float':
      return FLOAT;
    case 'Scalar_MagicConst_Line':
      return INT;
    case 'Scalar_MagicConst_Class':
      return walk.self && walk.self.kind !== 'trait'
        ? [{ kind: 'class-string', of: [walk.typing.reader.selfOf(walk.self)] }]
        : STRING;
    case 'Scalar_InterpolatedString':
    case 'Expr_ShellExec':
      for (const part of node.parts) if (part.kind !== 'InterpolatedStringPart') walk.evaluate(part);
      return node.kind === 'Expr_ShellExec' ? union([STRING, FALSE, NULL]) : STRING;
    case 'Expr_ConstFetch':
      return constant(walk, node);
    case 'Expr_ClassConstFetch':
      return classConstant(walk, node);
    case 'Expr_Array':
      return arrayLiteral(walk, node);
    case 'Expr_ArrayDimFetch':
      return item(walk, node);
    case 'Expr_PropertyFetch':
    case 'Expr_NullsafePropertyFetch':
    case 'Expr_StaticPropertyFetch':
      return property(walk, node);
    case 'Expr_Closure':
    case 'Expr_ArrowFunction':
      return walk.closure(node, { isRebound: isBoundAtOnce(node) });
    case 'Expr_BinaryOp_Coalesce':
      return coalesce(walk, node);
    case 'Expr_BinaryOp_Pipe': {
      walk.evaluate(node.left);
      const callee = walk.evaluate(node.right);
      walk.env.forgetShared();
      return mapAtoms(callee, (atom) => ('callable' in atom && atom.callable ? atom.callable.returns : MIXED));
    }
    case 'Expr_Ternary':
      return ternary(walk, node);
    case 'Expr_Match':
      return match(walk, node);
    case 'Expr_PreInc':
    case 'Expr_PreDec':
    case 'Expr_PostInc':
    case 'Expr_PostDec': {
      const before = walk.evaluate(node.var);
      assignTo(walk, node.var, stepped(before));
      return node.kind.includes('Pre') ? stepped(before) : before;
    }
    case 'Expr_Yield':
    case 'Expr_YieldFrom':
      return yielded(walk, node);
    case 'Expr_Throw':
    case 'Expr_Exit':
      if (node.expr) walk.evaluate(node.expr);
      walk.mayThrow();
      walk.isDead = true;
      return NEVER;
    case 'Expr_Include':
    case 'Expr_Eval':
      walk.evaluate(node.expr);
      walk.runsOtherCode();
      return MIXED;
  }
  if ('left' in node) return binary(walk, node);
  if ('var' in node && 'expr' in node) return assignment(walk, node);
  if ('expr' in node && node.expr) return unaryResult(node.kind, walk.evaluate(node.expr));
  for (const child of childrenOf(node)) if (child.kind.startsWith('Expr_')) walk.evaluate(child as Expr);
  return node.kind.startsWith('Scalar_Magic') ? STRING : MIXED;
}
