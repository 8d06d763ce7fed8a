import { isRelativeClass } from '../keywords.js';
import { MODIFIER_WORDS, Modifier, SET_VISIBILITY, type Name, type NodeOf, type Stmt } from '../nodes.js';
import { FunctionReader, type Attributes } from './functions.js';
import { SyntaxFault } from './reader.js';

const NOT_ON_CLASS = ~(Modifier.ABSTRACT | Modifier.FINAL | Modifier.READONLY);

/** Reads classes, interfaces, traits, enums and their members. */
export abstract class ClassReader extends FunctionReader {
  /** Members in braces. */
  protected abstract classBody(): Stmt[];

  /** `enum` is a keyword only before a name. */
  protected atEnum(): boolean {
    if (this.type !== 'name' || this.end - this.start !== 4 || this.text.toLowerCase() !== 'enum') return false;
    const next = this.ahead();
    return next.isWord && !/^(extends|implements|instanceof|as|and|or|xor)$/.test(next.type);
  }

  private unreserved<T extends Name | NodeOf<'Identifier'>>(name: T): T {
    if (isRelativeClass(name.name))
      this.complain(`Cannot use "${name.name}" as a class name here, as it is reserved`, name);
    return name;
  }

  private parentName(): Name {
    return this.unreserved(this.name());
  }

  private namesAfter(keyword: string): Name[] {
    return this.eat(keyword) ? this.listOf(this.parentName) : [];
  }

  protected classLike(start: number, attrGroups: Attributes): Stmt {
    const flags = this.modifiers(NOT_ON_CLASS, 'a class');
    const keyword = this.atEnum() ? 'enum' : this.type;
    if (keyword !== 'class' && (flags !== 0 || !/^(interface|trait|enum)$/.test(keyword)))
      throw this.unexpected('"class"');
    this.advance();
    const name = this.unreserved(this.identifier());
    const head = { start, end: 0, parent: null, attrGroups };
    if (keyword === 'class') return this.classRest(start, attrGroups, flags, name);
    if (keyword === 'trait') return this.node({ kind: 'Stmt_Trait', ...head, name, stmts: this.classBody() });
    if (keyword === 'interface')
      return this.node({
        kind: 'Stmt_Interface',
        ...head,
        name,
        extends: this.namesAfter('extends'),
        stmts: this.classBody(),
      });
    return this.node({
      kind: 'Stmt_Enum',
      ...head,
      name,
      scalarType: this.returnType(),
      implements: this.namesAfter('implements'),
      stmts: this.classBody(),
    });
  }

  private classRest(
    start: number,
    attrGroups: Attributes,
    flags: number,
    name: NodeOf<'Identifier'> | null,
  ): NodeOf<'Stmt_Class'> {
    const base = this.eat('extends') ? this.parentName() : null;
    const interfaces = this.namesAfter('implements');
    return this.node({
      kind: 'Stmt_Class',
      start,
      end: 0,
      parent: null,
      attrGroups,
      flags,
      name,
      extends: base,
      implements: interfaces,
      stmts: this.classBody(),
    });
  }

  protected anonymousClass(newStart: number): NodeOf<'Expr_New'> {
    const { start } = this;
    const attrGroups = this.attributes();
    const flags = this.modifiers(~Modifier.READONLY, 'an anonymous class');
    this.expect('class');
    const args = this.type === '(' ? this.arguments() : [];
    const node = this.node({
      kind: 'Expr_New',
      start: newStart,
      end: 0,
      parent: null,
      class: this.classRest(start, attrGroups, flags, null),
      args,
    });
    // The arguments stand inside the class's range, so the class has adopted them.
    for (const argument of args) argument.parent = node;
    return node;
  }

  protected classMember(): Stmt {
    const { start } = this;
    if (this.type === 'use') return this.traitUse();
    const attrGroups = this.attributes();
    if (this.eat('case')) {
      const name = this.word();
      const expr = this.eat('=') ? this.expression() : null;
      this.demand(';');
      return this.node({ kind: 'Stmt_EnumCase', start, end: 0, parent: null, attrGroups, name, expr });
    }
    const isVar = this.eat('var');
    const flags = isVar ? 0 : this.modifiers();
    if (!isVar && this.eat('function')) return this.method(start, attrGroups, flags);
    if (!isVar && this.eat('const')) return this.classConstant(start, attrGroups, flags);
    if (!isVar && flags === 0) throw this.unexpected('a method, property or constant');
    return this.property(start, attrGroups, flags);
  }

