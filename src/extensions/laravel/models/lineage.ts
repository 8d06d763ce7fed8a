// A model with its parents and traits, in the order in which PHP and Eloquent look things up.
import { shortName, type ClassDefinition, type FileCodebase, type MemberDefinition, type PhpValue } from 'php-morph';
import type { Expr, Node, NodeOf } from 'php-morph/ast';
import { nameOf } from '../calls.js';
import { isParentCall } from '../node-tests.js';

export const ATTRIBUTES = 'Illuminate\\Database\\Eloquent\\Attributes\\';

/** The framework's class that a model descends from. It is `unknown` if a parent on the way cannot be read. */
type Base = 'model' | 'pivot' | 'notification' | 'unknown';

const BASES = new Map<string, Base>([
  ['illuminate\\database\\eloquent\\model', 'model'],
  ['illuminate\\foundation\\auth\\user', 'model'],
  ['illuminate\\database\\eloquent\\relations\\pivot', 'pivot'],
  ['illuminate\\database\\eloquent\\relations\\morphpivot', 'pivot'],
  ['illuminate\\notifications\\databasenotification', 'notification'],
  ['eloquent', 'model'],
]);

/** What a parent means that is neither imported nor declared, as in a piece of code without its imports. */
const BARE_BASES = new Map<string, Base>([
  ['Model', 'model'],
  ['Authenticatable', 'model'],
  ['Pivot', 'pivot'],
  ['MorphPivot', 'pivot'],
]);

/** A declaration, with the class or trait that has it. */
export interface Declared<N> {
  owner: ClassDefinition;
  node: N;
}

export type Method = Declared<NodeOf<'Stmt_ClassMethod'>>;

const isFramework = (name: string) => /^Illuminate\\Database\\/i.test(name) || BASES.has(name.toLowerCase());
const namespaceOf = (name: string) => name.slice(0, -shortName(name).length);

/** It holds until the next edit. Eloquent's own classes are left out, so that it is the same with and without `vendor`. */
export class Lineage {
  /** The model, then its parents. */
  readonly classes: ClassDefinition[] = [];
  readonly base: Base = 'model';
  /** The parent that cannot be read. */
  readonly unknownParent: string | undefined;

  constructor(
    readonly model: ClassDefinition,
    readonly codebase: FileCodebase,
  ) {
    let current: ClassDefinition | undefined = model;
    while (current && !this.classes.includes(current)) {
      this.classes.push(current);
      const node: Node = current.node;
      if (node.kind !== 'Stmt_Class' || !node.extends) break;
      const name = codebase.fullNameOf(node.extends);
      const isBare: boolean = !current.parent && namespaceOf(name) === namespaceOf(current.name);
      const base: Base | undefined =
        BASES.get(name.toLowerCase()) ?? (isBare ? BARE_BASES.get(shortName(name)) : undefined);
      current = base ? undefined : current.parent;
      if (!current) this.base = base ?? 'unknown';
      if (!current && !base) this.unknownParent = name;
    }
  }

  /** The traits that a class uses itself, as far as they are known. */
  traitsOf(user: ClassDefinition): ClassDefinition[] {
    return user.node.stmts
      .flatMap((member) => (member.kind === 'Stmt_TraitUse' ? member.traits : []))
      .flatMap((name) => this.codebase.findClass(this.codebase.fullNameOf(name)) ?? [])
      .filter(({ name }) => !isFramework(name));
  }

  /** A class, then its traits and theirs. */
  withTraits(user: ClassDefinition): ClassDefinition[] {
    const found = new Set([user]);
    for (const one of found) for (const trait of this.traitsOf(one)) found.add(trait);
    return [...found];
  }

  /** Every class and trait, nearest first. */
  get all(): ClassDefinition[] {
    return [...new Set(this.classes.flatMap((one) => this.withTraits(one)))];
  }

  /** Whether it uses one of Eloquent's traits, such as `Concerns\HasUuids`. */
  uses(trait: string): boolean {
    return this.isA(`Illuminate\\Database\\Eloquent\\${trait}`);
  }

  /** Whether it has a parent or trait of this full name, readable or not. */
  isA(name: string): boolean {
    return this.model.isA(name) || this.model.unknownAncestors.includes(name);
  }

  /** Whether this is a trait that the model uses itself. PHP lets no class give such a trait's property another value. */
  isOwnTrait(owner: ClassDefinition): boolean {
    return owner !== this.model && this.withTraits(this.model).includes(owner);
  }

  /** The nearest declaration of a property. */
  property(name: string): Declared<Expr | null> | undefined {
    for (const owner of this.all) {
      const items = owner.node.stmts.flatMap((member) => (member.kind === 'Stmt_Property' ? member.props : []));
      const item = items.find((one) => one.name.name === name);
      if (item) return { owner, node: item.default };
    }
    return undefined;
  }

  /** The nearest attribute of Eloquent's with this short name. Laravel reads no other. */
  attribute(name: string): Declared<NodeOf<'Attribute'>> | undefined {
    for (const owner of this.classes.flatMap((one) => [one, ...this.traitsOf(one)])) {
      const node = owner.node.attrGroups
        .flatMap((group) => group.attrs)
        .find((one) =>
          [ATTRIBUTES + name, namespaceOf(owner.name) + name].includes(this.codebase.fullNameOf(one.name)),
        );
      if (node) return { owner, node };
    }
    return undefined;
  }

  /** The method that a class has by this name, unless it is Eloquent's own. */
  method(name: string, from: ClassDefinition = this.model): Method | undefined {
    const member: MemberDefinition | undefined = from.findMethod(name);
    if (member?.node?.kind !== 'Stmt_ClassMethod' || isFramework(member.owner.name)) return undefined;
    return { owner: member.owner, node: member.node };
  }

  /** The method that `parent::name()` calls in a class or trait. */
  parentMethod(name: string, caller: ClassDefinition): Method | undefined {
    const parent = this.classes.find((one) => this.withTraits(one).includes(caller))?.parent;
    return parent && this.method(name, parent);
  }

  /** The method that a call on `$this`, `self`, `static` or `parent` reaches from a class or trait. */
  methodCalledBy(
    call: NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall'>,
    caller: ClassDefinition,
  ): Method | undefined {
    const name = nameOf(call) ?? '';
    return isParentCall(call) ? this.parentMethod(name, caller) : this.method(name);
  }

  /** The value of a constant expression in any of its classes, or `undefined`. */
  evaluate(node: Node, fallback?: (node: Expr) => PhpValue | undefined): PhpValue | undefined {
    return this.codebase.evaluate(node, { staticClass: this.model, fallback });
  }
}
