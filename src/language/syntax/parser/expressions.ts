import { supports } from '../features.js';
import { INCLUDE_WORDS, type Expr, type Kind, type NodeOf } from '../nodes.js';
import { ASSIGNMENTS, BINARY, Level, MAGIC_CONSTANTS, PREFIXES } from '../operators.js';
import { AccessReader } from './access.js';

type ArrayNode = NodeOf<'Expr_Array' | 'Expr_List'>;

/** What PHP's grammar calls a variable: the things that an assignment may follow. */
export const VARIABLE_KINDS: ReadonlySet<Kind> = new Set<Kind>([
  ...(['Expr_Variable', 'Expr_ArrayDimFetch', 'Expr_PropertyFetch', 'Expr_NullsafePropertyFetch'] as const),
  ...([
    'Expr_StaticPropertyFetch',
    'Expr_FuncCall',
    'Expr_MethodCall',
    'Expr_NullsafeMethodCall',
    'Expr_StaticCall',
  ] as const),
]);

const ENDS_EXPRESSION = new Set([';', ')', ',', ']', '}', ':', '=>', 'as', '?', 'instanceof', 'eof']);

/** Reads expressions by precedence climbing. A chain of operators is a loop, so its length costs no stack. */
export abstract class ExpressionReader extends AccessReader {
  /** Arrays with an empty element, which is an error unless they turn out to be destructuring. */
  private readonly holed: ArrayNode[] = [];

  protected abstract closure(start: number, attrGroups: NodeOf<'AttributeGroup'>[]): Expr;
  protected abstract attributes(): NodeOf<'AttributeGroup'>[];
  protected abstract anonymousClass(newStart: number): NodeOf<'Expr_New'>;

  /** Reads an expression whose operators all bind more tightly than `level`. */
  expression(level: number = Level.LOWEST): Expr {
    this.descend();
    const { start } = this;
    const operand = this.operand();
    const whole =
      this.type === ';' || this.type === ',' || this.type === ')' ? operand : this.operators(start, operand, level);
    this.depth--;
    return whole;
  }

  protected operators(start: number, first: Expr, above: number): Expr {
    for (let left = first, previous = -1; ;) {
      const operator = BINARY.get(this.type);
      if (operator === undefined) {
        if (this.type === '?' && above < Level.TERNARY) left = this.ternary(start, left);
        else if (this.type === 'instanceof' && above < Level.INSTANCEOF) {
          this.advance();
          left = this.node({
            kind: 'Expr_Instanceof',
            start,
            end: 0,
            parent: null,
            expr: left,
            class: this.classReference(),
          });
        } else return left;
        continue;
      }
      const level = operator.level === Level.CONCAT && this.grammar.hasOldConcat?.() ? Level.SUM : operator.level;
      if (level <= above) return left;
      if (level === previous && operator.groups === 'none') throw this.unexpected();
      if (level === Level.COALESCE) left = this.coalesce(start, left);
      else {
        this.advance();
        const rightStart = this.start;
        const right = this.expression(operator.groups === 'right' ? level - 1 : level);
        if (level === Level.PIPE && right.kind === 'Expr_ArrowFunction' && right.start === rightStart) {
          this.complain('An arrow function on the right of |> must be in parentheses', right);
        }
        left = this.node({ kind: operator.kind, start, end: 0, parent: null, left, right } as Expr);
      }
      previous = level;
    }
  }

  private coalesce(start: number, first: Expr): Expr {
    const operands = [{ start, node: first }];
    while (this.eat('??')) operands.push({ start: this.start, node: this.expression(Level.COALESCE) });
    let right = operands.pop()!.node;
    for (const left of operands.reverse()) {
      right = this.node({
        kind: 'Expr_BinaryOp_Coalesce',
        start: left.start,
        end: 0,
        parent: null,
        left: left.node,
        right,
      });
    }
    return right;
  }

  private ternary(start: number, cond: Expr): Expr {
    this.advance();
    const then = this.type === ':' ? null : this.expression();
    this.expect(':');
    return this.node({
      kind: 'Expr_Ternary',
      start,
      end: 0,
      parent: null,
      cond,
      if: then,
      else: this.expression(Level.TERNARY),
    });
  }

  private operand(): Expr {
    const { start } = this;
    const base = this.chainable();
    if (base === undefined) return this.keywordOperand();
    const node = this.chain(start, base);
    const { type } = this;
    if (type === ';' || type === ',' || type === ')' || node.start !== start) return node;
    if (node.kind === 'Expr_Array' && type === '=' && this.source[start] === '[')
      return this.assignment(start, this.destructuring(node));
    if (type === '++' || type === '--') {
      if (!VARIABLE_KINDS.has(node.kind)) return node;
      this.advance();
      return this.node({
        kind: type === '++' ? 'Expr_PostInc' : 'Expr_PostDec',
        start,
        end: 0,
        parent: null,
        var: node,
      });
    }
    return ASSIGNMENTS.has(type) && VARIABLE_KINDS.has(node.kind) ? this.assignment(start, node) : node;
  }

