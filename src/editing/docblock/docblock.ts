import { parameterName } from '../../language/check/declared-keys.js';
import { DocText, type Span, type TagSpan } from '../../language/doc-syntax/doc-text.js';
import { toTag } from '../../language/doc-syntax/tags.js';
import type { Host } from '../edit/host.js';
import { narrowed, overwrite } from '../edit/splice.js';
import { removeRange } from '../edit/whitespace.js';
import { InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { checkedWord, sameName, withoutDollar } from '../../language/names/scope.js';
import type { Writer } from '../../language/print/writer.js';
import type { Doc, MethodSpec } from '../specs/specs.js';
import {
  checkTagCount,
  docLines,
  isWholeComment,
  partsOf,
  proseLines,
  writeDoc,
  writeDocType,
  writeTag,
} from '../specs/write-doc.js';
import { writeParameter } from '../specs/write-members.js';
import type { DocHabits } from '../../language/style/doc-habits.js';
import { docHabitsOf } from '../../language/style/style.js';
import { marginAt } from '../../language/syntax/lines.js';
import type { Node } from '../../language/syntax/nodes.js';
import { blockOver } from '../edit/replace.js';
import { trim, trimEnd } from '../../language/syntax/trim.js';
import { docCacheOf, methodIn, squeezed, type ParsedTag } from './doc-cache.js';
import { declarationPlace, type DocPlace } from './doc-place.js';
import { makeTag, type DocTag } from './doc-tag.js';
import { docWriterAt } from './doc-writer.js';
import { removeEntries, replaceEntry, type TagEntry } from './tag-entries.js';
import { insertTag } from './tag-placement.js';
import { withParts } from './tag-update.js';

/** A type as a user gives it, or as it stands in the signature, where its names need no change. */
type GivenType = string | WrittenType;

class WrittenType {
  constructor(readonly written: string) {}
}

type TagTest = (tag: ParsedTag) => boolean;

const bare = (name: string) => name.replace(/^@/, '');

/** A comment whose first line has gone from one margin to another. */
const moved = (comment: string, from: string, to: string) =>
  from === to ? comment : comment.replace(new RegExp(`(\\r\\n|\\n|\\r)(?:${from})?`, 'g'), `$1${to}`);

/** The docblock of a declaration or a file. It is made on the first write, and goes when it is left empty. */
export class Docblock<F = unknown> {
  /** @internal */
  constructor(
    private readonly host: Host<F>,
    private readonly place: DocPlace,
  ) {}

  /** Whether there is a comment at all. */
  get exists(): boolean {
    return this.place.find() !== undefined;
  }

  /** The comment as it stands in the file, or `''`. */
  get text(): string {
    return this.place.find()?.text ?? '';
  }

  /** The first sentence or paragraph, or `''`. */
  get summary(): string {
    const model = this.model();
    return model.proseOf(model.summary);
  }

  /** The text between the summary and the tags, or `''`. */
  get description(): string {
    const model = this.model();
    return model.proseOf(model.description);
  }

  /** The tags in order: all, or those of one name, with or without its `@`. An annotation also has its full name. */
  getTags(name?: string): DocTag[] {
    const tags = this.parsedTags();
    return (name === undefined ? tags : tags.filter(this.isNamed(name))).map(({ text }) => this.tag(text));
  }

  /** Whether there is a tag of this name. */
  hasTag(name: string): boolean {
    return this.parsedTags().some(this.isNamed(name));
  }

  /** The tags in braces, such as `{@see Post}`, anywhere in the comment. */
  getInlineTags(): DocTag[] {
    const text = this.model().textOf({ from: 0, to: Infinity });
    return [...text.matchAll(/\{(@[A-Za-z][^{}(]*(?:\(\))?[^{}(]*)\}/g)].map((match) => this.tag(match[1]!));
  }

  /** Sets the summary; `''` removes it. Throws `InvalidCodeError` if a line of it would be read as a tag. */
  setSummary(text: string): this {
    return this.setProse('summary', text);
  }

  /** Sets the description; `''` removes it. Throws `InvalidCodeError` if a line of it would be read as a tag. */
  setDescription(text: string): this {
    return this.setProse('description', text);
  }

  private setProse(part: 'summary' | 'description', text: string): this {
    if (docLines(text).join('\n') === this[part]) return this;
    return this.write((model) => {
      if (model.isEmpty) return proseLines(text);
      const { tags } = model;
      this.replaceProse(model, model[part], docLines(text));
      const result = new DocText(model.toString());
      if (result.tags.length > tags.length) checkTagCount(result, 0);
      if (result.tags.length < tags.length)
        throw new InvalidCodeError(`The ${part} opens a code fence that would swallow a tag. Close it.`);
      return undefined;
    });
  }

  private replaceProse(model: DocText, span: Span, lines: string[]): void {
    const { prose, tags } = model;
    if (lines.length === 0) model.remove(span);
    else if (span.to > span.from) model.replace(span, lines);
    else if (prose.to > prose.from) model.replace({ from: prose.to, to: prose.to }, ['', ...lines]);
    else
      model.replace(
        { from: tags[0]!.from, to: tags[0]!.from },
        this.habits(model).setsTagsApart ? [...lines, ''] : lines,
      );
  }

  /** Adds one tag beside those of its name, spaced as they are. Does nothing if it is there, spacing aside. */
  addTag(text: string): this {
    const tag = writeTag(text);
    return this.write((model) => {
      const whole = squeezed(tag);
      const cache = docCacheOf(this.host.doc);
      const isPresent = this.entries(model).some(
        ({ tag: old, start, lines }) =>
          old.squeezed === whole || (start > 0 && cache.tagOf(lines.text).squeezed === whole),
      );
      return isPresent ? undefined : this.insert(model, tag);
    });
  }

  private insert(model: DocText, tag: string, before?: TagSpan): string[] | undefined {
    const habits = this.habits(model);
    const lines = habits.spaced([tag])[0]!.split('\n');
    if (model.isEmpty) return lines;
    insertTag(model, toTag(tag).name, lines, habits, before);
    return undefined;
  }

  /** Removes every tag of a name, with a whole text, or that passes a test. */
  removeTag(which: string | ((tag: DocTag) => boolean)): this {
    if (!this.exists) return this;
    const matches = this.testFor(which);
    return this.write((model) => removeEntries(model, this.entries(model), matches));
  }

  /** Puts a tag in the place of the first of a name, with a whole text, or that passes a test. Adds it if there is none. */
  replaceTag(which: string | ((tag: DocTag) => boolean), text: string): this {
    const tag = writeTag(text);
    const matches = this.testFor(which);
    return this.parsedTags().some(matches) ? this.upsert(matches, () => tag) : this.addTag(tag);
  }

  /** Sets the type, and the text if one is given, of a `@param`. A new one goes in the order of the parameters. */
  setParam(name: string, type: string, text?: string): this {
    return this.setParamTag(name, type, text);
  }

  private setParamTag(name: string, type: GivenType, text?: string): this {
    const variable = checkedWord(withoutDollar(name), 'a parameter');
    const node = this.place.node();
    const names = 'params' in node ? node.params.map(parameterName) : [];
    const index = names.indexOf(variable);
    if ('params' in node && index < 0 && !this.getTags('param').some((tag) => tag.variable === variable)) {
      throw new NotFoundError(
        `There is no parameter ${variable}.${suggest(variable, names)}`,
        this.host.doc.placeOf(node),
      );
    }
    const dots = 'params' in node && node.params[index]?.variadic ? '...' : '';
    return this.setTyped(
      'param',
      ({ parts }) => parts.name === 'param' && parts.variable === variable,
      type,
      `${dots}$${variable}`,
      text,
      this.followsParam(variable),
    );
  }

  /** Tests whether a tag is that of a later parameter. */
  private followsParam(variable: string): TagTest {
    const node = this.place.node();
    const names = 'params' in node ? node.params.map(parameterName) : [];
    return ({ parts }) => parts.name === 'param' && names.indexOf(parts.variable ?? '') > names.indexOf(variable);
  }

  /** Sets the type, and the text if one is given, of `@return`. */
  setReturn(type: string, text?: string): this {
    return this.setTyped('return', this.isNamed('return'), type, '', text);
  }

  /** Sets the type, and the text if one is given, of `@var`. */
  setVar(type: string, text?: string): this {
    return this.setTyped('var', this.isNamed('var'), type, '', text);
  }

  /** Sets the type, and the text if one is given, of a `@property`, `@property-read` or `@property-write`. */
  setProperty(name: string, type: string, text?: string): this {
    const variable = checkedWord(withoutDollar(name), 'a property');
    return this.setTyped(
      'property',
      ({ parts }) => parts.variable === variable && parts.name.startsWith('property'),
      type,
      `$${variable}`,
      text,
    );
  }

  /** Sets the `@method` of this name. `doc` is its description, which is kept if none is given. */
  setMethod(spec: Pick<MethodSpec, 'name' | 'static' | 'parameters' | 'returns'> & { doc?: string }): this {
    return this.host.doc.edit(() => {
      const writer = this.writer();
      const parameters = (spec.parameters ?? []).map((parameter) => {
        if (typeof parameter === 'string') return parameter;
        return (
          (parameter.type ? `${writeDocType(parameter.type, writer)} ` : '') +
          writeParameter({ ...parameter, type: null, doc: undefined }, writer)
        );
      });
      const returns = spec.returns ? `${writeDocType(spec.returns, writer)} ` : spec.static ? 'mixed ' : '';
      const signature = `@method ${spec.static ? 'static ' : ''}${returns}${checkedWord(spec.name, 'a method')}(${parameters.join(', ')})`;
      const build = (old?: string) =>
        `${signature} ${trim(docLines(spec.doc ?? methodIn(old ?? '')?.description ?? '').join('\n'))}`;
      return this.upsert((tag) => tag.name === 'method' && sameName(tag.methodName, spec.name), build);
    });
  }

  private setTyped(
    name: string,
    isTarget: TagTest,
    type: GivenType,
    variable: string,
    text?: string,
    isLater?: TagTest,
  ): this {
    if (typeof type !== 'string' && !(type instanceof WrittenType))
      throw new InvalidCodeError(
        `The type of @${name} must be a string, such as 'int'. A description is the next argument.`,
        this.host.doc.placeOf(this.place.node()),
      );
    return this.host.doc.edit(() => {
      // A tag's type is read as it is written, so that is how it comes back.
      const entries = this.entries();
      const present = entries.find(({ tag }) => isTarget(tag))?.tag;
      const isAsRead = present?.parts.type === type;
      const written = typeof type !== 'string' ? type.written : isAsRead ? type : writeDocType(type, this.writer());
      const description = text === undefined ? undefined : trim(docLines(text).join('\n'));
      const kin = () => entries.filter(({ tag }) => tag.name === name).map(({ tag }) => tag.gaps);
      const build = (old?: string) =>
        old
          ? withParts(old, written, description, kin())
          : [`@${name}`, written, variable, description].filter(Boolean).join(' ');
      return this.upsert(present && isTarget, build, isLater);
    });
  }

  private upsert(isTarget: TagTest | undefined, build: (old?: string) => string, isLater?: TagTest): this {
    return this.write((model) => {
      const find = (test?: TagTest) => test && this.entries(model).find(({ tag }) => test(tag));
      const entry = find(isTarget);
      if (!entry) return this.insert(model, writeTag(build()), find(isLater)?.lines);
      const tag = writeTag(build(entry.tag.text));
      if (squeezed(tag) !== squeezed(entry.tag.text)) replaceEntry(model, entry, tag);
      return undefined;
    });
  }

  /** @internal Gives a new parameter a tag with its type as it is written, unless it has one. */
  documentParam(name: string, type: string): void {
    if (!this.getTags('param').some((tag) => tag.variable === name)) this.setParamTag(name, new WrittenType(type));
  }

  /** @internal Like `setParam`, with a type whose names stay as they are written. */
  setWrittenParam(name: string, type: string, text: string): void {
    this.setParamTag(name, new WrittenType(type), text);
  }

  /** Replaces the comment by a whole one, or sets the summary, the description and the tags that are given. */
  set(doc: Doc): this {
    const { doc: document } = this.host;
    return document.edit(() => {
      if (isWholeComment(doc)) return this.store(trimEnd(writeDoc(doc, this.writer())), true);
      const { summary, description, tags = [], fromSignature } = partsOf(doc);
      if (summary !== undefined) this.setSummary(summary);
      if (description !== undefined) this.setDescription(description);
      for (const tag of this.habits(this.model()).spaced(tags)) this.addTag(tag);
      return fromSignature ? this.completeFromSignature() : this;
    });
  }

  private completeFromSignature(): this {
    const node = this.place.node();
    const { doc } = this.host;
    const parameters = 'params' in node ? node.params : [];
    const documented = this.getTags('param').map((tag) => tag.variable);
    const missing = parameters.filter((parameter) => !documented.includes(parameterName(parameter)));
    const tags = missing.map((parameter) => {
      const type = parameter.type ? doc.textOf(parameter.type) : 'mixed';
      return `@param ${type} ${parameter.variadic ? '...' : ''}$${parameterName(parameter)}`;
    });
    // The tags are spaced together, so that a column is as wide as the widest of them.
    for (const tag of this.habits(this.model()).spaced(tags))
      this.upsert(undefined, () => tag, this.followsParam(toTag(tag).variable!));
    const complete = (name: string, type: Node | null) =>
      this.hasTag(name)
        ? this
        : this.setTyped(name, () => false, new WrittenType(type ? doc.textOf(type) : 'mixed'), '');
    if ('returnType' in node && node.returnType) return complete('return', node.returnType);
    return node.kind === 'Stmt_Property' ? complete('var', node.type) : this;
  }

  /** Removes the whole comment. */
  remove(): this {
    return this.store('', true);
  }

  /** Goes back to the file, so that a chain of calls can go on there or end with `save()`. */
  end(): F {
    return this.host.file;
  }

  private writer(): Writer {
    return docWriterAt(this.host.doc, this.place.node());
  }

  /** Tests whether a tag has a name. Only the full name of an annotation needs the file. */
  private isNamed(name: string): TagTest {
    const written = bare(name);
    return (tag) =>
      tag.name === written || (name.includes('\\') && sameName(this.tag(tag.text).annotation?.name ?? '', written));
  }

  private testFor(which: string | ((tag: DocTag) => boolean)): TagTest {
    if (typeof which === 'function') return ({ text }) => which(this.tag(text));
    const [isNamed, whole] = [this.isNamed(which), squeezed(which)];
    return (tag) => isNamed(tag) || tag.squeezed === whole;
  }

  private entries(model = this.model()): readonly TagEntry[] {
    return docCacheOf(this.host.doc).entriesOf(model);
  }

  private parsedTags(): ParsedTag[] {
    return this.entries().map(({ tag }) => tag);
  }

  private tag(text: string): DocTag {
    return makeTag(this.host.doc, this.place.node(), text);
  }

  private habits(own?: DocText): DocHabits {
    return docHabitsOf(this.host.doc.styles.at(this.place.node()), own);
  }

  private margin(): string {
    return marginAt(this.host.doc.text, (this.place.find() ?? this.place.node()).start);
  }

  private model(): DocText {
    const comment = this.place.find();
    return comment ? docCacheOf(this.host.doc).modelOf(comment) : new DocText('/** */');
  }

  /** `change` edits the model in place or, if it is empty, gives the lines of a new comment. */
  private write(change: (model: DocText) => string[] | undefined | void): this {
    const model = this.model();
    const before = model.toString();
    const lines = change(model);
    if (lines) return lines.length > 0 ? this.store(this.habits().commentOf(lines), true) : this;
    const after = model.toString();
    return after === before ? this : this.store(model.isEmpty ? '' : after, false);
  }

  private store(comment: string, isBlock: boolean): this {
    const { doc } = this.host;
    doc.edit(() => {
      const oldMargin = this.margin();
      this.place.prepare?.(comment);
      const old = this.place.find();
      if (!old) return doc.apply(comment ? this.place.create(comment) : []);
      const isFile = this.place.node() === doc.root;
      doc.apply([
        comment === ''
          ? removeRange(doc.text, old, { first: !isFile, last: false })
          : isBlock
            ? blockOver(doc, old, comment)
            : narrowed(doc.text, overwrite(old, moved(comment, oldMargin, this.margin()))),
      ]);
    });
    return this;
  }
}

/** The docblock of a declaration for which there is no handle. */
export const docblockOf = <F>(host: Host<F>, node: Node): Docblock<F> =>
  new Docblock(
    host,
    declarationPlace(host.doc, () => node),
  );
