// Which declaration a call or a fetch surely reaches.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import { isName, type Node, type NodeOf } from 'php-morph/ast';
import { memberNameOf } from '../proofs/class-syntax.js';
import { isMethodCall, type MethodCall, type PropertyFetch } from '../proofs/node-tests.js';
import type { Prover } from './prover.js';
import { isClass, without, type Words } from './type-words.js';

type Access = MethodCall | PropertyFetch;

/** The type of what stands before `->` or `::`. */
export function receiverOf(prover: Prover, node: Access): Words | undefined {
  if ('var' in node) return prover.valueOf(node.var);
  return isName(node.class) ? prover.read(node.class) : undefined;
}

function soleClassOf(prover: Prover, node: Access): ClassDefinition | undefined {
  const [word, second] = without(receiverOf(prover, node) ?? [], 'null');
  if (word === undefined || second !== undefined) return undefined;
  const found =
    word === 'static'
      ? prover.classAt(node)
      : isClass(word)
        ? prover.tools.codebase.findClass(word.slice(1))
        : undefined;
  // The class that uses a trait can replace any of its members.
  return found?.kind === 'trait' ? undefined : found;
}

/** The member that is reached, or one that it overrides. */
export function memberAt(prover: Prover, node: Access): MemberDefinition | undefined {
  const name = memberNameOf(node);
  if (name === undefined) return undefined;
  const find = (owner?: ClassDefinition) => (isMethodCall(node) ? owner?.findMethod(name) : owner?.findProperty(name));
  const receiver = soleClassOf(prover, node);
  const member = find(receiver);
  if (!member) return undefined;
  const caller = prover.classAt(node);
  const own = find(caller);
  // The caller's private member wins over that of a subclass, but not after `static::`.
  if (own?.modifiers.visibility === 'private') {
    const isLate = 'class' in node && receiverOf(prover, node)![0] === 'static' && !caller!.isFinal;
    if (own.node !== member.node)
      return receiver!.isA(caller!.name) || caller!.isA(receiver!.name) ? undefined : visible(member, caller);
    return isLate || (own.owner !== caller && own.owner.kind !== 'trait') ? undefined : member;
  }
  return visible(member, caller);
}

/** One that the caller cannot see is up to `__get` or `__call`. */
function visible(member: MemberDefinition, caller: ClassDefinition | undefined): MemberDefinition | undefined {
  const { visibility } = member.modifiers;
  const isHeir = caller === member.owner || caller?.isA(member.owner.name);
  return visibility === 'public' || (visibility === 'protected' && isHeir) ? member : undefined;
}

/** The function, method or constructor that a call reaches, or one that it overrides. */
export function calleeOf(prover: Prover, call: Node): NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'> | undefined {
  const { codebase } = prover.tools;
  let found: Node | undefined;
  if (isMethodCall(call)) found = memberAt(prover, call)?.node;
  else if (call.kind === 'Expr_FuncCall' && isName(call.name)) {
    const definition = codebase.definitionOf(call.name);
    // One that is declared under a condition may give way to another.
    const isAtTop = ['File', 'Stmt_Namespace'].includes(definition?.node?.parent?.kind ?? '');
    if (isAtTop || definition?.origin === 'php') found = definition?.node;
  } else if (call.kind === 'Expr_New' && isName(call.class)) {
    const [word = ''] = prover.read(call.class) ?? [];
    if (isClass(word)) found = codebase.findClass(word.slice(1))?.findMethod('__construct')?.node;
  }
  return found?.kind === 'Stmt_Function' || found?.kind === 'Stmt_ClassMethod' ? found : undefined;
}

export function isBuiltIn(
  { tools: { codebase } }: Prover,
  callee: NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>,
): boolean {
  return (callee.kind === 'Stmt_Function' ? codebase.definitionOf(callee) : codebase.classOf(callee))?.origin === 'php';
}
