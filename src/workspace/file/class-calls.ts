import type { AttributeInfo } from '../../editing/declarations/attributes.js';
import type {
  AccessorOptions,
  ClassHandle,
  SetterOptions,
  TraitOptions,
} from '../../editing/declarations/class-handle.js';
import type { MethodHandle } from '../../editing/declarations/function-handles.js';
import type { CaseHandle, ConstantHandle, PropertyHandle } from '../../editing/declarations/value-handles.js';
import type {
  AddOptions,
  Arguments,
  CaseSpec,
  ClassKind,
  ClassSpec,
  ConstantSpec,
  MethodSpec,
  Modifiers,
  PlaceOptions,
  PropertySpec,
  Source,
} from '../../editing/specs/specs.js';
import type { PhpValue } from '../../language/values/php.js';

/** The calls that a file forwards to its one class. With several classes each throws `AmbiguousError`. */
export abstract class ClassCalls {
  abstract getClass(name?: string): ClassHandle<this>;

  /** Which of class, interface, trait and enum the file's class is. */
  get kind(): ClassKind {
    return this.getClass().kind;
  }

  /** The name without its namespace. An anonymous class has `''`. */
  getClassName(): string {
    return this.getClass().getClassName();
  }

  /** Renames the class and its uses in this file. The file stays where it is. */
  setClassName(name: string): this {
    this.getClass().setClassName(name);
    return this;
  }

  /** The parent's full name, or `undefined`. For an interface, the first that it extends. */
  getExtends(): string | undefined {
    return this.getClass().getExtends();
  }

  /** Sets the parent; `null` removes it. */
  setExtends(name: string | null): this {
    this.getClass().setExtends(name);
    return this;
  }

  /** The full names of the interfaces that it implements or, for an interface, extends. */
  getImplements(): string[] {
    return this.getClass().getImplements();
  }

  /** Whether the interface is listed, by its full or its short name. */
  hasImplements(name: string): boolean {
    return this.getClass().hasImplements(name);
  }

  /** Lists an interface last, importing it if needed. Does nothing if it is listed. */
  addImplements(name: string, options?: PlaceOptions): this {
    this.getClass().addImplements(name, options);
    return this;
  }

  /** Takes an interface off the list, if it is there. Its import stays. */
  removeImplements(name: string): this {
    this.getClass().removeImplements(name);
    return this;
  }

  /** The full names of the traits that it uses. */
  getTraits(): string[] {
    return this.getClass().getTraits();
  }

  /** Whether it uses the trait, by its full or its short name. */
  hasTrait(name: string): boolean {
    return this.getClass().hasTrait(name);
  }

  /** Uses the trait, importing it if needed. If it is used already, only rules that are missing are added. */
  addTrait(name: string, options?: TraitOptions): this {
    this.getClass().addTrait(name, options);
    return this;
  }

  /** Stops using the trait, and removes the rules that name it. Its import stays. */
  removeTrait(name: string): this {
    this.getClass().removeTrait(name);
    return this;
  }

  /** The names of the methods, in order. */
  getMethodNames(): string[] {
    return this.getClass().getMethodNames();
  }

  /** The methods in order. */
  getMethods(): MethodHandle<this>[] {
    return this.getClass().getMethods();
  }

  /** The method of this name. Throws `NotFoundError` if there is none. */
  getMethod(name: string): MethodHandle<this> {
    return this.getClass().getMethod(name);
  }

  /** The method of this name, or `undefined`. */
  findMethod(name: string): MethodHandle<this> | undefined {
    return this.getClass().findMethod(name);
  }

  /** Whether there is a method of this name. */
  hasMethod(name: string): boolean {
    return this.getClass().hasMethod(name);
  }

  /** Adds a method last, or a constructor before the first method. The same one again does nothing; another of its name needs `ifExists`. */
  addMethod(input: MethodSpec | Source, options?: AddOptions): this {
    this.getClass().addMethod(input, options);
    return this;
  }

  /** Removes the method with its comments, if it is there. */
  removeMethod(name: string): this {
    this.getClass().removeMethod(name);
    return this;
  }

  /** The properties in order, promoted ones too. */
  getProperties(): PropertyHandle<this>[] {
    return this.getClass().getProperties();
  }

  /** The property of this name. Throws `NotFoundError` if there is none. */
  getProperty(name: string): PropertyHandle<this> {
    return this.getClass().getProperty(name);
  }

  /** The property of this name, or `undefined`. */
  findProperty(name: string): PropertyHandle<this> | undefined {
    return this.getClass().findProperty(name);
  }

  /** Whether there is a property of this name. */
  hasProperty(name: string): boolean {
    return this.getClass().hasProperty(name);
  }

