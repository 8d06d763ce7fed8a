// Whether a name on an object or a class means a member of a family.
import { unrooted } from '../../language/names/scope.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { isRelativeClass } from '../../language/syntax/keywords.js';
import { Modifier, isName, type Expr, type Node } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import type { ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { isPrivate, type Held } from '../codebase/members.js';
import { partsOf } from '../types/relations.js';
import { MIXED, NEVER, bounded, mapAtoms, mayBeAnyObject, type ClassAtom, type Type } from '../types/type.js';
import type { Family } from './family.js';
import type { Search } from './search.js';
import { isClosure, isThis } from '../../language/syntax/node-tests.js';

/** `true` for surely, `false` for surely not, and else the reason why it is not known. */
export type Verdict = boolean | string;

const UNKNOWN_RECEIVER = "the receiver's type is not known";

/** The objects that an expression or a class's name stands for. With `takesNames`, a class's name in a string counts too. */
export function receiverType({ codebase, typing }: Search, node: Node, source: Source, takesNames: boolean): Type {
  const { reader, inference } = typing;
  if (node.kind === 'Stmt_Class') return [reader.selfOf(codebase.classOf(node, source))];
  if (isName(node)) return reader.className(writtenName(node)!, { source, node });
  return mapAtoms(bounded(inference.typeOf(node as Expr, source)), (atom) => {
    if (atom.kind === 'class') return [atom];
    if (mayBeAnyObject(atom)) return MIXED;
    if (!takesNames || (atom.kind !== 'string' && atom.kind !== 'class-string')) return NEVER;
    if (atom.kind === 'class-string') return atom.of.every(({ kind }) => kind !== 'object') ? bounded(atom.of) : MIXED;
    if (atom.value === undefined) return MIXED;
    if (isRelativeClass(atom.value)) return reader.className(atom.value, { source, node });
    return codebase.findClass(atom.value, source) ? [reader.named(unrooted(atom.value), source)] : NEVER;
  });
}

/** What a class says to a name: a verdict, or `undefined` if neither it nor any below it has such a member. */
type Answer = Verdict | undefined;

export class Receivers {
  constructor(
    private readonly search: Search,
    private readonly family: Family,
  ) {}

  /** Whether the family's name means its member on the value of a node. */
  verdictAt(receiver: Node, source: Source, takesNames: boolean): Verdict {
    const caller = this.search.codebase.classAround(receiver, source);
    const type = receiverType(this.search, receiver, source, takesNames);
    if (takesNames && this.mayBypassPrivateMember(type)) return `a subclass has a ${this.family.kind} of this name too`;
    const verdict = this.verdictOn(type, caller);
    // A closure can be bound to any class, and a file can be included from any method.
    const mayRunElsewhere = isThis(receiver) || findAncestor(receiver, isClosure) !== undefined;
    const { kind, name } = this.family;
    const mayBeRebound =
      isThis(receiver) &&
      caller &&
      caller.kind !== 'trait' &&
      findAncestor(receiver, isClosure) &&
      !this.search.codebase.members.reach(caller, caller, kind, name).members.length;
    if (verdict === false && mayBeRebound) return 'the closure may be bound to another object';
    return verdict === UNKNOWN_RECEIVER && !mayRunElsewhere && this.isHiddenFrom(caller) ? false : verdict;
  }

  verdictOn(type: Type, caller: ClassInfo | undefined): Verdict {
    if (type.length === 0 || type.some(({ kind }) => kind !== 'class')) return UNKNOWN_RECEIVER;
    const answers = new Set((type as ClassAtom[]).map((atom) => this.answerOf(atom, caller)));
    answers.delete(undefined);
    const { kind } = this.family;
    // A method that no class has would end the program, so the type is more likely to be wrong than the call.
    if (answers.size === 0)
      return kind === 'method' && !this.family.isConstructor && this.mayBeSubclass(type)
        ? "the receiver's type has no such method"
        : false;
    const doubt = [...answers].find((answer) => typeof answer === 'string');
    return (
      doubt ?? (answers.size === 1 ? answers.has(true) : `the receiver may also have another ${kind} of this name`)
    );
  }

  /** Whether a value may be of a class that has the family's member, as far as is known of it. */
  isRelated(type: Type): boolean {
    const { hierarchy } = this.search.codebase;
    const isRelated = (info: ClassInfo, isExact: boolean | undefined) =>
      this.family.classes.has(info) ||
      hierarchy.ancestryOf(info).classes.some((above) => this.family.classes.has(above)) ||
      (!isExact && [...this.family.classes].some((below) => hierarchy.descends(below, info.name)));
    return type.some(
      (atom) => atom.kind === 'class' && this.classesOf(atom).some((info) => isRelated(info, atom.isExact)),
    );
  }

  /** Whether some of the classes that a value may be of have the family's member, and some have another. */
  hasRivalBelow(type: Type): boolean {
    const { hierarchy } = this.search.codebase;
    const classes = type.flatMap((atom) => (atom.kind === 'class' ? this.classesOf(atom) : []));
    const all = classes
      .flatMap((info) => [info, ...hierarchy.descendantsOf(info.name)])
      .filter(({ kind }) => kind === 'class');
    return new Set(all.map((info) => this.family.classes.has(info))).size > 1;
  }

  /** `static::` looks in the class that runs, even if that of the code has a private member of the name. */
  private mayBypassPrivateMember(type: Type): boolean {
    const { members, hierarchy } = this.search.codebase;
    const { kind, name, classes } = this.family;
    return type.some((atom) => {
      const [info] = atom.kind === 'class' && atom.isStatic ? this.classesOf(atom) : [];
      const held = info && members.find(info, kind, name);
      const rivals =
        held && isPrivate(held) && info.kind !== 'trait'
          ? hierarchy.descendantsOf(info.name).filter((below) => members.find(below, kind, name))
          : [];
      return rivals.length > 0 && [info!, ...rivals].some((one) => classes.has(one));
    });
  }

  private mayBeSubclass(type: Type): boolean {
    return type.some((atom) => atom.kind === 'class' && !atom.isExact && !atom.isStatic);
  }

  private classesOf(atom: ClassAtom): ClassInfo[] {
    const { codebase, typing } = this.search;
    return partsOf(atom).flatMap((part) => typing.relations.infoOf(part) ?? codebase.declarations('class', part.name));
  }

  private answerOf(atom: ClassAtom, caller: ClassInfo | undefined): Answer {
    const { members } = this.search.codebase;
    const { kind, name } = this.family;
    const classes = this.classesOf(atom);
    const held = classes.flatMap((info) => {
      const found = members.findFrom(caller, info, kind, name);
      const isUsable = found && (this.isVisible(found, caller) || !members.hasMagic(info, kind));
      return isUsable ? [found] : [];
    });
    if (classes.length > partsOf(atom).length)
      return held.some(({ holder }) => this.family.classes.has(holder))
        ? `${atom.name} is declared more than once`
        : false;
    if (held.length > 0) {
      const isOurs = held.some(({ holder }) => this.family.classes.has(holder));
      // A private member does not keep a subclass from having another of that name.
      if (isOurs || held.some((one) => this.isVisible(one, caller))) return isOurs;
    }
    if (classes.some((info) => this.family.classes.has(info) && members.find(info, kind, name) === undefined))
      return true;
    const answers = classes.map((info) => this.answerBelow(info, atom, caller));
    if (classes.length < partsOf(atom).length) answers.push(this.answerOfUnknown(atom));
    return answers.includes(true)
      ? true
      : (answers.find((answer) => typeof answer === 'string') ?? answers.find((answer) => answer === false));
  }

  /** A class that is not known may forward calls, and ours may extend it. */
  private answerOfUnknown(atom: ClassAtom): Answer {
    const missing = partsOf(atom).find((part) => !this.search.typing.relations.infoOf(part))!;
    const { hierarchy } = this.search.codebase;
    const isAbove = [...this.family.classes].some((info) => hierarchy.descends(info, missing.name));
    return isAbove || this.family.kind !== 'constant' ? `the class ${missing.name} is not known` : false;
  }

  /** For a class that does not have the member itself. */
  private answerBelow(info: ClassInfo, atom: ClassAtom, caller: ClassInfo | undefined): Answer {
    const { members, hierarchy } = this.search.codebase;
    const { kind, name, classes, isConstructor } = this.family;
    const isAbove = !atom.isExact && [...classes].some((below) => hierarchy.descends(below, info.name));
    if (isConstructor) return isAbove ? 'the class may be a subclass' : false;
    const reach = atom.isExact ? undefined : members.reachBelow(caller, info, kind, name);
    if (isAbove && reach) {
      if (reach.members.some(({ holder }) => !classes.has(holder)))
        return `classes below ${info.name} have different members of this name`;
      // An object that does not declare a property may still get one of that name.
      const lacks = (one: ClassInfo) =>
        one.node.kind === 'Stmt_Class' && !(one.node.flags & Modifier.ABSTRACT) && !classes.has(one);
      const mayBeDynamic = kind === 'property' && [info, ...hierarchy.descendantsOf(info.name)].some(lacks);
      return (reach.isComplete || info.kind === 'trait') && !mayBeDynamic
        ? true
        : `not every ${info.name} has this ${kind}`;
    }
    if (kind === 'constant') return undefined;
    if (members.hasMagic(info, kind)) return `${info.name} may forward it through a magic method`;
    if (!hierarchy.ancestryOf(info).isComplete) return `not all parents of ${info.name} are known`;
    if (reach && !reach.isComplete && info.kind !== 'trait') return `a class below ${info.name} may forward it`;
    return reach?.members.length ? false : undefined;
  }

  private isVisible({ flags, holder }: Held, caller: ClassInfo | undefined): boolean {
    const { hierarchy } = this.search.codebase;
    if (!(flags & (Modifier.PRIVATE | Modifier.PROTECTED)) || caller === holder || caller?.kind === 'trait')
      return true;
    if (!caller || isPrivate({ flags })) return false;
    const isKin =
      hierarchy.descends(caller, holder.name) !== false || hierarchy.descends(holder, caller.name) !== false;
    return isKin || (this.family.classes.has(caller) && this.family.classes.has(holder));
  }

  private isHiddenFrom(caller: ClassInfo | undefined): boolean {
    const { members } = this.search.codebase;
    return [...this.family.classes].every((info) => {
      const held = this.family.heldBy(info);
      return held && !this.isVisible(held, caller) && !members.hasMagic(info, this.family.kind);
    });
  }
}
