// Declarations anywhere in a codebase, to be read and not edited.
import { type ClassLike, type FileNode, type Node } from '../../language/syntax/nodes.js';
import { Hidden } from '../../language/syntax/hidden.js';
import { rootOf } from '../../language/syntax/walk.js';
import { foldName, unrooted } from '../../language/names/scope.js';
import { memberKey, type ClassInfo, type MemberKind } from '../../meaning/codebase/declarations.js';
import type { Source } from '../../meaning/codebase/library.js';
import { isPrivate } from '../../meaning/codebase/members.js';
import { Family } from '../../meaning/references/family.js';
import { findReferences } from '../../meaning/references/find-references.js';
import { nodeAt, type ReferenceKind, type Search } from '../../meaning/references/search.js';
import {
  declarationOf,
  describeSymbol,
  memberNamed,
  type MemberSymbol,
  type PhpSymbol,
} from '../../meaning/references/symbols.js';
import { toModifiers } from '../specs/modifiers.js';
import type { ClassKind, Modifiers } from '../specs/specs.js';

/** A place in any file that refers to a declaration, or may. */
export interface Usage {
  /** The call, fetch, name or string. For a place in a comment, the node around it. */
  node: Node;
  kind: ReferenceKind;
  /** Whether it can only mean the declaration. */
  certain: boolean;
  /** Why it is not certain. */
  reason: string | undefined;
  /** Absolute, if the file has a path. */
  path: string | undefined;
}

const knownSources = new Hidden<Source>();

/** Notes a file whose nodes are handed out, so that they can be asked about. */
export const noteSource = (source: Source): Source => knownSources.set(source.root, source);

export function sourceOfNode(node: Node): Source | undefined {
  const root: FileNode | undefined = node.start < 0 ? undefined : rootOf(node);
  return root && knownSources.get(root);
}

/** A declaration in the project, in `vendor` or in PHP itself, as it was when it was asked for. */
export abstract class DefinitionBase<S extends PhpSymbol, N extends Node | undefined> {
  /** @internal */
  constructor(
    /** @internal */ protected readonly search: Search,
    /** @internal */ readonly target: S,
  ) {
    noteSource(declarationOf(target).source);
  }

  /** Its node, which may stand in another file and must not be changed. */
  get node(): N {
    return declarationOf(this.target).node as N;
  }

  /** Its symbol as `find` and `project.rename` take it, such as `App\User::save()`. */
  get symbol(): string {
    return describeSymbol(this.search.codebase, this.target);
  }

  /** Whether the project, a package in `vendor`, or PHP itself declares it. */
  get origin(): 'project' | 'vendor' | 'php' {
    const { source } = declarationOf(this.target);
    return source.isBuiltIn ? 'php' : this.search.codebase.isOwn(source) ? 'project' : 'vendor';
  }

  /** Its declarations and the places in the project that refer to it, or may. A member stands for its family. */
  findUsages(): Usage[] {
    return findReferences(this.search, this.target).map(({ source, start, node, kind, doubt }) => ({
      node: node ?? nodeAt(source, start),
      kind,
      certain: !doubt,
      reason: doubt,
      path: noteSource(source).path,
    }));
  }
}

/** A class, an interface, a trait or an enum. */
export class ClassDefinition extends DefinitionBase<{ kind: 'class'; info: ClassInfo }, ClassLike> {
  /** Which of class, interface, trait and enum it is. */
  get kind(): ClassKind {
    return this.target.info.kind;
  }

  /** The name with its namespace. That of an anonymous class starts with `class@anonymous`. */
  get name(): string {
    return this.target.info.name;
  }

  /** The modifiers that are written in its declaration. */
  get modifiers(): Modifiers {
    return toModifiers(this.node.kind === 'Stmt_Class' ? this.node.flags : 0);
  }

  /** Whether it can have no subclass, as a final or anonymous class and an enum cannot. */
  get isFinal(): boolean {
    return this.target.info.isFinal;
  }

  /** The class that it extends, if that is known. */
  get parent(): ClassDefinition | undefined {
    const info = this.search.codebase.hierarchy.parentOf(this.target.info);
    return info && classDefinition(this.search, info);
  }

  /** Its known parents, interfaces and traits at any distance, nearest first. */
  get ancestors(): ClassDefinition[] {
    return this.ancestry.classes.map((info) => classDefinition(this.search, info));
  }

  /** The full names of the parents, interfaces and traits at any distance that are not known. */
  get unknownAncestors(): string[] {
    const { classes, names } = this.ancestry;
    const known = new Set(classes.map(({ name }) => foldName(name)));
    return [...names].filter(([key]) => !known.has(key)).map(([, name]) => name);
  }

  /** The project's classes that extend, implement or use it at any distance, anonymous ones too. */
  get descendants(): ClassDefinition[] {
    const below = this.isFinal ? [] : this.search.codebase.hierarchy.descendantsOf(this.name);
    return below.map((info) => classDefinition(this.search, info));
  }