  /** Adds a property after the last property. The same one again does nothing; another of its name needs `ifExists`. */
  addProperty(input: PropertySpec | Source, options?: AddOptions): this {
    this.getClass().addProperty(input, options);
    return this;
  }

  /** Removes the property with its comments, if it is there. */
  removeProperty(name: string): this {
    this.getClass().removeProperty(name);
    return this;
  }

  /** The constants in order. */
  getConstants(): ConstantHandle<this>[] {
    return this.getClass().getConstants();
  }

  /** The constant of this name. Throws `NotFoundError` if there is none. */
  getConstant(name: string): ConstantHandle<this> {
    return this.getClass().getConstant(name);
  }

  /** The constant of this name, or `undefined`. */
  findConstant(name: string): ConstantHandle<this> | undefined {
    return this.getClass().findConstant(name);
  }

  /** Whether there is a constant of this name. */
  hasConstant(name: string): boolean {
    return this.getClass().hasConstant(name);
  }

  /** Adds a constant after the last constant. The same one again does nothing; another of its name needs `ifExists`. */
  addConstant(input: ConstantSpec | Source, options?: AddOptions): this {
    this.getClass().addConstant(input, options);
    return this;
  }

  /** Removes the constant with its comments, if it is there. */
  removeConstant(name: string): this {
    this.getClass().removeConstant(name);
    return this;
  }

  /** The cases in order. */
  getCases(): CaseHandle<this>[] {
    return this.getClass().getCases();
  }

  /** The case of this name. Throws `NotFoundError` if there is none. */
  getCase(name: string): CaseHandle<this> {
    return this.getClass().getCase(name);
  }

  /** The case of this name, or `undefined`. */
  findCase(name: string): CaseHandle<this> | undefined {
    return this.getClass().findCase(name);
  }

  /** Whether there is a case of this name. */
  hasCase(name: string): boolean {
    return this.getClass().hasCase(name);
  }

  /** Adds a case after the last case. The same one again does nothing; another of its name needs `ifExists`. */
  addCase(input: CaseSpec | Source, options?: AddOptions): this {
    this.getClass().addCase(input, options);
    return this;
  }

  /** Removes the case with its comments, if it is there. */
  removeCase(name: string): this {
    this.getClass().removeCase(name);
    return this;
  }

  /** Changes the value of a property and nothing else, or adds a private property with it. */
  setProperty(name: string, value: PhpValue): this {
    this.getClass().setProperty(name, value);
    return this;
  }

  /** Changes the value of a constant and nothing else, or adds a public constant with it. */
  setConstant(name: string, value: PhpValue): this {
    this.getClass().setConstant(name, value);
    return this;
  }

  /** Adds a method that returns a property. A method of that name is left alone, unless `ifExists` says otherwise. */
  addGetter(property: string, options?: AccessorOptions): this {
    this.getClass().addGetter(property, options);
    return this;
  }

  /** Adds a method that sets a property. A method of that name is left alone, unless `ifExists` says otherwise. */
  addSetter(property: string, options?: SetterOptions): this {
    this.getClass().addSetter(property, options);
    return this;
  }

  /** Injects a dependency: promoted or assigned as the constructor already does. A new constructor calls the parent's. */
  addDependency(name: string, type: string): this {
    this.getClass().addDependency(name, type);
    return this;
  }

  /** Adds what a spec has and the class lacks. Whatever is there stays as it is, however it differs. */
  merge(spec: Partial<ClassSpec>): this {
    this.getClass().merge(spec);
    return this;
  }

  /** Adds a tag to the class's docblock, unless it is there. */
  addDocTag(text: string): this {
    this.getClass().addDocTag(text);
    return this;
  }

  /** The class's attributes in order, with their names resolved. */
  getAttributes(): AttributeInfo[] {
    return this.getClass().getAttributes();
  }

  /** Whether the class has an attribute of this name. */
  hasAttribute(name: string): boolean {
    return this.getClass().hasAttribute(name);
  }

  /** Adds an attribute to the class, unless it is there with these arguments. */
  addAttribute(name: string, args?: Arguments, options?: AddOptions): this {
    this.getClass().addAttribute(name, args, options);
    return this;
  }

  /** Removes every attribute of this name from the class. */
  removeAttribute(name: string): this {
    this.getClass().removeAttribute(name);
    return this;
  }

  /** The modifiers that the class has. */
  getModifiers(): Modifiers {
    return this.getClass().getModifiers();
  }

  /** Sets or clears the modifiers of the class that are given, and keeps the others. */
  setModifiers(modifiers: Modifiers): this {
    this.getClass().setModifiers(modifiers);
    return this;
  }

  /** Renames the class and its uses in this file. The file stays where it is. */
  rename(name: string): this {
    this.getClass().rename(name);
    return this;
  }

  /** A spec that builds the class again. */
  toSpec(): ClassSpec {
    return this.getClass().toSpec();
  }
}
