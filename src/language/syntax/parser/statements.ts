import { isRelativeClass } from '../keywords.js';
import { UseType, type Expr, type NodeOf, type Stmt } from '../nodes.js';
import { Level } from '../operators.js';
import { ControlFlowReader } from './control-flow.js';
import type { Attributes } from './functions.js';
import { SyntaxFault } from './reader.js';

/** Reads one statement. */
export abstract class StatementReader extends ControlFlowReader {
  protected statement(): Stmt | undefined {
    const { start } = this;
    const comments = this.takeComments();
    if (this.eat(';'))
      return comments && this.commented(comments, this.node({ kind: 'Stmt_Nop', start, end: 0, parent: null }));
    this.descend();
    const node = this.type === 'variable' ? this.expressionStatement() : this.keywordStatement();
    this.depth--;
    return this.commented(comments, node);
  }

  private ended<T extends Stmt>(node: T): T {
    this.demand(';');
    return this.node(node);
  }

  private expressionStatement(start = this.start, expr: Expr = this.expression()): Stmt {
    return this.ended({ kind: 'Stmt_Expression', start, end: 0, parent: null, expr });
  }

  private optionalOperand(): Expr | null {
    this.advance();
    return this.type === ';' ? null : this.expression();
  }

  private keywordStatement(): Stmt {
    const { start, type } = this;
    switch (type) {
      case 'if':
        return this.ifStatement();
      case 'return':
        return this.ended({ kind: 'Stmt_Return', start, end: 0, parent: null, expr: this.optionalOperand() });
      case 'name':
        if (this.source.charCodeAt(this.end) === 40) break;
        if (this.atEnum()) return this.classLike(start, []);
        if (this.ahead().type === ':') return this.label();
        break;
      case 'foreach':
        return this.foreachLoop();
      case 'echo':
        this.advance();
        return this.ended({ kind: 'Stmt_Echo', start, end: 0, parent: null, exprs: this.listOf(this.expression) });
      case 'html':
        return this.node({ kind: 'Stmt_InlineHTML', start, end: 0, parent: null, value: this.take() });
      case 'break':
      case 'continue':
        return this.ended({
          kind: type === 'break' ? 'Stmt_Break' : 'Stmt_Continue',
          start,
          end: 0,
          parent: null,
          num: this.optionalOperand(),
        });
      case 'function':
        if (this.atNamedFunction()) return this.functionDeclaration(start, []);
        break;
      case 'readonly':
        if (this.ahead().type === '(') break;
        return this.classLike(start, []);
      case 'class':
      case 'abstract':
      case 'final':
      case 'interface':
      case 'trait':
        return this.classLike(start, []);
      case 'global':
        this.advance();
        return this.ended({ kind: 'Stmt_Global', start, end: 0, parent: null, vars: this.listOf(this.variable) });
      case 'static':
        if (this.ahead().type !== 'variable') break;
        this.advance();
        return this.ended({ kind: 'Stmt_Static', start, end: 0, parent: null, vars: this.listOf(this.staticVariable) });
      case 'unset':
        this.advance();
        this.expect('(');
        if (this.at(')')) throw this.unexpected('a variable');
        return this.ended({
          kind: 'Stmt_Unset',
          start,
          end: 0,
          parent: null,
          vars: this.listUntil(')', this.writable),
        });
      case 'while':
        return this.whileLoop();
      case 'for':
        return this.forLoop();
      case 'do':
        return this.doLoop();
      case 'switch':
        return this.switchStatement();
      case 'try':
        return this.tryStatement();
      case '{':
        return this.node({ kind: 'Stmt_Block', start, end: 0, parent: null, stmts: this.block() });
      case 'declare':
        return this.declare();
      case 'goto':
        this.advance();
        return this.ended({ kind: 'Stmt_Goto', start, end: 0, parent: null, name: this.identifier() });
      case '#[':
        return this.attributed();
      case 'use':
        return this.topLevelOnly().importStatement();
      case 'const':
        return this.topLevelOnly().constants(start, []);
      case 'namespace':
      case '__halt_compiler':
        throw new SyntaxFault(`"${this.text}" can only be used in the outermost scope`, start, this.end);
    }
    return this.expressionStatement();
  }

