import { isImportedNamespace } from '../../editing/edit/given-names.js';
import { statementOf } from '../../editing/declarations/declaration.js';
import { classesOf } from '../../editing/declarations/top-level.js';
import { ownedStart } from '../../editing/edit/ownership.js';
import { spliced } from '../../editing/edit/splice.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { restyle } from '../../language/print/one-line.js';
import { PLAIN_WRITER, type Writer } from '../../language/print/writer.js';
import { CodeTemplate, type DeclarationKind } from '../../editing/specs/specs.js';
import { isOfKind, parseDeclaration } from '../../editing/specs/write-source.js';
import type { Node, Range } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { Filler } from './fill.js';
import { declarationsIn, findTemplate, type Template } from './library.js';
import { Placeholders } from './placeholders.js';

export interface SnippetOptions {
  /** Folders of PHP files to look in first, before the built-in snippets. */
  dirs?: readonly string[];
}

/** A template with the values for its placeholders. `addMethod`, its like and `PhpFile.create` take one. */
export class Snippet extends CodeTemplate {
  /** @internal */
  constructor(
    private readonly template: Template,
    private readonly values: Placeholders,
  ) {
    super();
    values.check(template.doc.textOf(this.rangeOf(template.node)), template.name);
  }

  private rangeOf(node: Node | undefined): Range {
    const { root } = this.template.doc;
    return node ? { start: ownedStart(root, node), end: node.end } : root;
  }

  /** @internal A file stands for its only declaration of the kind that is asked for. */
  render(writer: Writer, kind: DeclarationKind): string {
    const { doc, node: given, name } = this.template;
    const nodes = given ? [given] : [...new Set([...classesOf(doc), ...declarationsIn(doc).map(statementOf)])];
    const [node, second] = nodes.filter((candidate) => isOfKind(candidate, kind));
    if (!node || second) throw new InvalidCodeError(`The snippet ${name} is not exactly one ${kind}.`, doc.placeOf());
    const block = new Filler(doc, this.values, writer, true).block(node, this.rangeOf(node));
    return restyle(block, parseDeclaration(block, kind), writer.style);
  }

  /** @internal */
  renderFile(): { text: string; names: Set<string> } {
    if (this.template.node)
      throw new InvalidCodeError(`The snippet ${this.template.name} is a declaration, not a whole file.`);
    const names = new Set<string>();
    const { doc } = this.template;
    const refer = (name: string) => {
      if (doc.scopes.some((scope) => isImportedNamespace(doc, scope, name))) return name;
      names.add(PLAIN_WRITER.refer(name));
      return PLAIN_WRITER.refer(name);
    };
    return { text: this.fill({ ...PLAIN_WRITER, refer }), names };
  }

  private fill(writer: Writer): string {
    const { doc, node } = this.template;
    const filler = new Filler(doc, this.values, writer, node !== undefined);
    return node ? filler.block(node, this.rangeOf(node)) : spliced(doc.text, filler.splices(doc.root, doc.root));
  }

  /** The filled source, with qualified names written in full. */
  override toString(): string {
    return this.fill(PLAIN_WRITER);
  }
}

/**
 * A method, property, constant or function from a folder of PHP templates, by its name, or a whole file by its path
 * without `.php`. Throws `NotFoundError` for an unknown name and `InvalidCodeError` for a placeholder without a value.
 */
export function snippet(
  name: string,
  values: Readonly<Record<string, PhpValue>> = {},
  options: SnippetOptions = {},
): Snippet {
  checkKeys(options, ['dirs'], 'the options');
  return new Snippet(findTemplate(name, options.dirs ?? []), new Placeholders(values));
}
