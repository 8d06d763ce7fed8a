import { InvalidCodeError } from '../errors/errors.js';
import { checkedName, checkedWord } from '../names/scope.js';
import { bracketed, isTooWide, wrappingOf, type Style } from '../style/style.js';
import { isWord } from '../syntax/characters.js';
import { commentAtMargin } from '../syntax/comments.js';
import { supports, type Feature } from '../syntax/features.js';
import { writtenName } from '../syntax/fragments.js';
import { widthOf } from '../syntax/lines.js';
import { INCLUDE_WORDS, fieldsOf, isExpr, type Expr, type Node, type NodeOf } from '../syntax/nodes.js';
import { MAGIC_CONSTANTS, OPERATOR_OF } from '../syntax/operators.js';
import type { Version } from '../syntax/version.js';
import { place } from './indentation.js';
import { escapeDouble, floatLiteral, intLiteral, stringLiteral } from './literals.js';
import { canInterpolate, needsParentheses } from './precedence.js';

export interface PrintSettings {
  style: Style;
  version: Version;
  /** The text to keep for a node that comes from a file, as a block. For a statement it includes the comments. */
  original?: (node: Node) => string | undefined;
}

const MAGIC_WORDS = new Map<string, string>([...MAGIC_CONSTANTS].map(([word, kind]) => [kind, word.toUpperCase()]));

/** The field that a chain of operators or accesses goes on through. */
const spineField = (node: Node) =>
  'left' in node
    ? 'left'
    : /^Expr_(ArrayDimFetch|(Nullsafe)?(MethodCall|PropertyFetch))$/.test(node.kind)
      ? 'var'
      : undefined;

const standsBelowComments = (node: Node) =>
  node.kind === 'Param' && node.comments?.some(({ kind, text }) => kind === 'Comment_Doc' || text.includes('\n'));

/** Prints expressions, names and lists. */
export abstract class ExpressionPrinter {
  protected margin = '';
  /** How much of the line is taken by what is printed before the present expression. */
  protected lead = 0;
  protected readonly style: Style;

  constructor(protected readonly settings: PrintSettings) {
    this.style = settings.style;
  }

