// Small questions about the nodes of a class.
import { Modifier, findAll, isName, type ClassLike, type Node, type NodeOf } from 'php-morph/ast';
import { isMethodCall, type MethodCall } from './node-tests.js';

export type Method = NodeOf<'Stmt_ClassMethod'>;

/** A declared property. Its modifiers and type are on `declaration`, which a group of properties shares. */
export interface Property {
  name: string;
  node: NodeOf<'PropertyItem' | 'Param'>;
  declaration: NodeOf<'Stmt_Property' | 'Param'>;
}

export const isPromoted = (parameter: NodeOf<'Param'>): boolean => parameter.flags !== 0 || parameter.hooks.length > 0;

export const isStatic = ({ declaration }: Property): boolean => (declaration.flags & Modifier.STATIC) !== 0;

/** The name in a call or a fetch of a member. `undefined` if it is computed. */
export function memberNameOf(node: Node): string | undefined {
  const name = 'name' in node && typeof node.name === 'object' ? node.name : undefined;
  if (name?.kind === 'Scalar_String') return name.value;
  return name?.kind === 'Identifier' || name?.kind === 'VarLikeIdentifier' ? name.name : undefined;
}

/** Whether a declaration, a call or a fetch has this name, in any letter case. */
export const isNamed = (node: Node, name: string): boolean => memberNameOf(node)?.toLowerCase() === name.toLowerCase();

export const usesTraits = (owner: ClassLike): boolean => owner.stmts.some(({ kind }) => kind === 'Stmt_TraitUse');

/** Whether the node that declares a property has hooks. */
export function hasHooks(property: Node | undefined): boolean {
  const declaration = property?.kind === 'PropertyItem' ? property.parent : property;
  return !!declaration && 'hooks' in declaration && declaration.hooks.length > 0;
}

export const findMethod = (owner: ClassLike, name: string): Method | undefined =>
  owner.stmts.find((node): node is Method => node.kind === 'Stmt_ClassMethod' && isNamed(node, name));

/** The properties in a class's own body, promoted ones too, in the order in which an object has them. */
export const propertiesOf = (owner: ClassLike): Property[] =>
  owner.stmts.flatMap((member): Property[] => {
    if (member.kind === 'Stmt_Property')
      return member.props.map((node) => ({ name: node.name.name, node, declaration: member }));
    if (member.kind !== 'Stmt_ClassMethod') return [];
    return member.params.filter(isPromoted).map((node) => ({ name: node.var.name as string, node, declaration: node }));
  });

/** The explicit calls of a constructor, such as `parent::__construct()`. */
export const constructorCallsIn = (code: Node | readonly Node[]) =>
  findAll(code, (node): node is MethodCall => isMethodCall(node) && isNamed(node, '__construct'));

export const isParentCall = (node: Node): boolean =>
  node.kind === 'Expr_StaticCall' && isName(node.class) && node.class.name.toLowerCase() === 'parent';
