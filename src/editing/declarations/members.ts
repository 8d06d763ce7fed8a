// Finding the members of a class by kind and name.
import { declaredKeys, isConstructor, isPromoted } from '../../language/check/declared-keys.js';
import { withoutDollar } from '../../language/names/scope.js';
import { lookUp } from '../../language/syntax/list-index.js';
import type { ClassLike, Node } from '../../language/syntax/nodes.js';
import { declaredName } from './declaration.js';

export type MemberKind = 'method' | 'property' | 'constant' | 'case';

/** The nodes in a statement that bear the names of members of one kind. */
function namedIn(statement: Node, kind: MemberKind): Node[] {
  if (kind === 'property')
    return statement.kind === 'Stmt_Property'
      ? statement.props
      : isConstructor(statement)
        ? statement.params.filter(isPromoted)
        : [];
  if (kind === 'constant') return statement.kind === 'Stmt_ClassConst' ? statement.consts : [];
  return statement.kind === (kind === 'method' ? 'Stmt_ClassMethod' : 'Stmt_EnumCase') ? [statement] : [];
}

export const membersOf = (owner: ClassLike, kind: MemberKind): Node[] =>
  owner.stmts.flatMap((statement) => namedIn(statement, kind));

export function findMember(owner: ClassLike, kind: MemberKind, given: string): Node | undefined {
  const name = kind === 'property' ? withoutDollar(given) : String(given);
  const key = kind === 'method' ? `method ${name.toLowerCase()}` : `${kind === 'property' ? kind : 'const'} ${name}`;
  const candidates = lookUp(owner, owner.stmts, declaredKeys, key).flatMap((statement) => namedIn(statement, kind));
  return kind === 'method' ? candidates[0] : candidates.find((node) => declaredName(node) === name);
}

/** Constants and cases share their names, so either is in the way of the other. */
export const findRival = (owner: ClassLike, kind: MemberKind, name: string): Node | undefined =>
  kind === 'constant' || kind === 'case'
    ? (findMember(owner, 'constant', name) ?? findMember(owner, 'case', name))
    : findMember(owner, kind, name);
