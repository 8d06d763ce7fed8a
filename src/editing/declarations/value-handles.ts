import { ArrayHandle } from '../arrays/array-handle.js';
import { docblockOf } from '../docblock/docblock.js';
import { LineList } from '../edit/line-list.js';
import { removal, wrapParameters } from '../edit/lists.js';
import { commentsFromGroup, groupHead } from '../edit/moving.js';
import { fieldRemoval } from '../edit/optional-fields.js';
import { writerAt } from '../edit/refer.js';
import { blockOver } from '../edit/replace.js';
import { setValueOf } from '../edit/values.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import type { CaseSpec, ConstantSpec, HooksSpec, ParameterSpec, Position, PropertySpec } from '../specs/specs.js';
import { writeHooks } from '../specs/write-members.js';
import { endOfAttributes } from '../../language/syntax/bounds.js';
import { seekToken } from '../../language/syntax/lexer.js';
import { marginAt, skipWhitespaceBack } from '../../language/syntax/lines.js';
import { fieldsOf, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { PhpValue } from '../../language/values/php.js';
import { readValue } from '../../language/values/read-value.js';
import type { Attributed } from './attributes.js';
import { Declaration } from './declaration.js';
import { spacingAt } from './member-spacing.js';
import { promote } from './promote.js';
import { moveInClass } from './reorder.js';

/** What properties, constants, cases and parameters share: a value and a type. */
export abstract class ValueHandle<F, N extends Attributed, Spec> extends Declaration<F, N, Spec> {
  private get valueField(): string {
    return this.named.kind === 'Const' ? 'value' : this.named.kind === 'Stmt_EnumCase' ? 'expr' : 'default';
  }

  private get valueNode(): Expr | null {
    return fieldsOf(this.named)[this.valueField] as Expr | null;
  }

  /** The value, or `undefined` if there is none. What cannot be evaluated comes as a `PhpExpression`. */
  getValue(): PhpValue | undefined {
    const { valueNode, doc } = this;
    return valueNode ? readValue(valueNode, doc.text, doc.scopeAt(valueNode)) : undefined;
  }

  /** Sets the value and nothing else. */
  setValue(value: PhpValue): this {
    setValueOf(this.doc, this.named, this.valueField, value);
    return this;
  }

  /** Takes the value away, with its `=`. A constant cannot be without one. */
  clearValue(): this {
    if (this.named.kind === 'Const')
      throw new InvalidCodeError(`Constant ${this.name} must have a value.`, this.doc.placeOf(this.named));
    this.doc.apply(fieldRemoval(this.doc, this.named, this.valueField));
    return this;
  }

  /** The type with its class names resolved, or `undefined`. */
  getType(): string | undefined {
    return this.readType('type');
  }

  /** Sets the type; `null` removes it. */
  setType(type: string | null): this {
    if (this.named.kind === 'Stmt_EnumCase')
      throw new InvalidCodeError('A case has no type of its own.', this.doc.placeOf(this.named));
    return this.writeType('type', type);
  }

  /** The array that is the value. If there is no value yet, the first write makes one. */
  array(): ArrayHandle<F> {
    return new ArrayHandle(this.host, { get: () => this.valueNode, create: (value) => void this.setValue(value) });
  }

  /** @internal Sets what a spec names. */
  update(spec: PropertySpec & ParameterSpec): void {
    this.doc.edit(() => {
      this.updateCommon(spec);
      if (spec.type !== undefined) this.setType(spec.type);
      if (spec.value !== undefined) this.setValue(spec.value);
      if (spec.hooks) this.editIsolated(() => this.replaceHooks(spec.hooks!));
      if (spec.byRef !== undefined || spec.variadic !== undefined) this.setByRefAndVariadic(spec);
    });
  }

  private setByRefAndVariadic({ byRef, variadic }: ParameterSpec): void {
    const node = this.named as NodeOf<'Param'>;
    const start = seekToken(this.doc.text, node.type?.end ?? endOfAttributes(node), '&', '...', 'variable').start;
    this.doc.apply([
      {
        start,
        end: node.var.start,
        text: ((byRef ?? node.byRef) ? '&' : '') + ((variadic ?? node.variadic) ? '...' : ''),
      },
    ]);
  }

  private replaceHooks(hooks: HooksSpec): void {
    const { doc, node, named } = this;
    wrapParameters(doc, node);
    const code = writeHooks(hooks, writerAt(doc, node, marginAt(doc.text, node.start)));
    const opener = seekToken(doc.text, this.valueNode?.end ?? ('var' in named ? named.var!.end : named.end), '{', ';');
    doc.apply([
      blockOver(
        doc,
        { start: opener.start < node.end ? skipWhitespaceBack(doc.text, opener.start) : node.end, end: node.end },
        code,
      ),
    ]);
  }

  /** @internal Properties keep their order, which `foreach` and `serialize` show. */
  override isolate(): void {
    const { named } = this;
    const statement: Node = this.node;
    if (statement.kind === 'Stmt_Property') {
      const followers = statement.props.filter(({ start }) => start > named.start);
      const hasComments = followers.length > 1 && /\/[/*]|#/.test(this.doc.text.slice(named.end, statement.end));
      if (hasComments) for (const follower of followers.toReversed()) this.moveBelowGroup([follower]);
      else if (followers.length > 0) this.moveBelowGroup(followers);
    }
    this.detach();
  }

  /** @internal */
  override detach(): void {
    const statement: Node = this.node;
    const group =
      statement.kind === 'Stmt_Property'
        ? statement.props
        : statement.kind === 'Stmt_ClassConst'
          ? statement.consts
          : [];
    if (group.length > 1) this.moveBelowGroup([this.named]);
  }

  private moveBelowGroup(names: Node[]): void {
    const { doc } = this;
    const statement = names[0]!.parent!;
    const code = `${doc.blockOf(groupHead(doc, statement))} ${names.map((name) => doc.blockOf(name)).join(', ')};`;
    const block = commentsFromGroup(doc, names.at(-1)!)(code);
    doc.apply(removal(doc, names));
    const list = new LineList(doc, statement.parent!);
    const index = list.items.indexOf(statement) + 1;
    doc.apply(list.insert(index, block, { above: spacingAt(doc, list, index, statement.kind, block).above }));
  }

  /** @internal A parameter takes its `@param` along. */
  protected override erase(): void {
    const { named, name } = this;
    const owner = named.parent!;
    super.erase();
    if (named.kind === 'Param')
      docblockOf(this.host, owner).removeTag((tag) => tag.name.endsWith('param') && tag.variable === name);
  }
}

/** A property, declared on its own, in a group, or as a promoted parameter. */
export class PropertyHandle<F = unknown> extends ValueHandle<F, NodeOf<'Stmt_Property' | 'Param'>, PropertySpec> {
  /** Whether it is a parameter of the constructor. */
  get isPromoted(): boolean {
    return this.node.kind === 'Param';
  }

  /**
   * Declares the property by the constructor's parameter that is assigned to it, with its comments and attributes.
   * Does nothing if it is promoted. Throws `ConflictError` with the reason if the class could behave differently.
   * A `@var` becomes the constructor's `@param`, unless `keepVarTag` is set.
   */
  promote(options: { keepVarTag?: boolean } = {}): this {
    checkKeys(options, ['keepVarTag'], 'the options');
    promote(this.host, this, options);
    return this;
  }

  /** Moves the property within its class, with its comments. `'first'` and `'last'` count among the properties. */
  moveTo(position: Position): this {
    moveInClass(this.doc, this, 'property', position);
    return this;
  }

  toSpec(): PropertySpec {
    const { node } = this;
    if (node.kind === 'Stmt_Property') return this.specs.property(node, this.named as NodeOf<'PropertyItem'>);
    // The default of a promoted parameter is not the default of its property.
    return Object.fromEntries(
      Object.entries(this.specs.parameter(node)).filter(([key]) => key !== 'value' && key !== 'byRef'),
    ) as unknown as PropertySpec;
  }
}

/** A class constant, or one that `const` declares outside a class. */
export class ConstantHandle<F = unknown> extends ValueHandle<F, NodeOf<'Stmt_ClassConst'>, ConstantSpec> {
  toSpec(): ConstantSpec {
    return this.specs.constant(this.node, this.named as NodeOf<'Const'>);
  }

  /** Moves the constant within its class, with its comments. `'first'` and `'last'` count among the constants. */
  moveTo(position: Position): this {
    moveInClass(this.doc, this, 'constant', position);
    return this;
  }
}

/** A case of an enum. */
export class CaseHandle<F = unknown> extends ValueHandle<F, NodeOf<'Stmt_EnumCase'>, CaseSpec> {
  toSpec(): CaseSpec {
    return this.specs.case(this.node);
  }

  /** Moves the case within its class, with its comments. `'first'` and `'last'` count among the cases. */
  moveTo(position: Position): this {
    moveInClass(this.doc, this, 'case', position);
    return this;
  }
}

/** A parameter of a function or method. */
export class ParameterHandle<F = unknown> extends ValueHandle<F, NodeOf<'Param'>, ParameterSpec> {
  toSpec(): ParameterSpec {
    return this.specs.parameter(this.node);
  }
}
