import {
  addTopLevel,
  classHandle,
  classesNamed,
  classesOf,
  functionHandle,
  functionsNamed,
  functionsOf,
  single,
  type TopLevelOptions,
} from '../declarations/top-level.js';
import { FileCodebase } from '../definitions/file-codebase.js';
import type { Document } from '../edit/document.js';
import type { Host } from '../edit/host.js';
import type { Trace } from '../edit/lineage.js';
import { NotFoundError, type FileParseError } from '../../language/errors/errors.js';
import { checkedName, type SymbolKind } from '../../language/names/scope.js';
import type {
  ClassSpec,
  FunctionSpec,
  ImportSpec,
  PlaceOptions,
  Source,
  AddOptions,
  Arguments,
  Modifiers,
} from '../specs/specs.js';
import { writerAt } from '../edit/refer.js';
import { isImport, type Node, type Stmt } from '../../language/syntax/nodes.js';
import { checkedTextEdits, type TextEdit } from '../edit/text-edits.js';
import { DEFAULT_STYLE, type Style } from '../../language/style/style.js';
import { applyVisitor } from '../edit/apply-visitor.js';
import type { MatchOptions } from '../query/matcher.js';
import { parsePattern } from '../query/pattern-parser.js';
import type { CodeFor, RewriteOptions } from '../query/query-edits.js';
import { QueryCore, type Query } from '../query/query.js';
import { checkKeys, suggest } from '../../language/errors/suggest.js';
import type { CapturesOf } from '../query/captures.js';
import { checkReplacement } from '../query/replacement.js';
import type { Visitor } from '../../language/toolkit/traverse.js';
import { versionName } from '../../language/syntax/version.js';
import { toErrors } from '../../language/syntax/parse.js';
import { ArrayHandle } from '../arrays/array-handle.js';
import { returnedArray } from '../arrays/returned-array.js';
import type { ClassHandle } from '../declarations/class-handle.js';
import { hasStrictTypes, setNamespace, setStrictTypes, soleScope } from '../declarations/file-head.js';
import { importsIn, importsNamed, removeImports, unusedImports } from '../declarations/file-imports.js';
import type { FunctionHandle } from '../declarations/function-handles.js';
import { soleHandleOf, type HandleOfNode } from '../declarations/handle-of.js';
import { importName, importNames } from '../declarations/import-names.js';
import { sortImports } from '../declarations/sort-imports.js';
import { commentsOf, type NodeComments } from '../edit/node-comments.js';
import { fullNameOf } from '../declarations/rename.js';
import { addRequire, requiresIn, requiresOf } from '../declarations/requires.js';
import { Settings } from '../declarations/settings.js';
import { filePlace } from '../docblock/doc-place.js';
import { Docblock } from '../docblock/docblock.js';
import { addImportSpec } from '../edit/imports.js';
import { typeOf } from '../edit/meaning.js';
import type { PhpType } from '../../meaning/types/php-type.js';
import { removal } from '../edit/lists.js';
import { addCode, appendReturn } from '../edit/statements.js';
import type { PhpValue } from '../../language/values/php.js';
import { readValue } from '../../language/values/read-value.js';
import { writeValue } from '../../language/values/write-value.js';
import { ClassCalls } from '../declarations/class-calls.js';
import type { TargetClass } from '../declarations/target-class.js';
import type { AttributeInfo } from '../declarations/attributes.js';
import { runSynchronously } from './synchronous.js';

export interface ImportOptions extends Omit<ImportSpec, 'name'> {
  /** The namespace block to import into, in a file with several. */
  namespace?: string;
}

/** The calls that read and edit a file's code. They know nothing of the disk, which `SingleFile` adds. */
export class FileCalls extends ClassCalls<never, unknown> {
  /** @internal */
  readonly host: Host<this>;

  /** @internal */
  constructor(doc: Document) {
    super();
    this.host = { doc, file: this };
  }

  /** @internal */
  targetClass(): TargetClass<this> {
    return this.getClass().targetClass();
  }

  /** @internal For the bridge to php-parser, which has to know what edits have made of each character. */
  traceFromHere(): () => Trace | undefined {
    return this.host.doc.lineage.traceFromHere();
  }

  /** The path that the file was loaded from or last saved at. `undefined` for text that has none. */
  get path(): string | undefined {
    return this.host.doc.surroundings.path;
  }

  /** The oldest PHP that edits are written for, such as `'8.1'`. */
  get phpVersion(): string {
    return versionName(this.host.doc.surroundings.version());
  }

  /** The top-level nodes. They follow every edit; change them only through `traverse`. */
  get statements(): readonly Stmt[] {
    return this.host.doc.root.stmts;
  }

  /** The syntax errors of a file that was loaded with `tolerant`. */
  get errors(): FileParseError[] {
    return toErrors(this.host.doc.text, this.host.doc.faults, this.path);
  }

