import type { Expr, NodeOf, Stmt } from '../nodes.js';
import { ClassReader } from './classes.js';

/** Reads the statements that have bodies, in both the brace and the `end…` syntax. */
export abstract class ControlFlowReader extends ClassReader {
  /** One statement, or nothing for a lone `;`. */
  protected abstract statement(): Stmt | undefined;
  /** Statements up to a token that cannot start one. */
  protected abstract statements(): Stmt[];

  private simpleBody(): Stmt[] {
    if (this.type === '{' && this.comments === undefined) return this.block();
    if (this.type === '{') {
      // As in PHP-Parser, comments before the brace describe the first statement.
      const comments = this.takeComments()!;
      const stmts = this.block();
      if (stmts[0]) stmts[0].comments = [...comments, ...(stmts[0].comments ?? [])];
      return stmts;
    }
    const only = this.statement();
    return only ? [only] : [];
  }

  protected body(endWord: string): Stmt[] {
    if (!this.eat(':')) return this.simpleBody();
    const stmts = this.statements();
    this.closeWith(endWord);
    return stmts;
  }

  private closeWith(endWord: string): void {
    this.expect(endWord);
    this.demand(';');
  }

  private condition(keyword = this.type): Expr {
    this.expect(keyword);
    return this.enclosed('(', ')');
  }

  protected ifStatement(): Stmt {
    const { start } = this;
    const cond = this.condition();
    const hasColon = this.type === ':';
    const stmts = this.branch(hasColon);
    const elseifs: NodeOf<'Stmt_ElseIf'>[] = [];
    while (this.at('elseif')) elseifs.push(this.elseIfClause(hasColon));
    const otherwise = this.at('else') ? this.elseClause(hasColon) : null;
    if (hasColon) this.closeWith('endif');
    return this.node({ kind: 'Stmt_If', start, end: 0, parent: null, cond, stmts, elseifs, else: otherwise });
  }

  elseIfClause(hasColon = false): NodeOf<'Stmt_ElseIf'> {
    const { start } = this;
    return this.clause({
      kind: 'Stmt_ElseIf',
      start,
      end: 0,
      parent: null,
      cond: this.condition('elseif'),
      stmts: this.branch(hasColon),
    });
  }

  elseClause(hasColon = false): NodeOf<'Stmt_Else'> {
    const { start } = this;
    this.expect('else');
    return this.clause({ kind: 'Stmt_Else', start, end: 0, parent: null, stmts: this.branch(hasColon) });
  }

  /** Finishes a node that has no closing token, so that it reaches over a comment at its end. */
  private clause<T extends NodeOf<'Stmt_ElseIf' | 'Stmt_Else' | 'Stmt_Case'>>(node: T): T {
    return this.node(node, Math.max(this.last, node.stmts.at(-1)?.end ?? 0));
  }

  private branch(hasColon: boolean): Stmt[] {
    if (!hasColon) return this.simpleBody();
    this.expect(':');
    return this.statements();
  }

  protected whileLoop(): Stmt {
    const { start } = this;
    return this.node({
      kind: 'Stmt_While',
      start,
      end: 0,
      parent: null,
      cond: this.condition(),
      stmts: this.body('endwhile'),
    });
  }

  protected doLoop(): Stmt {
    const { start } = this;
    this.advance();
    const stmts = this.simpleBody();
    const cond = this.condition('while');
    this.demand(';');
    return this.node({ kind: 'Stmt_Do', start, end: 0, parent: null, stmts, cond });
  }

  protected forLoop(): Stmt {
    const { start } = this;
    this.advance();
    this.expect('(');
    const [init, cond, loop] = [';', ';', ')'].map((close) => {
      const part = this.type === close ? [] : this.listOf(this.expression);
      this.expect(close);
      return part;
    }) as [Expr[], Expr[], Expr[]];
    return this.node({ kind: 'Stmt_For', start, end: 0, parent: null, init, cond, loop, stmts: this.body('endfor') });
  }

  protected foreachLoop(): Stmt {
    const { start } = this;
    this.advance();
    this.expect('(');
    const expr = this.expression();
    this.expect('as');
    let keyVar: Expr | null = null;
    let byRef = this.eat('&');
    let valueVar = this.loopTarget();
    if (!byRef && this.eat('=>')) {
      keyVar = valueVar;
      byRef = this.eat('&');
      valueVar = this.loopTarget();
    }
    this.expect(')');
    return this.node({
      kind: 'Stmt_Foreach',
      start,
      end: 0,
      parent: null,
      expr,
      keyVar,
      byRef,
      valueVar,
      stmts: this.body('endforeach'),
    });
  }

  protected switchStatement(): Stmt {
    const { start } = this;
    const cond = this.condition();
    const hasColon = this.eat(':');
    if (!hasColon) this.expect('{');
    this.eat(';');
    const cases: NodeOf<'Stmt_Case'>[] = [];
    while (this.type === 'case' || this.type === 'default') cases.push(this.switchCase());
    if (hasColon) this.closeWith('endswitch');
    else this.demand('}');
    return this.node({ kind: 'Stmt_Switch', start, end: 0, parent: null, cond, cases });
  }

  switchCase(): NodeOf<'Stmt_Case'> {
    const { start } = this;
    const comments = this.takeComments();
    const isDefault = this.eat('default');
    if (!isDefault) this.expect('case');
    const cond = isDefault ? null : this.expression();
    if (!this.eat(';')) this.expect(':');
    return this.commented(
      comments,
      this.clause({ kind: 'Stmt_Case', start, end: 0, parent: null, cond, stmts: this.statements() }),
    );
  }

  protected tryStatement(): Stmt {
    const { start } = this;
    this.advance();
    const stmts = this.block();
    const catches: NodeOf<'Stmt_Catch'>[] = [];
    while (this.type === 'catch') catches.push(this.catchClause());
    const last = this.type === 'finally' ? this.finallyClause() : null;
    if (!last && catches.length === 0)
      this.complain('Cannot use try without catch or finally', { start, end: this.last });
    return this.node({ kind: 'Stmt_TryCatch', start, end: 0, parent: null, stmts, catches, finally: last });
  }

  finallyClause(): NodeOf<'Stmt_Finally'> {
    const { start } = this;
    this.expect('finally');
    return this.node({ kind: 'Stmt_Finally', start, end: 0, parent: null, stmts: this.block() });
  }

  catchClause(): NodeOf<'Stmt_Catch'> {
    const { start } = this;
    this.expect('catch');
    this.expect('(');
    const types = this.listOf(this.name, '|');
    const variable = this.type === 'variable' ? this.plainVariable() : null;
    this.expect(')');
    return this.node({ kind: 'Stmt_Catch', start, end: 0, parent: null, types, var: variable, stmts: this.block() });
  }
}
