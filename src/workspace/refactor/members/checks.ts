// Refuses a move that the two classes do not allow, or after which names would clash.
import { sameName } from '../../../language/names/scope.js';
import { Modifier } from '../../../language/syntax/nodes.js';
import { memberKey, type ClassInfo } from '../../../meaning/codebase/declarations.js';
import { isPrivate, type Held } from '../../../meaning/codebase/members.js';
import { Family } from '../../../meaning/references/family.js';
import { gainingClasses, type MemberMove } from './plan.js';

const isAbstract = ({ flags, member }: Held) =>
  Boolean(flags & Modifier.ABSTRACT) || (member.owner.kind === 'interface' && member.kind !== 'constant');

const isReadonlyClass = ({ node }: ClassInfo) => node.kind === 'Stmt_Class' && Boolean(node.flags & Modifier.READONLY);

function checkKinds(move: MemberMove): void {
  const { member, node, from, to, relation } = move;
  const { codebase } = move.refactoring.search;
  if (!codebase.isOwn(from.source)) move.refuse(`${from.isBuiltIn ? 'PHP itself' : 'a package'} declares it`);
  if (!codebase.isOwn(to.source)) move.refuse(`${to.isBuiltIn ? 'PHP itself' : 'a package'} declares that class`);
  if (node.kind === 'Stmt_EnumCase') move.refuse('a case belongs to its enum');
  if (node.kind === 'Param') move.refuse('it is promoted, so it belongs to the constructor');
  if (node.kind === 'Stmt_ClassMethod' && node.params.some(({ flags }) => flags !== 0))
    move.refuse('it declares promoted properties');
  if (from.kind === 'trait' && relation !== 'trait')
    move.refuse('each class that uses a trait has its own copy, so the member can only go to another trait');
  if (from.kind === 'interface' && relation === 'trait') move.refuse('an interface cannot use a trait');
  if (to.kind === 'interface' && from.kind !== 'interface' && member.kind !== 'constant')
    move.refuse('an interface cannot hold its code');
  if (relation === 'other' && member.kind !== 'constant' && !(member.flags & Modifier.STATIC))
    move.refuse('only a static member or a constant can go to a class that is neither a parent nor a trait');
  if (relation === 'other' && member.flags & Modifier.ABSTRACT) move.refuse('it is abstract');
  if (relation === 'other' && member.kind === 'method' && member.name.startsWith('__'))
    move.refuse('PHP calls a magic method by its class');
  if (
    member.kind === 'property' &&
    isReadonlyClass(from) &&
    !isReadonlyClass(to) &&
    !(member.flags & Modifier.READONLY)
  )
    move.refuse('it is readonly only by its class. Give it the modifier first');
}

function checkGainingClasses(move: MemberMove): void {
  const { member, from, to, refactoring } = move;
  const { members, hierarchy } = refactoring.search.codebase;
  for (const info of gainingClasses(move)) {
    const held = members.find(info, member.kind, member.name);
    if (held && (!isAbstract(held) || held.member.owner === to))
      move.refuse(`${held.member.owner.name} has a ${member.kind} of this name`);
    const isConcrete =
      info.node.kind === 'Stmt_Enum' || (info.node.kind === 'Stmt_Class' && !(info.node.flags & Modifier.ABSTRACT));
    if (!held && isConcrete && isAbstract({ member, holder: from, flags: member.flags }))
      move.refuse(`${info.name} would have to implement it`);

    const doubt = (reason: string) => refactoring.doubtAt(info.source, info.node.name ?? info.node, move.label, reason);
    if (!hierarchy.ancestryOf(info).isComplete) doubt('a parent of this class is not known, and may have the name');
    else if (!held && members.hasMagic(info, member.kind)) doubt('a magic method of this class answered to the name');
    else if (!held && member.kind === 'method' && member.name.startsWith('__') && info.kind !== 'trait')
      doubt('this class gains a method that PHP calls on its own');
  }
}

/** What the old class has in its own right wins over its traits and parents. Afterwards it no longer would. */
function checkOldClass(move: MemberMove): void {
  const { member, from, to, relation, refactoring } = move;
  const { members, hierarchy } = refactoring.search.codebase;
  if (relation === 'other') {
    const other = new Family(refactoring.search, move.symbol).members.find((one) => one !== member && one.node);
    if (other) move.refuse(`${other.owner.name} declares it too, so calls depend on their class`);
    return;
  }
  const hidden = members.fromTraits(from, member.kind, member.name);
  if (hidden && !isAbstract(hidden))
    move.refuse(`the trait ${hidden.member.owner.name} has a ${member.kind} of this name`);
  const parent = hierarchy.parentOf(from);
  const inherited = parent && members.find(parent, member.kind, member.name);
  if (relation === 'trait' && inherited && !isPrivate(inherited) && member.kind !== 'method')
    move.refuse(`it overrides the ${member.kind} of ${inherited.holder.name}, which a trait cannot`);
  if (!move.needsTraitUse) return;

  if (hierarchy.descends(to, from.name)) move.refuse(`that trait uses ${from.name}`);
  const brought = [to, ...hierarchy.ancestryOf(to).classes].flatMap((trait) => [...trait.members.values()]);
  for (const { kind, name, flags } of brought) {
    if (memberKey(kind, name) === memberKey(member.kind, member.name)) continue;
    const holder = [from, ...hierarchy.descendantsOf(from.name)].find((info) => members.find(info, kind, name));
    const isMet = flags & Modifier.ABSTRACT ? holder === from : holder === undefined;
    if (!isMet)
      move.refuse(`${from.name} does not use the trait, and its ${kind} ${name} would clash. Add the trait first`);
    if (kind === 'method' && name.startsWith('__')) move.refuse(`the trait would bring ${name}(). Add the trait first`);
  }
}

/** A subclass that uses the trait itself would no longer inherit the member, but have a copy with another `self`. */
function checkSubclasses(move: MemberMove): void {
  const { member, from, refactoring } = move;
  const { hierarchy } = refactoring.search.codebase;
  const below = hierarchy.descendantsOf(from.name);
  const copier = below.find(
    (info) =>
      [from, ...below].some((above) => above === hierarchy.parentOf(info)) &&
      move.usesTarget(info) &&
      !info.members.has(memberKey(member.kind, member.name)),
  );
  if (copier)
    move.refuse(
      `${copier.name} inherits it and uses the trait too, so it would get a copy of its own`,
      copier.node.name ?? copier.node,
      copier.source,
    );
}

export function checkMove(move: MemberMove): void {
  checkKinds(move);
  checkSubclasses(move);
  checkOldClass(move);
  checkGainingClasses(move);
  const { statement, from, to, member, relation } = move;
  const { members } = move.refactoring.search.codebase;
  const attributes = 'attrGroups' in statement ? statement.attrGroups.flatMap(({ attrs }) => attrs) : [];
  const override = attributes.find(({ name }) => sameName(from.scope.resolveNode(name), 'Override'));
  const lacksIt = (info: ClassInfo) => info.kind !== 'trait' && !members.find(info, member.kind, member.name);
  if (override && (relation === 'trait' ? gainingClasses(move) : [to]).some(lacksIt))
    move.refuse('it has #[Override], and would override nothing there', override);
}
