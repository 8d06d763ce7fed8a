import { isTooWide, shownIn, wrappingOf, type Style, type WrappedField } from '../style/style.js';
import { insideBraces, insideBrackets, openingBrace } from '../syntax/bounds.js';
import { parseExpression } from '../syntax/fragments.js';
import { seekToken, tokenAt } from '../syntax/lexer.js';
import { endsLine, marginAt, skipWhitespaceBack, widthOf } from '../syntax/lines.js';
import { isFunctionOrMethod, isClosure } from '../syntax/node-tests.js';
import { fieldsOf, isClassLike, isFunctionLike, type Node, type NodeOf } from '../syntax/nodes.js';
import { trim } from '../syntax/trim.js';
import { pushChildren, walk } from '../syntax/walk.js';

/** The whitespace that should stand before the token at an offset. */
type Spacing = Map<number, string>;

const BRACED_FIELDS = ['stmts', 'cases', 'arms', 'adaptations', 'body'];

function braceStyle(node: Node, style: Style): Style['classBrace'] {
  if (isFunctionOrMethod(node)) return style.functionBrace;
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

/** The space after `fn` or `function` stays as it was typed unless the file shows a habit. */
function spaceKeyword(
  code: string,
  node: NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'>,
  style: Style,
  spacing: Spacing,
): void {
  const isSpaced = shownIn(style, node.kind === 'Expr_Closure' ? 'spaceAfterFunction' : 'spaceAfterFn');
  const next = seekToken(code, node.attrGroups.at(-1)?.end ?? node.start, 'fn', 'function').ahead();
  if (isSpaced !== undefined && next.type === '(' && !next.comments) spacing.set(next.start, isSpaced ? ' ' : '');
}

/** The same for the space after `!`. */
function spaceNot(code: string, node: NodeOf<'Expr_BooleanNot'>, style: Style, spacing: Spacing): void {
  const isSpaced = shownIn(style, 'spaceAfterNot');
  const next = tokenAt(code, node.start + 1);
  if (isSpaced !== undefined && !next.comments) spacing.set(next.start, isSpaced ? ' ' : '');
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
    const isWrapped = isFunctionOrMethod(node) && this.signature(node, margin);
    if (isClosure(node)) spaceKeyword(code, node, style, spacing);
    if (node.kind === 'Expr_BooleanNot') spaceNot(code, node, style, spacing);
    if (node.kind === 'Attribute' && node.parent?.parent?.kind.startsWith('Stmt_')) {
      const width = this.column + widthOf(margin) + node.parent.end - node.parent.start;
      if (isTooWide(width, style)) return this.wrap(node, 'args', margin);
    }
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
      const isBraceBelow = isWrapped ? wrappingOf(style, 'params').braceBelow : braceStyle(node, style) === 'next-line';
      if (node.kind !== 'Stmt_Block') spacing.set(inside.start - 1, isBraceBelow ? `\n${margin}` : ' ');
      spacing.set(inside.end, `\n${margin}`);
    }
    const children: Node[] = [];
    pushChildren(node, children);
    for (const child of children)
      if (!items.includes(child))
        this.node(child, isWrapped && child.kind === 'Param' ? margin + style.indent : margin);
    if (items.length > 0) this.lines(items, margin + style.indent);
  }

  /** Spaces a signature, and puts each parameter on its own line if the signature is too long. */
  private signature(node: NodeOf<'Stmt_ClassMethod' | 'Stmt_Function'>, margin: string): boolean {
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
    this.wrap(node, 'params', margin);
    return true;
  }

  /** Puts each parameter or argument on its own line. */
  wrap(node: Node, field: WrappedField, margin: string): void {
    const { code, style, spacing } = this;
    const items = fieldsOf(node)[field] as Node[];
    for (const item of items) spacing.set(item.comments?.[0]?.start ?? item.start, `\n${margin}${style.indent}`);
    if (items.length > 0 && wrappingOf(style, field).closesBelow)
      spacing.set(insideBrackets(code, node, field)!.end, `\n${margin}`);
  }
}

/** Copies the tokens and comments of code, with new whitespace before some and padding inside parentheses. */
function respace(code: string, spacing: Spacing, style: Style): string {
  let text = '';
  let at = 0;
  let previous = '';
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
    if (lexer.type === 'eof') return trim(text);
    copy(lexer.start, lexer.end, lexer.type);
  }
}

/**
 * Lays out statements or members that were given on one line: only whitespace changes.
 * `column` is where the block will stand.
 */
export function layOut(code: string, nodes: readonly Node[], style: Style, column: number): string {
  if (leavesPhp(code) || endsLine(code, 0)) return trim(code);
  const layout = new Layout(code, style, column);
  layout.lines(nodes, '');
  if (nodes[0] && !nodes[0].comments) layout.spacing.delete(nodes[0].start);
  return respace(code, layout.spacing, style);
}

/** Gives each argument of an attribute that was given on one line a line of its own. */
export function layOutAttribute(code: string, node: NodeOf<'Attribute'>, style: Style): string {
  const layout = new Layout(code, style, 0);
  layout.wrap(node, 'args', '');
  return respace(code, layout.spacing, style);
}

/** Gives the closures in an expression on one line the file's space after `fn` and `function`. Nothing else changes. */
export function spaceClosures(code: string, style: Style): string {
  if (!/f(n|unction) *\(/i.test(code) || /[\r\n]/.test(code)) return code;
  const spacing: Spacing = new Map();
  walk(parseExpression(code), (node) => {
    if (isClosure(node)) spaceKeyword(code, node, style, spacing);
  });
  return [...spacing]
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, gap]) => text.slice(0, skipWhitespaceBack(text, at)) + gap + text.slice(at), code);
}

/** Moves the braces of declarations and pads parentheses as a style wants, in a block that is laid out already. */
export function restyle(block: string, nodes: readonly Node[], style: Style): string {
  const spacing: Spacing = new Map();
  walk(nodes, (node) => {
    if (isClosure(node)) spaceKeyword(block, node, style, spacing);
    const brace = /^Stmt_(ClassMethod|Function|Class|Interface|Trait|Enum)$/.test(node.kind)
      ? openingBrace(block, node, 'stmts')
      : undefined;
    const head = brace === undefined ? '' : block.slice(node.start, skipWhitespaceBack(block, brace));
    if (head && !/\n[ \t\r\n]*\).*$|\/\/.*$/.test(head))
      spacing.set(brace!, braceStyle(node, style) === 'next-line' ? `\n${marginAt(block, node.start)}` : ' ');
  });
  return leavesPhp(block) ? block : respace(block, spacing, style);
}
