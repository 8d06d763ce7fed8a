// Templates: what they stand for on an object or in a call, and types with that put in.
import type { Codebase } from '../codebase/codebase.js';
import { tagsOf, type ClassInfo } from '../codebase/declarations.js';
import { Relations, partsOf } from './relations.js';
import type { TypeReader } from './type-reader.js';
import {
  MIXED,
  NEVER,
  bounded,
  generalised,
  isFlat,
  isMixed,
  join,
  mapAtoms,
  mapInner,
  union,
  type Atom,
  type Callable,
  type ClassAtom,
  type Type,
} from './type.js';

/** What templates stand for, by their ids. */
export type Bindings = Map<string, Type>;

/** The templates of a call. One that no argument has spoken of yet is `undefined`. */
export type Open = Map<string, Type | undefined>;

export interface Substitution {
  bindings: ReadonlyMap<string, Type>;
  /** What `static` stands for. */
  receiver?: Type;
  /** The arguments of a call by their parameters' names, for conditional types. */
  args?: ReadonlyMap<string, Type>;
}

export const callableOf = (atom: Atom): Callable | undefined => ('callable' in atom ? atom.callable : undefined);

export class Generics {
  readonly relations: Relations;

  /** `trusts` says whether a class's docblock counts. */
  constructor(
    private readonly codebase: Codebase,
    private readonly reader: TypeReader,
    private readonly trusts: (info: ClassInfo) => boolean,
  ) {
    this.relations = new Relations(codebase, (atom, ancestor) => this.argsAs(atom, ancestor));
  }

  substitute(type: Type, substitution: Substitution): Type {
    if (type.length === 1 && isFlat(type)) return type;
    const { relations } = this;
    const inner = (one: Type) => this.substitute(one, substitution);
    return mapAtoms(type, (atom) => {
      if (atom.kind === 'template') {
        const bound = substitution.bindings.get(atom.id);
        return bound === undefined ? [atom] : isMixed(bound) ? inner(bounded(atom.bound)) : bound;
      }
      if (atom.kind === 'class' && atom.isStatic && substitution.receiver) return this.asReceiver(atom, substitution);
      if (atom.kind !== 'conditional') return [mapInner(atom, inner)];
      const subject =
        typeof atom.subject === 'string' ? (substitution.args?.get(atom.subject) ?? MIXED) : inner(atom.subject);
      const target = atom.target.flatMap((alternative) => inner([alternative]));
      if (subject.length > 0 && relations.isSubtype(subject, target) && !isMixed(subject)) return inner(atom.then);
      return relations.intersect(subject, target).length === 0
        ? inner(atom.else)
        : join(inner(atom.then), inner(atom.else));
    });
  }

  /** `static` as the class that is called. `static<K, V>` gives that class other arguments, if it has the same templates. */
  private asReceiver(atom: ClassAtom, substitution: Substitution): Type {
    const own = atom.info ? this.reader.selfOf(atom.info).args : [];
    const isPlain = atom.args.every(
      (arg, i) => arg[0]?.kind === 'template' && arg[0].id === (own[i]?.[0] as { id?: string } | undefined)?.id,
    );
    const receiver = isPlain
      ? substitution.receiver!
      : substitution.receiver!.map((one) => {
          if (one.kind !== 'class') return one;
          const info = this.relations.infoOf(one);
          const fits = info && this.reader.templatesOf(info.node, info.source).length === atom.args.length;
          return { ...one, args: fits ? atom.args.map((arg) => this.substitute(arg, substitution)) : [] };
        });
    return atom.also ? this.relations.intersect(receiver, [{ ...atom.also[0]!, also: atom.also.slice(1) }]) : receiver;
  }

  /** What an object's class has for its own templates. */
  private ownBindings(atom: ClassAtom, info: ClassInfo): Bindings {
    const templates = this.reader.templatesOf(info.node, info.source);
    return new Map(templates.map((template, i) => [template.atom.id, atom.args[i] ?? MIXED]));
  }

  /** A class directly above another, with the arguments that `@extends`, `@implements` or `@use` gives it. */
  private aboveAs(info: ClassInfo, above: ClassInfo): ClassAtom {
    const holders = this.trusts(info) ? [info.node, ...info.traitUses] : [];
    const tags = holders
      .flatMap(tagsOf)
      .filter((tag) => tag.kind === 'type' && /^(extends|implements|use)$/.test(tag.tag));
    for (const tag of tags.sort((a, b) => Number(Boolean(b.tool)) - Number(Boolean(a.tool)))) {
      const [atom] = tag.kind === 'type' ? this.reader.doc(tag.type, { source: info.source, node: info.node }) : NEVER;
      if (atom?.kind === 'class' && atom.name === above.name) return atom;
    }
    return { kind: 'class', name: above.name, args: [], info: above };
  }

