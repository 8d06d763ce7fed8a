// From a node to the handle of what it declares.
import { isPromoted } from '../../language/check/declared-keys.js';
import { AmbiguousError, InvalidCodeError } from '../../language/errors/errors.js';
import { declaredIn } from '../../language/names/references.js';
import {
  fieldsOf,
  isClassLike,
  isNode,
  type ClassLike,
  type FunctionLike,
  type Node,
  type NodeOf,
} from '../../language/syntax/nodes.js';
import { findAncestor, rootOf } from '../../language/syntax/walk.js';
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

/** The kind of handle that a kind of node has. */
export type HandleOfNode<N, F = unknown> = N extends ClassLike | NodeOf<'Expr_New'>
  ? ClassHandle<F>
  : N extends NodeOf<'Stmt_Function'>
    ? FunctionHandle<F>
    : N extends NodeOf<'Stmt_ClassMethod'>
      ? MethodHandle<F>
      : N extends NodeOf<'Stmt_Property' | 'PropertyItem'>
        ? PropertyHandle<F>
        : N extends NodeOf<'Stmt_ClassConst' | 'Stmt_Const' | 'Const'>
          ? ConstantHandle<F>
          : N extends NodeOf<'Stmt_EnumCase'>
            ? CaseHandle<F>
            : N extends NodeOf<'Param'>
              ? ParameterHandle<F>
              : Handle<F>;

/** The declarations that a user means by a node: it may also be their statement, their name or the `new` of a class. */
function declarationsAt(node: Node): Node[] {
  const parent = node.parent ?? node;
  if (node.kind === 'Stmt_Property') return node.props;
  if (node.kind === 'Stmt_ClassConst' || node.kind === 'Stmt_Const') return node.consts;
  if (node.kind === 'Expr_New') return [node.class];
  return [fieldsOf(parent)[parent.kind === 'Param' ? 'var' : 'name'] === node ? parent : node];
}

/** The handles of all that a node declares. Throws `InvalidCodeError` if that is nothing. */
export function handlesOf<F>(host: Host<F>, node: unknown): Handle<F>[] {
  const { doc } = host;
  if (!isNode(node) || node.start < 0 || rootOf(node) !== doc.root)
    throw new InvalidCodeError('Only a node that stands in this file has a handle here.', doc.placeOf());
  const handles = declarationsAt(node).flatMap((one) => handleOf(host, one) ?? []);
  if (handles.length > 0) return handles;
  throw new InvalidCodeError(`A ${node.kind} is no declaration, so it has no handle.`, doc.placeOf(node));
}

export function soleHandleOf<F>(host: Host<F>, node: Node): Handle<F> {
  const handles = handlesOf(host, node);
  if (handles.length === 1) return handles[0]!;
  const names = handles.map(({ name }) => name).join(', ');
  throw new AmbiguousError(`The statement declares ${names}. Give the node of one of them.`, host.doc.placeOf(node));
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
