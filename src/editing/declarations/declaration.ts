import { declarationPlace } from '../docblock/doc-place.js';
import { Docblock } from '../docblock/docblock.js';
import { namesCarriedBy, namespaceCarriedBy } from '../edit/carried-names.js';
import type { Document } from '../edit/document.js';
import { readName } from '../edit/given-names.js';
import type { Host } from '../edit/host.js';
import { removal } from '../edit/lists.js';
import { modifierChange } from '../edit/modifiers.js';
import { fieldInsertion, fieldRemoval } from '../edit/optional-fields.js';
import { rangeWithComments } from '../edit/node-comments.js';
import { writerAt } from '../edit/refer.js';
import { overwrite } from '../edit/splice.js';
import { sameCodeAt } from '../edit/values.js';
import { InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { checkedWord, joinName, sameName, withoutDollar } from '../../language/names/scope.js';
import { CarriedSource } from '../specs/carried-source.js';
import { checkSpec } from '../specs/check-spec.js';
import { toNames, type CarriedName } from '../specs/spec-names.js';
import { toModifiers, withModifiers } from '../specs/modifiers.js';
import {
  SPEC_KEYS,
  type AddOptions,
  type Arguments,
  type AttributeSpec,
  type CodeTemplate,
  type Doc,
  type Modifiers,
} from '../specs/specs.js';
import { SpecReader, mapType } from '../specs/to-spec.js';
import { writeType } from '../specs/write-source.js';
import { parseType } from '../../language/syntax/fragments.js';
import { fieldsOf, isClassLike, type Node, type Range, type TypeNode } from '../../language/syntax/nodes.js';
import {
  addAttribute,
  attributesNamed,
  readAttributes,
  removeAttribute,
  type AttributeInfo,
  type Attributed,
} from './attributes.js';
import { renameInFile } from './rename.js';

/** The name that a node declares. An anonymous class has `''`. */
export function declaredName(node: Node): string {
  if (node.kind === 'Param') return node.var.name as string;
  const { name } = fieldsOf(node) as { name?: { name: string } | null };
  return name?.name ?? '';
}

/** The statement or parameter that declares what a node names. One statement may declare several properties or constants. */
export const statementOf = (node: Node): Attributed =>
  (node.kind === 'PropertyItem' || node.kind === 'Const' ? node.parent : node) as Attributed;

/** What all declarations can do. A handle stays valid across every edit but the removal of what it stands for. */
export abstract class Declaration<F, N extends Attributed, Spec> {
  private names: [first: string, last: string];
  private restores: number;

  /** @internal */
  constructor(
    /** @internal */ protected readonly host: Host<F>,
    private current: Node,
    /** Finds the node again after an edit that wrote it anew. */
    private readonly relocate: (name: string) => Node | undefined,
  ) {
    this.names = [declaredName(current), declaredName(current)];
    this.restores = host.doc.restores;
  }

  /** @internal */
  protected get doc(): Document {
    return this.host.doc;
  }

  /** @internal The node that bears the name, and its file. */
  get place(): { node: Node; doc: Document } {
    return { node: this.named, doc: this.doc };
  }

  /** @internal The node that bears the name. */
  protected get named(): Node {
    if (this.current.start < 0 || this.restores !== this.doc.restores) {
      const found = this.relocate(this.names[1]) ?? this.relocate(this.names[0]);
      if (!found)
        throw new NotFoundError(
          `${this.names[1] || 'The class'} has been removed, so its handle is no longer valid.`,
          this.doc.placeOf(),
        );
      [this.current, this.restores] = [found, this.doc.restores];
    }
    this.names[1] = declaredName(this.current);
    return this.current;
  }

  /** The declaration in the tree. */
  get node(): N {
    return statementOf(this.named) as N;
  }

  /** The name as it is declared, without a namespace or `$`. */
  get name(): string {
    return declaredName(this.named);
  }

  /** The declaration's source as it stands, with its attributes and without its docblock. */
  get text(): string {
    return this.doc.textOf(this.node);
  }

  /**
   * The declaration with its comments, for `addMethod` and its like. Unlike `text`, it knows what its names mean,
   * so in another file they are imported or qualified.
   */
  get source(): CodeTemplate {
    const { doc, node } = this;
    const range = rangeWithComments(doc, node);
    return new CarriedSource(doc.blockOf(range), toNames(this.carriedNames(range)));
  }

  /** @internal A copy of a class or function refers to itself, and not to the original. */
  private carriedNames(range: Range): CarriedName[] {
    const { doc, node } = this;
    const ownKind = isClassLike(node) ? 'class' : node.kind === 'Stmt_Function' ? 'function' : undefined;
    const ownName = joinName(doc.scopeAt(node).namespace, this.name);
    const names = namesCarriedBy(doc, range).filter(({ kind, name }) => kind !== ownKind || !sameName(name, ownName));
    return ownKind ? names : [...names, ...namespaceCarriedBy(doc, node, range)];
  }

  /** The docblock, whether or not there is one yet. */
  get docblock(): Docblock<F> {
    return new Docblock(
      this.host,
      declarationPlace(
        this.doc,
        () => this.node,
        () => this.isolate(),
      ),
    );
  }

  /** Adds a tag to the docblock, unless it is there. */
  addDocTag(text: string): this {
    this.docblock.addTag(text);
    return this;
  }

  /** The attributes in order, with their names resolved. */
  getAttributes(): AttributeInfo[] {
    return readAttributes(this.doc, this.node);
  }

  /** Whether it has an attribute of this name. */
  hasAttribute(name: string): boolean {
    return attributesNamed(this.doc, this.node, name).length > 0;
  }

  /** Adds an attribute, unless it is there with these arguments. With other arguments it is added again, or as `ifExists` says. */
  addAttribute(name: string, args?: Arguments, options?: AddOptions): this {
    return this.editIsolated(() => addAttribute(this.doc, this.node, { name, args }, options));
  }

  /** Removes every attribute of this name. */
  removeAttribute(name: string): this {
    return this.hasAttribute(name) ? this.editIsolated(() => removeAttribute(this.doc, this.node, name)) : this;
  }

  /** The modifiers that are written. A member without a visibility keyword is public. */
  getModifiers(): Modifiers {
    const node: Attributed = this.node;
    const isMember = /^Stmt_(ClassMethod|ClassConst|Property)$/.test(node.kind);
    return { ...(isMember && { visibility: 'public' }), ...toModifiers('flags' in node ? node.flags : 0) };
  }

  /** Sets or clears the modifiers that are given, and keeps the others. */
  setModifiers(modifiers: Modifiers): this {
    checkSpec(modifiers, 'modifiers');
    const node: Attributed = this.node;
    const old = 'flags' in node ? node.flags : 0;
    const flags = withModifiers(old, modifiers);
    if (flags === old) return this;
    if (!('flags' in node)) throw new InvalidCodeError(`${this.name} cannot have modifiers.`, this.doc.placeOf(node));
    return this.editIsolated(() => this.changeFlags(flags));
  }

  /** @internal */
  protected changeFlags(flags: number): void {
    this.doc.apply(modifierChange(this.doc, this.node as Extract<Node, { flags: number }>, flags));
  }

  /** Renames the declaration and what certainly refers to it in this file. Throws `ConflictError` if the name is taken, or would capture other references. */
  rename(name: string): this {
    const fresh = checkedWord(withoutDollar(name), 'a declaration');
    if (fresh !== this.name) renameInFile(this.doc, this.named, this.name, fresh);
    this.names[1] = fresh;
    return this;
  }

  /** Removes the declaration with its docblock, attributes and comments. */
  remove(): this {
    if (this.current.start >= 0 || this.relocate(this.names[1])) this.doc.edit(() => this.erase());
    return this;
  }

  /** A spec that builds this declaration again. */
  abstract toSpec(): Spec;

  /** Goes back to the file, so that a chain of calls can go on there or end with `save()`. */
  end(): F {
    return this.host.file;
  }

  /** @internal */
  protected erase(): void {
    this.doc.apply(removal(this.doc, [this.named]));
  }

  /** @internal Gives this declaration a statement of its own, if it shares one. */
  isolate(): void {}

  /** @internal Like `isolate`, for a declaration that is about to move: the rest of its group stays one statement. */
  detach(): void {}

  /** @internal Runs an edit that must not reach the declarations that share a statement with this one. */
  protected editIsolated(steps: () => void): this {
    this.doc.edit(() => {
      this.isolate();
      steps();
    });
    return this;
  }

  /** @internal */
  protected get specs(): SpecReader {
    return new SpecReader(this.doc.text, this.doc.scopeAt(this.node), (range) => this.carriedNames(range));
  }

  /** @internal */
  protected readType(field: string): string | undefined {
    const type = fieldsOf(this.node)[field] as TypeNode | null | undefined;
    return type ? mapType(type, this.doc.text, (name) => readName(this.doc, name)) : undefined;
  }

  /** @internal */
  protected writeType(field: string, type: string | null): this {
    const { doc } = this;
    const old = () => fieldsOf(this.node)[field] as TypeNode | null;
    const write = (dry: boolean) => writeType(type!, writerAt(doc, this.node, '', { dry }));
    if (type === null ? !old() : old() && sameCodeAt(doc, this.node, old()!, parseType(write(true)))) return this;
    return this.editIsolated(() => {
      if (type === null) return doc.apply(fieldRemoval(doc, this.node, field));
      const code = write(false);
      doc.apply(old() ? [overwrite(old()!, code)] : fieldInsertion(doc, this.node, field, code));
    });
  }

  /** @internal Sets the modifiers, docblock and attributes that a spec names. */
  protected updateCommon(spec: Modifiers & { doc?: Doc; attributes?: AttributeSpec[] }): void {
    // A member without a keyword is public already, so a spec that says so changes nothing.
    const present: Record<string, unknown> = { ...this.getModifiers() };
    const changes = Object.entries(spec).filter(
      ([key, value]) => SPEC_KEYS.modifiers.includes(key) && value !== present[key],
    );
    this.setModifiers(Object.fromEntries(changes));
    if (spec.doc !== undefined) this.docblock.set(spec.doc);
    for (const attribute of spec.attributes ?? [])
      this.editIsolated(() => addAttribute(this.doc, this.node, attribute, { ifExists: 'replace' }));
  }
}
