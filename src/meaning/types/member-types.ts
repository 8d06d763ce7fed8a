// The types of members and functions as an object or a caller sees them: declared or, failing that, read off their code.
import { Modifier, isClassLike, type FunctionLike, type Node } from '../../language/syntax/nodes.js';
import {
  tagsOf,
  type ClassInfo,
  type ConstantInfo,
  type FunctionInfo,
  type MemberKind,
} from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { isPrivate, type Held } from '../codebase/members.js';
import type { Bindings } from './generics.js';
import type { Inference } from './inference.js';
import { assignedType, mayBeUnset } from './property-writes.js';
import { partsOf } from './relations.js';
import { bestType, type Declared, type Signature } from './signatures.js';
import {
  MIXED,
  NULL,
  bounded,
  generalised,
  has,
  isMixed,
  mapAtoms,
  mayBeAnyObject,
  union,
  type ClassAtom,
  type Type,
} from './type.js';
import type { Typing } from './typing.js';

/** Something that a call may reach. */
export interface Target {
  signature: Signature;
  /** What `static` and the templates of its class stand for. */
  receiver: Type | undefined;
  bindings: Bindings;
  /** Whether it is reached through `__call`, by a `@mixin`. */
  isForwarded?: boolean;
  /** What its body returns, if that can be known. */
  fromBody(): Type | undefined;
}

/** A member, and the object that it is found on. `receiver` is what `static` means in it. */
interface Found {
  held: Held;
  on: ClassAtom;
  receiver: Type;
  isForwarded?: boolean;
}

const MOST_MIXINS = 3;

/** Whether a type leaves room for the code to say more. */
const isVague = ({ native, doc }: Declared) =>
  (doc === undefined || (doc.length === 1 && doc[0]!.kind === 'array' && isMixed(doc[0].value))) &&
  (isMixed(native) || has(native, 'array') || has(native, 'iterable') || has(native, 'object'));

export class MemberTypes {
  private readonly assigned = new Map<Node, Type | undefined>();

  /** `deeper` gives the inference for bodies, unless this is as deep as they are followed. */
  constructor(
    private readonly typing: Typing,
    private readonly deeper: () => Inference | undefined,
  ) {}

  /** The nearest `@method` or `@property`, if it is nearer than the real member. */
  private documented(info: ClassInfo, kind: MemberKind, name: string, real: Held | undefined): Held | undefined {
    const { members, hierarchy } = this.typing.codebase;
    const found = this.typing.isStrict ? undefined : members.findDocumented(info, kind, name);
    const isNearer =
      !real || (found && found.holder !== real.holder && hierarchy.descends(found.holder, real.holder.name));
    return isNearer ? found : undefined;
  }

  private inMixins(
    atom: ClassAtom,
    info: ClassInfo,
    kind: MemberKind,
    name: string,
    depth: number,
  ): Found[] | undefined {
    const { typing } = this;
    if (depth >= MOST_MIXINS || typing.isStrict) return undefined;
    for (const owner of [info, ...typing.codebase.hierarchy.ancestryOf(info).classes]) {
      for (const tag of tagsOf(owner.node)) {
        if (tag.tag !== 'mixin' || tag.kind !== 'type') continue;
        const written = typing.reader.doc(tag.type, { source: owner.source, node: owner.node });
        const mixin = typing.generics.substitute(written, { bindings: typing.generics.bindingsOn(atom, owner) });
        const found = this.find(undefined, mixin, kind, name, depth + 1);
        // Whether a forwarded call that returns `$this` gives the outer object or the inner one is up to `__call`.
        if (found?.length)
          return found.map((one) => ({ ...one, receiver: union([one.receiver, [atom]]), isForwarded: true }));
      }
    }
    return undefined;
  }

  private onClass(
    caller: ClassInfo | undefined,
    atom: ClassAtom,
    kind: MemberKind,
    name: string,
    depth: number,
  ): Found[] | undefined {
    const { codebase, relations, isStrict } = this.typing;
    const parts = partsOf(atom).flatMap((part) => relations.infoOf(part) ?? []);
    const found = (held: Held): Found => ({ held, on: atom, receiver: [atom] });
    for (const info of parts) {
      const real = codebase.members.findFrom(caller, info, kind, name);
      const held = this.documented(info, kind, name, real) ?? real;
      if (held) return [found(held)];
    }
    for (const info of parts) {
      const mixedIn = this.inMixins(atom, info, kind, name, depth);
      if (mixedIn) return mixedIn;
    }
    const reach =
      !isStrict && depth === 0 && parts[0] && !atom.isExact
        ? codebase.members.reach(caller, parts[0], kind, name)
        : undefined;
    const isOnlyBelow = reach && reach.members.length > 0 && reach.isComplete;
    return isOnlyBelow
      ? reach.members.map((held) => ({
          held,
          on: atom,
          receiver: [{ kind: 'class', name: held.holder.name, args: [], info: held.holder }],
        }))
      : undefined;
  }

