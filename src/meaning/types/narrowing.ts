// What a condition shows about the things that it tests, in each of its two outcomes.
import { isName, type Expr, type NodeOf } from '../../language/syntax/nodes.js';
import { rememberedPathOf } from './assignments.js';
import { CallWalk, classTypeOf, parameterFor, type Call } from './calls.js';
import type { Branches, Walk } from './context.js';
import { Environment, pathOf } from './environment.js';
import type { Substitution } from './generics.js';
import type { Target } from './member-types.js';
import {
  ARRAY,
  BOOL,
  CALLABLE,
  FALSE,
  FLOAT,
  INT,
  ITERABLE,
  MIXED,
  NULL,
  NUMBER,
  OBJECT,
  RESOURCE,
  SCALAR,
  STRING,
  classType,
  generalised,
  isMixed,
  join,
  mapAtoms,
  type Type,
} from './type.js';

/** PHP's tests of a type. A `false` of some says nothing, as they also look at the value. */
const TESTS: Record<string, [type: Type, isExact: boolean]> = {
  is_array: [ARRAY, true],
  is_string: [STRING, true],
  is_int: [INT, true],
  is_integer: [INT, true],
  is_long: [INT, true],
  is_float: [FLOAT, true],
  is_double: [FLOAT, true],
  is_bool: [BOOL, true],
  is_null: [NULL, true],
  is_object: [OBJECT, true],
  is_scalar: [SCALAR, true],
  is_iterable: [ITERABLE, true],
  is_countable: [join(ARRAY, classType('Countable')), true],
  is_callable: [CALLABLE, true],
  is_resource: [RESOURCE, false],
  is_numeric: [join(NUMBER, STRING), false],
};

const isBooleanLiteral = (node: Expr) => node.kind === 'Expr_ConstFetch' && /^(true|false)$/i.test(node.name.name);

type Change = (type: Type) => Type;

/** Changes what is known of the thing that an expression reads, or has just written. */
function narrow(walk: Walk, env: Environment | undefined, node: Expr, change: Change): void {
  const subject = node.kind === 'Expr_Assign' || node.kind === 'Expr_AssignOp_Coalesce' ? node.var : node;
  const path = rememberedPathOf(walk, subject);
  if (!env || !path) return;
  const known =
    subject.kind === 'Expr_Variable' ? env.variable(path) : (env.known(path) ?? walk.types.get(node) ?? MIXED);
  env.narrow(path, change(known));
}

/** A test that has passed outweighs a docblock by which it could not. */
const keeping =
  (walk: Walk, tested: Type): Change =>
  (type) => {
    const both = walk.relations.intersect(type, tested);
    return both.length > 0 ? both : tested;
  };
const excluding =
  (walk: Walk, tested: Type): Change =>
  (type) =>
    walk.relations.remove(type, tested);

/** A value that is not `null` shows that nothing it was reached through is. */
function narrowToPresent(walk: Walk, env: Environment | undefined, node: Expr): void {
  narrow(walk, env, node, excluding(walk, NULL));
  if ('var' in node && /(Fetch|Call)$/.test(node.kind)) narrowToPresent(walk, env, node.var);
}

function split(walk: Walk): [Environment, Environment] {
  return [walk.env, walk.env.copy()];
}

function testType(walk: Walk, node: Expr, type: Type, isExact: boolean): Branches {
  const [yes, no] = split(walk);
  if (!walk.relations.isSubtype(NULL, type)) narrowToPresent(walk, yes, node);
  else if (isExact) narrowToPresent(walk, no, node);
  narrow(walk, yes, node, keeping(walk, type));
  if (isExact) narrow(walk, no, node, excluding(walk, type));
  return [yes, no];
}

function truthiness(walk: Walk, node: Expr, type: Type): Branches {
  const [yes, no] = split(walk);
  narrowToPresent(walk, yes, node);
  narrow(walk, yes, node, excluding(walk, FALSE));
  // Some of PHP's own objects, such as an empty SimpleXMLElement, are false.
  const isTrue = (atom: Type[number]) =>
    atom.kind === 'true' || (atom.kind === 'class' && !/^(SimpleXML|GMP$|BcMath)/.test(atom.name));
  narrow(walk, no, node, (known) => known.filter((atom) => !isTrue(atom)));
  if (node.kind === 'Scalar_Int') return node.value === 0 ? [undefined, no] : [yes, undefined];
  if (isBooleanLiteral(node)) return type[0]?.kind === 'true' ? [yes, undefined] : [undefined, no];
  return [yes, no];
}

