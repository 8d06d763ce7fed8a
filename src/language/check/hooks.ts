import { tokenAt } from '../syntax/lexer.js';
import { isFirstClassCallable } from '../syntax/node-tests.js';
import {
  Modifier,
  SET_VISIBILITY,
  isClassLike,
  isFunctionLike,
  type Node,
  type NodeOf,
  type TypeNode,
} from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import { compiledValue } from './constant-expressions.js';
import { parameterName } from './declared-keys.js';
import { variableName } from './functions.js';
import { findInBody, hasDuplicates, type Checker, type Rules } from './rule.js';
import { builtinsIn, hasClassIn } from './types.js';

type Hook = NodeOf<'PropertyHook'>;
type Property = NodeOf<'Stmt_Property' | 'Param'>;

const { ABSTRACT, FINAL, PRIVATE, READONLY, STATIC } = Modifier;

const kindOf = (hook: Hook) => hook.name.name.toLowerCase();
const nameOf = (property: Property) =>
  property.kind === 'Param' ? parameterName(property) : property.props[0]!.name.name;

/** A member's name, if it is written as a word or as a constant string. */
function memberName(node: Node): string | undefined {
  const name = node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier' ? node.name : compiledValue(node);
  return typeof name === 'string' ? name : undefined;
}

/** Whether a hook reads or writes the stored value of its property. Without such a hook the property is virtual. */
function usesStoredValue(hook: Hook, name: string): boolean {
  if (kindOf(hook) === 'set' && hook.body && !Array.isArray(hook.body)) return true;
  return findInBody(
    hook,
    (node) => node.kind === 'Expr_PropertyFetch' || node.kind === 'Expr_NullsafePropertyFetch',
  ).some((fetch) => variableName(fetch.var) === 'this' && memberName(fetch.name) === name);
}

function checkHooked(node: Property, check: Checker): void {
  const { hooks, flags } = node;
  if (hooks.length === 0) return;
  const owner = findAncestor(node, isClassLike);
  const classFlags = owner?.kind === 'Stmt_Class' ? owner.flags : 0;
  check.refuse((flags | classFlags) & READONLY || flags & STATIC, 'A static or readonly property cannot have hooks');
  check.refuse(hasDuplicates(hooks.map(kindOf)), 'Cannot declare a hook twice');
  const isAbstract = flags & ABSTRACT || owner?.kind === 'Stmt_Interface';
  check.refuse(
    !isAbstract && hooks.some((hook) => hook.body === null),
    'A hook must have a body unless its property is abstract',
  );
  const [get, set] = ['get', 'set'].map((kind) => hooks.find((hook) => kindOf(hook) === kind));
  const isStored = hooks.some((hook) => usesStoredValue(hook, nameOf(node)));
  if (isStored)
    return check.refuse(
      get?.byRef && set,
      'A property that stores its value cannot have both a set hook and a get hook that returns a reference',
    );
  // The parent may store the value.
  if (owner?.kind === 'Stmt_Class' && owner.extends) return;
  check.refuse(
    node.kind === 'Stmt_Property' && node.props[0]!.default,
    `$${nameOf(node)} is virtual, as no hook uses its stored value, so it cannot have a default value`,
  );
  check.refuse(
    flags & SET_VISIBILITY && !(get && set),
    'A virtual property with only one hook cannot have asymmetric visibility',
  );
}

const WIDER: Record<string, string[]> = { true: ['bool'], false: ['bool'], array: ['iterable'] };

/** Whether a type surely does not take all values of another. What classes extend is not known here. */
function isNarrower(type: TypeNode, other: TypeNode): boolean {
  const builtins = builtinsIn(type);
  if (builtins.includes('mixed')) return false;
  const takesObjects = hasClassIn(type) || ['object', 'iterable', 'callable'].some((one) => builtins.includes(one));
  const takes = (builtin: string) =>
    [builtin, ...(WIDER[builtin] ?? [])].some((one) => builtins.includes(one)) ||
    (builtin === 'iterable' && builtins.includes('array') && takesObjects);
  return !builtinsIn(other).every(takes) || (hasClassIn(other) && !takesObjects);
}

function checkSetParameter(hook: Hook, check: Checker): void {
  const { type } = hook.parent as Property;
  const [parameter] = hook.params;
  const hasList = tokenAt(check.source, hook.name.end).type === '(';
  check.refuse(hook.params.length > 1 || (hasList && !parameter), 'A set hook takes one parameter');
  if (!parameter) return;
  check.refuse(
    parameter.byRef || parameter.variadic || parameter.default,
    'The parameter of a set hook cannot be a reference, variadic or optional',
  );
  check.refuse(
    type && parameter.type ? isNarrower(parameter.type, type) : type || parameter.type,
    'The parameter of a set hook must have the type of its property, or a wider one',
  );
}

/** Checks `parent::$name::get()`, which is no static call but that of the parent's hook. */
function checkParentHookCall(node: NodeOf<'Expr_StaticCall'>, check: Checker): void {
  const property = node.class;
  const kind = memberName(node.name)?.toLowerCase() ?? '';
  if (property.kind !== 'Expr_StaticPropertyFetch' || property.start !== node.start || !/^[gs]et$/.test(kind)) return;
  const name = memberName(property.name);
  if (property.class.kind !== 'Name' || property.class.name.toLowerCase() !== 'parent' || name === undefined) return;
  if (!check.has('propertyHooks')) return;
  const hook = findAncestor(node, isFunctionLike);
  check.refuse(
    hook?.kind !== 'PropertyHook' || kindOf(hook) !== kind || nameOf(hook.parent as Property) !== name,
    `The parent's ${kind} hook can only be called in the ${kind} hook of the same property`,
  );
  check.refuse(isFirstClassCallable(node), 'A callable cannot be made of a hook');
}

export const HOOK_RULES: Rules = {
  Stmt_Property: checkHooked,
  Param: checkHooked,
  PropertyHook(node, check) {
    const isFinal = node.flags & FINAL;
    check.refuse(isFinal && node.body === null, 'A hook without a body cannot be final');
    check.refuse(isFinal && (node.parent as Property).flags & PRIVATE, 'A hook of a private property cannot be final');
    if (kindOf(node) === 'set') checkSetParameter(node, check);
  },
  Expr_StaticCall: checkParentHookCall,
};