  /** A query that starts at the top of the file or, given one, at a node or a declaration. */
  astQuery(start?: Node | { node: Node }): Query<Node, this> {
    return QueryCore.of(this.host, () =>
      start === undefined ? this.host.doc.root : 'node' in start ? start.node : start,
    );
  }

  /** The type of an expression of this file, at its place. It is `mixed` if it is not known. */
  typeOf(node: Node): PhpType {
    return typeOf(this.host.doc, node);
  }

  /** The declarations that the file can see, in the project, in `vendor` and in PHP itself, and who uses them. */
  get codebase(): FileCodebase {
    return new FileCodebase(this.host.doc);
  }

  /** The handle of the declaration that a node is, also of an anonymous class. Throws `InvalidCodeError` if it is none. */
  handleOf<N extends Node>(node: N): HandleOfNode<N, this> {
    return soleHandleOf(this.host, node) as HandleOfNode<N, this>;
  }

  /** The comments that belong to a node or a declaration, which are those that would be removed with it. */
  commentsOf(node: Node | { node: Node }): NodeComments {
    return commentsOf(node);
  }

  /** A query for the code that a pattern matches. `$NAME` stands for one node and `$$$NAME` for any number. */
  match<P extends string>(pattern: P, options?: MatchOptions): Query<Node, this, CapturesOf<P>> {
    return this.astQuery().match(pattern, options);
  }

  /** Replaces the code that a pattern matches. Captures keep their text and comments, and the code keeps its layout. */
  rewrite<P extends string>(pattern: P, replacement: CodeFor<Node, CapturesOf<P>>, options: RewriteOptions = {}): this {
    checkKeys(options, ['where', 'importNames'], 'the options');
    const { where, importNames } = options;
    if (typeof replacement === 'string') checkReplacement(replacement, parsePattern(pattern));
    return this.match(pattern, { where }).replace(replacement, { importNames }).end();
  }

  /** Walks a copy of the tree with a visitor, and writes back what it changed. All else keeps its text, even if it moved. */
  traverse(visitor: Visitor): this {
    return this.edit(() => applyVisitor(this.host.doc, visitor));
  }

  /**
   * Puts text in the place of ranges of the source, for what no node stands for, such as a bracket. All ranges are
   * measured before the edit, and none may overlap. Nothing is laid out; a result that PHP would refuse throws.
   */
  replaceText(edits: readonly TextEdit[]): this {
    return this.edit(() => this.host.doc.apply(checkedTextEdits(this.host.doc, edits)));
  }

  /** The habits that new code would follow at a node of this file. */
  styleAt(node: Node): Style {
    const style = this.host.doc.styles.at(node);
    return Object.fromEntries(Object.keys(DEFAULT_STYLE).map((key) => [key, style[key as keyof Style]])) as never;
  }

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

  /** Whether edits import the names that they write. They do not if the option `imports` is `'qualified'` for this file. */
  get prefersImports(): boolean {
    return this.host.doc.surroundings.importsNames();
  }

  /** The text to write for a class in this file. It imports the name if that is safe, and else gives it in full. */
  importName(name: string, options: Pick<ImportOptions, 'kind' | 'namespace'> = {}): string {
    return importName(this.host.doc, name, options);
  }

  /** Imports and shortens every qualified name, in docblocks too. One whose short form is taken stays as it is. */
  importNames(options: { keepRelative?: boolean } = {}): this {
    return this.edit(() => importNames(this.host.doc, options));
  }

  /** Sorts each block of imports, and the names in each group. Comments go with their imports. */
  sortImports(): this {
    return this.edit(() => sortImports(this.host.doc));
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
    const node = single(
      doc,
      name === undefined ? classesOf(doc) : classesNamed(doc, name),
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
    const { doc } = this.host;
    return (name === undefined ? classesOf(doc) : classesNamed(doc, name)).length > 0;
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
          classesNamed(doc, name).filter((node) => node.name),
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
    const node = single(doc, functionsNamed(doc, name), 'Choose one from getFunctions().');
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
    return functionsNamed(this.host.doc, name).length > 0;
  }

  /** Adds a function after the last one. The same one again does nothing. */
  addFunction(input: FunctionSpec | Source, options?: TopLevelOptions): this {
    return this.edit(() => addTopLevel(this.host, 'function', input, options));
  }

  /** Removes every function of this name with its comments. */
  removeFunction(name: string): this {
    const { doc } = this.host;
    return this.edit(() => doc.apply(removal(doc, functionsNamed(doc, name))));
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

  /** The text with all edits. */
  override toString(): string {
    return this.host.doc.text;
  }

  /** The file itself, so that a chain can always end with `end()`. */
  end(): this {
    return this;
  }
}