  /** Any node without its comments. */
  abstract bare(node: Node): string;
  protected abstract anonymousClass(node: NodeOf<'Stmt_Class'>, args: string): string;
  protected abstract closure(node: NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'>): string;

  /** A node with its comments, each on a line of its own unless `inline`. */
  print(node: Node, inline = true): string {
    const kept = this.settings.original?.(node);
    if (kept !== undefined) return place(kept, this.margin);
    return this.commentsOf(node, inline) + this.bare(node);
  }

  protected commentsOf(node: Node, inline: boolean): string {
    const newline = `\n${this.margin}`;
    return (node.comments ?? [])
      .map(
        ({ text }) =>
          commentAtMargin(text).replace(/\n(?=.)/g, newline) + (inline && text.startsWith('/*') ? ' ' : newline),
      )
      .join('');
  }

  protected after<T>(head: string, job: () => T): T {
    const { lead } = this;
    this.lead = head.includes('\n')
      ? head.length - head.lastIndexOf('\n') - 1 - this.margin.length
      : lead + head.length;
    const result = job();
    this.lead = lead;
    return result;
  }

  private grouped(text: string, node: Node, parent: Node, field: string): string {
    return isExpr(node) && needsParentheses({ node }, { parent, field }, this.settings.version)
      ? bracketed('(', text, ')', this.style)
      : text;
  }

  /** `head`, then the node in a field, in parentheses if it needs them there. */
  protected operand(parent: Node, field: string, head = ''): string {
    const node = fieldsOf(parent)[field] as Node;
    return (
      head +
      this.grouped(
        this.after(head, () => this.print(node)),
        node,
        parent,
        field,
      )
    );
  }

  protected joined(nodes: readonly Node[], glue = ', '): string {
    return nodes.map((node) => this.print(node)).join(glue);
  }

  /** Items in brackets after `head`: on one line if they fit there, else one to a line. */
  protected list(
    head: string,
    open: string,
    nodes: readonly (Node | null)[],
    close: string,
    {
      vertical = false,
      tail = '',
      comma = 'trailingCommaInCalls',
    }: { vertical?: boolean; tail?: string; comma?: Feature } = {},
  ): string {
    const { style, margin, lead } = this;
    this.lead = widthOf(style.indent);
    const items = nodes.map((node) => (node ? this.print(node, !standsBelowComments(node)) : ''));
    this.lead = lead;
    if (nodes[0]?.kind === 'VariadicPlaceholder') return `${head}(...)${tail}`;
    const line = head + bracketed(open, items.join(', ') + (nodes.at(-1) === null ? ',' : ''), close, style) + tail;
    const start = head.lastIndexOf('\n') + 1;
    const end = line.indexOf('\n', start);
    const width = (start > 0 ? 0 : widthOf(margin) + lead) + (end < 0 ? line.length + 1 : end) - start;
    const isBroken = end >= 0 && (nodes[0]?.kind !== 'Arg' || nodes.some((node) => node?.comments));
    if (items.length === 0 || !(vertical || isBroken || isTooWide(width, style))) return line;
    const field = nodes[0]?.kind === 'Param' ? 'params' : nodes[0]?.kind === 'Arg' ? 'args' : undefined;
    const { trailingComma, closesBelow = true } = field
      ? wrappingOf(style, field)
      : { trailingComma: style.trailingComma };
    const hasComma =
      nodes.at(-1) === null ||
      (trailingComma &&
        closesBelow &&
        supports(this.settings.version, comma) &&
        nodes.at(-1)?.kind !== 'VariadicPlaceholder');
    const inner = `\n${margin}${style.indent}`;
    const beforeClose = closesBelow ? `\n${margin}` : style.paddedParentheses ? ' ' : '';
    return `${head}${open}${inner}${items.map((item) => place(item, style.indent)).join(`,${inner}`)}${hasComma ? ',' : ''}${beforeClose}${close}${tail}`;
  }

  protected name(
    node: NodeOf<'Name' | 'Name_FullyQualified' | 'Name_Relative' | 'Identifier' | 'VarLikeIdentifier'>,
  ): string {
    if (node.kind === 'VarLikeIdentifier') return `$${checkedWord(node.name, 'a property')}`;
    return node.kind === 'Identifier'
      ? checkedWord(node.name, 'an identifier')
      : checkedName(writtenName(node)!, 'a class, function or constant');
  }

  private memberName({ name, kind }: Extract<Expr, { name: Node }>): string {
    const text = this.print(name);
    if (!isExpr(name)) return text;
    if (kind === 'Expr_StaticPropertyFetch') return name.kind === 'Expr_Variable' ? `$${text}` : `\${${text}}`;
    return name.kind === 'Expr_Variable' && kind !== 'Expr_ClassConstFetch' ? text : `{${text}}`;
  }

  /** Prints a chain from its innermost link outwards, so that its length costs no stack. */
  private chain(top: Expr): string {
    const links = [top];
    let base = fieldsOf(top)[spineField(top)!] as Expr;
    for (
      ;
      spineField(base) && !base.comments && this.settings.original?.(base) === undefined;
      base = fieldsOf(base)[spineField(base)!] as Expr
    )
      links.push(base);
    let text = this.print(base);
    for (const link of links.reverse()) {
      text = this.grouped(text, base, link, spineField(link)!);
      // Only the end of the text matters for the width of the line.
      const end = text.length > 400 ? '' : text;
      text = text.slice(0, text.length - end.length) + this.link(link, end);
      base = link;
    }
    return text;
  }

  private link(node: Expr, head: string): string {
    if ('left' in node) return this.operand(node, 'right', `${head} ${OPERATOR_OF.get(node.kind)!.token} `);
    if (node.kind === 'Expr_ArrayDimFetch') return `${head}[${node.dim ? this.print(node.dim) : ''}]`;
    const access = `${head}${node.kind.includes('Nullsafe') ? '?->' : '->'}${this.memberName(node as NodeOf<'Expr_MethodCall'>)}`;
    return 'args' in node ? this.list(access, '(', node.args, ')') : access;
  }

  private parts(parts: Node[], quote: string): string {
    const print = (part: Node, i: number) => {
      if (part.kind === 'InterpolatedStringPart')
        return escapeDouble(part.value, quote).replace(/\{$/, isNegativeOffset(parts[i + 1]) ? '\\x7B' : '{');
      if (!canInterpolate(part)) throw new InvalidCodeError(`An ${part.kind} cannot stand inside a string.`);
      return isNegativeOffset(part) ? this.bare(part) : `{${this.bare(part)}}`;
    };
    return quote + parts.map(print).join('') + quote;
  }

  protected expression(node: Expr): string {
    const { style } = this;
    if (spineField(node)) return this.chain(node);
    switch (node.kind) {
      case 'Expr_Variable':
        if (typeof node.name === 'string')
          return isWord(node.name) ? `$${node.name}` : `\${${stringLiteral(node.name, 'single')}}`;
        return node.name.kind === 'Expr_Variable' ? `$${this.print(node.name)}` : `\${${this.print(node.name)}}`;
      case 'Scalar_String':
        return stringLiteral(node.value, style.quotes);
      case 'Scalar_Int':
        return intLiteral(node.value);
      case 'Scalar_Float':
        return node.value === Infinity ? '1.0e+1000' : floatLiteral(node.value);
      case 'Scalar_InterpolatedString':
        return this.parts(node.parts, '"');
      case 'Expr_ShellExec':
        return this.parts(node.parts, '`');
      case 'Expr_ConstFetch':
        return this.print(node.name);
      case 'Expr_Array':
      case 'Expr_List': {
        const isLong =
          style.arraySyntax === 'long' || (node.kind === 'Expr_List' && !supports(this.settings.version, 'shortList'));
        return this.list(
          '',
          isLong ? (node.kind === 'Expr_List' ? 'list(' : 'array(') : '[',
          node.items,
          isLong ? ')' : ']',
          { comma: 'trailingCommaInArrays' },
        );
      }
      case 'Expr_FuncCall': {
        const call = this.list(this.operand(node, 'name'), '(', node.args, ')');
        const [only, second] = node.args;
        const readsAsOperator = /^clone\(/i.test(call) && only?.kind === 'Arg' && !only.name && !only.unpack && !second;
        return readsAsOperator ? call.replace(/,?([ \t\r\n]*\))$/, ',$1') : call;
      }
      case 'Expr_StaticCall':
        return this.list(`${this.operand(node, 'class')}::${this.memberName(node)}`, '(', node.args, ')');
      case 'Expr_StaticPropertyFetch':
      case 'Expr_ClassConstFetch':
        return `${this.operand(node, 'class')}::${this.memberName(node)}`;
      case 'Expr_New':
        if (node.class.kind !== 'Stmt_Class')
          return this.list(this.operand(node, 'class', 'new '), '(', node.args, ')');
        return `new ${this.anonymousClass(node.class, node.args.length > 0 ? this.list('', '(', node.args, ')') : '')}`;
      case 'Expr_Instanceof':
        return this.operand(node, 'class', `${this.operand(node, 'expr')} instanceof `);
      case 'Expr_Ternary':
        return this.operand(
          node,
          'else',
          `${this.operand(node, 'cond')} ?${node.if ? ` ${this.print(node.if)} ` : ''}: `,
        );
      case 'Expr_Closure':
      case 'Expr_ArrowFunction':
        return this.closure(node);
      case 'Expr_Match':
        return this.list(`match ${bracketed('(', this.print(node.cond), ')', style)} `, '{', node.arms, '}', {
          vertical: true,
          comma: 'trailingCommaInArrays',
        });
      case 'Expr_Isset':
        return this.list('isset', '(', node.vars, ')');
      case 'Expr_Empty':
      case 'Expr_Eval':
      case 'Expr_Exit':
        return node.kind.slice(5).toLowerCase() + (node.expr ? bracketed('(', this.print(node.expr), ')', style) : '');
      case 'Expr_Include':
        return this.operand(node, 'expr', `${INCLUDE_WORDS[node.type - 1]} `);
      case 'Expr_Yield':
        return node.value
          ? this.operand(node, 'value', node.key ? `${this.operand(node, 'key', 'yield ')} => ` : 'yield ')
          : 'yield';
      case 'Expr_AssignRef':
        return this.operand(node, 'expr', `${this.print(node.var)} = &`);
      case 'Expr_PreInc':
      case 'Expr_PreDec':
        return (node.kind === 'Expr_PreInc' ? '++' : '--') + this.print(node.var);
      case 'Expr_PostInc':
      case 'Expr_PostDec':
        return this.print(node.var) + (node.kind === 'Expr_PostInc' ? '++' : '--');
      case 'Expr_Error':
        throw new InvalidCodeError('Cannot print a tree that has a syntax error in it.');
      default:
        return MAGIC_WORDS.get(node.kind) ?? this.operator(node);
    }
  }

  private operator(node: Expr): string {
    const { token } = OPERATOR_OF.get(node.kind)!;
    if ('var' in node) return this.operand(node, 'expr', `${this.print(node.var)} ${token} `);
    if (token.length > 1 || (token === '!' && this.style.spaceAfterNot)) return this.operand(node, 'expr', `${token} `);
    const operand = this.operand(node, 'expr');
    return token + (/[+-]/.test(token) && operand.startsWith(token) ? `(${operand})` : operand);
  }
}

/** `"$a[-1]"` has a negative number in it, which braces would turn into a minus and a number. */
const isNegativeOffset = (part: Node | undefined) =>
  part?.kind === 'Expr_ArrayDimFetch' &&
  part.var.kind === 'Expr_Variable' &&
  part.dim?.kind === 'Scalar_Int' &&
  part.dim.value < 0;