  /** The operands that `->`, `[` or `(` may follow. */
  private chainable(): Expr | undefined {
    switch (this.type) {
      case 'variable':
        return this.plainVariable();
      case 'string':
        return this.singleQuoted();
      case 'name':
      case 'qualified':
        return this.named();
      case '(':
        return this.enclosed('(', ')');
      case '[':
      case 'array':
        return this.array();
      case 'template':
        return this.source[this.start] === '`' ? undefined : this.doubleQuoted();
      case 'static':
        return this.ahead().type === '::' ? this.named() : undefined;
      case '$':
        return this.variable();
      case 'readonly':
        return this.keywordCall();
    }
    const kind = MAGIC_CONSTANTS.get(this.type);
    if (kind === undefined) return undefined;
    const { start } = this;
    this.advance();
    return this.node({ kind, start, end: 0, parent: null });
  }

  private keywordOperand(): Expr {
    const { start, type } = this;
    switch (type) {
      case 'number':
        return this.number();
      case 'new':
        return this.instantiation();
      case 'isset': {
        this.advance();
        this.expect('(');
        if (this.at(')')) throw this.unexpected('a variable');
        return this.node({
          kind: 'Expr_Isset',
          start,
          end: 0,
          parent: null,
          vars: this.listUntil(')', this.expression),
        });
      }
      case 'empty':
      case 'eval':
        this.advance();
        return this.node({
          kind: type === 'empty' ? 'Expr_Empty' : 'Expr_Eval',
          start,
          end: 0,
          parent: null,
          expr: this.enclosed('(', ')'),
        });
      case 'cast':
        return this.prefixed(this.text.toLowerCase().replace(/[ \t]/g, ''));
      case 'function':
      case 'fn':
      case 'static':
      case '#[':
        return this.closure(start, this.attributes());
      case '++':
      case '--':
        this.advance();
        return this.node({
          kind: type === '++' ? 'Expr_PreInc' : 'Expr_PreDec',
          start,
          end: 0,
          parent: null,
          var: this.writable(),
        });
      case 'list':
        return this.assignment(start, this.destructuring(this.array()));
      case 'heredoc':
        return this.heredoc();
      case 'template':
        return this.doubleQuoted();
      case 'match':
        return this.match();
      case 'yield':
        return this.yield();
      case 'exit':
      case 'die':
        return this.exit();
      case 'clone':
        if (this.callFollows()) return this.keywordCall();
    }
    if (PREFIXES.has(type)) return this.prefixed(type);
    const include = INCLUDE_WORDS.indexOf(type) + 1;
    if (include === 0) {
      if (ENDS_EXPRESSION.has(type)) return this.missing('an expression');
      throw this.unexpected();
    }
    this.advance();
    return this.node({
      kind: 'Expr_Include',
      start,
      end: 0,
      parent: null,
      expr: this.expression(Level.INCLUDE),
      type: include,
    });
  }

  private prefixed(token: string, start = this.start): Expr {
    const { kind, level } = PREFIXES.get(token)!;
    this.advance();
    return this.node({ kind, start, end: 0, parent: null, expr: this.expression(level) });
  }

  /** Something that can be written to or referred to. */
  protected writable(): Expr {
    const { start } = this;
    const base = this.chainable();
    const node = base && this.chain(start, base);
    if (!node || !VARIABLE_KINDS.has(node.kind) || node.start !== start)
      throw this.unexpected(node ? undefined : 'a variable');
    return node;
  }

  /** What `foreach` assigns to. */
  protected loopTarget(): Expr {
    return this.type === 'list' || this.type === '[' ? this.destructuring(this.array()) : this.writable();
  }

  private assignment(start: number, target: Expr): Expr {
    const operator = ASSIGNMENTS.get(this.type);
    if (!operator || (target.kind === 'Expr_List' && this.type !== '=')) throw this.unexpected('"="');
    this.advance();
    if (operator.kind !== 'Expr_Assign' || target.kind === 'Expr_List' || !this.eat('&')) {
      return this.node({
        kind: operator.kind,
        start,
        end: 0,
        parent: null,
        var: target,
        expr: this.expression(Level.ASSIGN),
      });
    }
    const expr = this.at('new') ? this.instantiation() : this.writable();
    if (expr.kind === 'Expr_New' && !supports(this.version, 'newByReference'))
      this.complain('Cannot assign new by reference', { start, end: expr.end });
    return this.node({ kind: 'Expr_AssignRef', start, end: 0, parent: null, var: target, expr });
  }