  /** The arguments that an object has for the templates of its class or of one above it. */
  argsAs(atom: ClassAtom, ancestor: ClassInfo, depth = 0): readonly Type[] {
    const { hierarchy } = this.codebase;
    const info = this.relations.infoOf(atom);
    if (!info || info === ancestor || depth > 20) return info === ancestor ? atom.args : [];
    let best: readonly Type[] = [];
    for (const name of info.above) {
      const above = hierarchy.above(info, name);
      if (!above || !hierarchy.descends(above, ancestor.name)) continue;
      const written = this.aboveAs(info, above);
      const args = written.args.map((arg) =>
        this.substitute(arg, { bindings: this.ownBindings(atom, info), receiver: [atom] }),
      );
      best = this.argsAs({ ...written, info: above, args }, ancestor, depth + 1);
      if (best.some((arg) => !isMixed(arg))) break;
    }
    return best;
  }

  /** What the templates of a class stand for on an object of it, or of a class below it. */
  bindingsOn(atom: ClassAtom, owner: ClassInfo): Bindings {
    const templates = this.reader.templatesOf(owner.node, owner.source);
    if (templates.length === 0) return new Map();
    const part = partsOf(atom).find((one) => this.relations.isInstance(one, owner.name)) ?? atom;
    return this.ownBindings({ ...part, args: this.argsAs(part, owner) }, owner);
  }

  /**
   * Works out the templates in a parameter's type from an argument's. `open` has those that may be bound, and
   * `itemsOf` gives the keys and values of what can be iterated.
   */
  bind(parameter: Type, argument: Type, open: Open, itemsOf: (type: Type) => [Type, Type]): void {
    const isOpen = (atom: Atom) => atom.kind === 'template' && open.has(atom.id);
    const bind = (inner: Type, given: Type) => this.bind(inner, given, open, itemsOf);
    const others = parameter.filter((atom) => !isOpen(atom));
    let rest = argument;
    for (const atom of others) {
      const fitting = isMixed(argument)
        ? MIXED
        : this.relations.intersect(bounded(argument), [mapInner(atom, () => MIXED)]);
      if (fitting.length === 0) continue;
      if (!isMixed(argument)) rest = this.relations.remove(rest, [mapInner(atom, () => MIXED)]);
      if (atom.kind === 'array' || atom.kind === 'iterable') {
        const [key, value] = itemsOf(fitting);
        bind(atom.key, key);
        bind(atom.value, value);
      } else if (atom.kind === 'class-string')
        bind(
          atom.of,
          mapAtoms(fitting, (one) => this.classNamedBy(one)),
        );
      else if (callableOf(atom))
        bind(
          callableOf(atom)!.returns,
          mapAtoms(fitting, (one) => callableOf(one)?.returns ?? MIXED),
        );
      else if (atom.kind === 'class') this.bindArguments(atom, fitting, bind);
    }
    for (const atom of parameter) {
      if (atom.kind !== 'template' || !isOpen(atom)) continue;
      const given = this.relations.intersect(generalised(rest), bounded(atom.bound));
      open.set(atom.id, union([open.get(atom.id) ?? NEVER, given.length > 0 || rest.length === 0 ? given : MIXED]));
    }
  }

  private classNamedBy(atom: Atom): Type {
    if (atom.kind === 'class-string') return atom.of;
    const info = atom.kind === 'string' && atom.value ? this.codebase.findClass(atom.value) : undefined;
    return info ? [{ kind: 'class', name: info.name, args: [], info }] : MIXED;
  }

  private bindArguments(parameter: ClassAtom, argument: Type, bind: (inner: Type, given: Type) => void): void {
    const info = parameter.args.length > 0 ? this.relations.infoOf(parameter) : undefined;
    parameter.args.forEach((arg, i) =>
      bind(
        arg,
        mapAtoms(argument, (one) => (info && one.kind === 'class' ? (this.argsAs(one, info)[i] ?? MIXED) : MIXED)),
      ),
    );
  }
}
