import { isTooWide, type Style } from '../style/style.js';
import { insideBraces, insideBrackets, openingBrace } from '../syntax/bounds.js';
import { tokenAt } from '../syntax/lexer.js';
import { endsLine, marginAt, skipWhitespaceBack, widthOf } from '../syntax/lines.js';
import { fieldsOf, isClassLike, isFunctionLike, type Node } from '../syntax/nodes.js';
import { pushChildren, walk } from '../syntax/walk.js';

/** The whitespace that should stand before the token at an offset. */
type Spacing = Map<number, string>;

const BRACED_FIELDS = ['stmts', 'cases', 'arms', 'adaptations', 'body'];

function braceStyle(node: Node, style: Style): Style['classBrace'] {
  if (node.kind === 'Stmt_ClassMethod' || node.kind === 'Stmt_Function') return style.functionBrace;
  if (isClassLike(node)) return node.name ? style.classBrace : 'same-line';
  return node.kind.startsWith('Stmt_') && node.kind !== 'Stmt_TraitUse' && node.kind !== 'Stmt_Block'
    ? style.controlBrace
    : 'same-line';
}

/** Outside the PHP tags whitespace is output, so code with a closing tag is left as it is. */
function leavesPhp(code: string): boolean {
  if (!code.includes('?>')) return false;
  const lexer = tokenAt(code, 0);
  while (lexer.type !== 'eof' && !lexer.inHtml) lexer.next();
  return lexer.inHtml;
}

class Layout {
  readonly spacing: Spacing = new Map();

  constructor(
    private readonly code: string,
    private readonly style: Style,
    private readonly column: number,
  ) {}

  lines(items: readonly Node[], margin: string): void {
    items.forEach((item, i) => {
      const isApart = i > 0 && (isFunctionLike(item) || isClassLike(item) || isFunctionLike(items[i - 1]!));
      // A line comment runs to the end of the source, so it stays behind the code that it followed.
      const starts = (item.comments ?? [])
        .filter((comment) => comment.text.startsWith('/*') || item === items[0])
        .map((comment) => comment.start);
      if (item.kind !== 'Stmt_Nop') starts.push(item.start);
      if ('attrGroups' in item) for (const group of item.attrGroups) starts.push(tokenAt(this.code, group.end).start);
      starts.forEach((start, n) => this.spacing.set(start, `${isApart && n === 0 ? '\n' : ''}\n${margin}`));
      this.node(item, margin);
    });
  }

  private node(node: Node, margin: string): void {
    const { code, style, spacing } = this;
    const isWrapped =
      (node.kind === 'Stmt_ClassMethod' || node.kind === 'Stmt_Function') && this.signature(node, margin);
    const field = BRACED_FIELDS.find((name) => Array.isArray(fieldsOf(node)[name]));
    const inside =
      field === undefined
        ? undefined
        : field === 'arms'
          ? insideBrackets(code, node, field)
          : insideBraces(code, node, field);
    const items = field && (inside || node.kind === 'Stmt_Case') ? (fieldsOf(node)[field] as Node[]) : [];
    if (/^Stmt_(Else|ElseIf|Catch|Finally)$/.test(node.kind))
      spacing.set(node.start, style.controlBrace === 'next-line' ? `\n${margin}` : ' ');
    if (inside && (items.length > 0 || node.kind.startsWith('Stmt_'))) {
      if (node.kind !== 'Stmt_Block')
        spacing.set(inside.start - 1, !isWrapped && braceStyle(node, style) === 'next-line' ? `\n${margin}` : ' ');
      spacing.set(inside.end, `\n${margin}`);
    }
    const children: Node[] = [];
    pushChildren(node, children);
    for (const child of children) if (!items.includes(child)) this.node(child, margin);
    if (items.length > 0) this.lines(items, margin + style.indent);
  }

  /** Spaces a signature, and puts each parameter on its own line if the signature is too long. */
  private signature(node: Extract<Node, { kind: 'Stmt_ClassMethod' | 'Stmt_Function' }>, margin: string): boolean {
    const { code, style, spacing } = this;
    const inside = insideBrackets(code, node, 'params')!;
    if (node.returnType)
      spacing
        .set(tokenAt(code, inside.end + 1).start, style.spaceBeforeReturnType ? ' ' : '')
        .set(node.returnType.start, ' ');
    const width =
      this.column +
      widthOf(margin) +
      (node.returnType?.end ?? inside.end + 1) -
      (node.attrGroups.at(-1)?.end ?? node.start);
    if (node.params.length === 0 || !isTooWide(width, style)) return false;
    for (const parameter of node.params)
      spacing.set(parameter.comments?.[0]?.start ?? parameter.start, `\n${margin}${style.indent}`);
    spacing.set(inside.end, `\n${margin}`);
    return true;
  }
}

/** Copies the tokens and comments of code, with new whitespace before some and padding inside parentheses. */
function respace(code: string, spacing: Spacing, style: Style): string {
  let [text, at, previous] = ['', 0, ''];
  const copy = (start: number, end: number, type: string) => {
    const isInside = (previous === '(') !== (type === ')') && !/[\r\n]/.test(code.slice(at, start));
    text +=
      (spacing.get(start) ??
        (isInside && type !== '...' ? (style.paddedParentheses ? ' ' : '') : code.slice(at, start))) +
      code.slice(start, end);
    [at, previous] = [end, type];
  };
  for (const lexer = tokenAt(code, 0); ; lexer.next()) {
    for (const comment of lexer.comments ?? []) copy(comment.start, comment.end, 'comment');
    if (lexer.type === 'eof') return text.trim();
    copy(lexer.start, lexer.end, lexer.type);
  }
}

/**
 * Lays out statements or members that were given on one line: only whitespace changes.
 * `column` is where the block will stand.
 */
export function layOut(code: string, nodes: readonly Node[], style: Style, column: number): string {
  if (leavesPhp(code) || endsLine(code, 0)) return code.trim();
  const layout = new Layout(code, style, column);
  layout.lines(nodes, '');
  if (nodes[0] && !nodes[0].comments) layout.spacing.delete(nodes[0].start);
  return respace(code, layout.spacing, style);
}

/** Moves the braces of declarations and pads parentheses as a style wants, in a block that is laid out already. */
export function restyle(block: string, nodes: readonly Node[], style: Style): string {
  const spacing: Spacing = new Map();
  walk(nodes, (node) => {
    const brace = /^Stmt_(ClassMethod|Function|Class|Interface|Trait|Enum)$/.test(node.kind)
      ? openingBrace(block, node, 'stmts')
      : undefined;
    const head = brace === undefined ? '' : block.slice(node.start, skipWhitespaceBack(block, brace));
    if (head && !/\n\s*\).*$|\/\/.*$/.test(head))
      spacing.set(brace!, braceStyle(node, style) === 'next-line' ? `\n${marginAt(block, node.start)}` : ' ');
  });
  return leavesPhp(block) ? block : respace(block, spacing, style);
}
