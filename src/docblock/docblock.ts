import { parameterName } from '../check/declared-keys.js';
import type { Host } from '../edit/host.js';
import { writerAt } from '../edit/refer.js';
import { overwrite } from '../edit/splice.js';
import { removeRange } from '../edit/whitespace.js';
import { NotFoundError } from '../errors/errors.js';
import { suggest } from '../errors/suggest.js';
import { checkedWord, withoutDollar } from '../names/scope.js';
import type { Writer } from '../print/writer.js';
import type { Doc, MethodSpec } from '../specs/specs.js';
import { commentOf, docLines, isWholeComment, tagLines, writeDoc, writeDocType } from '../specs/write-doc.js';
import { writeParameter } from '../specs/write-members.js';
import { marginAt } from '../syntax/lines.js';
import { blockOver } from '../edit/replace.js';
import { docsNear, type DocPlace } from './doc-place.js';
import { DocText, type Span, type TagSpan } from './doc-text.js';
import { insertTag } from './tag-placement.js';
import { fieldsOfTag, spacedLike, toTag, withParts, type DocTag } from './tags.js';

const bare = (name: string) => name.replace(/^@/, '');
const squeezed = (text: string) => text.replace(/\s+/g, ' ');
const methodNameIn = (tag: DocTag) => /(\w+)\s*\((?![^()]*\)\s*:\s*\S+\s+\w+\s*\()/.exec(tag.value)?.[1]?.toLowerCase();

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
    return model.textOf(model.summary);
  }

  /** The text between the summary and the tags, or `''`. */
  get description(): string {
    const model = this.model();
    return model.textOf(model.description);
  }

  /** The tags in order: all, or those of one name, which may be given with or without its `@`. */
  getTags(name?: string): DocTag[] {
    const model = this.model();
    return model.tags
      .filter((span) => name === undefined || span.name === bare(name))
      .map((span) => toTag(model.textOf(span)));
  }

  /** Whether there is a tag of this name. */
  hasTag(name: string): boolean {
    return this.getTags(name).length > 0;
  }

  /** The tags in braces, such as `{@see Post}`, anywhere in the comment. */
  getInlineTags(): DocTag[] {
    const text = this.model().textOf({ from: 0, to: Infinity });
    return [...text.matchAll(/\{(@[A-Za-z][^{}(]*(?:\(\))?[^{}(]*)\}/g)].map((match) => toTag(match[1]!));
  }

  /** Sets the summary; `''` removes it. */
  setSummary(text: string): this {
    return this.write((model) =>
      this.setProse(
        model,
        model.summary,
        docLines(text),
        model.prose.to > model.prose.from ? undefined : model.tags[0]?.from,
      ),
    );
  }

  /** Sets the description; `''` removes it. */
  setDescription(text: string): this {
    return this.write((model) =>
      this.setProse(
        model,
        model.description,
        docLines(text),
        model.prose.to > model.prose.from ? undefined : model.tags[0]?.from,
      ),
    );
  }

  private setProse(model: DocText, span: Span, lines: string[], firstTag: number | undefined): string[] | undefined {
    if (model.isEmpty) return lines;
    if (span.to > span.from) {
      if (lines.length === 0) model.remove(span);
      else if (model.textOf(span) !== lines.join('\n')) model.replace(span, lines);
    } else if (lines.length > 0) {
      const at = firstTag ?? model.prose.to;
      model.replace({ from: at, to: at }, firstTag === undefined ? ['', ...lines] : [...lines, '']);
    }
    return undefined;
  }

  /** Adds a tag beside those of its name, spaced as they are. Does nothing if it is there, spacing aside. */
  addTag(text: string): this {
    const tag = tagLines(text).join('\n');
    return this.write((model) =>
      model.tags.some((span) => squeezed(model.textOf(span)) === squeezed(tag)) ? undefined : this.insert(model, tag),
    );
  }

  private insert(model: DocText, tag: string, before?: TagSpan): string[] | undefined {
    const { name } = toTag(tag);
    const neighbours = () => docsNear(this.host.doc, this.place.node()).map((comment) => new DocText(comment.text));
    const named = (doc: DocText) => doc.tags.filter((span) => span.name === name).map((span) => doc.textOf(span));
    const own = named(model).reverse();
    const nearby =
      own.length > 0
        ? []
        : (neighbours()
            .map(named)
            .find((tags) => tags.length > 0) ?? []);
    const others = model.tags.slice(-3).map((span) => model.textOf(span));
    const lines = spacedLike(
      tag,
      [own, nearby, others].find((tags) => tags.length > 0) ?? [],
      nearby.length === 0,
    ).split('\n');
    if (model.isEmpty) return lines;
    insertTag(model, name, lines, neighbours, before);
    return undefined;
  }

  /** Removes every tag of a name, with a whole text, or that passes a test. */
  removeTag(which: string | ((tag: DocTag) => boolean)): this {
    const matches =
      typeof which === 'function'
        ? which
        : (tag: DocTag) => tag.name === bare(which) || squeezed(tag.text) === squeezed(which.trim());
    if (!this.exists) return this;
    return this.write((model) => {
      const doomed = model.tags.map((span) => matches(toTag(model.textOf(span))));
      for (let i = doomed.length - 1; i >= 0; i--) if (doomed[i]) model.remove(model.tags[i]!);
    });
  }

  /** Sets the type, and the text if one is given, of a `@param`. A new one goes in the order of the parameters. */
  setParam(name: string, type: string, text?: string): this {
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
    const isLater = (tag: DocTag) => tag.name === 'param' && names.indexOf(tag.variable ?? '') > index;
    return this.setTyped(
      'param',
      (tag) => tag.name === 'param' && tag.variable === variable,
      type,
      `${dots}$${variable}`,
      text,
      isLater,
    );
  }

  /** Sets the type, and the text if one is given, of `@return`. */
  setReturn(type: string, text?: string): this {
    return this.setTyped('return', (tag) => tag.name === 'return', type, '', text);
  }

  /** Sets the type, and the text if one is given, of `@var`. */
  setVar(type: string, text?: string): this {
    return this.setTyped('var', (tag) => tag.name === 'var', type, '', text);
  }

  /** Sets the type, and the text if one is given, of a `@property`, `@property-read` or `@property-write`. */
  setProperty(name: string, type: string, text?: string): this {
    const variable = checkedWord(withoutDollar(name), 'a property');
    return this.setTyped(
      'property',
      (tag) => tag.name.startsWith('property') && tag.variable === variable,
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
          writeParameter({ ...parameter, type: null }, writer)
        );
      });
      const returns = spec.returns ? `${writeDocType(spec.returns, writer)} ` : spec.static ? 'mixed ' : '';
      const signature = `@method ${spec.static ? 'static ' : ''}${returns}${checkedWord(spec.name, 'a method')}(${parameters.join(', ')})`;
      const build = (old?: string) =>
        tagLines(`${signature} ${spec.doc ?? /\)\s+([^()]*)$/.exec(old ?? '')?.[1] ?? ''}`).join('\n');
      return this.upsert((tag) => tag.name === 'method' && methodNameIn(tag) === spec.name.toLowerCase(), build);
    });
  }

  private setTyped(
    name: string,
    isIt: (tag: DocTag) => boolean,
    type: string,
    variable: string,
    text?: string,
    isLater?: (tag: DocTag) => boolean,
  ): this {
    return this.host.doc.edit(() => {
      const written = writeDocType(type, this.writer());
      const description = text === undefined ? undefined : docLines(text).join('\n');
      const kin = this.getTags(name).map((tag) => tag.text);
      const build = (old?: string) =>
        old
          ? withParts(old, written, description, kin)
          : [`@${name}`, written, variable, description].filter(Boolean).join(' ');
      return this.upsert(isIt, build, isLater);
    });
  }

  private upsert(
    isIt: (tag: DocTag) => boolean,
    build: (old?: string) => string,
    isLater?: (tag: DocTag) => boolean,
  ): this {
    return this.write((model) => {
      const find = (test?: (tag: DocTag) => boolean) => model.tags.find((span) => test?.(toTag(model.textOf(span))));
      const span = find(isIt);
      if (!span) return this.insert(model, build(), find(isLater));
      const indent = /^\s*/.exec(model.line(span.from))![0];
      const tag = build(model.textOf(span));
      if (squeezed(tag) !== squeezed(model.textOf(span))) model.replace(span, (indent + tag).split('\n'));
      return undefined;
    });
  }

  /** @internal Gives a new parameter a tag with its type as it is written, unless it has one. */
  documentParam(name: string, type: string): void {
    if (!this.getTags('param').some((tag) => tag.variable === name)) this.setParam(name, type);
  }

  /** @internal Follows the renaming of a parameter. */
  renameParam(from: string, to: string): void {
    if (!this.exists) return;
    this.write((model) => {
      for (const span of model.tags) {
        const text = model.textOf(span);
        const { start, end } = fieldsOfTag(text).variable;
        if (span.name.endsWith('param') && toTag(text).variable === from)
          model.replace(
            span,
            (text.slice(0, start) + text.slice(start, end - from.length) + to + text.slice(end)).split('\n'),
          );
      }
    });
  }

  /** Replaces the comment by a whole one, or sets the summary, the description and the tags that are given. */
  set(doc: Doc): this {
    const { doc: document } = this.host;
    return document.edit(() => {
      if (isWholeComment(doc)) return this.store(writeDoc(doc, this.writer()).trimEnd(), true);
      const { summary, description, tags = [], fromSignature } = typeof doc === 'string' ? { summary: doc } : doc;
      if (summary !== undefined) this.setSummary(summary);
      if (description !== undefined) this.setDescription(description);
      for (const tag of tags) this.addTag(tag);
      return fromSignature ? this.completeFromSignature() : this;
    });
  }

  private completeFromSignature(): this {
    const node = this.place.node();
    const { doc } = this.host;
    for (const parameter of 'params' in node ? node.params : [])
      this.documentParam(parameterName(parameter), parameter.type ? doc.textOf(parameter.type) : 'mixed');
    if ('returnType' in node && node.returnType && !this.hasTag('return')) this.setReturn(doc.textOf(node.returnType));
    return node.kind === 'Stmt_Property' && !this.hasTag('var')
      ? this.setVar(node.type ? doc.textOf(node.type) : 'mixed')
      : this;
  }

  /** Removes the whole comment. */
  remove(): this {
    return this.store('', true);
  }

  /** The file. */
  end(): F {
    return this.host.file;
  }

  private writer(): Writer {
    return writerAt(this.host.doc, this.place.node(), '');
  }

  private model(): DocText {
    const { doc } = this.host;
    const comment = this.place.find();
    return comment
      ? new DocText(comment.text, marginAt(doc.text, comment.start), doc.eolAt(comment.start))
      : new DocText('/** */');
  }

  /** `change` edits the model in place or, if it is empty, gives the lines of a new comment. */
  private write(change: (model: DocText) => string[] | undefined | void): this {
    const model = this.model();
    const before = model.toString();
    const lines = change(model);
    if (lines) return lines.length > 0 ? this.store(commentOf(lines), true) : this;
    return model.toString() === before ? this : this.store(model.isEmpty ? '' : model.toString(), false);
  }

  private store(comment: string, isBlock: boolean): this {
    const { doc } = this.host;
    doc.edit(() => {
      this.place.prepare?.();
      const old = this.place.find();
      if (!old) return doc.apply(comment ? this.place.create(comment) : []);
      const isFile = this.place.node() === doc.root;
      doc.apply([
        comment === ''
          ? removeRange(doc.text, old, { first: !isFile, last: false })
          : isBlock
            ? blockOver(doc, old, comment)
            : overwrite(old, comment),
      ]);
    });
    return this;
  }
}
