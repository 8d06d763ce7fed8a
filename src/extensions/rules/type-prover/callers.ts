// All calls of a function or a method. Each search gives `undefined` if there may be one that it cannot see.
import type { MemberDefinition } from 'php-morph';
import { findFirst, isName, type Argument, type Node, type NodeOf } from 'php-morph/ast';
import { isNamed } from '../proofs/class-syntax.js';
import { isMethodCall, isRelativeClass, isThis } from '../proofs/node-tests.js';
import { classesThatSee, findInClasses } from './member-access.js';
import { calleeOf, memberAt } from './members.js';
import type { Prover } from './prover.js';

export type Call = Node & { args: Argument[] };

/** Whether a string may be a callable, or code that makes a call. A file that does not parse may hold anything. */
function mayCall(node: Node, name: string): boolean {
  if (node.kind !== 'Scalar_String' && node.kind !== 'InterpolatedStringPart') return node.kind === 'File';
  return new RegExp(`(^|[:@>\\\\])${name}$|\\b${name}\\(`, 'i').test(node.value);
}

/** `$this->$name()`, or a pair such as `[$this, $name]`. */
function callsComputedName(node: Node): boolean {
  if (isMethodCall(node)) return node.name.kind !== 'Identifier';
  if (node.kind !== 'Expr_Array' || node.items.length !== 2)
    return node.kind === 'Expr_Eval' || node.kind === 'Expr_Include';
  const [first, second] = node.items.map(({ value }) => value) as [Node, Node];
  const isOwnClass = isThis(first) || first.kind === 'Scalar_MagicConst_Class' || isNamed(first, 'class');
  return isOwnClass && second.kind !== 'Scalar_String';
}

const isRenamed = ({ parent }: Node) => parent?.kind === 'UseItem' && parent.alias !== null;

const namesItself = (node: Node) =>
  findFirst(node, ({ kind }) => kind === 'Scalar_MagicConst_Function' || kind === 'Scalar_MagicConst_Method') !==
  undefined;

export function callsOfFunction({ tools: { codebase } }: Prover, node: NodeOf<'Stmt_Function'>): Call[] | undefined {
  const { name } = node.name;
  const found = codebase.findWord(name);
  if (namesItself(node) || found.some((place) => mayCall(place, name) || isRenamed(place))) return undefined;
  return found.flatMap((place) => {
    const isCalled = isName(place) && place.parent!.kind === 'Expr_FuncCall';
    const callee = isCalled ? (codebase.definitionOf(place)?.node ?? node) : undefined;
    return callee === node ? [place.parent as Call] : [];
  });
}

const isOtherClass = (node: Node) => isName(node) && !isRelativeClass(node.name);

const namesOwnClass = (node: Node) =>
  node.kind === 'Scalar_MagicConst_Class' ||
  (node.kind === 'Expr_ClassConstFetch' && isNamed(node, 'class') && !isOtherClass(node.class));

function callsOfConstructor(prover: Prover, method: MemberDefinition): Call[] | undefined {
  const { owner } = method;
  const insiders = classesThatSee(method);
  const heirs = [owner, ...owner.descendants].filter((one) => one.findMethod('__construct')?.node === method.node);
  const calls = heirs.flatMap(({ node }) => (node.name ? [] : [node.parent as Call]));
  const mentions = heirs.flatMap(({ node }) => (node.name ? prover.tools.codebase.findWord(node.name.name) : []));
  // Whoever gets a class's name may make it, and a container fills its parameters by their types.
  const handsOut = (node: Node) =>
    isName(node)
      ? isRenamed(node) || isNamed(node.parent!, 'class') || node.parent!.kind === 'Attribute'
      : heirs.some((heir) => heir.node.name && mayCall(node, heir.node.name.name));
  if (!insiders || mentions.some(handsOut)) return undefined;
  const mayConstruct = (node: Node) => node.kind === 'Expr_New' || isNamed(node, '__construct') || namesOwnClass(node);
  const named = mentions.map(({ parent }) => parent!).filter(({ kind }) => kind === 'Expr_New');
  for (const call of new Set([...named, ...findInClasses(insiders, mayConstruct)])) {
    if (call.kind === 'Stmt_ClassMethod' || (call.kind === 'Expr_New' && call.class.kind === 'Stmt_Class')) continue;
    const isLate = call.kind === 'Expr_New' && isName(call.class) && call.class.name.toLowerCase() === 'static';
    const callee = calleeOf(prover, call);
    if (isLate || callee === method.node) calls.push(call as Call);
    else if (!callee && !(call.kind === 'Expr_New' && isOtherClass(call.class))) return undefined;
  }
  return calls;
}

export function callsOfMethod(prover: Prover, method: MemberDefinition): Call[] | undefined {
  const { name } = method;
  if (name.toLowerCase() === '__construct') return callsOfConstructor(prover, method);
  const insiders = classesThatSee(method);
  if (!insiders || namesItself(method.node!) || prover.mayBeReachedByForce(name)) return undefined;
  if (findInClasses(insiders, (node) => callsComputedName(node) || mayCall(node, name)).length > 0) return undefined;
  const isCall = (node: Node) => isMethodCall(node) && isNamed(node, name);
  if (method.modifiers.visibility !== 'public') return findInClasses(insiders, isCall) as Call[];

  const found = prover.tools.codebase.findWord(name);
  if (found.some((place) => mayCall(place, name))) return undefined;
  const calls: Call[] = [];
  for (const call of new Set([
    ...found.map(({ parent }) => parent!).filter(isCall),
    ...findInClasses(insiders, isCall),
  ])) {
    const callee = isMethodCall(call) ? memberAt(prover, call) : undefined;
    if (!callee) return undefined;
    if (callee.node === method.node) calls.push(call as Call);
  }
  return calls;
}
