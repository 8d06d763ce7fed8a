import { Modifier, type Expr, type NodeOf, type Stmt, type TypeNode } from '../nodes.js';
import { Level } from '../operators.js';
import { ExpressionReader } from './expressions.js';

export type Attributes = NodeOf<'AttributeGroup'>[];

/** Reads attributes, parameters, property hooks, functions and closures. */
export abstract class FunctionReader extends ExpressionReader {
  /** Statements in braces. */
  abstract block(): Stmt[];
  /** Reads or, when lazy, skips the body of a function, and finishes its node. */
  protected abstract withBody<T extends NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>>(node: T): T;

  attributes(): Attributes {
    const groups: Attributes = [];
    while (this.type === '#[') groups.push(this.attributeGroup());
    return groups;
  }

  attributeGroup(): NodeOf<'AttributeGroup'> {
    const { start } = this;
    this.expect('#[');
    if (this.type === ']') throw this.unexpected('a name');
    return this.node({
      kind: 'AttributeGroup',
      start,
      end: 0,
      parent: null,
      attrs: this.listUntil(']', this.attribute),
    });
  }

  attribute(): NodeOf<'Attribute'> {
    const { start } = this;
    const name = this.name();
    return this.node({
      kind: 'Attribute',
      start,
      end: 0,
      parent: null,
      name,
      args: this.type === '(' ? this.arguments() : [],
    });
  }

  protected parameters(): NodeOf<'Param'>[] {
    this.expect('(');
    return this.listUntil(')', this.parameter);
  }

  parameter(): NodeOf<'Param'> {
    const { start } = this;
    const attrGroups = this.attributes();
    const flags = this.modifiers(Modifier.STATIC | Modifier.ABSTRACT, 'a parameter');
    const type = this.type === 'variable' || this.type === '&' || this.type === '...' ? null : this.typeNode(false);
    const byRef = this.eat('&');
    const variadic = this.eat('...');
    const variable = this.plainVariable();
    const value = this.eat('=') ? this.expression() : null;
    if (variadic && value) this.complain('A variadic parameter cannot have a default value', value);
    const hooks = this.hooks();
    return this.node({
      kind: 'Param',
      start,
      end: 0,
      parent: null,
      attrGroups,
      flags,
      type,
      byRef,
      variadic,
      var: variable,
      default: value,
      hooks,
    });
  }

  protected hooks(): NodeOf<'PropertyHook'>[] {
    const hooks: NodeOf<'PropertyHook'>[] = [];
    if (!this.eat('{')) return hooks;
    if (this.type === '}') this.complain('A list of property hooks cannot be empty', this);
    while (!this.eat('}')) hooks.push(this.hook());
    return hooks;
  }

  hook(): NodeOf<'PropertyHook'> {
    const { start } = this;
    const attrGroups = this.attributes();
    const flags = this.modifiers(~Modifier.FINAL, 'a property hook');
    const byRef = this.eat('&');
    const name = this.identifier();
    if (!/^[gs]et$/i.test(name.name)) this.complain(`Unknown hook "${name.name}", expecting "get" or "set"`, name);
    if (this.type === '(' && name.name.toLowerCase() === 'get')
      this.complain('A get hook cannot have parameters', this);
    this.descend();
    const params = this.type === '(' ? this.parameters() : [];
    this.depth--;
    const body = this.type === '{' ? this.block() : this.eat('=>') ? this.expression() : null;
    if (!Array.isArray(body)) this.expect(';');
    return this.node({
      kind: 'PropertyHook',
      start,
      end: 0,
      parent: null,
      attrGroups,
      flags,
      byRef,
      name,
      params,
      body,
    });
  }

  protected returnType(): TypeNode | null {
    return this.eat(':') ? this.typeNode() : null;
  }

  /** Whether the `function` here has a name, and so is no closure. */
  protected atNamedFunction(): boolean {
    const lexer = this.ahead();
    if (lexer.type === '&') lexer.next();
    return lexer.isWord;
  }

  protected functionDeclaration(start: number, attrGroups: Attributes): Stmt {
    this.advance();
    const byRef = this.eat('&');
    const name = /^(readonly|exit|die|clone)$/.test(this.type) ? this.word() : this.identifier();
    const params = this.parameters();
    return this.withBody({
      kind: 'Stmt_Function',
      start,
      end: 0,
      parent: null,
      attrGroups,
      byRef,
      name,
      params,
      returnType: this.returnType(),
      stmts: [],
    });
  }

  protected closure(start: number, attrGroups: Attributes): Expr {
    const isStatic = this.eat('static');
    const isArrow = this.eat('fn');
    if (!isArrow) this.expect('function');
    const byRef = this.eat('&');
    const params = this.parameters();
    const uses = !isArrow && this.eat('use') ? this.closureUses() : [];
    const returnType = this.returnType();
    if (!isArrow) {
      return this.node({
        kind: 'Expr_Closure',
        start,
        end: 0,
        parent: null,
        attrGroups,
        static: isStatic,
        byRef,
        params,
        uses,
        returnType,
        stmts: this.block(),
      });
    }
    this.expect('=>');
    const expr = this.expression(Level.THROW);
    return this.node({
      kind: 'Expr_ArrowFunction',
      start,
      end: 0,
      parent: null,
      attrGroups,
      static: isStatic,
      byRef,
      params,
      returnType,
      expr,
    });
  }

  private closureUses(): NodeOf<'ClosureUse'>[] {
    this.expect('(');
    if (this.type === ')') throw this.unexpected('a variable');
    return this.listUntil(')', this.closureUse);
  }

  closureUse(): NodeOf<'ClosureUse'> {
    const { start } = this;
    const byRef = this.eat('&');
    return this.node({ kind: 'ClosureUse', start, end: 0, parent: null, var: this.plainVariable(), byRef });
  }
}