/** The object whose class `get_class($a)` or `$a::class` gives. */
function objectBehind(node: Expr): Expr | undefined {
  if (node.kind === 'Expr_ClassConstFetch')
    return isName(node.class) || !('name' in node.name) || node.name.name !== 'class' ? undefined : node.class;
  const [first] =
    node.kind === 'Expr_FuncCall' && isName(node.name) && node.name.name.toLowerCase() === 'get_class' ? node.args : [];
  return first?.kind === 'Arg' ? first.value : undefined;
}

/** Both sides have been walked. */
function identity(walk: Walk, left: Expr, right: Expr, isStrict: boolean): Branches {
  const [yes, no] = split(walk);
  for (const [node, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const type = walk.types.get(other) ?? MIXED;
    const isLiteral = other.kind === 'Expr_ConstFetch' && /^(null|true|false)$/i.test(other.name.name);
    const object = objectBehind(node);
    if (object && type[0]?.kind === 'class-string' && type.length === 1 && !objectBehind(other))
      narrow(walk, yes, object, keeping(walk, type[0].of));
    if (isLiteral && (isStrict || type[0]!.kind !== 'true')) {
      narrow(walk, no, node, excluding(walk, isStrict ? type : join(NULL, FALSE)));
      if (type[0]!.kind === 'null') narrowToPresent(walk, no, node);
    }
    if (!isStrict || isMixed(type) || type.length === 0) continue;
    if (!walk.relations.isSubtype(NULL, type)) narrowToPresent(walk, yes, node);
    const isFixed = isLiteral || other.kind.startsWith('Scalar_');
    narrow(walk, yes, node, (known) => (isFixed ? keeping(walk, generalised(type))(known) : known));
  }
  return [yes, no];
}

/** A `case` or an arm of `match`. The subject has been walked. */
export function caseCondition(walk: Walk, subject: Expr, value: Expr, isStrict: boolean): Branches {
  walk.evaluate(value);
  return identity(walk, subject, value, isStrict);
}

function callCondition(walk: Walk, node: Call): Branches {
  const call = new CallWalk(walk, node);
  const type = call.run();
  walk.types.set(node, type);
  const [first, second, third] = node.args.map((argument) =>
    argument.kind === 'Arg' && !argument.name && !argument.unpack ? argument.value : undefined,
  );
  const test = TESTS[call.builtIn ?? ''];
  if (test && first && !second) return testType(walk, first, ...test);
  const [named] = second && /^is_(a|subclass_of)$/.test(call.builtIn ?? '') ? (walk.types.get(second) ?? MIXED) : [];
  if (first && named?.kind === 'class-string') {
    const takesNames = third !== undefined || call.builtIn === 'is_subclass_of';
    return testType(walk, first, takesNames ? join(named.of, [named]) : named.of, false);
  }
  const branches = truthiness(walk, node, type);
  call.assert(branches[0]!, true);
  call.assert(branches[1]!, false);
  return branches;
}

function instanceOf(walk: Walk, node: NodeOf<'Expr_Instanceof'>): Branches {
  walk.evaluate(node.expr);
  const type = generalised(classTypeOf(walk, node.class));
  const isExact =
    isName(node.class) && type.every((atom) => atom.kind === 'class' && !atom.isStatic && atom.info?.kind !== 'trait');
  const plain = mapAtoms(type, (atom) =>
    atom.kind === 'class' ? [{ ...atom, args: [], isStatic: false }] : isMixed([atom]) ? OBJECT : [atom],
  );
  return testType(walk, node.expr, plain.length > 0 ? plain : OBJECT, isExact);
}

/** Goes on from one outcome of a condition. Code that cannot be reached is walked too, so that its calls have types. */
function conditionFrom(walk: Walk, env: Environment | undefined, node: Expr): Branches {
  const { isDead } = walk;
  walk.env = env ?? walk.env.copy();
  const branches = walk.condition(node);
  const hasEnded = walk.isDead && !isDead;
  walk.isDead = isDead;
  return env && !hasEnded ? branches : [undefined, undefined];
}

/** A chain of `&&`, or with `flips` of `||`. */
function chain(walk: Walk, node: Expr, kinds: RegExp, flips: boolean): Branches {
  const operands: Expr[] = [];
  let first = node;
  for (; kinds.test(first.kind) && 'left' in first; first = first.left) {
    operands.unshift(first.right);
    walk.types.set(first, BOOL);
  }
  const ordered = ([a, b]: Branches): Branches => (flips ? [b, a] : [a, b]);
  let [goesOn, stops] = ordered(walk.condition(first));
  for (const operand of operands) {
    const [next, stopped] = ordered(conditionFrom(walk, goesOn, operand));
    [goesOn, stops] = [next, Environment.join(stops, stopped)];
  }
  return ordered([goesOn, stops]);
}

const swapped = ([yes, no]: Branches): Branches => [no, yes];

function comparison(walk: Walk, node: Extract<Expr, { left: Expr }>): Branches {
  const isStrict = node.kind.endsWith('Identical');
  const givesBoolean = (side: Expr) =>
    /^Expr_(Instanceof|Isset|Empty|BooleanNot)$/.test(side.kind) ||
    (side.kind === 'Expr_FuncCall' && isName(side.name) && Object.hasOwn(TESTS, side.name.name));
  const [literal, test] = isBooleanLiteral(node.left) ? [node.left, node.right] : [node.right, node.left];
  let branches: Branches;
  if (isBooleanLiteral(literal) && givesBoolean(test)) {
    const isTrue = walk.evaluate(literal)[0]!.kind === 'true';
    branches = isTrue ? walk.condition(test) : swapped(walk.condition(test));
  } else {
    walk.evaluate(node.left);
    walk.evaluate(node.right);
    branches = identity(walk, node.left, node.right, isStrict);
  }
  return node.kind.includes('Not') ? swapped(branches) : branches;
}

const TEST_KINDS = new Set<string>([
  ...['BooleanNot', 'Instanceof', 'Isset', 'Empty'].map((name) => `Expr_${name}`),
  ...['BooleanAnd', 'BooleanOr', 'LogicalAnd', 'LogicalOr', 'Identical', 'NotIdentical', 'Equal', 'NotEqual'].map(
    (name) => `Expr_BinaryOp_${name}`,
  ),
]);

/** Whether an expression is walked as a condition wherever it stands. */
export const isTest = ({ kind }: Expr): boolean => TEST_KINDS.has(kind);

export function conditionOf(walk: Walk, node: Expr): Branches {
  if (isTest(node)) walk.types.set(node, BOOL);
  switch (node.kind) {
    case 'Expr_BooleanNot':
    case 'Expr_Empty':
      return swapped(walk.condition(node.expr));
    case 'Expr_BinaryOp_BooleanAnd':
    case 'Expr_BinaryOp_LogicalAnd':
      return chain(walk, node, /(Boolean|Logical)And$/, false);
    case 'Expr_BinaryOp_BooleanOr':
    case 'Expr_BinaryOp_LogicalOr':
      return chain(walk, node, /(Boolean|Logical)Or$/, true);
    case 'Expr_BinaryOp_Identical':
    case 'Expr_BinaryOp_NotIdentical':
    case 'Expr_BinaryOp_Equal':
    case 'Expr_BinaryOp_NotEqual':
      return comparison(walk, node);
    case 'Expr_Instanceof':
      return instanceOf(walk, node);
    case 'Expr_Isset': {
      // It stops at the first that is not set.
      let stopped: Environment | undefined;
      for (const one of node.vars) {
        walk.evaluate(one);
        stopped = Environment.join(stopped, walk.env);
      }
      const [yes, no] = [split(walk)[0], stopped];
      for (const one of node.vars) narrowToPresent(walk, yes, one);
      return [yes, no];
    }
    default:
      return 'args' in node && !isAssert(node)
        ? callCondition(walk, node)
        : truthiness(walk, node, walk.evaluate(node));
  }
}

export const isAssert = (node: Expr): node is NodeOf<'Expr_FuncCall'> =>
  node.kind === 'Expr_FuncCall' &&
  isName(node.name) &&
  node.name.name.toLowerCase() === 'assert' &&
  node.args[0]?.kind === 'Arg';

/** Narrows the arguments of a call by its `@assert` tags: always, or for one outcome. */
export function applyAssertions(
  walk: Walk,
  env: Environment,
  call: Call,
  { signature }: Target,
  substitution: Substitution,
  outcome: boolean | 'always',
): void {
  for (const { when, variable, property, type, isNegated, isExact } of signature.assertions) {
    const isOpposite = when !== outcome;
    if (isOpposite && (when === 'always' || outcome === 'always' || !isExact)) continue;
    const passed = call.args.find(
      (argument, i) =>
        argument.kind === 'Arg' &&
        !argument.unpack &&
        parameterFor(signature, i, argument.name?.name)?.name === variable,
    );
    const subject = variable === 'this' && 'var' in call ? call.var : passed?.kind === 'Arg' ? passed.value : undefined;
    const asserted = generalised(walk.typing.generics.substitute(type, substitution));
    const removes = isNegated !== isOpposite;
    if (!subject || isMixed(asserted) || (removes && type.some(({ kind }) => kind === 'template'))) continue;
    const change = removes ? excluding(walk, type) : keeping(walk, asserted);
    const path = property && pathOf(subject);
    if (!property) narrow(walk, env, subject, change);
    else if (path)
      env.narrow(
        `${path}->${property}`,
        change(walk.members.property(walk.self, walk.types.get(subject) ?? MIXED, property)),
      );
  }
}
