// From a node to the handle of what it declares.
import { isPromoted } from '../../language/check/declared-keys.js';
import { declaredIn } from '../../language/names/references.js';
import { isClassLike, type FunctionLike, type Node } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import type { Host } from '../edit/host.js';
import { ClassHandle } from './class-handle.js';
import { declaredName } from './declaration.js';
import { FunctionHandle, type MethodHandle } from './function-handles.js';
import type { MemberKind } from './members.js';
import { classHandle, classesOf, functionHandle, functionsOf } from './top-level.js';
import { ConstantHandle, ParameterHandle, type CaseHandle, type PropertyHandle } from './value-handles.js';

/** The handle of any declaration. */
export type Handle<F = unknown> =
  | ClassHandle<F>
  | FunctionHandle<F>
  | MethodHandle<F>
  | PropertyHandle<F>
  | ConstantHandle<F>
  | CaseHandle<F>
  | ParameterHandle<F>;

const MEMBER_KINDS: Partial<Record<Node['kind'], MemberKind>> = {
  Stmt_ClassMethod: 'method',
  PropertyItem: 'property',
  Param: 'property',
  Const: 'constant',
  Stmt_EnumCase: 'case',
};

/** A declaration inside a function has no name by which it could be found again. */
const whileItStands = (node: Node) => () => (node.start >= 0 ? node : undefined);

function parameterHandle<F>(host: Host<F>, node: Node): ParameterHandle<F> {
  const owner = handleOf(host, node.parent!);
  const callable = owner ? () => owner.node : whileItStands(node.parent!);
  const relocate = (name: string) =>
    (callable() as FunctionLike | undefined)?.params.find((other) => declaredName(other) === name);
  return new ParameterHandle(host, node, relocate);
}

/** With `asProperty`, a promoted parameter gives the handle of its property. `undefined` for a node that declares nothing. */
export function handleOf<F>(host: Host<F>, node: Node, asProperty = false): Handle<F> | undefined {
  const { doc } = host;
  if (isClassLike(node))
    return classesOf(doc).includes(node) ? classHandle(host, node) : new ClassHandle(host, node, whileItStands(node));
  if (node.kind === 'Stmt_Function')
    return functionsOf(doc).includes(node)
      ? functionHandle(host, node)
      : new FunctionHandle(host, node, whileItStands(node));
  if (node.kind === 'Param' && !(asProperty && isPromoted(node))) return parameterHandle(host, node);
  if (node.kind === 'Const' && node.parent!.kind === 'Stmt_Const') {
    const constants = () =>
      declaredIn(doc.root, (other) => other.kind === 'Stmt_Const').flatMap(({ consts }) => consts);
    return new ConstantHandle(host, node, (name) => constants().find((other) => other.name.name === name));
  }
  const kind = MEMBER_KINDS[node.kind];
  const owner = kind && findAncestor(node, isClassLike);
  return owner && (handleOf(host, owner) as ClassHandle<F>).targetClass().members(kind).handleOf(node);
}
