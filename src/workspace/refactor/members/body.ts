// What the code of a member means by where it stands: `self` and its like, and the members that it may touch.
import { dirname } from 'node:path';
import { hasStrictTypes } from '../../../editing/declarations/file-head.js';
import type { Document } from '../../../editing/edit/document.js';
import { docReferences } from '../../../language/doc-syntax/doc-references.js';
import { covers } from '../../../language/syntax/bounds.js';
import { isRelativeClass } from '../../../language/syntax/keywords.js';
import { Modifier, isClassLike, isName, type Name, type Node, type Range } from '../../../language/syntax/nodes.js';
import { findAll, findAncestor, findFirst } from '../../../language/syntax/walk.js';
import type { ClassInfo } from '../../../meaning/codebase/declarations.js';
import { isPrivate, type Held } from '../../../meaning/codebase/members.js';
import { accessOf, globalFunctionOf, type Access } from '../../../meaning/references/callables.js';
import { receiverType } from '../../../meaning/references/receivers.js';
import { commentsIn } from '../../../meaning/references/search.js';
import type { MemberMove, NameChange } from './plan.js';

const HIDDEN = Modifier.PRIVATE | Modifier.PROTECTED;
const ASKS_FOR_SCOPE =
  /^(get_class|get_parent_class|get_called_class|get_object_vars|get_class_methods|get_class_vars)$/;

/** The member's nodes, but for those of the other names in its statement. */
function nodesOf({ statement, node, group }: MemberMove): Node[] {
  return findAll(statement, (inner) => !group.some((other) => other !== node && covers(other, inner)));
}

const isInOwnClass = ({ from }: MemberMove, node: Node) => findAncestor(node, isClassLike) === from.node;
const named = ({ start, end }: Range, name: string, suffix = ''): NameChange => ({
  start,
  end,
  write: (refer) => refer(name) + suffix,
});
const literal = ({ start, end }: Range, text: string): NameChange => ({ start, end, write: () => text });

/** Whether code in a class may use a member. A protected one is open to the classes above its own, too. */
export function maySee({ refactoring }: MemberMove, caller: ClassInfo | undefined, held: Held): boolean {
  const { hierarchy, members } = refactoring.search.codebase;
  if (!(held.flags & HIDDEN) || caller === held.holder) return true;
  if (!caller || isPrivate(held)) return false;
  if (hierarchy.descends(caller, held.holder.name) || hierarchy.descends(held.holder, caller.name)) return true;
  const own = held.member.kind === 'method' ? members.find(caller, 'method', held.member.name) : undefined;
  return own !== undefined && !isPrivate(own) && hierarchy.descends(held.holder, own.holder.name) === true;
}

function checkAccess(move: MemberMove, node: Node, { kind, name, receiver, takesNames }: Access): void {
  const { from, to, member, relation } = move;
  const { search } = move.refactoring;
  const { members, hierarchy } = search.codebase;
  const type = receiverType(search, receiver, from.source, takesNames);
  const classes = type.flatMap((atom) => (atom.kind === 'class' && atom.info ? [atom.info] : []));
  const isAssigned = node.parent!.kind.startsWith('Expr_Assign') && node.parent!.start === node.start;
  if (name === undefined) {
    if (classes.some((info) => hierarchy.descends(info, from.name)))
      move.doubt(node, 'the name is computed, and may be of a member that the new class cannot use');
    return;
  }
  const own = members.find(from, kind, name);
  if (
    type.some((atom) => atom.kind !== 'class') &&
    own &&
    own.member !== member &&
    name !== '__construct' &&
    !maySee(move, to, own)
  )
    move.doubt(
      node,
      "the receiver's type is not known, and the new class cannot use its old one's member of this name",
    );

  for (const info of classes) {
    const held = members.findFrom(from, info, kind, name);
    if (held?.member === member) continue;
    const now = members.findFrom(to, info, kind, name);
    if (held && maySee(move, from, held) && !maySee(move, to, held))
      move.refuse(
        `it uses the ${isPrivate(held) ? 'private' : 'protected'} ${kind} ${name} of ${held.holder.name}`,
        node,
      );
    if (now && now.member !== held?.member && isPrivate(now) && now.holder === to)
      move.refuse(`${name} would mean the private ${kind} of that class`, node);
    if (held?.holder === from && isAssigned && held.flags & (Modifier.READONLY | Modifier.PRIVATE_SET))
      move.refuse(`it sets $${name}, which only ${from.name} may`, node);
    const isOnItself =
      receiver.kind === 'Expr_Variable'
        ? receiver.name === 'this'
        : isName(receiver) && /^static$/i.test(receiver.name);
    if (relation === 'parent' && held && isOnItself && !members.find(to, kind, name) && name !== '__construct')
      move.doubt(node, `${to.name} has no ${kind} ${name}, so this works only on ${from.name}`);
  }
}

