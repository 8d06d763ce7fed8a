import { ArrayHandle } from '../arrays/array-handle.js';
import { returnedArray } from '../arrays/returned-array.js';
import { isPromoted, parameterName } from '../../language/check/declared-keys.js';
import { CommaList } from '../edit/comma-list.js';
import { removal, wrapParameters } from '../edit/lists.js';
import { ownedStart } from '../edit/ownership.js';
import { checkAddOptions, indexOfPosition } from '../edit/position.js';
import { writerAt } from '../edit/refer.js';
import { blockOver } from '../edit/replace.js';
import { addCode, appendReturn } from '../edit/statements.js';
import { sameCodeAt } from '../edit/values.js';
import { ConflictError, InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { withoutDollar } from '../../language/names/scope.js';
import { endsInLineComment, needsOwnLine } from '../../language/print/wrapped-list.js';
import { nested } from '../../language/print/writer.js';
import type { AddOptions, FunctionSpec, MethodSpec, ParameterSpec, Position } from '../specs/specs.js';
import { SpecReader, bodyOf } from '../specs/to-spec.js';
import { fitted } from '../specs/spec-names.js';
import { braced, readParameter, writeParameter } from '../specs/write-members.js';
import { writeStatements } from '../specs/write-source.js';
import { endOfAttributes, insideBraces } from '../../language/syntax/bounds.js';
import { seekToken } from '../../language/syntax/lexer.js';
import { marginAt, skipWhitespaceBack, spansLines } from '../../language/syntax/lines.js';
import { Modifier, type NodeOf } from '../../language/syntax/nodes.js';
import { modifierChange } from '../edit/modifiers.js';
import { Declaration } from './declaration.js';
import { moveInClass } from './reorder.js';
import { ParameterHandle } from './value-handles.js';

type Callable = NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>;

/** What functions and methods share. */
export abstract class CallableHandle<F, N extends Callable, Spec> extends Declaration<F, N, Spec> {
  /** The parameters in order. */
  getParameters(): ParameterHandle<F>[] {
    return this.node.params.map((node) => new ParameterHandle(this.host, node, (name) => this.parameterNode(name)));
  }

  private parameterNode(name: string): NodeOf<'Param'> | undefined {
    return this.node.params.find((node) => parameterName(node) === withoutDollar(name));
  }

  /** The parameter of this name, or `undefined`. */
  findParameter(name: string): ParameterHandle<F> | undefined {
    return this.getParameters().find((parameter) => parameter.name === withoutDollar(name));
  }

  /** The parameter of this name. Throws `NotFoundError` if there is none. */
  getParameter(name: string): ParameterHandle<F> {
    const found = this.findParameter(name);
    if (found) return found;
    throw new NotFoundError(
      `${this.name}() has no parameter ${name}.${suggest(name, this.node.params.map(parameterName))}`,
      this.doc.placeOf(this.node.name),
    );
  }

  /** Whether there is a parameter of this name. */
  hasParameter(name: string): boolean {
    return this.parameterNode(name) !== undefined;
  }

  /**
   * Adds a parameter last, but before a variadic one and, if it is required, before those that are optional.
   * Where the docblock lists the parameters, it gets a `@param`.
   */
  addParameter(input: ParameterSpec | string, options: AddOptions = {}): this {
    checkAddOptions(options);
    const { doc, node } = this;
    const list = new CommaList(doc, node, 'params');
    // Whether the parameter is too long is judged for a line of its own.
    const margin = list.isVertical() ? list.marginAt() : list.marginAt() + doc.styles.at(node).indent;
    const write = (dry: boolean) => writeParameter(input, writerAt(doc, node.params.at(-1) ?? node, margin, { dry }));
    const draft = write(true);
    const wanted = readParameter(draft);
    const name = parameterName(wanted);
    const old = this.parameterNode(name);
    const bringsComment =
      options.ifExists === 'replace' ? needsOwnLine(draft, 'params') : options.ifExists === 'update' && wanted.comments;
    if (old && (options.ifExists === 'skip' || (sameCodeAt(doc, node, old, wanted) && !bringsComment))) return this;
    if (old && !options.ifExists)
      throw new ConflictError(
        `${this.name}() already has a parameter ${name} with other code. Pass { ifExists }.`,
        doc.placeOf(old),
      );
    doc.edit(() => {
      if (old && options.ifExists === 'update')
        return this.getParameter(name).update(
          typeof input === 'string'
            ? new SpecReader(draft).parameter(wanted)
            : fitted(input, writerAt(doc, node, margin)),
        );
      const block = write(false);
      if (old) return this.replaceParameter(old, block, wanted.comments !== undefined);
      const isRequired = !wanted.default && !wanted.variadic;
      const usual = node.params.findLastIndex((other) => !other.variadic && !(isRequired && other.default)) + 1;
      const index =
        indexOfPosition(options.position, node.params, (other) => this.parameterNode(other), 'parameter') ?? usual;
      doc.apply(list.insert(index, [block], isPromoted(wanted)));
      const { type } = node.params[index]!;
      if (this.docblock.hasTag('param')) this.docblock.documentParam(name, type ? doc.textOf(type) : 'mixed');
    });
    return this;
  }

  private replaceParameter(old: NodeOf<'Param'>, block: string, bringsComment: boolean): void {
    const { doc, node } = this;
    if (needsOwnLine(block, 'params')) wrapParameters(doc, old);
    const start = bringsComment ? ownedStart(doc.root, old) : old.start;
    if (!endsInLineComment(block)) return doc.apply([blockOver(doc, { start, end: old.end }, block)]);
    // The list puts the comma before the comment.
    const index = node.params.indexOf(old);
    const kept =
      start === old.start ? doc.blockOf({ start: ownedStart(doc.root, old), end: start + 1 }).slice(0, -1) : '';
    doc.apply(removal(doc, [old]));
    doc.apply(new CommaList(doc, node, 'params').insert(index, [kept + block]));
  }

  /** Removes a parameter with its comments and its `@param`, if it is there. Its uses in the body stay. */
  removeParameter(name: string): this {
    this.findParameter(name)?.remove();
    return this;
  }

  /** The return type with its class names resolved, or `undefined`. */
  getReturnType(): string | undefined {
    return this.readType('returnType');
  }

  /** Sets the return type; `null` removes it. */
  setReturnType(type: string | null): this {
    return this.writeType('returnType', type);
  }

  /** The code between the braces, at the left margin. `undefined` if there is no body. */
  getBody(): string | undefined {
    return bodyOf(this.node, this.doc.text, this.doc.styles.at(this.node).indent);
  }

  /** Replaces the body by PHP statements. */
  setBody(code: string): this {
    const { doc, node } = this;
    const writer = writerAt(doc, node, marginAt(doc.text, node.start));
    const block = writeStatements(code, nested(writer));
    if (block !== this.getBody()) doc.edit(() => this.rebrace(braced(block, writer)));
    return this;
  }

  /** @internal Replaces the braces or the semicolon, and moves the brace of a `{}` to where the other functions have it. */
  protected rebrace(body: string): void {
    const { doc, node } = this;
    const inside = insideBraces(doc.text, node, 'stmts');
    const open = inside ? inside.start - 1 : node.end - 1;
    const isWrapped = spansLines(doc.text, { start: node.name.end, end: skipWhitespaceBack(doc.text, open) });
    const habit = inside ? doc.styles.shown('functionBrace', node) : doc.styles.at(node).functionBrace;
    const keepsGap = inside && body !== ';' && (spansLines(doc.text, inside) || habit !== 'next-line' || isWrapped);
    const start = keepsGap ? open : skipWhitespaceBack(doc.text, open);
    const gap = keepsGap || body === ';' ? '' : habit === 'next-line' && !isWrapped ? '\n' : ' ';
    doc.apply([blockOver(doc, { start, end: node.end }, gap + body, marginAt(doc.text, node.start))]);
  }

  /** Adds statements at the start of the body, unless the body has them. */
  prependCode(code: string): this {
    return this.withBody(() => addCode(this.doc, this.node, code, 'first'));
  }

  /** Adds statements at the end of the body, before a closing `return`, unless the body has them. */
  appendCode(code: string): this {
    return this.withBody(() => addCode(this.doc, this.node, code, 'last'));
  }

  private withBody(change: () => void): this {
    const { doc, node } = this;
    const inside = insideBraces(doc.text, node, 'stmts');
    if (!inside) throw new InvalidCodeError(`${this.name}() has no body.`, doc.placeOf(node));
    doc.edit(() => {
      if (/^[ \t]*$/.test(doc.textOf(inside))) this.rebrace('{\n}');
      change();
    });
    return this;
  }

  /** The array that the function itself returns. Without any `return`, the first write adds one. */
  returnArray(): ArrayHandle<F> {
    const get = () => returnedArray(this.doc, this.node, `${this.name}()`);
    get();
    return new ArrayHandle(this.host, {
      get,
      create: (value) => void this.withBody(() => appendReturn(this.doc, this.node, value)),
    });
  }

  /** @internal Sets what a spec names. */
  update(spec: MethodSpec): void {
    const { doc } = this;
    doc.edit(() => {
      if (spec.parameters) this.updateParameters(spec.parameters);
      if (spec.returns !== undefined) this.setReturnType(spec.returns);
      this.updateCommon(spec);
      if (spec.body !== undefined) this.setBody(spec.body);
      const { node } = this;
      if (spec.byRef === undefined || spec.byRef === node.byRef) return;
      const start = seekToken(doc.text, endOfAttributes(node), 'function').end;
      doc.apply([{ start, end: node.name.start, text: spec.byRef ? ' &' : ' ' }]);
    });
  }

  private updateParameters(inputs: (ParameterSpec | string)[]): void {
    const names = inputs.map((input) =>
      typeof input === 'string' ? parameterName(readParameter(input)) : withoutDollar(input.name),
    );
    for (const old of this.getParameters()) if (!names.includes(old.name)) old.remove();
    inputs.forEach((input, i) => {
      const old = this.parameterNode(names[i]!);
      const position = i === 0 ? 'first' : { after: names[i - 1]! };
      if (old && this.node.params[i] !== old) {
        const source = this.doc.blockOf({ start: ownedStart(this.doc.root, old), end: old.end });
        this.doc.apply(removal(this.doc, [old]));
        this.addParameter(source, { position });
      }
      this.addParameter(input, { ifExists: 'update', position });
    });
  }
}

/** A method of a class, interface, trait or enum. */
export class MethodHandle<F = unknown> extends CallableHandle<F, NodeOf<'Stmt_ClassMethod'>, MethodSpec> {
  toSpec(): MethodSpec {
    return this.specs.method(this.node);
  }

  /** Moves the method within its class, with its comments. `'first'` and `'last'` count among the methods. */
  moveTo(position: Position): this {
    moveInClass(this.doc, this, 'method', position);
    return this;
  }

  /** @internal An empty body goes when the method becomes abstract, and one comes when it stops being so. */
  protected override changeFlags(flags: number): void {
    const changed = (flags ^ this.node.flags) & Modifier.ABSTRACT;
    this.doc.apply(modifierChange(this.doc, this.node, flags));
    if (changed && !this.getBody()) this.rebrace(flags & Modifier.ABSTRACT ? ';' : '{\n}');
  }
}

/** A function outside any class. */
export class FunctionHandle<F = unknown> extends CallableHandle<F, NodeOf<'Stmt_Function'>, FunctionSpec> {
  toSpec(): FunctionSpec {
    return this.specs.function(this.node);
  }
}
