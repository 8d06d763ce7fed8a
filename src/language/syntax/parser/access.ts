import { supports } from '../features.js';
import type { Argument, Expr, Name, NodeOf } from '../nodes.js';
import { ScalarReader } from './scalars.js';

/** Reads variables and what can follow them: offsets, members and calls. */
export abstract class AccessReader extends ScalarReader {
  protected variable(): NodeOf<'Expr_Variable'> {
    const { start } = this;
    if (!this.eat('$')) return this.plainVariable();
    return this.node({ kind: 'Expr_Variable', start, end: 0, parent: null, name: this.computedName() });
  }

  /** What follows the first `$` of `$$a` or `${'a'}`. */
  private computedName(): Expr {
    this.descend();
    const name = this.type === '{' ? this.enclosed('{', '}') : this.variable();
    this.depth--;
    return name;
  }

  protected enclosed(open: string, close: string): Expr {
    this.expect(open);
    const inner = this.expression();
    this.expect(close);
    return inner;
  }

  protected arguments(): Argument[] {
    this.expect('(');
    return this.listUntil(')', this.argument);
  }

  argument(): Argument {
    const { start } = this;
    let name: NodeOf<'Identifier'> | null = null;
    if (this.isWord && this.source.charCodeAt(this.end) !== 40 && this.ahead().type === ':') {
      name = this.word();
      this.advance();
    }
    const byRef = name === null && this.eat('&');
    const unpack = name === null && !byRef && this.eat('...');
    if (unpack && this.type === ')') return this.node({ kind: 'VariadicPlaceholder', start, end: 0, parent: null });
    return this.node({ kind: 'Arg', start, end: 0, parent: null, name, value: this.expression(), byRef, unpack });
  }

  /** Reads all that is chained to `base`. In the class of a `new`, parentheses are the constructor's, so `calls` is off. */
  protected chain(start: number, base: Expr, calls = true): Expr {
    for (let node = base; ;) {
      switch (this.type) {
        case '->':
        case '?->':
          node = this.member(start, node, calls);
          break;
        case '[':
          this.advance();
          node = this.offset(start, node, ']');
          break;
        case '::':
          node = this.staticMember(start, node, calls);
          break;
        case '(':
          if (!calls) return node;
          node = this.node({ kind: 'Expr_FuncCall', start, end: 0, parent: null, name: node, args: this.arguments() });
          break;
        case '{':
          if (!supports(this.version, 'braceOffsets') || node.kind === 'Expr_New') return node;
          this.advance();
          node = this.offset(start, node, '}');
          break;
        default:
          return node;
      }
    }
  }

  private offset(start: number, array: Expr, close: string): Expr {
    const dim = this.type === ']' ? null : this.expression();
    this.expect(close);
    return this.node({ kind: 'Expr_ArrayDimFetch', start, end: 0, parent: null, var: array, dim });
  }

  private memberName(): NodeOf<'Identifier'> | Expr {
    if (this.isWord) return this.word();
    if (this.type === '{') return this.enclosed('{', '}');
    return this.type === 'variable' || this.type === '$' ? this.variable() : this.missing('a name');
  }

  /** Reports that something is missing, and in tolerant mode stands in for it. */
  protected missing(what: string): Expr {
    this.report(this.unexpected(what));
    return this.node({ kind: 'Expr_Error', start: this.last, end: 0, parent: null });
  }

  private member(start: number, object: Expr, calls: boolean): Expr {
    const nullsafe = this.type === '?->';
    this.advance();
    const name = this.memberName();
    if (!calls || this.type !== '(') {
      return this.node({
        kind: nullsafe ? 'Expr_NullsafePropertyFetch' : 'Expr_PropertyFetch',
        start,
        end: 0,
        parent: null,
        var: object,
        name,
      });
    }
    const kind = nullsafe ? 'Expr_NullsafeMethodCall' : 'Expr_MethodCall';
    return this.node({ kind, start, end: 0, parent: null, var: object, name, args: this.arguments() });
  }

  protected staticMember(start: number, owner: Name | Expr, calls: boolean): Expr {
    this.expect('::');
    if (!calls || (this.type === 'variable' && this.ahead().type !== '(')) {
      const name = this.eat('$') ? this.computedName() : this.propertyName();
      return this.node({ kind: 'Expr_StaticPropertyFetch', start, end: 0, parent: null, class: owner, name });
    }
    const nameStart = this.start;
    const computed = this.eat('$');
    let name = computed ? this.computedName() : this.memberName();
    if (this.type !== '(') {
      return computed
        ? this.node({ kind: 'Expr_StaticPropertyFetch', start, end: 0, parent: null, class: owner, name: name as Expr })
        : this.node({ kind: 'Expr_ClassConstFetch', start, end: 0, parent: null, class: owner, name });
    }
    if (computed)
      name = this.node({ kind: 'Expr_Variable', start: nameStart, end: 0, parent: null, name: name as Expr });
    return this.node({
      kind: 'Expr_StaticCall',
      start,
      end: 0,
      parent: null,
      class: owner,
      name,
      args: this.arguments(),
    });
  }

  /** What follows `new` or `instanceof`. */
  protected classReference(): Name | Expr {
    const { start } = this;
    if (this.type === '(') return this.enclosed('(', ')');
    if (this.type === 'variable' || this.type === '$') return this.chain(start, this.variable(), false);
    if (this.type !== 'name' && this.type !== 'qualified' && this.type !== 'static') return this.missing('a class');
    const name = this.name();
    return this.at('::') ? this.chain(start, this.staticMember(start, name, false), false) : name;
  }

  /** A constant, a function call or a static member. */
  protected named(): Expr {
    const { start, type } = this;
    const name = this.name();
    if (this.type === '::' || type === 'static') return this.staticMember(start, name, true);
    if (this.type === '(')
      return this.node({ kind: 'Expr_FuncCall', start, end: 0, parent: null, name, args: this.arguments() });
    return this.node({ kind: 'Expr_ConstFetch', start, end: 0, parent: null, name });
  }

  /** A call of a function whose name is a keyword. */
  protected keywordCall(): Expr {
    const { start } = this;
    return this.node({
      kind: 'Expr_FuncCall',
      start,
      end: 0,
      parent: null,
      name: this.plainName(),
      args: this.arguments(),
    });
  }

  /** Whether the parentheses after `exit` or `clone` hold arguments, as opposed to one expression. */
  protected callFollows(): boolean {
    const opener = this.ahead();
    if (opener.type !== '(') return false;
    const lexer = opener.ahead();
    if (lexer.type === '...' || (lexer.isWord && lexer.ahead().type === ':')) return true;
    for (let depth = 0; depth >= 0 && lexer.type !== 'eof'; lexer.next()) {
      if (lexer.type === ',' && depth === 0) return true;
      if (/^(#?\[|[({])$/.test(lexer.type)) depth++;
      else if (/^[)\]}]$/.test(lexer.type)) depth--;
    }
    return false;
  }
}