  private array(): NodeOf<'Expr_Array'> {
    const { start } = this;
    const close = this.type === '[' ? ']' : ')';
    this.advance();
    if (close === ')') this.expect('(');
    const mark = this.gathered.length;
    let hasHole = false;
    while (this.type !== close) {
      hasHole ||= this.type === ',';
      this.gathered.push(this.type === ',' ? null : this.arrayItem());
      if (!this.eat(',')) break;
    }
    this.expect(close);
    const node = this.node({
      kind: 'Expr_Array',
      start,
      end: 0,
      parent: null,
      items: this.gatheredSince<NodeOf<'ArrayItem'>>(mark),
    });
    if (hasHole) this.holed.push(node);
    return node;
  }

  arrayItem(): NodeOf<'ArrayItem'> {
    const { start } = this;
    const comments = this.takeComments();
    const unpack = this.eat('...');
    let key: Expr | null = null;
    let byRef = !unpack && this.eat('&');
    let value = this.itemValue(byRef);
    if (!unpack && !byRef && this.eat('=>')) {
      key = value;
      byRef = this.eat('&');
      value = this.itemValue(byRef);
    }
    return this.commented(
      comments,
      this.node({ kind: 'ArrayItem', start, end: 0, parent: null, key, value, byRef, unpack }),
    );
  }

  private itemValue(byRef: boolean): Expr {
    if (byRef) return this.writable();
    if (this.type !== 'list') return this.expression();
    const { start } = this;
    this.descend();
    const list = this.destructuring(this.array());
    this.depth--;
    return this.at('=') ? this.operators(start, this.assignment(start, list), Level.LOWEST) : list;
  }

  /** Turns an array that is assigned to, and those nested in it, into a list. */
  private destructuring(array: ArrayNode): NodeOf<'Expr_List'> {
    const list = array as NodeOf<'Expr_List'>;
    list.kind = 'Expr_List';
    for (const item of list.items) if (item?.value.kind === 'Expr_Array') this.destructuring(item.value);
    return list;
  }

  protected reportHoles(): void {
    for (const array of this.holed.splice(0)) {
      if (array.kind !== 'Expr_Array') continue;
      this.complain('An array cannot have an empty element', array);
      array.items = array.items.filter(Boolean);
    }
  }

  private instantiation(): Expr {
    const { start } = this;
    this.advance();
    if (this.at('class') || this.at('#[') || (this.at('readonly') && this.ahead().type !== '('))
      return this.chain(start, this.anonymousClass(start));
    const owner = this.classReference();
    const called = this.type === '(';
    const node = this.node({
      kind: 'Expr_New',
      start,
      end: 0,
      parent: null,
      class: owner,
      args: called ? this.arguments() : [],
    });
    const chained = called ? this.chain(start, node) : node;
    return chained !== node && ASSIGNMENTS.has(this.type) ? this.assignment(start, chained) : chained;
  }

  private match(): Expr {
    const { start } = this;
    this.advance();
    const cond = this.enclosed('(', ')');
    this.expect('{');
    return this.node({
      kind: 'Expr_Match',
      start,
      end: 0,
      parent: null,
      cond,
      arms: this.listUntil('}', this.matchArm),
    });
  }

  matchArm(): NodeOf<'MatchArm'> {
    const { start } = this;
    if (this.type === '=>') throw this.unexpected();
    const isDefault = this.eat('default');
    if (isDefault) {
      this.eat(',');
      this.expect('=>');
    }
    const conds = isDefault ? null : this.listUntil('=>', this.expression);
    return this.node({ kind: 'MatchArm', start, end: 0, parent: null, conds, body: this.expression() });
  }

  private yield(): Expr {
    const { start } = this;
    this.advance();
    if (this.at('name') && this.text.toLowerCase() === 'from') return this.prefixed('yield from', start);
    const isBare = ENDS_EXPRESSION.has(this.type) || (BINARY.has(this.type) && !PREFIXES.has(this.type));
    let key: Expr | null = null;
    let value = isBare ? null : this.expression(Level.YIELD);
    if (value && this.eat('=>')) [key, value] = [value, this.expression(Level.YIELD)];
    return this.node({ kind: 'Expr_Yield', start, end: 0, parent: null, key, value });
  }

  private exit(): Expr {
    if (this.callFollows()) return this.keywordCall();
    const { start } = this;
    this.advance();
    let expr: Expr | null = null;
    if (this.eat('(')) {
      if (this.type !== ')') expr = this.expression();
      this.expect(')');
    }
    return this.node({ kind: 'Expr_Exit', start, end: 0, parent: null, expr });
  }
}