  /** The members that a name may be on a value. `undefined` if it may be one that is not known. */
  private find(
    caller: ClassInfo | undefined,
    type: Type,
    kind: MemberKind,
    name: string,
    depth = 0,
  ): Found[] | undefined {
    const all: Found[] = [];
    for (const atom of type) {
      for (const object of bounded([atom])) {
        if (mayBeAnyObject(object)) return undefined;
        if (object.kind !== 'class') continue;
        const found = this.onClass(caller, object, kind, name, depth) ?? (this.lacks(object, kind) ? [] : undefined);
        if (!found) return undefined;
        all.push(...(atom.kind === 'template' ? found.map((one) => ({ ...one, receiver: [atom] })) : found));
      }
    }
    return all.length > 0 ? all : undefined;
  }

  /** Whether a method that was not found on a class is surely not there, so that a call of it cannot return. */
  private lacks(atom: ClassAtom, kind: MemberKind): boolean {
    const { codebase, relations, isStrict } = this.typing;
    const info = relations.infoOf(atom);
    if (!info || kind !== 'method' || atom.also || !codebase.hierarchy.ancestryOf(info).isComplete) return false;
    return (
      !codebase.members.hasMagic(info, kind) &&
      (info.isFinal || atom.isExact === true || (!isStrict && info.isBuiltIn && info.kind === 'class'))
    );
  }

  private bindingsFor(on: ClassAtom, owners: readonly ClassInfo[]): Bindings {
    return new Map(owners.flatMap((owner) => [...this.typing.generics.bindingsOn(on, owner)]));
  }

  /** What a call of a method on a value may reach. With `isFixed`, as for `parent::`, no method that overrides it. */
  methods(caller: ClassInfo | undefined, type: Type, name: string, isFixed = false): Target[] | undefined {
    const found = this.find(caller, type, 'method', name);
    if (found?.some(({ held, isForwarded }) => !isForwarded && this.isHidden(caller, held))) return undefined;
    return found?.map(({ held, on, receiver, isForwarded }) => {
      const signature = this.signatureOn(held, on, isFixed);
      const fromBody = () => (isVague(signature.returns) ? this.returnsOf(held, on, isFixed) : undefined);
      return { signature, receiver, bindings: this.bindingsFor(on, signature.owners), isForwarded, fromBody };
    });
  }

  /** Whether a call can reach no method that overrides this one. */
  private isClosed({ flags }: Held, on: ClassAtom, isFixed: boolean): boolean {
    const isFinal = this.typing.relations.infoOf(on)?.isFinal;
    return isFixed || Boolean(on.isExact || isFinal || flags & (Modifier.PRIVATE | Modifier.FINAL));
  }

  /** A return type that PHP only announces for a method of its own does not bind one that overrides it. */
  private signatureOn(held: Held, on: ClassAtom, isFixed: boolean): Signature {
    const signature = this.typing.signatures.ofMethod(held);
    const isTentative = held.member.owner.isBuiltIn && isMixed(signature.returns.native);
    if (!this.typing.isStrict || !isTentative || this.isClosed(held, on, isFixed)) return signature;
    return { ...signature, returns: { ...signature.returns, doc: undefined } };
  }

  function({ node, source }: FunctionInfo): Target {
    const signature = this.typing.signatures.ofFunction(node, source);
    const fromBody = () => (isVague(signature.returns) && !source.isBuiltIn ? this.bodyOf(node, source) : undefined);
    return { signature, receiver: undefined, bindings: new Map(), fromBody };
  }

  private bodyOf(node: FunctionLike, source: Source): Type | undefined {
    const returns = this.deeper()?.flowOf(node, source).returns;
    return returns?.length ? returns : undefined;
  }

  /** What a method returns by its body, and by those of all that override it. */
  private returnsOf(held: Held, on: ClassAtom, isFixed: boolean): Type | undefined {
    const { codebase, relations, isStrict, signatures } = this.typing;
    const info = relations.infoOf(on);
    if (!this.deeper() || !info || !held.member.node || held.member.owner.isBuiltIn) return undefined;
    const isClosed = this.isClosed(held, on, isFixed);
    if (!isClosed && (isStrict || !codebase.isOwn(info.source))) return undefined;
    const below = isClosed ? [] : codebase.hierarchy.descendantsOf(info.name);
    if (below.some((other) => !codebase.hierarchy.ancestryOf(other).isComplete)) return undefined;
    const all = new Map(
      [held, ...below.flatMap((other) => codebase.members.find(other, 'method', held.member.name) ?? [])].map((one) => [
        one.member,
        one,
      ]),
    );
    const types: Type[] = [];
    for (const one of all.values()) {
      if (one.flags & Modifier.ABSTRACT) continue;
      const { returns } = signatures.ofMethod(one);
      const { node, owner } = one.member;
      const body =
        isVague(returns) && !owner.isBuiltIn
          ? this.deeper()!.flowOf(node as FunctionLike, owner.source).returns
          : returns.doc;
      // In a trait's body `self` is the trait, which no value is.
      if (
        owner.kind === 'trait' &&
        body?.some((atom) => atom.kind === 'class' && atom.info === owner && !atom.isStatic)
      )
        return undefined;
      types.push(
        body?.length === 0 ? body : relations.refine(one === held ? body : body && bounded(body), returns.native),
      );
      if (isMixed(types.at(-1)!)) return undefined;
    }
    const type = union(types);
    return type.length > 0 ? type : undefined;
  }

