import { removal } from '../edit/lists.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkedWord, withoutDollar } from '../../language/names/scope.js';
import type {
  AddOptions,
  CaseSpec,
  ClassKind,
  ClassSpec,
  ConstantSpec,
  MethodSpec,
  PlaceOptions,
  PropertySpec,
  Source,
} from '../specs/specs.js';
import { classKindOf } from '../specs/to-spec.js';
import { caseInput } from '../specs/write-declaration.js';
import type { Name } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { codebaseFor } from '../edit/meaning.js';
import { getterSpec, lastSetterName, setterSpec } from './accessors.js';
import { readName } from '../edit/given-names.js';
import { addDependency } from './dependency.js';
import type { MethodHandle } from './function-handles.js';
import { addInterface, addTrait, interfacesOf, namesMeant, removeTrait, setParent, traitsOf } from './heritage.js';
import type { CaseHandle, ConstantHandle, PropertyHandle } from './value-handles.js';
import { mergeSpec } from './class-merge.js';
import type { TargetClass } from './target-class.js';
import type { Document } from '../edit/document.js';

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

const fullNames = (doc: Document, names: Name[]) => names.map((name) => readName(doc, name));

/** Runs steps as one edit of the class, and gives the receiver back for the chain. */
function editClass<Receiver extends { targetClass(): TargetClass<unknown> }>(
  receiver: Receiver,
  steps: (target: TargetClass<unknown>) => unknown,
): Receiver {
  const target = receiver.targetClass();
  target.doc.edit(() => steps(target));
  return receiver;
}

// `F | (this & Self)` is the file that a member's `end()` gives. For a handle, `ClassCalls<F, never>`, that comes to `F`.
// For a file, `ClassCalls<never, unknown>`, it comes to `this`.
/** The calls about a class, which both its handle and a file have. On a file with several classes each throws `AmbiguousError`. */
export abstract class ClassCalls<F, Self> {
  /** @internal The class that the calls are about. */
  abstract targetClass(): TargetClass<F | (this & Self)>;

  /** Which of class, interface, trait and enum the class is. */
  get kind(): ClassKind {
    return classKindOf(this.targetClass().node);
  }

  /** The name without its namespace. An anonymous class has `''`. */
  getClassName(): string {
    return this.targetClass().handle.name;
  }

  /** Renames the class and its uses in this file. The file stays where it is. */
  setClassName(name: string): this {
    return editClass(this, ({ handle }) => handle.rename(name));
  }

  /** The parent's full name, or `undefined`. For an interface, the first that it extends. */
  getExtends(): string | undefined {
    const { doc, node } = this.targetClass();
    return fullNames(doc, 'extends' in node ? [node.extends ?? []].flat() : [])[0];
  }

  /** Sets the parent; `null` removes it. */
  setExtends(name: string | null): this {
    return editClass(this, ({ doc, node }) => setParent(doc, node, name));
  }

  /** The full names of the interfaces that it implements or, for an interface, extends. */
  getImplements(): string[] {
    const { doc, node } = this.targetClass();
    return fullNames(doc, interfacesOf(node));
  }

  /** Whether the interface is listed, by its full or its short name. */
  hasImplements(name: string): boolean {
    const { doc, node } = this.targetClass();
    return namesMeant(doc, interfacesOf(node), name, true).length > 0;
  }

  /** Lists an interface last, importing it if needed. Does nothing if it is listed. */
  addImplements(name: string, options?: PlaceOptions): this {
    return editClass(this, ({ doc, node }) => addInterface(doc, node, name, options?.position));
  }

  /** Takes an interface off the list, if it is there. Its import stays. */
  removeImplements(name: string): this {
    return editClass(this, ({ doc, node }) => doc.apply(removal(doc, namesMeant(doc, interfacesOf(node), name, true))));
  }

  /** The full names of the traits that it uses. */
  getTraits(): string[] {
    const { doc, node } = this.targetClass();
    return fullNames(doc, traitsOf(node));
  }