  /** The members in its own body, in order. */
  get members(): MemberDefinition[] {
    const holder = this.target.info;
    return [...holder.members.values()].map(
      (member) => new MemberDefinition(this.search, { kind: 'member', member, holder, name: member.name }),
    );
  }

  /** Whether it is a class of this full name, or surely extends, implements or uses it. */
  isA(name: string): boolean {
    return this.search.codebase.hierarchy.descends(this.target.info, unrooted(name)) === true;
  }

  /** The method that it has by this name: its own, a trait's or an inherited one. `undefined` if none is known. */
  findMethod(name: string): MemberDefinition | undefined {
    return this.findMember('method', name);
  }

  /** Like `findMethod`, for a property. The name has no `$`. */
  findProperty(name: string): MemberDefinition | undefined {
    return this.findMember('property', name);
  }

  /** Like `findMethod`, for a constant or a case. */
  findConstant(name: string): MemberDefinition | undefined {
    return this.findMember('constant', name);
  }

  private get ancestry() {
    return this.search.codebase.hierarchy.ancestryOf(this.target.info);
  }

  private findMember(kind: MemberKind, name: string): MemberDefinition | undefined {
    const found = memberNamed(this.search.codebase, this.target.info, kind, name);
    return found?.member.node && new MemberDefinition(this.search, found);
  }
}

/** A method, a property, or a constant or case of a class. One that only a docblock declares has no `node`. */
export class MemberDefinition extends DefinitionBase<MemberSymbol, MemberSymbol['member']['node']> {
  /** Which kind of member it is. The case of an enum is a `'classConstant'`. */
  get kind(): 'method' | 'property' | 'classConstant' {
    const { kind } = this.target.member;
    return kind === 'constant' ? 'classConstant' : kind;
  }

  /** The name as it is declared. That of a property has no `$`. */
  get name(): string {
    return this.target.name;
  }

  /** The class or trait in whose body it stands. */
  get owner(): ClassDefinition {
    return classDefinition(this.search, this.target.member.owner);
  }

  /** The modifiers, with what a trait rule changes, and always with a visibility. */
  get modifiers(): Modifiers {
    const { member, holder, name } = this.target;
    const flags = this.search.codebase.members.find(holder, member.kind, name)?.flags ?? member.flags;
    return { visibility: 'public', ...toModifiers(flags) };
  }

  /** The known members that it overrides or implements, in parents, interfaces and traits, nearest first. */
  get overridden(): MemberDefinition[] {
    const { member, holder, name } = this.target;
    const above = this.search.codebase.hierarchy.ancestryOf(holder).classes;
    return above
      .flatMap((info) => info.members.get(memberKey(member.kind, name)) ?? [])
      .filter((other) => other !== member && (!isPrivate(other) || other.owner.kind === 'trait'))
      .map((other) => this.definitionOf(other));
  }

  /** The other members of its family: all known ones that override or implement it or one another. */
  get relatives(): MemberDefinition[] {
    const { members } = new Family(this.search, this.target);
    return members
      .filter((other) => other.node && other !== this.target.member)
      .map((other) => this.definitionOf(other));
  }

  private definitionOf(member: MemberSymbol['member']): MemberDefinition {
    return new MemberDefinition(this.search, { kind: 'member', member, holder: member.owner, name: member.name });
  }
}

/** A function, a constant outside a class, or a parameter. */
export class PlainDefinition extends DefinitionBase<Exclude<PhpSymbol, { kind: 'class' | 'member' }>, Node> {
  /** Which of function, constant and parameter it is. */
  get kind(): 'function' | 'constant' | 'parameter' {
    return this.target.kind === 'const' ? 'constant' : this.target.kind;
  }

  /** The name with its namespace. That of a parameter has no `$`. */
  get name(): string {
    return this.target.kind === 'parameter' ? (this.target.node.var.name as string) : this.target.info.name;
  }
}

/** What the codebase gives for a declaration. `kind` tells the three apart. */
export type Definition = ClassDefinition | MemberDefinition | PlainDefinition;

const classDefinitions = new Hidden<Map<ClassInfo, ClassDefinition>>();

/** One object for each class until the next edit, so that two can be compared with `===`. */
export function classDefinition(search: Search, info: ClassInfo): ClassDefinition {
  const known = classDefinitions.get(search.typing) ?? classDefinitions.set(search.typing, new Map());
  if (!known.has(info)) known.set(info, new ClassDefinition(search, { kind: 'class', info }));
  return known.get(info)!;
}

export function toDefinition(search: Search, symbol: PhpSymbol): Definition {
  if (symbol.kind === 'class') return classDefinition(search, symbol.info);
  return symbol.kind === 'member' ? new MemberDefinition(search, symbol) : new PlainDefinition(search, symbol);
}
