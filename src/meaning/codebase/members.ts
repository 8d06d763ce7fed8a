// Finds the member that a name means on a class: its own, a trait's under that trait's rules, or an inherited one.
import { sameName } from '../../language/names/scope.js';
import { Modifier, VISIBILITY } from '../../language/syntax/nodes.js';
import type { Codebase } from './codebase.js';
import { memberKey, type ClassInfo, type Member, type MemberKind } from './declarations.js';

/** A member as a class has it. */
export interface Held {
  member: Member;
  /** The class that declares it, or that uses the trait that does. `self` in it means this class. */
  holder: ClassInfo;
  /** With what a trait rule changes. */
  flags: number;
  /** Whether the class has it under a name that `as` gives it. */
  isAlias?: boolean;
}

export const isPrivate = ({ flags }: Pick<Held, 'flags'>): boolean => Boolean(flags & Modifier.PRIVATE);
const isAbstract = ({ flags }: Held) => Boolean(flags & Modifier.ABSTRACT);

/** What a name may come to on an object of a class, when it runs. */
export interface Reach {
  /** The member of the class itself or, if it has none, those of the classes below it. */
  members: Held[];
  /** Whether it can be nothing else: every ancestor is known, and no magic method could answer. */
  isComplete: boolean;
}

const MAGIC: Record<MemberKind, string[]> = { method: ['__call', '__callStatic'], property: ['__get'], constant: [] };

export class Members {
  private readonly known = new Map<ClassInfo, Map<string, Held | undefined>>();

  constructor(private readonly codebase: Codebase) {}

  /** The member of a class, also an inherited one. A parent's private members are not among them. */
  find(info: ClassInfo, kind: MemberKind, name: string): Held | undefined {
    if (!this.known.has(info)) this.known.set(info, new Map());
    const known = this.known.get(info)!;
    const key = memberKey(kind, name);
    if (!known.has(key)) {
      // Noted first, so that a cycle of parents or traits ends here.
      known.set(key, undefined);
      known.set(key, this.search(info, kind, name));
    }
    return known.get(key);
  }

  private search(info: ClassInfo, kind: MemberKind, name: string): Held | undefined {
    const { hierarchy } = this.codebase;
    const member = info.members.get(memberKey(kind, name));
    if (member) return { member, holder: info, flags: member.flags };
    const fromTrait = this.fromTraits(info, kind, name);
    if (fromTrait && !isAbstract(fromTrait)) return fromTrait;
    const parent = hierarchy.parentOf(info);
    const inherited = parent && this.find(parent, kind, name);
    if (inherited && !isPrivate(inherited)) return inherited;
    return fromTrait ?? this.fromInterfaces(info, kind, name);
  }

  private fromInterfaces(info: ClassInfo, kind: MemberKind, name: string): Held | undefined {
    for (const interfaceName of info.interfaces) {
      const above = this.codebase.hierarchy.above(info, interfaceName);
      const found = above && this.find(above, kind, name);
      if (found) return found;
    }
    return undefined;
  }

  /** The member that a class takes from its traits, by their `insteadof` and `as` rules. */
  fromTraits(info: ClassInfo, kind: MemberKind, name: string): Held | undefined {
    if (info.traits.length === 0) return undefined;
    const rules = kind === 'method' ? info.traitUses.flatMap((use) => use.adaptations) : [];
    const resolve = (trait: Parameters<ClassInfo['scope']['resolveNode']>[0]) => info.scope.resolveNode(trait);
    const inTraits = (traits: string[], wanted: string) => {
      const all = traits.flatMap((trait) => {
        const used = this.codebase.hierarchy.above(info, trait);
        return (used && this.find(used, kind, wanted)) ?? [];
      });
      return all.find((held) => !isAbstract(held)) ?? all[0];
    };
    const withRule = (held: Held, modifier: number | null): Held => {
      const flags =
        modifier && modifier & VISIBILITY ? (held.flags & ~VISIBILITY) | modifier : held.flags | (modifier ?? 0);
      return { ...held, holder: info, flags };
    };
    for (const rule of rules) {
      if (rule.kind !== 'Stmt_TraitUseAdaptation_Alias' || !rule.newName || !sameName(rule.newName.name, name))
        continue;
      const aliased = inTraits(rule.trait ? [resolve(rule.trait)] : info.traits, rule.method.name);
      if (aliased) return { ...withRule(aliased, rule.newModifier), isAlias: true };
    }
    const own = rules.filter((rule) => sameName(rule.method.name, name));
    const excluded = own.flatMap((rule) => ('insteadof' in rule ? rule.insteadof.map(resolve) : []));
    const found = inTraits(
      info.traits.filter((trait) => !excluded.some((other) => sameName(other, trait))),
      name,
    );
    const change = own.find((rule) => rule.kind === 'Stmt_TraitUseAdaptation_Alias' && !rule.newName);
    return found && withRule(found, change && 'newModifier' in change ? change.newModifier : null);
  }

  /** The member that code in one class gets from an object of another: its own private one before any that overrides it. */
  findFrom(caller: ClassInfo | undefined, info: ClassInfo, kind: MemberKind, name: string): Held | undefined {
    const own = caller && caller !== info ? this.find(caller, kind, name) : undefined;
    const isOwn = own && isPrivate(own) && this.codebase.hierarchy.descends(info, caller!.name);
    return isOwn ? own : this.find(info, kind, name);
  }

  /** The nearest `@method` or `@property` of a class or of those above it. */
  findDocumented(info: ClassInfo, kind: MemberKind, name: string): Held | undefined {
    const key = memberKey(kind, name);
    for (const holder of [info, ...this.codebase.hierarchy.ancestryOf(info).classes]) {
      const member = holder.docMembers.get(key);
      if (member) return { member, holder: holder.kind === 'trait' ? info : holder, flags: member.flags };
    }
    return undefined;
  }

  hasMagic(info: ClassInfo, kind: MemberKind): boolean {
    return MAGIC[kind].some((name) => this.find(info, 'method', name));
  }

  /** What a name may come to on an object that is of a class or of any below it in the project. */
  reach(caller: ClassInfo | undefined, info: ClassInfo, kind: MemberKind, name: string): Reach {
    const found = this.findFrom(caller, info, kind, name);
    return found ? { members: [found], isComplete: true } : this.reachBelow(caller, info, kind, name);
  }

  /** The same, for a class that does not have the member itself. */
  reachBelow(caller: ClassInfo | undefined, info: ClassInfo, kind: MemberKind, name: string): Reach {
    const { hierarchy } = this.codebase;
    const isClosed = (one: ClassInfo) => hierarchy.ancestryOf(one).isComplete && !this.hasMagic(one, kind);
    const below = info.isFinal ? [] : hierarchy.descendantsOf(info.name);
    const members = new Map<Member, Held>();
    let isComplete = isClosed(info);
    for (const other of below) {
      const held = this.findFrom(caller, other, kind, name);
      if (held && !members.has(held.member)) members.set(held.member, held);
      isComplete &&= held !== undefined || isClosed(other);
    }
    return { members: [...members.values()], isComplete };
  }
}