  /** The full names of its parents, interfaces and traits at any distance, nearest first, as far as the codebase knows them. */
  getAncestors(): string[] {
    const { doc, node } = this.targetClass();
    const codebase = codebaseFor(doc);
    return [...codebase.hierarchy.ancestryOf(codebase.classOf(node, doc)).names.values()];
  }

  /** Whether it uses the trait, by its full or its short name. */
  hasTrait(name: string): boolean {
    const { doc, node } = this.targetClass();
    return namesMeant(doc, traitsOf(node), name, true).length > 0;
  }

  /** Uses the trait, importing it if needed. If it is used already, only rules that are missing are added. */
  addTrait(name: string, options?: TraitOptions): this {
    return editClass(this, ({ doc, node }) => addTrait(doc, node, name, options?.rules ?? [], options?.position));
  }

  /** Stops using the trait, and removes the rules that name it. Its import stays. */
  removeTrait(name: string): this {
    return editClass(this, ({ doc, node }) => removeTrait(doc, node, name));
  }

  /** The names of the methods, in order. */
  getMethodNames(): string[] {
    return this.targetClass().members('method').names();
  }

  /** The methods in order. */
  getMethods(): MethodHandle<F | (this & Self)>[] {
    return this.targetClass().members('method').all();
  }

  /** The method of this name. Throws `NotFoundError` if there is none. */
  getMethod(name: string): MethodHandle<F | (this & Self)> {
    return this.targetClass().members('method').get(name);
  }

  /** The method of this name, or `undefined`. */
  findMethod(name: string): MethodHandle<F | (this & Self)> | undefined {
    return this.targetClass().members('method').find(name);
  }

  /** Whether there is a method of this name. */
  hasMethod(name: string): boolean {
    return this.targetClass().members('method').has(name);
  }

  /** Adds a method last, or a constructor before the first method. The same one again does nothing; another of its name needs `ifExists`. */
  addMethod(input: MethodSpec | Source, options?: AddOptions): this {
    this.targetClass().members('method').add(input, options);
    return this;
  }

  /** Removes the method with its comments, if it is there. */
  removeMethod(name: string): this {
    return editClass(this, (target) => target.members('method').find(name)?.remove());
  }

  /** The properties in order, promoted ones too. */
  getProperties(): PropertyHandle<F | (this & Self)>[] {
    return this.targetClass().members('property').all();
  }

  /** The property of this name. Throws `NotFoundError` if there is none. */
  getProperty(name: string): PropertyHandle<F | (this & Self)> {
    return this.targetClass().members('property').get(name);
  }

  /** The property of this name, or `undefined`. */
  findProperty(name: string): PropertyHandle<F | (this & Self)> | undefined {
    return this.targetClass().members('property').find(name);
  }

  /** Whether there is a property of this name. */
  hasProperty(name: string): boolean {
    return this.targetClass().members('property').has(name);
  }

  /** Adds a property after the last property. The same one again does nothing; another of its name needs `ifExists`. */
  addProperty(input: PropertySpec | Source, options?: AddOptions): this {
    this.targetClass().members('property').add(input, options);
    return this;
  }

  /** Removes the property with its comments, if it is there. */
  removeProperty(name: string): this {
    return editClass(this, (target) => target.members('property').find(name)?.remove());
  }

  /** The constants in order. */
  getConstants(): ConstantHandle<F | (this & Self)>[] {
    return this.targetClass().members('constant').all();
  }

  /** The constant of this name. Throws `NotFoundError` if there is none. */
  getConstant(name: string): ConstantHandle<F | (this & Self)> {
    return this.targetClass().members('constant').get(name);
  }

  /** The constant of this name, or `undefined`. */
  findConstant(name: string): ConstantHandle<F | (this & Self)> | undefined {
    return this.targetClass().members('constant').find(name);
  }

  /** Whether there is a constant of this name. */
  hasConstant(name: string): boolean {
    return this.targetClass().members('constant').has(name);
  }

