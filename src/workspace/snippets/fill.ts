// Fills a template. Each value is checked and escaped for the place that it lands in.
import { docReferences } from '../../language/doc-syntax/doc-references.js';
import { DocText } from '../../language/doc-syntax/doc-text.js';
import type { Document } from '../../editing/edit/document.js';
import { overwrite, splicedRange, type Splice } from '../../editing/edit/splice.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { DocScopes } from '../../language/names/doc-scopes.js';
import {
  checkedName,
  checkedWord,
  isQualifiedName,
  shortName,
  symbolKindOf,
  unrooted,
  type SymbolKind,
} from '../../language/names/scope.js';
import { lift, place } from '../../language/print/indentation.js';
import { escapeDouble, stringLiteral } from '../../language/print/literals.js';
import { needsParentheses } from '../../language/print/precedence.js';
import type { Writer } from '../../language/print/writer.js';
import { writeDocType } from '../../editing/specs/write-doc.js';
import { writeType } from '../../editing/specs/write-source.js';
import { isTypeSlot } from '../../language/check/types.js';
import { allComments } from '../../language/syntax/comments.js';
import { parseExpression, writtenName } from '../../language/syntax/fragments.js';
import { BUILTIN_TYPES, isRelativeClass } from '../../language/syntax/keywords.js';
import { marginAt } from '../../language/syntax/lines.js';
import { isName, type Comment, type Name, type Node, type Range } from '../../language/syntax/nodes.js';
import { slotOf, walk } from '../../language/syntax/walk.js';
import { PhpExpression } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';
import { PLACEHOLDER, type Placeholders } from './placeholders.js';

const hasPlaceholder = (text: string) => text.search(PLACEHOLDER) >= 0;
const asPart = (value: string) => (isQualifiedName(value) ? shortName(value) : value);

export class Filler {
  /** `carriesNames` is off for a whole file, which brings its own imports. */
  constructor(
    private readonly doc: Document,
    private readonly values: Placeholders,
    private readonly writer: Writer,
    private readonly carriesNames: boolean,
  ) {}

  /** The splices that fill a node, and the comments in a range. */
  splices(root: Node, range: Range): Splice[] {
    const { doc } = this;
    const splices: Splice[] = [];
    walk(root, (node) => {
      const text = this.textFor(node);
      if (text !== undefined) splices.push(overwrite(node, text));
      return text === undefined;
    });
    const all = allComments(doc.text, doc.grammar.version);
    const locals = new DocScopes(doc.root, all);
    const comments = all.filter(({ start, end }) => start >= range.start && end <= range.end);
    return [...splices, ...comments.map((comment) => overwrite(comment, this.comment(comment, locals)))];
  }

  block(root: Node, range: Range): string {
    const { text } = this.doc;
    return lift(splicedRange(text, range, this.splices(root, range)), marginAt(text, range.start));
  }

  private textFor(node: Node): string | undefined {
    const { values, doc } = this;
    if (isName(node)) return this.name(node);
    if (node.kind === 'Expr_ConstFetch') return this.value(node, node.name.name);
    if (!/Identifier$|String|Variable|InlineHTML/.test(node.kind) || node.kind === 'Scalar_InterpolatedString')
      return undefined;
    const text = doc.textOf(node);
    if (!hasPlaceholder(text)) return undefined;
    if (node.kind === 'Stmt_InlineHTML')
      return values.fill(text, (value) => value.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`));
    if (node.kind === 'Scalar_String' && /^b?['"<]/i.test(text)) {
      return stringLiteral(values.fill(node.value), text.startsWith('"') ? 'double' : this.writer.style.quotes);
    }
    if (node.kind === 'InterpolatedStringPart') {
      const quote = doc.text[node.parent!.end - 1]!.replace(/\w/, '');
      return (
        quote ? escapeDouble(values.fill(node.value), quote) : values.fill(text, (value) => escapeDouble(value, ''))
      ).replace(/\{$/, '\\x7B');
    }
    return 'name' in node && typeof node.name !== 'string'
      ? undefined
      : text.replace(/[^${}]+/, (word) => checkedWord(values.fill(word, asPart), 'a name in the snippet'));
  }

  /** A placeholder that stands where a constant could takes any value. */
  private value(node: Node, name: string): string | undefined {
    const value = this.values.whole(name);
    if (value === undefined) return undefined;
    const code = writeValue(value, this.writer, { inline: true });
    const isBare = !needsParentheses(
      { node: parseExpression(code), source: code },
      slotOf(node)!,
      this.writer.version(),
    );
    return place(isBare ? code : `(${code})`, marginAt(this.doc.text, node.start));
  }

  private given(written: string): string {
    const value = this.values.whole(written);
    return value instanceof PhpExpression || typeof value === 'string'
      ? this.values.fill(written)
      : this.values.fill(written, written.includes('\\') ? unrooted : asPart);
  }

  private name(node: Name): string | undefined {
    const written = writtenName(node)!;
    const kind = symbolKindOf(node);
    if (!hasPlaceholder(written)) return kind && this.carried(node, written, kind);
    const given = this.given(written);
    if (!kind) return unrooted(checkedName(given, 'a namespace or import'));
    if (isTypeSlot(node)) return writeType(given, this.writer);
    return this.writer.refer(given, kind);
  }

  /** A name of the template, as it has to be written to mean the same in the file that the snippet goes to. */
  private carried(at: Range, written: string, kind: SymbolKind): string | undefined {
    const scope = this.doc.scopeAt(at);
    if (
      !this.carriesNames ||
      written.startsWith('\\') ||
      isRelativeClass(written) ||
      BUILTIN_TYPES.has(written.toLowerCase())
    )
      return undefined;
    const isSettled = scope.importBehind(written, kind) ?? (kind === 'class' && scope.namespace === '');
    return isSettled
      ? this.writer.refer(`\\${this.values.fill(scope.resolve(written, kind), unrooted)}`, kind)
      : undefined;
  }

  private comment(comment: Comment, locals: DocScopes): string {
    const isBlock = comment.text.startsWith('/*');
    const nextLine = `\n${marginAt(this.doc.text, comment.start)}${isBlock ? ' * ' : '// '}`;
    const fillProse = (prose: string) => this.values.fill(prose, (value) => value.replace(/\r\n|\n|\r/g, nextLine));
    let text = '';
    let at = 0;
    for (const { start, end, name: written, kind, isSure } of docReferences(
      comment.text,
      locals.namesAt(comment.start),
    )) {
      if (kind !== 'class') continue;
      const isImported = this.doc.scopeAt(comment).importBehind(written, 'class');
      const name = hasPlaceholder(written)
        ? writeDocType(this.given(written), this.writer)
        : !isSure && !isImported
          ? undefined
          : this.carried(comment, written, 'class');
      text += fillProse(comment.text.slice(at, start)) + (name ?? written);
      at = end;
    }
    text += fillProse(comment.text.slice(at));
    if (comment.kind === 'Comment_Doc' && new DocText(text).tags.length > new DocText(comment.text).tags.length)
      throw new InvalidCodeError(
        'A value would become a tag of a docblock in the snippet: one of its lines starts with "@".',
      );
    if (!isBlock && text.startsWith('#['))
      throw new InvalidCodeError('A value would turn a comment of the snippet into an attribute.');
    return isBlock ? `${text.slice(0, -2).replaceAll('*/', '*\\/')}*/` : text.replaceAll('?>', '? >');
  }
}
