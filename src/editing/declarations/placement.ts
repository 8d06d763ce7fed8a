// Where in its class a new member goes.
import type { Document } from '../edit/document.js';
import { indexOfPosition } from '../edit/position.js';
import { refersToClass } from '../../language/names/scope.js';
import type { Position } from '../specs/specs.js';
import { NODE_KINDS } from '../specs/write-source.js';
import type { ClassLike, Kind, Node } from '../../language/syntax/nodes.js';
import { findMember, type MemberKind } from './members.js';

const ORDER: Kind[] = ['Stmt_TraitUse', 'Stmt_EnumCase', 'Stmt_ClassConst', 'Stmt_Property'];
const KINDS: MemberKind[] = ['method', 'property', 'constant', 'case'];

/** `'first'` and `'last'` count among the members of the same kind, and fall back on the usual place if there are none. */
export function memberIndex(
  doc: Document,
  owner: ClassLike,
  kind: MemberKind | 'trait',
  name: string,
  position?: Position,
): number {
  const { stmts } = owner;
  const wanted: Kind = kind === 'trait' ? 'Stmt_TraitUse' : NODE_KINDS[kind];
  const first = () => stmts.findIndex((node) => node.kind === wanted);
  if (position !== undefined && position !== 'first' && position !== 'last') {
    const find = (other: string) => {
      let node = (kind === 'trait' ? KINDS : [kind, ...KINDS]).reduce<Node | undefined>(
        (found, each) => found ?? findMember(owner, each, other),
        undefined,
      );
      while (node && node.parent !== owner) node = node.parent!;
      return (
        node ??
        stmts.find(
          (use) =>
            use.kind === 'Stmt_TraitUse' && use.traits.some((trait) => refersToClass(doc.scopeAt(owner), trait, other)),
        )
      );
    };
    return indexOfPosition(position, stmts, find, 'member')!;
  }
  const goesFirst =
    position === 'first' || (position === undefined && kind === 'method' && name.toLowerCase() === '__construct');
  if (goesFirst && first() >= 0) return first();
  if (kind === 'method') return stmts.length;
  const last = stmts.findLastIndex((node) => node.kind === wanted);
  return (
    1 + (last >= 0 ? last : stmts.findLastIndex((node) => ORDER.slice(0, ORDER.indexOf(wanted)).includes(node.kind)))
  );
}