  /** Adds a constant after the last constant. The same one again does nothing; another of its name needs `ifExists`. */
  addConstant(input: ConstantSpec | Source, options?: AddOptions): this {
    this.targetClass().members('constant').add(input, options);
    return this;
  }

  /** Removes the constant with its comments, if it is there. */
  removeConstant(name: string): this {
    return editClass(this, (target) => target.members('constant').find(name)?.remove());
  }

  /** The cases in order. */
  getCases(): CaseHandle<F | (this & Self)>[] {
    return this.targetClass().members('case').all();
  }

  /** The case of this name. Throws `NotFoundError` if there is none. */
  getCase(name: string): CaseHandle<F | (this & Self)> {
    return this.targetClass().members('case').get(name);
  }

  /** The case of this name, or `undefined`. */
  findCase(name: string): CaseHandle<F | (this & Self)> | undefined {
    return this.targetClass().members('case').find(name);
  }

  /** Whether there is a case of this name. */
  hasCase(name: string): boolean {
    return this.targetClass().members('case').has(name);
  }

  /** Adds a case after the last case. The same one again does nothing; another of its name needs `ifExists`. */
  addCase(input: CaseSpec | Source, options?: AddOptions): this {
    this.targetClass().members('case').add(caseInput(input), options);
    return this;
  }

  /** Removes the case with its comments, if it is there. */
  removeCase(name: string): this {
    return editClass(this, (target) => target.members('case').find(name)?.remove());
  }

  /** Changes the value of a property and nothing else, or adds a private property with it. */
  setProperty(name: string, value: PhpValue): this {
    return editClass(
      this,
      ({ handle }) => handle.findProperty(name)?.setValue(value) ?? handle.addProperty({ name, value }),
    );
  }

  /** Changes the value of a constant and nothing else, or adds a public constant with it. */
  setConstant(name: string, value: PhpValue): this {
    return editClass(
      this,
      ({ handle }) => handle.findConstant(name)?.setValue(value) ?? handle.addConstant({ name, value }),
    );
  }

  /** Adds a method that returns a property. A method of that name is left alone, unless `ifExists` says otherwise. */
  addGetter(property: string, options?: AccessorOptions): this {
    const { handle } = this.targetClass();
    const { name, ...rest } = options ?? {};
    const spec = getterSpec(handle.getProperty(property).toSpec(), handle.node);
    handle.addMethod({ ...spec, name: name ?? spec.name }, { ifExists: 'skip', ...rest });
    return this;
  }

  /** Adds a method that sets a property. A method of that name is left alone, unless `ifExists` says otherwise. */
  addSetter(property: string, options?: SetterOptions): this {
    const { doc, handle } = this.targetClass();
    const { name, fluent, ...rest } = options ?? {};
    const target = handle.getProperty(property).toSpec();
    if (target.readonly || handle.getModifiers().readonly)
      throw new InvalidCodeError(`$${target.name} is readonly, so it cannot have a setter.`, doc.placeOf());
    const modelName = lastSetterName(handle.node);
    const model = modelName === undefined ? undefined : handle.getMethod(modelName);
    const spec = setterSpec(target, handle.node, { model, fluent, version: doc.surroundings.version() });
    handle.addMethod({ ...spec, name: name ?? spec.name }, { ifExists: 'skip', ...rest });
    return this;
  }

  /** Injects a dependency: promoted or assigned as the constructor already does. A new constructor calls the one that it hides. Throws `ConflictError` if it cannot. */
  addDependency(name: string, type: string): this {
    return editClass(this, ({ doc, handle }) =>
      addDependency(doc, handle, checkedWord(withoutDollar(name), 'a dependency'), type),
    );
  }

  /** Adds what a spec has and the class lacks. Whatever is there stays as it is, however it differs. */
  merge(spec: Partial<ClassSpec>): this {
    return editClass(this, (target) => mergeSpec(target, spec));
  }
}
