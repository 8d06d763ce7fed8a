import { toTag } from '../../language/doc-syntax/tags.js';
import { addImportSpec } from '../edit/imports.js';
import { removal } from '../edit/lists.js';
import { ConflictError, InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { checkKeys, suggest } from '../../language/errors/suggest.js';
import { referencesIn } from '../../language/names/references.js';
import { checkedWord, shortName, withoutDollar, type SymbolKind } from '../../language/names/scope.js';
import {
  SPEC_KEYS,
  type AddOptions,
  type CaseSpec,
  type ClassKind,
  type ClassSpec,
  type ConstantSpec,
  type ImportSpec,
  type MethodSpec,
  type PlaceOptions,
  type PropertySpec,
  type Source,
} from '../specs/specs.js';
import { classKindOf } from '../specs/to-spec.js';
import { caseInput, type SpecOf } from '../specs/write-declaration.js';
import { isWholeComment, partsOf } from '../specs/write-doc.js';
import type { ClassLike, Name, Node } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { getterSpec, setterSpec } from './accessors.js';
import { addDeclaration } from './add-declaration.js';
import { addAttribute } from './attributes.js';
import { Declaration, declaredName } from './declaration.js';
import { addDependency } from './dependency.js';
import { MethodHandle } from './function-handles.js';
import { addInterface, addTrait, interfacesOf, namesMeant, removeTrait, setParent, traitsOf } from './heritage.js';
import { findMember, findRival, membersOf, type MemberKind } from './members.js';
import { memberContext, memberIndex } from './placement.js';
import { fullNameOf, renameSymbol } from './rename.js';
import { CaseHandle, ConstantHandle, PropertyHandle } from './value-handles.js';
import { ownedStart } from '../edit/ownership.js';

interface HandleOf<F> {
  method: MethodHandle<F>;
  property: PropertyHandle<F>;
  constant: ConstantHandle<F>;
  case: CaseHandle<F>;
}

const HANDLES = { method: MethodHandle, property: PropertyHandle, constant: ConstantHandle, case: CaseHandle };

export interface TraitOptions extends PlaceOptions {
  /** Source such as `'save as protected store'` or `'A::run insteadof B'`. */
  rules?: string[];
}

export interface AccessorOptions extends AddOptions {
  /** The name of the method, instead of `getX` or `setX`. */
  name?: string;
}

export interface SetterOptions extends AccessorOptions {
  /** Return `$this`. By default the setter does as the class's other setters do. */
  fluent?: boolean;
}

/** A class, interface, trait or enum. */
export class ClassHandle<F = unknown> extends Declaration<F, ClassLike, ClassSpec> {
  /** Which of the four it is. */
  get kind(): ClassKind {
    return classKindOf(this.node);
  }

  /** The name with its namespace. An anonymous class has `''`. */
  get fullName(): string {
    return fullNameOf(this.doc, this.node);
  }

  /** The name without its namespace. An anonymous class has `''`. */
  getClassName(): string {
    return this.name;
  }

  /** Renames the class and its uses in this file. The file stays where it is. */
  setClassName(name: string): this {
    return this.rename(name);
  }

  /** The parent's full name, or `undefined`. For an interface, the first that it extends. */
  getExtends(): string | undefined {
    const { node } = this;
    return this.resolved('extends' in node ? [node.extends ?? []].flat() : [])[0];
  }

  /** Sets the parent; `null` removes it. */
  setExtends(name: string | null): this {
    return this.edit(() => setParent(this.doc, this.node, name));
  }

  /** The full names of the interfaces that it implements or, for an interface, extends. */
  getImplements(): string[] {
    return this.resolved(interfacesOf(this.node));
  }

  /** Whether the interface is listed, by its full or its short name. */
  hasImplements(name: string): boolean {
    return namesMeant(this.doc, interfacesOf(this.node), name, true).length > 0;
  }

  /** Lists an interface last, importing it if needed. Does nothing if it is listed. */
  addImplements(name: string, options?: PlaceOptions): this {
    return this.edit(() => addInterface(this.doc, this.node, name, options?.position));
  }

  /** Takes an interface off the list, if it is there. Its import stays. */
  removeImplements(name: string): this {
    return this.edit(() =>
      this.doc.apply(removal(this.doc, namesMeant(this.doc, interfacesOf(this.node), name, true))),
    );
  }

  /** The full names of the traits that it uses. */
  getTraits(): string[] {
    return this.resolved(traitsOf(this.node));
  }

  /** Whether it uses the trait, by its full or its short name. */
  hasTrait(name: string): boolean {
    return namesMeant(this.doc, traitsOf(this.node), name, true).length > 0;
  }

  /** Uses the trait, importing it if needed. If it is used already, only rules that are missing are added. */
  addTrait(name: string, options?: TraitOptions): this {
    return this.edit(() => addTrait(this.doc, this.node, name, options?.rules ?? [], options?.position));
  }

  /** Stops using the trait, and removes the rules that name it. Its import stays. */
  removeTrait(name: string): this {
    return this.edit(() => removeTrait(this.doc, this.node, name));
  }

  /** The names of the methods, in order. */
  getMethodNames(): string[] {
    return membersOf(this.node, 'method').map(declaredName);
  }

  /** The methods in order. */
  getMethods(): MethodHandle<F>[] {
    return membersOf(this.node, 'method').map((node) => this.handle('method', node));
  }

  /** The method of this name. Throws `NotFoundError` if there is none. */
  getMethod(name: string): MethodHandle<F> {
    return this.get('method', name);
  }

  /** The method of this name, or `undefined`. */
  findMethod(name: string): MethodHandle<F> | undefined {
    return this.find('method', name);
  }

  /** Whether there is a method of this name. */
  hasMethod(name: string): boolean {
    return findMember(this.node, 'method', name) !== undefined;
  }

  /** Adds a method last, or a constructor before the first method. The same one again does nothing; another of its name needs `ifExists`. */
  addMethod(input: MethodSpec | Source, options?: AddOptions): this {
    return this.add('method', input, options);
  }

  /** Removes the method with its comments, if it is there. */
  removeMethod(name: string): this {
    return this.edit(() => this.find('method', name)?.remove());
  }

  /** The properties in order, promoted ones too. */
  getProperties(): PropertyHandle<F>[] {
    return membersOf(this.node, 'property').map((node) => this.handle('property', node));
  }

  /** The property of this name. Throws `NotFoundError` if there is none. */
  getProperty(name: string): PropertyHandle<F> {
    return this.get('property', name);
  }

  /** The property of this name, or `undefined`. */
  findProperty(name: string): PropertyHandle<F> | undefined {
    return this.find('property', name);
  }

  /** Whether there is a property of this name. */
  hasProperty(name: string): boolean {
    return findMember(this.node, 'property', name) !== undefined;
  }

  /** Adds a property after the last property. The same one again does nothing; another of its name needs `ifExists`. */
  addProperty(input: PropertySpec | Source, options?: AddOptions): this {
    return this.add('property', input, options);
  }

  /** Removes the property with its comments, if it is there. */
  removeProperty(name: string): this {
    return this.edit(() => this.find('property', name)?.remove());
  }

  /** The constants in order. */
  getConstants(): ConstantHandle<F>[] {
    return membersOf(this.node, 'constant').map((node) => this.handle('constant', node));
  }

  /** The constant of this name. Throws `NotFoundError` if there is none. */
  getConstant(name: string): ConstantHandle<F> {
    return this.get('constant', name);
  }

  /** The constant of this name, or `undefined`. */
  findConstant(name: string): ConstantHandle<F> | undefined {
    return this.find('constant', name);
  }

  /** Whether there is a constant of this name. */
  hasConstant(name: string): boolean {
    return findMember(this.node, 'constant', name) !== undefined;
  }

  /** Adds a constant after the last constant. The same one again does nothing; another of its name needs `ifExists`. */
  addConstant(input: ConstantSpec | Source, options?: AddOptions): this {
    return this.add('constant', input, options);
  }

  /** Removes the constant with its comments, if it is there. */
  removeConstant(name: string): this {
    return this.edit(() => this.find('constant', name)?.remove());
  }

  /** The cases in order. */
  getCases(): CaseHandle<F>[] {
    return membersOf(this.node, 'case').map((node) => this.handle('case', node));
  }

  /** The case of this name. Throws `NotFoundError` if there is none. */
  getCase(name: string): CaseHandle<F> {
    return this.get('case', name);
  }

  /** The case of this name, or `undefined`. */
  findCase(name: string): CaseHandle<F> | undefined {
    return this.find('case', name);
  }

  /** Whether there is a case of this name. */
  hasCase(name: string): boolean {
    return findMember(this.node, 'case', name) !== undefined;
  }

  /** Adds a case after the last case. The same one again does nothing; another of its name needs `ifExists`. */
  addCase(input: CaseSpec | Source, options?: AddOptions): this {
    return this.add('case', caseInput(input), options);
  }

  /** Removes the case with its comments, if it is there. */
  removeCase(name: string): this {
    return this.edit(() => this.find('case', name)?.remove());
  }

  /** Changes the value of a property and nothing else, or adds a private property with it. */
  setProperty(name: string, value: PhpValue): this {
    return this.edit(() => this.find('property', name)?.setValue(value) ?? this.addProperty({ name, value }));
  }

  /** Changes the value of a constant and nothing else, or adds a public constant with it. */
  setConstant(name: string, value: PhpValue): this {
    return this.edit(() => this.find('constant', name)?.setValue(value) ?? this.addConstant({ name, value }));
  }

  /** Adds a method that returns a property. A method of that name is left alone, unless `ifExists` says otherwise. */
  addGetter(property: string, options?: AccessorOptions): this {
    const { name, ...rest } = options ?? {};
    const spec = getterSpec(this.getProperty(property).toSpec(), this.getMethodNames());
    return this.addMethod({ ...spec, name: name ?? spec.name }, { ifExists: 'skip', ...rest });
  }

  /** Adds a method that sets a property. A method of that name is left alone, unless `ifExists` says otherwise. */
  addSetter(property: string, options?: SetterOptions): this {
    const { name, fluent, ...rest } = options ?? {};
    const target = this.getProperty(property).toSpec();
    if (target.readonly || this.getModifiers().readonly)
      throw new InvalidCodeError(`$${target.name} is readonly, so it cannot have a setter.`, this.doc.placeOf());
    const model = this.getMethods().findLast((method) => /^set[A-Z_]/.test(method.name));
    const spec = setterSpec(target, this.getMethodNames(), { model, fluent, version: this.doc.surroundings.version() });
    return this.addMethod({ ...spec, name: name ?? spec.name }, { ifExists: 'skip', ...rest });
  }

  /** Injects a dependency: promoted or assigned as the constructor already does. A new constructor calls the parent's. */
  addDependency(name: string, type: string): this {
    return this.edit(() => addDependency(this.host, this, checkedWord(withoutDollar(name), 'a dependency'), type));
  }

  /** Adds what a spec has and the class lacks. Whatever is there stays as it is, however it differs. */
  merge(spec: Partial<ClassSpec>): this {
    return this.edit(() => {
      this.addParts(spec, 'skip');
      if (spec.extends && this.kind === 'class' && !this.getExtends())
        this.setExtends([spec.extends].flat()[0] ?? null);
      for (const attribute of spec.attributes ?? []) addAttribute(this.doc, this.node, attribute, { ifExists: 'skip' });
      this.mergeDoc(spec);
    });
  }

  /** Imports a name into the namespace block that holds this class. */
  addImport(name: string, options: { alias?: string; kind?: SymbolKind } = {}): this {
    addImportSpec(this.doc, this.doc.scopeAt(this.node), { name, ...options });
    return this;
  }

  toSpec(): ClassSpec {
    const { doc, node } = this;
    const start = ownedStart(doc.root, node);
    const inside = referencesIn(doc.root, doc.scopes, doc.grammar.version).filter(
      (reference) => reference.start >= start && reference.end <= node.end,
    );
    const used = new Set(inside.map(({ scope, written, kind }) => scope.importBehind(written, kind)));
    const imports = doc.scopeAt(node).imports.filter((found) => used.has(found));
    const toSpec = ({ name, alias, kind }: Required<ImportSpec>) =>
      kind === 'class' && alias === shortName(name) ? name : { name, alias, kind };
    return { ...this.specs.class(node), ...(imports.length > 0 && { imports: imports.map(toSpec) }) };
  }

  /** @internal Sets what a spec names. */
  update(spec: Partial<ClassSpec>): void {
    this.doc.edit(() => {
      this.updateCommon(spec);
      if (spec.extends !== undefined && this.kind === 'class') this.setExtends([spec.extends].flat()[0] ?? null);
      this.addParts(spec, 'update');
    });
  }

  private addParts(spec: Partial<ClassSpec>, ifExists: AddOptions['ifExists']): void {
    checkKeys(spec, SPEC_KEYS.class, 'a class spec');
    if (spec.kind && spec.kind !== this.kind)
      throw new ConflictError(`${this.label} is no ${spec.kind}.`, this.doc.placeOf(this.node));
    for (const found of spec.imports ?? []) addImportSpec(this.doc, this.doc.scopeAt(this.node), found);
    for (const name of [...(this.kind === 'interface' ? [spec.extends ?? []].flat() : []), ...(spec.implements ?? [])])
      this.addImplements(name);
    for (const trait of spec.traits ?? [])
      this.addTrait(
        typeof trait === 'string' ? trait : trait.name,
        typeof trait === 'string' ? {} : { rules: trait.rules },
      );
    for (const input of spec.cases ?? []) this.addCase(input, { ifExists });
    for (const input of spec.constants ?? []) this.addConstant(input, { ifExists });
    for (const input of spec.properties ?? []) this.addProperty(input, { ifExists });
    for (const input of spec.methods ?? []) this.addMethod(input, { ifExists });
  }

  private mergeDoc({ doc }: Partial<ClassSpec>): void {
    const { docblock } = this;
    if (doc === undefined || !docblock.exists) return void (doc !== undefined && docblock.set(doc));
    if (isWholeComment(doc)) return;
    const { summary, tags = [] } = partsOf(doc);
    if (summary && !docblock.summary) docblock.setSummary(summary);
    for (const tag of tags) {
      const [name, variable] = [toTag(tag).name, /\$([\w\x80-\uffff]+)/.exec(tag)?.[1]];
      if (!variable || !docblock.getTags(name).some((old) => old.variable === variable)) docblock.addTag(tag);
    }
  }

  /** @internal */
  protected renameTo(name: string): void {
    renameSymbol(this.doc, this.node, name);
  }

  /** @internal An anonymous class goes with the statement that returns it. */
  protected override erase(): void {
    const { node } = this;
    this.doc.apply(removal(this.doc, [node.name ? node : node.parent!.parent!]));
  }

  private get label(): string {
    return this.name ? `${this.kind} ${this.name}` : 'the anonymous class';
  }

  private resolved(names: Name[]): string[] {
    return names.map((name) => this.doc.scopeAt(name).resolveNode(name));
  }

  private edit(steps: () => unknown): this {
    this.doc.edit(steps);
    return this;
  }

  private handle<K extends MemberKind>(kind: K, node: Node): HandleOf<F>[K] {
    return new HANDLES[kind](this.host, node, (name) => findMember(this.node, kind, name)) as HandleOf<F>[K];
  }

  private find<K extends MemberKind>(kind: K, name: string): HandleOf<F>[K] | undefined {
    const node = findMember(this.node, kind, name);
    return node && this.handle(kind, node);
  }

  private get<K extends MemberKind>(kind: K, name: string): HandleOf<F>[K] {
    const found = this.find(kind, name);
    if (found) return found;
    const names = membersOf(this.node, kind).map(declaredName);
    throw new NotFoundError(
      `${this.label} has no ${kind} ${name}.${suggest(String(name), names)}`,
      this.doc.placeOf(this.node.name ?? this.node),
    );
  }

  private add<K extends MemberKind>(kind: K, input: SpecOf[K] | Source, options?: AddOptions): this {
    const { doc, node } = this;
    const free = (name: string) => {
      const old = kind === 'method' ? undefined : this.find(kind, name);
      return old?.node.kind === 'Param'
        ? old.setModifiers({ visibility: null, setVisibility: null, readonly: false, final: false })
        : old?.isolate();
    };
    addDeclaration(
      doc,
      kind,
      input,
      {
        owner: node,
        label: this.label,
        find: (name) => findRival(node, kind, name),
        indexFor: (name) => memberIndex(doc, node, kind, name, options?.position),
        contextAt: (index) => memberContext(doc, node, kind, index),
        update: (name, spec) => this.get(kind, name).update(spec),
        free,
      },
      options,
    );
    return this;
  }
}
