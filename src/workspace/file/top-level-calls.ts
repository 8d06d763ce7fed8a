import { ArrayHandle } from '../../editing/arrays/array-handle.js';
import { returnedArray } from '../../editing/arrays/returned-array.js';
import type { ClassHandle } from '../../editing/declarations/class-handle.js';
import { hasStrictTypes, setNamespace, setStrictTypes, soleScope } from '../../editing/declarations/file-head.js';
import { importsIn, importsNamed, removeImports, unusedImports } from '../../editing/declarations/file-imports.js';
import type { FunctionHandle } from '../../editing/declarations/function-handles.js';
import { fullNameOf } from '../../editing/declarations/rename.js';
import { Settings, addRequire, requiresIn, requiresOf } from '../../editing/declarations/settings.js';
import {
  addTopLevel,
  classHandle,
  classesOf,
  functionHandle,
  functionsOf,
  named,
  single,
  type TopLevelOptions,
} from '../../editing/declarations/top-level.js';
import { filePlace } from '../../editing/docblock/doc-place.js';
import { Docblock } from '../../editing/docblock/docblock.js';
import type { Host } from '../../editing/edit/host.js';
import { addImportSpec } from '../../editing/edit/imports.js';
import { removal } from '../../editing/edit/lists.js';
import { addCode, appendReturn } from '../../editing/edit/statements.js';
import { NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { checkedName, type SymbolKind } from '../../language/names/scope.js';
import type { ClassSpec, FunctionSpec, ImportSpec, PlaceOptions, Source } from '../../editing/specs/specs.js';
import type { PhpValue } from '../../language/values/php.js';
import { readValue } from '../../language/values/read-value.js';
import { writeValue } from '../../language/values/write-value.js';
import { writerAt } from '../../editing/edit/refer.js';
import { isImport } from '../../language/syntax/nodes.js';
import { ClassCalls } from './class-calls.js';
import { runSynchronously } from './synchronous.js';

export interface ImportOptions extends Omit<ImportSpec, 'name'> {
  /** The namespace block to import into, in a file with several. */
  namespace?: string;
}

/** The calls about what stands at the top level of a file. */
export abstract class TopLevelCalls extends ClassCalls {
  /** @internal */
  protected abstract readonly host: Host<this>;

  /** Runs several edits as one: if any throws, or PHP would refuse the end result, none applies. `steps` cannot be async. */
  edit(steps: (file: this) => unknown): this {
    this.host.doc.edit(() => runSynchronously(steps, this));
    return this;
  }

  /** The file's own docblock, at its top, whether or not there is one yet. */
  get docblock(): Docblock<this> {
    return new Docblock(this.host, filePlace(this.host.doc));
  }

  /** The namespace, or `undefined` if there is none. Of several, the first. */
  getNamespace(): string | undefined {
    return this.host.doc.scopes[0]!.namespace || undefined;
  }

  /** Sets the namespace, or with `null` removes it. Other names are imported or qualified so that they mean what they did. */
  setNamespace(name: string | null): this {
    return this.edit(() => setNamespace(this.host.doc, soleScope(this.host.doc), name ?? ''));
  }

  /** Whether the file declares `strict_types=1`. */
  hasStrictTypes(): boolean {
    return hasStrictTypes(this.host.doc);
  }

  /** Declares `strict_types=1`, or with `false` removes the declaration. */
  setStrictTypes(isStrict = true): this {
    return this.edit(() => setStrictTypes(this.host.doc, isStrict));
  }

  /** The full names of what the file imports: all, or those of one kind. */
  getImports(kind?: SymbolKind): string[] {
    return importsIn(this.host.doc, kind).map(({ name }) => name);
  }

  /** The imports with their aliases and kinds. */
  getImportSpecs(): Required<ImportSpec>[] {
    return importsIn(this.host.doc).map(({ name, alias, kind }) => ({ name, alias, kind }));
  }

  /** Whether a name is imported. It may be given in full or by its alias. */
  hasImport(name: string, options: Pick<ImportSpec, 'kind'> = {}): boolean {
    return importsNamed(this.host.doc, name, options.kind).length > 0;
  }

  /** Imports a name, in order if the imports are sorted. Does nothing if it is imported; throws `ConflictError` if its alias is taken. */
  addImport(name: string, { namespace, ...options }: ImportOptions = {}): this {
    const { doc } = this.host;
    const classes = namespace === undefined && doc.scopes.length > 1 ? classesOf(doc) : [];
    return this.edit(() =>
      addImportSpec(doc, classes.length === 1 ? doc.scopeAt(classes[0]!) : soleScope(doc, namespace), {
        name,
        ...options,
      }),
    );
  }

  /** Removes an import, given in full or by its alias, if it is there. Its uses stay as they are written. */
  removeImport(name: string, options: Pick<ImportSpec, 'kind'> = {}): this {
    const { doc } = this.host;
    return this.edit(() => {
      removeImports(doc, importsNamed(doc, name, options.kind));
      doc.touchAll();
    });
  }

  /** Removes the imports that neither the code nor a docblock uses. */
  removeUnusedImports(): this {
    return this.edit(() => removeImports(this.host.doc, unusedImports(this.host.doc)));
  }

  /** The full name that a name, as it would be written in the file, stands for. */
  resolveName(name: string, kind: SymbolKind = 'class'): string {
    return soleScope(this.host.doc).resolve(checkedName(name, `a ${kind}`), kind);
  }

  /** PHP source for a value, in the file's style, to use in code that you add. It imports the qualified names in the value. */
  toCode(value: PhpValue): string {
    const { doc } = this.host;
    const { node } = soleScope(doc);
    return doc.edit(() =>
      writeValue(value, writerAt(doc, node.stmts.findLast((statement) => !isImport(statement)) ?? node, ''), {
        inline: true,
      }),
    );
  }

  /** The classes, interfaces, traits and enums outside function bodies, and the anonymous class that the file returns. */
  getClasses(): ClassHandle<this>[] {
    return classesOf(this.host.doc).map((node) => classHandle(this.host, node));
  }

  /** The class of this short or full name or, without a name, the only one. `undefined` if there is none. */
  findClass(name?: string): ClassHandle<this> | undefined {
    const { doc } = this.host;
    const all = classesOf(doc);
    const node = single(
      doc,
      name === undefined ? all : named(doc, all, name),
      'Choose one with getClass(name) or getClasses().',
    );
    return node && classHandle(this.host, node);
  }

  /** Like `findClass`, but throws `NotFoundError` if there is none. With several it throws `AmbiguousError`. */
  getClass(name?: string): ClassHandle<this> {
    const found = this.findClass(name);
    if (found) return found;
    const hint =
      name === undefined
        ? '.'
        : ` ${name}.${suggest(
            name,
            this.getClasses().map((other) => other.name),
          )}`;
    throw new NotFoundError(`The file has no class${hint}`, this.host.doc.placeOf());
  }

  /** Whether there is a class of this name or, without a name, any. */
  hasClass(name?: string): boolean {
    const all = classesOf(this.host.doc);
    return (name === undefined ? all : named(this.host.doc, all, name)).length > 0;
  }

  /** Adds a class, interface, trait or enum after the last one. The same one again does nothing. */
  addClass(input: ClassSpec | Source, options?: TopLevelOptions): this {
    return this.edit(() => addTopLevel(this.host, 'class', input, options));
  }

  /** Removes every class of this name with its comments. */
  removeClass(name: string): this {
    const { doc } = this.host;
    return this.edit(() =>
      doc.apply(
        removal(
          doc,
          named(doc, classesOf(doc), name).filter((node) => node.name),
        ),
      ),
    );
  }

  /** The functions outside classes and other functions. */
  getFunctions(): FunctionHandle<this>[] {
    return functionsOf(this.host.doc).map((node) => functionHandle(this.host, node));
  }

  /** The function of this short or full name, or `undefined`. */
  findFunction(name: string): FunctionHandle<this> | undefined {
    const { doc } = this.host;
    const node = single(doc, named(doc, functionsOf(doc), name), 'Choose one from getFunctions().');
    return node && functionHandle(this.host, node);
  }

  /** The function of this short or full name. Throws `NotFoundError` if there is none. */
  getFunction(name: string): FunctionHandle<this> {
    const { doc } = this.host;
    const found = this.findFunction(name);
    if (found) return found;
    const names = functionsOf(doc).map((node) => (name.includes('\\') ? fullNameOf(doc, node) : node.name.name));
    throw new NotFoundError(`The file has no function ${name}.${suggest(name, names)}`, doc.placeOf());
  }

  /** Whether there is a function of this name. */
  hasFunction(name: string): boolean {
    return named(this.host.doc, functionsOf(this.host.doc), name).length > 0;
  }

  /** Adds a function after the last one. The same one again does nothing. */
  addFunction(input: FunctionSpec | Source, options?: TopLevelOptions): this {
    return this.edit(() => addTopLevel(this.host, 'function', input, options));
  }

  /** Removes every function of this name with its comments. */
  removeFunction(name: string): this {
    const { doc } = this.host;
    return this.edit(() => doc.apply(removal(doc, named(doc, functionsOf(doc), name))));
  }

  /** Adds PHP statements below the imports, unless the file has them. */
  prependCode(code: string): this {
    return this.edit(() => addCode(this.host.doc, this.host.doc.scopes[0]!.node, code, 'first'));
  }

  /** Adds PHP statements at the end, before a closing `return`, unless the file has them. */
  appendCode(code: string): this {
    return this.edit(() => addCode(this.host.doc, this.host.doc.scopes.at(-1)!.node, code, 'last'));
  }

  /** The paths that the file requires or includes at its top level. */
  getRequires(): PhpValue[] {
    const { doc } = this.host;
    return requiresIn(doc).map(({ expr }) => readValue(expr, doc.text, doc.scopeAt(expr)));
  }

  /** Requires a path after the last require, in its form, unless the file does. `` php`__DIR__ . ${path}` `` works too. */
  addRequire(path: PhpValue, options: PlaceOptions & { once?: boolean } = {}): this {
    return this.edit(() => addRequire(this.host.doc, path, options));
  }

  /** Removes the require or include of a path, if it is there. */
  removeRequire(path: PhpValue): this {
    return this.edit(() => this.host.doc.apply(removal(this.host.doc, requiresOf(this.host.doc, path))));
  }

  /** The array that the file returns. In a file without classes or a `return`, the first write adds one. */
  returnArray(): ArrayHandle<this> {
    const { doc } = this.host;
    const get = () => returnedArray(doc, doc.root, 'The file');
    if (!get() && this.hasClass())
      throw new NotFoundError(
        'The file returns nothing. For the array of a method, use getMethod(name).returnArray().',
        doc.placeOf(),
      );
    return new ArrayHandle(this.host, { get, create: (value) => appendReturn(doc, doc.scopes.at(-1)!.node, value) });
  }

  /** The value that `define()` gives a constant, or `undefined`. */
  getDefine(name: string): PhpValue | undefined {
    return new Settings(this.host.doc, 'define').get(name);
  }

  /** Changes the value in each `define()` of a constant, or adds one after the last. */
  setDefine(name: string, value: PhpValue, options: PlaceOptions = {}): this {
    return this.edit(() => new Settings(this.host.doc, 'define').set(name, value, options.position));
  }

  /** Removes each `define()` of a constant. */
  removeDefine(name: string): this {
    return this.edit(() => new Settings(this.host.doc, 'define').remove(name));
  }

  /** The value last assigned to a variable at the top level, or `undefined`. */
  getVariable(name: string): PhpValue | undefined {
    return new Settings(this.host.doc, 'variable').get(name);
  }

  /** Changes the value last assigned to a variable at the top level, or adds an assignment after the last. */
  setVariable(name: string, value: PhpValue, options: PlaceOptions = {}): this {
    return this.edit(() => new Settings(this.host.doc, 'variable').set(name, value, options.position));
  }

  /** Removes each assignment to a variable outside functions. */
  removeVariable(name: string): this {
    return this.edit(() => new Settings(this.host.doc, 'variable').remove(name));
  }
}