  /** The type of a property of a value. Without `readsCode`, only what is declared counts, and not what is assigned. */
  property(caller: ClassInfo | undefined, type: Type, name: string, readsCode = true): Type {
    const { signatures, generics, relations } = this.typing;
    const typeOf = ({ held, on, receiver }: Found) => {
      if (this.isHidden(caller, held)) return MIXED;
      const declared = signatures.ofValue(held);
      const substitution = { bindings: this.bindingsFor(on, declared.owners), receiver };
      const inferred = readsCode && isVague(declared) ? this.assignedTo(held) : undefined;
      const doc = inferred ?? declared.doc;
      const type = relations.refine(doc && generics.substitute(doc, substitution), declared.native);
      return isMixed(declared.native) && !inferred && !isMixed(type) && mayBeUnset(held.member)
        ? union([type, NULL])
        : type;
    };
    const enumType = mapAtoms(type, (atom) =>
      atom.kind === 'class' ? this.ofEnum(atom, name) : atom.kind === 'null' ? [] : MIXED,
    );
    if (!isMixed(enumType) && enumType.length > 0) return enumType;
    const found = this.find(caller, type, 'property', name);
    return found ? union(found.map(typeOf)) : MIXED;
  }

  /** A member that the caller cannot see is up to `__get` or `__call`. */
  private isHidden(caller: ClassInfo | undefined, held: Held): boolean {
    const { members, hierarchy } = this.typing.codebase;
    if (!(held.flags & (Modifier.PRIVATE | Modifier.PROTECTED)) || !members.hasMagic(held.holder, held.member.kind))
      return false;
    if (isPrivate(held)) return caller !== held.holder && caller?.kind !== 'trait';
    const isKin =
      caller &&
      (caller.kind === 'trait' ||
        hierarchy.descends(caller, held.holder.name) ||
        hierarchy.descends(held.holder, caller.name));
    return !isKin;
  }

  /** Whether reading a property gives just what was last written to it. */
  isPlainProperty(caller: ClassInfo | undefined, type: Type, name: string): boolean {
    const isPlain = ({ held }: Found) => {
      const { node } = held.member;
      const holder = node?.kind === 'PropertyItem' ? node.parent : node;
      return holder && 'hooks' in holder && holder.hooks.length === 0 && !this.isHidden(caller, held);
    };
    return this.find(caller, type, 'property', name)?.every(isPlain) ?? false;
  }

  private ofEnum(atom: ClassAtom, name: string): Type {
    const info = this.typing.relations.infoOf(atom);
    if (info?.node.kind !== 'Stmt_Enum') return MIXED;
    if (name === 'name') return [{ kind: 'string' }];
    return name === 'value' ? this.typing.reader.native(info.node.scalarType, info) : MIXED;
  }

  private assignedTo(held: Held): Type | undefined {
    const { codebase, isStrict } = this.typing;
    const { node } = held.member;
    const deeper = this.deeper();
    if (!deeper || !node) return undefined;
    if (!this.assigned.has(node)) this.assigned.set(node, assignedType(codebase, deeper, held, isStrict));
    return this.assigned.get(node);
  }

  /** The type of a class's constant or case. With `mayBeOverridden`, as for `static::`, its value does not count. */
  constant(info: ClassInfo, name: string, mayBeOverridden = false): Type {
    const { codebase, signatures, relations, reader } = this.typing;
    const held = codebase.members.find(info, 'constant', name);
    const node = held?.member.node;
    if (!held || !node) return MIXED;
    if (node.kind === 'Stmt_EnumCase') return [reader.selfOf(held.holder)];
    const { native, doc } = signatures.ofValue(held);
    const isOpen = mayBeOverridden && !info.isFinal && !(held.flags & (Modifier.FINAL | Modifier.PRIVATE));
    const { source } = held.member.owner;
    const value = isOpen || doc || node.kind !== 'Const' ? doc : this.typing.inference.typeOf(node.value, source);
    return relations.refine(value && source.isBuiltIn ? generalised(value) : value, native);
  }

  globalConstant({ node, value, source, name }: ConstantInfo): Type {
    const doc = this.typing.trusts(source) ? bestType(tagsOf(node), ({ tag }) => tag === 'var') : undefined;
    if (doc) return this.typing.reader.doc(doc, { source, node });
    // What `define` sets is often only a default, for a constant that may be there already.
    if (!value || node.kind !== 'Const' || isClassLike(node.parent!.parent!)) return MIXED;
    const type = this.typing.inference.typeOf(value, source);
    return source.isBuiltIn && !/^(PREG|PATHINFO|ARRAY_FILTER|PHP_URL)_/.test(name)
      ? mapAtoms(generalised(type), (atom) => (atom.kind === 'true' ? [atom, { kind: 'false' }] : [atom]))
      : type;
  }
}