  /** The depth at which a statement is at the top of the file or of a namespace. */
  protected topDepth = 1;

  private topLevelOnly(): this {
    if (this.depth !== this.topDepth) throw this.unexpected();
    return this;
  }

  private label(): Stmt {
    const { start } = this;
    const name = this.identifier();
    this.advance();
    return this.node({ kind: 'Stmt_Label', start, end: 0, parent: null, name });
  }

  private attributed(): Stmt {
    const { start } = this;
    const attrGroups = this.attributes();
    if (this.type === 'const') return this.topLevelOnly().constants(start, attrGroups);
    if (this.type === 'function' && this.atNamedFunction()) return this.functionDeclaration(start, attrGroups);
    if (this.type !== 'function' && this.type !== 'fn' && this.type !== 'static')
      return this.classLike(start, attrGroups);
    return this.expressionStatement(start, this.operators(start, this.closure(start, attrGroups), Level.LOWEST));
  }

  private constants(start: number, attrGroups: Attributes): Stmt {
    this.advance();
    if (this.type !== 'name') throw this.unexpected('a name');
    const node = this.ended({
      kind: 'Stmt_Const',
      start,
      end: 0,
      parent: null,
      attrGroups,
      consts: this.listOf(this.constant),
    });
    if (attrGroups.length > 0 && node.consts.length > 1)
      this.complain('Cannot use attributes on several constants at once', node);
    return node;
  }

  staticVariable(): NodeOf<'StaticVar'> {
    const { start } = this;
    return this.node({
      kind: 'StaticVar',
      start,
      end: 0,
      parent: null,
      var: this.plainVariable(),
      default: this.eat('=') ? this.expression() : null,
    });
  }

  private declare(): Stmt {
    const { start } = this;
    this.advance();
    this.expect('(');
    const declares = this.listOf(this.declareItem);
    this.expect(')');
    return this.node({
      kind: 'Stmt_Declare',
      start,
      end: 0,
      parent: null,
      declares,
      stmts: this.eat(';') ? null : this.body('enddeclare'),
    });
  }

  declareItem(): NodeOf<'DeclareItem'> {
    const { start } = this;
    const key = this.identifier();
    this.expect('=');
    return this.node({ kind: 'DeclareItem', start, end: 0, parent: null, key, value: this.expression() });
  }

  private useType(otherwise: number): number {
    return this.eat('function') ? UseType.FUNCTION : this.eat('const') ? UseType.CONSTANT : otherwise;
  }

  private importStatement(): Stmt {
    const { start } = this;
    this.advance();
    const type = this.useType(UseType.UNKNOWN);
    if (this.ahead().type !== '\\') {
      return this.ended({
        kind: 'Stmt_Use',
        start,
        end: 0,
        parent: null,
        type: type || UseType.NORMAL,
        uses: this.listOf(this.useItem),
      });
    }
    const prefix = this.importedName();
    this.advance();
    this.expect('{');
    if (this.type === '}') throw this.unexpected('a name');
    const uses = this.listUntil('}', () => {
      if (this.source[this.start] === '\\') throw this.unexpected('a name');
      return this.useItem(type === UseType.UNKNOWN);
    });
    return this.ended({ kind: 'Stmt_GroupUse', start, end: 0, parent: null, type, prefix, uses });
  }

  private importedName(): NodeOf<'Name'> {
    if (this.type !== 'name' && this.type !== 'qualified') throw this.unexpected('a name');
    return this.plainName();
  }

  useItem(hasOwnType = false): NodeOf<'UseItem'> {
    const { start } = this;
    const type = hasOwnType ? this.useType(UseType.NORMAL) : UseType.UNKNOWN;
    const name = this.importedName();
    const alias = this.eat('as') ? this.identifier() : null;
    if (alias && isRelativeClass(alias.name))
      this.complain(`Cannot use "${alias.name}" as an alias, as it is reserved`, alias);
    return this.node({ kind: 'UseItem', start, end: 0, parent: null, type, name, alias });
  }
}
