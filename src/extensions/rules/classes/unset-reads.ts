// Whether code could tell a property that is `null` from one that is uninitialised, in an object that skipped its constructor.
import type { MemberDefinition } from 'php-morph';
import { findAll, findAncestor, findFirst, isFunctionLike, isName, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { parameterFor } from '../proofs/calls.js';
import { memberNameOf } from '../proofs/class-syntax.js';
import { takesNull } from '../proofs/implied-null.js';
import { isInstancePropertyFetch, isNull, isThis } from '../proofs/node-tests.js';
import { insidersOf } from '../proofs/objects.js';
import { canBeOverriddenOutside } from '../proofs/outside.js';
import type { Candidate } from './promotion-candidates.js';

const isYield = ({ kind }: Node) => kind === 'Expr_Yield' || kind === 'Expr_YieldFrom';

function returnRefusesNull(value: Node): boolean {
  const holder = findAncestor(value, isFunctionLike);
  if (!holder || !('returnType' in holder) || !holder.returnType) return false;
  return !takesNull(holder.returnType) && !findFirst(holder, isYield);
}

function parameterRefusesNull(tools: RuleTools, argument: NodeOf<'Arg'>): boolean {
  const call = argument.parent!;
  if (!('args' in call)) return false;
  if (argument.unpack) return true;
  const named = tools.codebase.definitionOf(call.kind === 'Expr_New' ? call.class : call);
  const callee = named && 'findMethod' in named ? named.findMethod('__construct') : named;
  if (!callee?.node || !isFunctionLike(callee.node)) return false;
  // A method that takes the place of another may accept more.
  const isFixed = 'class' in call && isName(call.class) && call.class.name.toLowerCase() !== 'static';
  if (callee.kind === 'method' && !isFixed && (canBeOverriddenOutside(tools, callee) || callee.relatives.length > 0))
    return false;
  const parameter = parameterFor(argument, callee.node.params);
  if (!parameter?.type || parameter.byRef || takesNull(parameter.type) || isNull(parameter.default)) return false;
  // PHP's own functions convert `null` for a scalar parameter.
  const isScalar = (part: Node) => part.kind === 'Identifier' && /^(string|int|float|bool)$/i.test(part.name);
  return callee.origin !== 'php' || !findFirst(parameter.type, isScalar);
}

/** Whether the code around an expression throws an `Error` if that is `null`. */
function failsOnNull(tools: RuleTools, value: Node): boolean {
  const user = value.parent!;
  switch (user.kind) {
    case 'Expr_MethodCall':
      return user.var === value;
    case 'Expr_FuncCall':
    case 'Expr_Clone':
    case 'Expr_Throw':
    case 'Expr_New':
    case 'Expr_YieldFrom':
      return true;
    case 'Expr_StaticCall':
    case 'Expr_ClassConstFetch':
      return user.class === value;
    case 'Stmt_Return':
    case 'Expr_ArrowFunction':
      return returnRefusesNull(value);
    case 'Arg':
      return parameterRefusesNull(tools, user);
    default:
      return false;
  }
}

/** Whether it is only tested, as by `isset` and `??`, or given a value. */
function isOnlyTestedOrAssigned(fetch: Node): boolean {
  const user = fetch.parent!;
  if (user.kind === 'Expr_ArrayDimFetch' || user.kind === 'Expr_PropertyFetch')
    return user.var === fetch && isOnlyTestedOrAssigned(user);
  if (user.kind === 'Expr_BinaryOp_Coalesce') return user.left === fetch;
  if (user.kind === 'Expr_Assign' || user.kind === 'Expr_AssignOp_Coalesce') return user.var === fetch;
  return user.kind === 'Expr_Isset' || user.kind === 'Expr_Empty';
}

/** Code that may see all the properties at once. */
function listsProperties(node: Node): boolean {
  if (node.kind === 'Expr_Include' || node.kind === 'Expr_Eval') return true;
  if (!isThis(node)) return false;
  const user = node.parent!.kind === 'Arg' ? node.parent!.parent! : node.parent!;
  if (user.kind !== 'Expr_FuncCall') return user.kind === 'Stmt_Foreach' || user.kind === 'Expr_Cast_Array';
  return isName(user.name) && /^(get_\w*object_vars|serialize|var_\w+|print_r|array_walk\w*)$/i.test(user.name.name);
}

/** Whether each use of a private property does the same, or throws an `Error`, in both states. */
export function isNullLikeUnset(
  tools: RuleTools,
  { constructor, assignment }: Candidate,
  { owner, name, modifiers }: MemberDefinition,
): boolean {
  const insiders = modifiers.visibility === 'private' && owner.kind === 'class' && insidersOf(owner, 'private');
  if (!insiders) return false;
  const code = insiders.map(({ node }) => node);
  const mayBeIt = (node: Node) => isInstancePropertyFetch(node) && (memberNameOf(node) ?? name) === name;
  const isAfterAssignment = (fetch: Node) =>
    'var' in fetch &&
    isThis(fetch.var as Node) &&
    fetch.start >= assignment.end &&
    findAncestor(fetch, ({ kind }) => kind === 'Stmt_ClassMethod') === constructor;
  return (
    !findFirst(code, listsProperties) &&
    findAll(code, mayBeIt).every(
      (fetch) => isOnlyTestedOrAssigned(fetch) || isAfterAssignment(fetch) || failsOnNull(tools, fetch),
    )
  );
}
