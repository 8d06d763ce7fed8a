// The classes in which one name means one member: all that override, implement or inherit it.
import { sameName } from '../../language/names/scope.js';
import { Modifier } from '../../language/syntax/nodes.js';
import type { Codebase } from '../codebase/codebase.js';
import { declarationsOf, memberKey, type ClassInfo, type Member, type MemberKind } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { isPrivate, type Held } from '../codebase/members.js';
import type { Search } from './search.js';
import type { MemberSymbol } from './symbols.js';

export class Family {
  readonly classes = new Set<ClassInfo>();
  readonly kind: MemberKind;
  readonly name: string;
  private readonly codebase: Codebase;

  /** A search in one file gives only the part of the family that is declared there. */
  constructor(
    private readonly search: Search,
    { member, holder, name }: MemberSymbol,
  ) {
    this.codebase = search.codebase;
    this.kind = member.kind;
    this.name = name;
    this.classes.add(holder);
    for (const info of this.classes) {
      for (const above of this.directlyAbove(info)) if (this.passesOn(above, info)) this.classes.add(above);
      for (const below of this.directlyBelow(info)) if (this.passesOn(info, below)) this.classes.add(below);
    }
  }

  get isConstructor(): boolean {
    return this.kind === 'method' && sameName(this.name, '__construct');
  }

  /** Its declarations, also those by `@method` and `@property`. */
  get members(): Member[] {
    const key = memberKey(this.kind, this.name);
    return [...this.classes].flatMap((info) => [info.members.get(key) ?? [], info.docMembers.get(key) ?? []].flat());
  }

  /** The files of the packages' classes above it, which may reach a member that only the project declares. */
  get outsideSources(): Source[] {
    const { codebase } = this;
    if (this.search.only || [...this.classes].some(({ source }) => !codebase.isOwn(source))) return [];
    const above = [...this.classes].flatMap((info) => codebase.hierarchy.ancestryOf(info).classes);
    return [...new Set(above.map(({ source }) => source))].filter(
      (source) => !source.isBuiltIn && !codebase.isOwn(source),
    );
  }

  /** The classes of the family that pass the member on to, or get it from, one that is not known; each with that one's name. */
  unknownParents(): [info: ClassInfo, missing: string][] {
    const { codebase } = this;
    const isKnown = (name: string) => codebase.declarations('class', name).length > 0;
    return [...this.classes].flatMap((info) => {
      const held = this.heldBy(info);
      const names = held && isPrivate(held) ? info.traits : [...codebase.hierarchy.ancestryOf(info).names.values()];
      const missing = names.find((name) => !isKnown(name));
      const isNamedHere = info.above.some((name) => !isKnown(name)) || held?.member.owner === info;
      return missing !== undefined && isNamedHere ? [[info, missing] as [ClassInfo, string]] : [];
    });
  }

  hasName(name: string): boolean {
    return memberKey(this.kind, name) === memberKey(this.kind, this.name);
  }

  heldBy(info: ClassInfo): Held | undefined {
    const { members } = this.codebase;
    return members.find(info, this.kind, this.name) ?? members.findDocumented(info, this.kind, this.name);
  }

  private directlyAbove(info: ClassInfo): ClassInfo[] {
    const { codebase } = this;
    return info.above.flatMap((name) => codebase.hierarchy.above(info, name) ?? codebase.declarations('class', name));
  }

  private directlyBelow(info: ClassInfo): ClassInfo[] {
    const { hierarchy } = this.codebase;
    const candidates = this.search.only
      ? declarationsOf(this.search.only).allClasses
      : hierarchy.descendantsOf(info.name);
    // The classes of `vendor` that stand between are not among the descendants, and a name may be declared twice.
    const all = this.codebase.isOwn(info.source)
      ? candidates
      : candidates.flatMap((below) => [below, ...hierarchy.ancestryOf(below).classes]);
    const mayMean = (below: ClassInfo, name: string) =>
      sameName(name, info.name) && (hierarchy.above(below, name) ?? info) === info;
    return all.filter((below) => below.above.some((name) => mayMean(below, name)));
  }

  /** Whether a class gets the member from one directly above it, or overrides it. */
  private passesOn(above: ClassInfo, below: ClassInfo): boolean {
    const held = this.heldBy(above);
    if (!held || (isPrivate(held) && above.kind !== 'trait')) return false;
    const { only } = this.search;
    if (only && (held.member.owner.source !== only || this.isRuledOut(above, below))) return false;
    // A constructor overrides none, unless that one is abstract.
    return !this.isConstructor || Boolean(held.flags & Modifier.ABSTRACT) || this.heldBy(below)?.member === held.member;
  }

  /** Whether `insteadof` picks the method of another trait, and this trait does not call it either. */
  private isRuledOut(trait: ClassInfo, user: ClassInfo): boolean {
    const rules = this.kind === 'method' ? user.traitUses.flatMap((use) => use.adaptations) : [];
    const losers = rules.flatMap((rule) =>
      'insteadof' in rule && this.hasName(rule.method.name) ? rule.insteadof : [],
    );
    if (!losers.some((name) => sameName(user.scope.resolveNode(name), trait.name))) return false;
    return (
      this.search.offsetsOf(trait.source, this.name).filter((at) => at > trait.node.start && at < trait.node.end)
        .length < 2
    );
  }
}