  private method(start: number, attrGroups: Attributes, flags: number): Stmt {
    const byRef = this.eat('&');
    const name = this.word();
    if (flags & Modifier.READONLY) this.complain(`Method ${name.name}() cannot be readonly`, name);
    if (flags & Modifier.STATIC && /^__(construct|destruct|clone)$/i.test(name.name))
      this.complain(`Method ${name.name}() cannot be static`, name);
    const params = this.parameters();
    const returnType = this.returnType();
    const node: NodeOf<'Stmt_ClassMethod'> = {
      kind: 'Stmt_ClassMethod',
      start,
      end: 0,
      parent: null,
      attrGroups,
      flags,
      byRef,
      name,
      params,
      returnType,
      stmts: null,
    };
    return this.eat(';') ? this.node(node) : this.withBody(node);
  }

  private classConstant(start: number, attrGroups: Attributes, flags: number): Stmt {
    if (flags & (Modifier.STATIC | Modifier.ABSTRACT | Modifier.READONLY | SET_VISIBILITY)) {
      this.complain('A constant takes only a visibility and final', { start, end: this.last });
    }
    const type = this.isWord && this.ahead().type === '=' ? null : this.typeNode();
    const consts = this.listOf(this.constant);
    this.demand(';');
    return this.node({ kind: 'Stmt_ClassConst', start, end: 0, parent: null, attrGroups, flags, type, consts });
  }

  constant(): NodeOf<'Const'> {
    const { start } = this;
    const name = this.word();
    this.expect('=');
    return this.node({ kind: 'Const', start, end: 0, parent: null, name, value: this.expression() });
  }

  private property(start: number, attrGroups: Attributes, flags: number): Stmt {
    const type = this.type === 'variable' ? null : this.typeNode(false);
    const props = this.listOf(this.propertyItem);
    const hasHooks = this.type === '{';
    if (hasHooks && props.length > 1) this.complain('Cannot use hooks when declaring several properties', this);
    const hooks = this.hooks();
    if (!hasHooks) this.demand(';');
    return this.node({ kind: 'Stmt_Property', start, end: 0, parent: null, attrGroups, flags, type, props, hooks });
  }

  propertyItem(): NodeOf<'PropertyItem'> {
    const { start } = this;
    const name = this.propertyName();
    return this.node({
      kind: 'PropertyItem',
      start,
      end: 0,
      parent: null,
      name,
      default: this.eat('=') ? this.expression() : null,
    });
  }

  private traitUse(): Stmt {
    const { start } = this;
    this.advance();
    const traits = this.listOf(this.name);
    const adaptations: NodeOf<'Stmt_TraitUse'>['adaptations'] = [];
    if (this.eat('{')) while (!this.eat('}')) adaptations.push(this.adaptation());
    else this.demand(';');
    return this.node({ kind: 'Stmt_TraitUse', start, end: 0, parent: null, traits, adaptations });
  }

  adaptation(): NodeOf<'Stmt_TraitUse'>['adaptations'][number] {
    const { start } = this;
    const trait = this.ahead().type === '::' ? this.name() : null;
    if (trait) this.advance();
    const method = this.word();
    if (trait && this.eat('insteadof')) {
      const insteadof = this.listOf(this.name);
      this.expect(';');
      return this.node({
        kind: 'Stmt_TraitUseAdaptation_Precedence',
        start,
        end: 0,
        parent: null,
        trait,
        method,
        insteadof,
      });
    }
    this.expect('as');
    const newModifier = MODIFIER_WORDS.get(this.type) ?? null;
    if (newModifier) this.advance();
    const newName = newModifier && this.type === ';' ? null : this.word();
    if (this.type !== ';') throw new SyntaxFault('Syntax error, expecting ";"', this.start, this.end);
    this.advance();
    return this.node({
      kind: 'Stmt_TraitUseAdaptation_Alias',
      start,
      end: 0,
      parent: null,
      trait,
      method,
      newModifier,
      newName,
    });
  }
}