/** The change that keeps what `self`, `static` or `parent` means, if it needs one. */
function relativeChange(move: MemberMove, node: Name): NameChange | undefined {
  const { from, to, member, relation } = move;
  const { members, hierarchy } = move.refactoring.search.codebase;
  const word = node.name.toLowerCase();
  const found = accessOf(node.parent!);
  const access = found?.receiver === node && node.parent!.kind !== 'Expr_New' ? found : undefined;
  const meant = word === 'parent' ? hierarchy.parentOf(from) : from;
  const memberOf = (info: ClassInfo | undefined) =>
    info && access?.name !== undefined ? members.find(info, access.kind, access.name)?.member : undefined;
  const wanted = memberOf(meant);
  const hasSubclasses = hierarchy.descendantsOf(from.name).length > 0;
  if (wanted === member) return undefined;
  if (word === 'static' && relation === 'parent') return undefined;
  if (word === 'static' && hasSubclasses) move.refuse('static may be any of the subclasses of its class', node);

  if (relation === 'parent' && wanted) {
    if (memberOf(word === 'parent' ? hierarchy.parentOf(to) : to) === wanted) return undefined;
    if (memberOf(to) === wanted) return literal(node, 'self');
  }
  if (!meant && from.parent === undefined) return undefined;
  if (word !== 'parent' && from.isAnonymous) move.refuse('an anonymous class has no name for self', node);
  const isStaticCall = access?.kind === 'method' && (!wanted || wanted.flags & Modifier.STATIC);
  const mayBindLate = () => !wanted?.node || findFirst(wanted.node, usesLateBinding) !== undefined;
  if (isStaticCall && (hasSubclasses || word === 'parent') && mayBindLate())
    move.doubt(node, 'the call no longer passes on the class that it was made on, which static stands for');
  return named(node, word === 'parent' ? from.parent! : from.name);
}

const usesLateBinding = (node: Node) =>
  isName(node) &&
  (/^(static|get_called_class)$/i.test(node.name) ||
    (isRelativeClass(node.name) && node.parent!.kind === 'Expr_StaticCall'));

/** `self` as a type in the member's docblocks. The doc parser skips it, so it is asked about another word in its place. */
function selfInDocs({ from, member }: MemberMove, range: Range): NameChange[] {
  const comments = commentsIn(from.source).filter((comment) => covers(range, comment));
  return comments.flatMap(({ text, start }) =>
    docReferences(text.replace(/\bself\b/g, 'Xelf'))
      .filter((found) => found.kind === 'class' && text.slice(found.start, found.end) === 'self')
      .filter(({ end }) => !text.startsWith(`::${member.kind === 'property' ? '$' : ''}${member.name}`, end))
      .map((found) => named({ start: start + found.start, end: start + found.end }, from.name)),
  );
}

function magicChange(move: MemberMove, node: Node): NameChange | undefined {
  const { from, to, relation } = move;
  const { namespace } = from.scope;
  const differs: Partial<Record<Node['kind'], boolean>> = {
    Scalar_MagicConst_Method: isInOwnClass(move, node),
    Scalar_MagicConst_Trait: relation === 'trait' && isInOwnClass(move, node),
    Scalar_MagicConst_File: from.source !== to.source,
    Scalar_MagicConst_Dir: dirname(from.source.path!) !== dirname(to.source.path!),
  };
  if (differs[node.kind]) move.doubt(node, 'this constant has another value in the new place');
  if (node.kind === 'Scalar_MagicConst_Namespace' && namespace !== to.scope.namespace)
    return literal(node, `'${namespace}'`);
  if (node.kind !== 'Scalar_MagicConst_Class' || relation === 'trait' || !isInOwnClass(move, node)) return undefined;
  if (from.isAnonymous) move.refuse('an anonymous class has no name for __CLASS__', node);
  return named(node, from.name, '::class');
}

function noteHiddenUses(move: MemberMove, node: Node): void {
  const { from, to, member } = move;
  const { search } = move.refactoring;
  const asked = globalFunctionOf(search, node, from.source) ?? '';
  const takesObject = /^get_(parent_)?class$/.test(asked) && 'args' in node && node.args.length > 0;
  const staysBound = asked === 'get_called_class' && move.relation === 'parent';
  if (ASKS_FOR_SCOPE.test(asked) && !takesObject && !staysBound)
    move.doubt(node, 'what this call gives depends on the class that it stands in');
  if (node.kind !== 'Scalar_String') return;
  const held = search.codebase.members.find(from, 'method', node.value);
  if (held && held.member !== member && !maySee(move, to, held))
    move.doubt(node, 'the string names a method that the new class cannot call');
  if (/^(self|parent)(::|$)/i.test(node.value)) move.doubt(node, 'the string may name a class by where it stands');
}

/** The changes that keep what the member's code means. It refuses what cannot be kept, and notes the doubts. */
export function bodyChanges(move: MemberMove, range: Range): NameChange[] {
  const { from, to, relation, node: declaration } = move;
  const nodes = nodesOf(move);
  const isStrict = ({ source }: ClassInfo) => hasStrictTypes(source as Document);
  if (declaration.kind === 'Stmt_ClassMethod' && declaration.stmts?.length && isStrict(from) !== isStrict(to))
    move.doubt(declaration.name, 'only one of the two files declares strict_types');
  const changes = nodes.flatMap((node) => magicChange(move, node) ?? []);
  // The code of a trait runs as that of the class which uses it.
  if (relation === 'trait') return changes;

  for (const node of nodes.filter((one) => isInOwnClass(move, one))) {
    const access = accessOf(node);
    if (access && node.kind !== 'Attribute') checkAccess(move, node, access);
    noteHiddenUses(move, node);
    const change = isName(node) && isRelativeClass(node.name) ? relativeChange(move, node) : undefined;
    if (change) changes.push(change);
  }
  return [...changes, ...selfInDocs(move, range)];
}
