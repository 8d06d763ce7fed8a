// Whether an expression can be evaluated more or less often, or at another time, without anyone noticing.
import type { ClassDefinition } from 'php-morph';
import {
  childrenOf,
  findFirst,
  hasEffects,
  hasOwnEffect,
  isFunctionLike,
  isStmt,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { writtenName } from './calls.js';
import { hasHooks } from './class-syntax.js';
import { isInstancePropertyFetch, isPropertyFetch, isThis, type InstancePropertyFetch } from './node-tests.js';
import { classesMatching } from './project-classes.js';
import { isOnlyRead } from './results.js';
import { isOwnVariable, isPlainLocal } from './variables.js';

type Tools = Pick<RuleTools, 'codebase'>;

/** Functions of PHP that give the same for the same arguments, and take neither a reference nor a callback. */
const PURE_FUNCTIONS = new Set(
  `abs array_flip array_key_exists array_key_first array_key_last array_keys array_merge array_reverse array_slice
  array_values basename boolval ceil chr count dirname explode floatval floor get_class gettype implode in_array intval
  is_array is_bool is_float is_int is_null is_numeric is_object is_scalar is_string lcfirst ltrim max mb_strlen
  mb_strtolower mb_strtoupper mb_substr md5 min ord round rtrim sprintf str_contains str_ends_with str_repeat
  str_starts_with stripos strlen strpos strrpos strtolower strtoupper strtr strval substr trim ucfirst`.split(/[ \n]+/),
);

/** The classes that a value may be of. A docblock counts here, since it is asked for a danger and not for a proof. */
function classesOf({ codebase }: Tools, value: Node): ClassDefinition[] {
  const found = isThis(value)
    ? [codebase.classOf(value)]
    : codebase.typeOf(value).classes.map((name) => codebase.findClass(name));
  return found.filter((definition) => definition !== undefined);
}

function interceptsProperty(tools: Tools, owner: ClassDefinition, fetch: InstancePropertyFetch): boolean {
  const property = fetch.name.kind === 'Identifier' ? owner.findProperty(fetch.name.name) : undefined;
  if (hasHooks(property?.node)) return true;
  const isInReach = property?.modifiers.visibility === 'public' || tools.codebase.classOf(fetch)?.isA(owner.name);
  return !(property?.node && isInReach) && ['__get', '__set', '__isset'].some((name) => owner.findMethod(name));
}

/** Whether this very property or item is known to go through `__get`, a hook or `ArrayAccess`. */
function isMagicAccess(tools: Tools, node: Node): boolean {
  if (node.kind === 'Expr_ArrayDimFetch') return classesOf(tools, node.var).some((owner) => owner.isA('ArrayAccess'));
  if (!isInstancePropertyFetch(node)) return false;
  return classesOf(tools, node.var).some((owner) => interceptsProperty(tools, owner, node));
}

const isKnownObject = ({ codebase }: Tools, value: Node) => codebase.typeOf(value).classes.length > 0;

/** Whether a class is `Countable` by a method of the project that does more than return what it reads and counts. */
function countsWithEffects(owner: ClassDefinition): boolean {
  const method = owner.findMethod('count');
  if (method?.origin !== 'project' || method.node?.kind !== 'Stmt_ClassMethod' || !owner.isA('Countable')) return false;
  const isCount = (node: Node) => node.kind === 'Expr_FuncCall' && /^(count|sizeof)$/.test(writtenName(node));
  const hasEffect = (node: Node) =>
    isStmt(node) ? !/^Stmt_(Return|If|ElseIf|Else|Nop)$/.test(node.kind) : hasOwnEffect(node) && !isCount(node);
  return findFirst(method.node.stmts ?? [], hasEffect) !== undefined;
}

/** A value of unknown type may be an object of any class of the project. */
const mayCountWithEffects = (tools: Tools, value: Node) =>
  !tools.codebase.typeOf(value).isA('array|scalar|null') &&
  classesMatching(tools, /function[\s&]+count\b/i).some(countsWithEffects);

function isPureCall(tools: Tools, call: NodeOf<'Expr_FuncCall'>): boolean {
  const name = writtenName(call);
  if (!PURE_FUNCTIONS.has(name) || tools.codebase.definitionOf(call)?.origin !== 'php') return false;
  const asksForType = /^(is_|get_class|gettype)/.test(name);
  const mayRunMethod = (value: Node) =>
    isKnownObject(tools, value) || (name === 'count' && mayCountWithEffects(tools, value));
  return call.args.every((arg) => arg.kind === 'Arg' && !arg.unpack && (asksForType || !mayRunMethod(arg.value)));
}

/** Whether a node itself, apart from its operands, does more than read. */
function doesMoreThanRead(tools: Tools, node: Node): boolean {
  if (node.kind === 'Expr_FuncCall') return !isPureCall(tools, node);
  if (node.kind === 'ArrayItem') return node.byRef || (node.unpack && isKnownObject(tools, node.value));
  // These call `__toString`.
  if (/^(Expr_BinaryOp_Concat|Expr_Cast_String|Scalar_InterpolatedString)$/.test(node.kind))
    return childrenOf(node).some((part) => part.kind !== 'InterpolatedStringPart' && isKnownObject(tools, part));
  return hasOwnEffect(node) || isMagicAccess(tools, node);
}

/**
 * Whether an expression only reads, so that evaluating it once does what evaluating it twice in a row does.
 * It may still throw, as `1 % $n` does: this alone is no ground for not evaluating it at all.
 */
export function isPure(tools: Tools, expression: Node): boolean {
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (doesMoreThanRead(tools, node)) return false;
    if (!isFunctionLike(node)) pending.push(...childrenOf(node));
  }
  return true;
}

/** Whether an expression is made of literals and constants, so that no code can change its value. */
export const isConstant = (expression: Node): boolean =>
  !hasEffects(expression) &&
  !findFirst(expression, (node) => /Variable$|PropertyFetch$|Call$|Closure$|Function$/.test(node.kind));

/** Whether an expression only reads, and gives the same before and after other code has run. */
export function isUnaffectedBy(tools: Tools, expression: Node, code: Node | readonly Node[]): boolean {
  if (!isPure(tools, expression)) return false;
  const actors = [code].flat().filter((node) => !node.kind.startsWith('Expr_') || !isPure(tools, node));

  const mayChange = (node: Node) =>
    node.kind === 'Expr_Variable'
      ? node.name !== 'this' &&
        (!isOwnVariable(node) ||
          !isPlainLocal(tools, node) ||
          findFirst(actors, (use) => use.kind === 'Expr_Variable' && use.name === node.name && !isOnlyRead(tools, use)))
      : isPropertyFetch(node);
  return actors.length === 0 || !findFirst(expression, mayChange);
}

/** Whether two expressions can be evaluated in either order. */
export const canReorder = (tools: Tools, a: Node, b: Node): boolean =>
  isUnaffectedBy(tools, a, b) || isUnaffectedBy(tools, b, a);
