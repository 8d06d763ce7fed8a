// What a class has from its parents, interfaces and traits that a new dependency must not break.
import { warn } from '#platform';
import { isConstructor, parameterName } from '../../language/check/declared-keys.js';
import { ConflictError } from '../../language/errors/errors.js';
import { sameName } from '../../language/names/scope.js';
import { supports } from '../../language/syntax/features.js';
import { Modifier, isName, type ClassLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findFirst } from '../../language/syntax/walk.js';
import type { Codebase } from '../../meaning/codebase/codebase.js';
import { memberKey, type ClassInfo } from '../../meaning/codebase/declarations.js';
import { isPrivate, type Held } from '../../meaning/codebase/members.js';
import { pathOf } from '../../meaning/types/environment.js';
import type { Document } from '../edit/document.js';
import { codebaseFor } from '../edit/meaning.js';
import { refer } from '../edit/refer.js';
import type { MethodSpec, ParameterSpec } from '../specs/specs.js';
import { ParameterRepeater, type Repeated } from './repeated-parameter.js';

const CONSTRUCTOR = '__construct';

const methodOf = ({ member }: Held) => member.node as NodeOf<'Stmt_ClassMethod'>;
const argumentsFor = (parameters: ParameterSpec[]) =>
  parameters.map(({ name, variadic }) => `${variadic ? '...' : ''}$${name}`).join(', ');

export class Inheritance {
  private readonly codebase: Codebase;
  private readonly info: ClassInfo;

  /** `name` is that of the dependency. */
  constructor(
    private readonly doc: Document,
    owner: ClassLike,
    private readonly name: string,
  ) {
    this.codebase = codebaseFor(doc);
    this.info = this.codebase.classOf(owner, doc);
  }

  private conflict(reason: string): ConflictError {
    return new ConflictError(`Cannot add the dependency ${this.name}: ${reason}`, this.doc.placeOf(this.info.node));
  }

  /** Whether the inherited constructor promotes this very dependency to a property that the class can read. */
  injectsAlready(type: string): boolean {
    const { codebase, doc, info } = this;
    const property = codebase.members.find(info, 'property', this.name);
    const node = property?.member.node;
    if (node?.kind !== 'Param' || !node.type || node.parent !== this.hiddenConstructor()?.member.node) return false;
    const inherited = new ParameterRepeater(doc, codebase, info, property!).typeOf(node.type);
    const resolved = (text: string) =>
      text.replace(/[^?|&() ]+/g, (word) => info.scope.resolve(refer(doc, info.node, word, { dry: true })));
    return inherited !== undefined && sameName(resolved(inherited), resolved(type));
  }

  /** Throws if the name is that of a property that the class has from elsewhere. */
  checkProperty(): void {
    const owner = this.codebase.members.find(this.info, 'property', this.name)?.member.owner;
    if (owner && owner !== this.info)
      throw this.conflict(`the class has a property of that name from ${owner.name}. Choose another name.`);
    if (!owner && this.usesUndeclaredProperty())
      throw this.conflict('the class already uses a dynamic or magic property of that name. Choose another name.');
  }

  /** A read alone does not count, unless `__get` answers it: that code may have been written for the dependency. */
  private usesUndeclaredProperty(): boolean {
    const { codebase, info, name } = this;
    const documented = codebase.members.findDocumented(info, 'property', name);
    const isMagic = codebase.members.hasMagic(info, 'property');
    const isUse = (node: Node) => {
      if (node.kind !== 'Expr_PropertyFetch' || pathOf(node) !== `$this->${name}`) return false;
      let target: Node = node;
      while (target.parent!.kind === 'Expr_ArrayDimFetch' && target.parent!.var === target) target = target.parent!;
      const write = target.parent!;
      return (
        isMagic || (/^Expr_(Assign|P(re|ost)(Inc|Dec))/.test(write.kind) && 'var' in write && write.var === target)
      );
    };
    const others = info.node.stmts.filter((member) => !isConstructor(member));
    return (isMagic && documented !== undefined) || findFirst(others, isUse) !== undefined;
  }

  /** Throws if an abstract constructor leaves no room for another parameter. */
  checkSignature(): void {
    const { hierarchy, members } = this.codebase;
    const above = hierarchy.ancestryOf(this.info).classes.filter(({ kind }) => kind !== 'trait');
    const binding = [
      members.fromTraits(this.info, 'method', CONSTRUCTOR),
      ...above.map((info) => members.find(info, 'method', CONSTRUCTOR)),
    ].find((held) => held && held.flags & Modifier.ABSTRACT);
    if (binding)
      throw this.conflict(`${binding.member.owner.name} prescribes the parameters of the constructor. Use a setter.`);
  }

  /** The constructor that runs for the class, also a parent's private one. */
  private hiddenConstructor(): Held | undefined {
    const { hierarchy, members } = this.codebase;
    const mayBeNamedAsClass = supports(this.doc.surroundings.version(), 'constructorsNamedAsClass');
    for (const holder of hierarchy.lineageOf(this.info)) {
      const held = members.find(holder, 'method', CONSTRUCTOR);
      if (held?.holder === holder) return held;
      const member =
        mayBeNamedAsClass && holder.kind === 'class' && holder.members.get(memberKey('method', holder.name));
      if (member) return { member, holder, flags: member.flags };
    }
    return undefined;
  }

