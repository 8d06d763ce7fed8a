// Where PHP takes a string or an array as the name of a function or member.
import { isName, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { MemberKind } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { parameterFor } from '../types/calls.js';
import type { Signature } from '../types/signatures.js';
import { MIXED, bounded, isMixed, type Type } from '../types/type.js';
import { receiverType } from './receivers.js';
import type { Search } from './search.js';

/** The call that a node is an argument of, and which one. */
export function argumentOf(
  node: Node,
): { call: Node & { args: Node[] }; index: number; label: string | undefined } | undefined {
  const { parent } = node;
  if (parent?.kind !== 'Arg' || parent.value !== node || parent.unpack) return undefined;
  const call = parent.parent as Node & { args: Node[] };
  return { call, index: call.args.indexOf(parent), label: parent.name?.name };
}

/** The name in lower case of the global function that a node calls. */
export function globalFunctionOf({ codebase }: Search, call: Node, source: Source): string | undefined {
  if (call.kind !== 'Expr_FuncCall' || !isName(call.name)) return undefined;
  return codebase.resolveName('function', call.name, source).toLowerCase();
}

/** The signatures that a call may reach, or `undefined` if that is not known. */
export function signaturesOf(search: Search, call: Node, source: Source): Signature[] | undefined {
  const { codebase, typing } = search;
  if (call.kind === 'Expr_FuncCall') {
    const found =
      isName(call.name) && codebase.find('function', codebase.resolveName('function', call.name, source), source);
    return found ? [typing.signatures.ofFunction(found.node, found.source)] : undefined;
  }
  const access = accessOf(call);
  if (access?.name === undefined) return undefined;
  const type = receiverType(search, access.receiver, source, access.takesNames);
  return typing.inference.members
    .methods(codebase.classAround(call, source), type, access.name)
    ?.map(({ signature }) => signature);
}

export interface Access {
  kind: MemberKind;
  receiver: Node;
  /** Whether the receiver may be the name of a class. */
  takesNames: boolean;
  /** `undefined` if it is computed. */
  name: string | undefined;
}

/** What a call, a fetch, a `new` or an attribute asks of which receiver. */
export function accessOf(node: Node): Access | undefined {
  if (node.kind === 'Expr_New' || node.kind === 'Attribute')
    return {
      kind: 'method',
      receiver: node.kind === 'Expr_New' ? node.class : node.name,
      takesNames: true,
      name: '__construct',
    };
  if (!/^Expr_((Nullsafe)?MethodCall|StaticCall|(Nullsafe|Static)?PropertyFetch|ClassConstFetch)$/.test(node.kind))
    return undefined;
  const access = node as NodeOf<'Expr_MethodCall' | 'Expr_StaticPropertyFetch'>;
  const isWritten = access.name.kind === 'Identifier' || access.name.kind === 'VarLikeIdentifier';
  const name = isWritten ? (access.name as NodeOf<'Identifier'>).name : undefined;
  const kind = node.kind.endsWith('Call') ? 'method' : node.kind.endsWith('ConstFetch') ? 'constant' : 'property';
  const receiver = 'var' in access ? access.var : access.class;
  return { kind, receiver, takesNames: !('var' in access), name };
}

const takesCallable = (type: Type | undefined) =>
  type !== undefined && bounded(type).some(({ kind }) => kind === 'callable');
const TESTS_CALLABLE = /^(is_callable|function_exists)$/;

/** Whether a value is surely used as a callable, or surely not. `undefined` if its place does not say. */
export function isUsedAsCallable(search: Search, node: Node, source: Source): boolean | undefined {
  const { parent } = node;
  if (parent?.kind === 'Expr_FuncCall' || (parent?.kind === 'Expr_BinaryOp_Pipe' && parent.right === node)) return true;
  if (parent?.kind === 'Expr_Assign' && parent.var.kind === 'Expr_List') return false;
  if (parent?.kind === 'Stmt_Foreach' || (parent?.kind === 'Arg' && parent.unpack)) return false;
  const argument = argumentOf(node);
  if (!argument) return undefined;
  const name = globalFunctionOf(search, argument.call, source);
  if (TESTS_CALLABLE.test(name ?? '') && argument.index === 0) return true;
  const parameters = signaturesOf(search, argument.call, source)?.map((signature) =>
    parameterFor(signature, argument.index, argument.label),
  );
  // Where a string or an array is taken too, it may be meant as one.
  const isOnlyCallable = (type: Type | undefined) =>
    takesCallable(type) && !type!.some(({ kind }) => kind === 'string' || kind === 'array');
  if (parameters?.length && parameters.every((one) => isOnlyCallable(one?.native) || isOnlyCallable(one?.doc)))
    return true;
  const isBuiltIn = name !== undefined && search.codebase.find('function', name)?.source.isBuiltIn;
  const takes = parameters?.[0]?.native ?? MIXED;
  return isBuiltIn && !isMixed(takes) && !takesCallable(takes) && !/^call_user|^forward_/.test(name)
    ? false
    : undefined;
}

/** The array of two values of which a node is the second, as in `[$this, 'save']`, and its first. */
export function pairOf(node: Node): { array: Node; first: Expr } | undefined {
  const array = node.parent?.parent;
  if (array?.kind !== 'Expr_Array' || array.items.length !== 2 || array.items[1]!.value !== node) return undefined;
  return array.items.every((item) => !item.key && !item.unpack) ? { array, first: array.items[0]!.value } : undefined;
}

const NAMES_MEMBER: Record<string, MemberKind> = {
  method_exists: 'method',
  reflectionmethod: 'method',
  property_exists: 'property',
  reflectionproperty: 'property',
  reflectionclassconstant: 'constant',
};

/** For the name in `method_exists($user, 'save')`, `new ReflectionProperty($user, 'name')` and the like: the kind of member and its object. */
export function reflectedBy(
  search: Search,
  node: Node,
  source: Source,
): { kind: MemberKind; receiver: Node } | undefined {
  const argument = argumentOf(node);
  const first = argument?.call.args[0];
  if (argument?.index !== 1 || argument.label !== undefined || first?.kind !== 'Arg') return undefined;
  const { call } = argument;
  const [made] = call.kind === 'Expr_New' && isName(call.class) ? receiverType(search, call.class, source, true) : [];
  const name = made?.kind === 'class' ? made.name.toLowerCase() : globalFunctionOf(search, call, source);
  return name !== undefined && Object.hasOwn(NAMES_MEMBER, name)
    ? { kind: NAMES_MEMBER[name]!, receiver: first.value }
    : undefined;
}
