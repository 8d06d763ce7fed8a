// Small questions about the nodes of a class.
import { Modifier, findAll, isName, type ClassLike, type Node, type NodeOf, type TypeNode } from 'php-morph/ast';
import { isMethodCall } from '../proofs/node-tests.js';

export type Method = NodeOf<'Stmt_ClassMethod'>;

/** A declared property. Its modifiers and type are on `declaration`, which a group of properties shares. */
export interface Property {
  name: string;
  node: NodeOf<'PropertyItem' | 'Param'>;
  declaration: NodeOf<'Stmt_Property' | 'Param'>;
}

export { isThis } from '../proofs/objects.js';

export const isPromoted = (parameter: NodeOf<'Param'>): boolean => parameter.flags !== 0 || parameter.hooks.length > 0;

export const isStatic = ({ declaration }: Property): boolean => (declaration.flags & Modifier.STATIC) !== 0;

/** The name in a call or a fetch of a member. `undefined` if it is computed. */
export function memberNameOf({ name }: { name: Node }): string | undefined {
  if (name.kind === 'Scalar_String') return name.value;
  return name.kind === 'Identifier' ? name.name : undefined;
}

export const findMethod = (owner: ClassLike, name: string): Method | undefined =>
  owner.stmts.find(
    (node): node is Method => node.kind === 'Stmt_ClassMethod' && node.name.name.toLowerCase() === name.toLowerCase(),
  );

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
  findAll(code, (node) => isMethodCall(node) && memberNameOf(node)?.toLowerCase() === '__construct') as NodeOf<
    'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall'
  >[];

export const isParentCall = (node: Node): boolean =>
  node.kind === 'Expr_StaticCall' && isName(node.class) && node.class.name.toLowerCase() === 'parent';

/** Whether a type is written so that it takes `null`. */
export function takesNull(type: TypeNode): boolean {
  if (type.kind === 'UnionType') return type.types.some(takesNull);
  return type.kind === 'NullableType' || (type.kind === 'Identifier' && /^(null|mixed)$/i.test(type.name));
}