  /** A constructor, as yet without the dependency, that runs the one that it hides. */
  newConstructor(): MethodSpec {
    const hidden = this.hiddenConstructor();
    if (hidden?.holder !== this.info) this.warnOfUnknownTraits();
    if (!hidden) return { name: CONSTRUCTOR, ...(this.hasUnknownParent() && this.passingToUnknown()) };
    const callee = hidden.holder === this.info ? `$this->${this.otherNameOf(hidden)}` : this.parentCall(hidden);
    const parameters = this.repeatParameters(hidden);
    const visibility = isPrivate(hidden) ? 'private' : hidden.flags & Modifier.PROTECTED ? 'protected' : undefined;
    return {
      name: CONSTRUCTOR,
      ...(visibility && { visibility }),
      parameters,
      body: `${callee}(${argumentsFor(parameters)});`,
    };
  }

  private parentCall(hidden: Held): string {
    const { name } = hidden.holder;
    if (hidden.flags & Modifier.FINAL) throw this.conflict(`the constructor of ${name} is final. Use a setter.`);
    if (isPrivate(hidden))
      throw this.conflict(`the constructor of ${name} is private, so a new one could not call it. Make it protected.`);
    return `parent::${CONSTRUCTOR}`;
  }

  /** The name by which the class can still call a constructor that it has from a trait. */
  private otherNameOf({ member }: Held): string {
    const { info } = this;
    const aliases = info.traitUses
      .flatMap(({ adaptations }) => adaptations)
      .flatMap((rule) => ('newName' in rule && rule.newName ? [rule.newName.name] : []));
    const name = [member.name, ...aliases].find(
      (other) => !sameName(other, CONSTRUCTOR) && this.codebase.members.find(info, 'method', other)?.member === member,
    );
    if (member.owner === info)
      throw this.conflict(`${member.name}() is the constructor. Rename it to __construct first.`);
    if (name) return name;
    throw this.conflict(
      `a new constructor would hide that of the trait ${member.owner.name}. Give that one an alias, as in "__construct as private initialize", and it will be called.`,
    );
  }

  /** The traits of a class, at any depth, that the codebase does not have. */
  private unknownTraits(info: ClassInfo): string[] {
    const { hierarchy } = this.codebase;
    return info.traits.flatMap((name) => {
      const trait = hierarchy.above(info, name);
      if (!trait) return [name];
      const { names, classes } = hierarchy.ancestryOf(trait);
      return [...names.values()].filter((used) => !classes.some((known) => known.name === used));
    });
  }

  private warnOfUnknownTraits(): void {
    const unknown = this.unknownTraits(this.info);
    if (unknown.length === 0) return;
    const owner = this.info.isAnonymous ? 'an anonymous class' : this.info.name;
    warn(`The new constructor of ${owner} hides any that ${unknown.join(' or ')} may have: the trait was not found.`);
  }

  /** Whether a parent that is not known, or a trait of one, may have a constructor. */
  private hasUnknownParent(): boolean {
    const lineage = this.codebase.hierarchy.lineageOf(this.info);
    return lineage.at(-1)!.parent !== undefined || lineage.slice(1).some((info) => this.unknownTraits(info).length > 0);
  }

  private passingToUnknown(): Partial<MethodSpec> {
    const parameters = [this.restParameter([])];
    const call = `parent::${CONSTRUCTOR}(${argumentsFor(parameters)});`;
    return { parameters, body: `if (method_exists(parent::class, '${CONSTRUCTOR}')) { ${call} }` };
  }

  private restParameter(taken: string[]): ParameterSpec {
    let name = 'arguments';
    for (let number = 2; name === this.name || taken.includes(name); number++) name = `arguments${number}`;
    return { name, variadic: true };
  }

  /** Whether a constructor acts otherwise when it is given a default than when the argument is left out. */
  private countsArguments(hidden: Held): boolean {
    const { codebase, info } = this;
    if (hidden.holder.isBuiltIn) {
      // An exception keeps the message and the code of its class only if none is passed.
      const isPreset = (name: string) => codebase.members.find(info, 'property', name)?.holder.isBuiltIn === false;
      return codebase.hierarchy.descends(hidden.holder, 'Throwable') === true && ['message', 'code'].some(isPreset);
    }
    const call = findFirst(
      methodOf(hidden),
      (node) =>
        node.kind === 'Expr_FuncCall' && isName(node.name) && /^func_(get_args?|num_args)$/i.test(node.name.name),
    );
    return call !== undefined;
  }

  /** From the first parameter whose default cannot be repeated, all are passed on as they come. */
  private repeatParameters(hidden: Held): ParameterSpec[] {
    const { params } = methodOf(hidden);
    const repeater = new ParameterRepeater(this.doc, this.codebase, this.info, hidden);
    const countsArguments = this.countsArguments(hidden);
    const lastRequired = params.findLastIndex((node) => !node.default && !node.variadic);
    const repeated: Repeated[] = [];
    for (const [index, node] of params.entries()) {
      const next = countsArguments && node.default && index > lastRequired ? undefined : repeater.repeat(node);
      if (!next) break;
      repeated.push(next);
    }
    const rest = params.slice(repeated.length);
    if (rest.some(({ byRef }) => byRef) || repeated.length <= lastRequired)
      throw this.conflict(
        `the parameter $${parameterName(rest[0]!)} of the constructor of ${hidden.member.owner.name} cannot be repeated here. Write the constructor first.`,
      );
    if (params.some((node) => parameterName(node) === this.name && (node.variadic || rest.includes(node))))
      throw this.conflict(
        `the constructor of ${hidden.member.owner.name} has a parameter of that name. Choose another name.`,
      );
    const takesMore = rest.length > 0 || (countsArguments && !params.at(-1)?.variadic);
    const restParameters = takesMore ? [this.restParameter(params.map(parameterName))] : [];
    return [...repeated.map((write) => write()), ...restParameters];
  }
}
