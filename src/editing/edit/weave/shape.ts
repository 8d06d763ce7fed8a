// A node as it is written: its own tokens, its children and its lists, in order.
import { insideBraces, insideBrackets } from '../../../language/syntax/bounds.js';
import { isCode } from '../../../language/syntax/equality.js';
import { childFieldsOf } from '../../../language/syntax/fields.js';
import { MODIFIER_WORDS, fieldsOf, isExpr, isNode, type Node } from '../../../language/syntax/nodes.js';
import type { Token, TokenStream } from './tokens.js';
import { isBracketedList, isLineList } from '../list-fields.js';

interface Span {
  first: Token;
  last: Token;
}

/** Tokens of the node itself: one keyword, operator or name, or all of its modifiers. */
export interface Words extends Span {
  kind: 'words';
  field?: 'flags';
}

/** `first` and `last` take in the parentheses that group the node, or the braces around a computed name. */
export interface Child extends Span {
  kind: 'child';
  parent: Node;
  field: string;
  node: Node;
  inner: Span;
}

/**
 * `commas` also stands for the `|` of types, `single` for the brackets around one expression, and `clauses` for what
 * has no separator. Statements are in `braces`, after a `colon`, `bare` (one, without braces) or `lines` (any number).
 */
export type ListStyle = 'commas' | 'single' | 'clauses' | 'braces' | 'colon' | 'bare' | 'lines';

export interface List extends Span {
  kind: 'list';
  parent: Node;
  field: string;
  style: ListStyle;
  items: Child[];
  open?: Token;
  close?: Token;
}

export type Part = Words | Child | List;

const IN_OWN_BRACKETS =
  /^(Stmt_(If|ElseIf|While|Do|Switch)\.cond|Expr_Match\.cond|Expr_(Empty|Eval|Exit)\.expr|Expr_ArrayDimFetch\.dim)$/;
const HAS_BARE_BODY = /^Stmt_(If|ElseIf|Else|For|Foreach|While|Do|Declare|Switch)$/;

/** An empty statement or an open tag, which stand between statements and belong to none. */
const isStray = ({ type }: Token) => type === ';' || type === '<?php';

export const holdsStatements = (list: List | undefined): boolean =>
  /^(braces|colon|bare|lines)$/.test(list?.style ?? '');
export const canHaveBareBody = (node: Node): boolean => HAS_BARE_BODY.test(node.kind);
export const isWrapped = (child: Child): boolean => child.first !== child.inner.first;

/** Whether the field names a member or a variable, so that an expression there is a computed name. */
export const isNameSlot = ({ parent, field }: { parent: Node; field: string }): boolean =>
  field === 'name' && isExpr(parent) && parent.kind !== 'Expr_FuncCall' && parent.kind !== 'Expr_ConstFetch';

export const anonymousClassOf = (node: Node): Node | undefined =>
  node.kind === 'Expr_New' && node.class.kind === 'Stmt_Class' ? node.class : undefined;

/** Reads the shapes of the nodes in one stream of tokens. */
export class Shapes {
  private readonly known = new Map<Node, Part[]>();

  /** An anonymous class in `unread` is taken as plain tokens, because its constructor's arguments lie inside it. */
  constructor(
    readonly stream: TokenStream,
    private readonly unread: ReadonlySet<Node> = new Set(),
  ) {}

  span(node: Node): Span {
    const first = this.stream.at(Math.min(node.start, node.end - 1));
    const last = this.stream.at(node.end - 1);
    return { first, last: last.start < node.end ? last : (this.stream.before(last) ?? first) };
  }

  /** A node with the parentheses around it, as far as they lie within some tokens. */
  child(parent: Node, field: string, node: Node, within: Span): Child {
    const { stream } = this;
    const inner = this.span(node);
    let { first, last } = inner;
    const takeIn = (open: string, close: string) => {
      const [before, after] = [stream.before(first), stream.after(last)];
      const isInside = first.index > within.first.index && last.index < within.last.index;
      if (!isInside || before?.type !== open || after.type !== close) return false;
      [first, last] = [before, after];
      return true;
    };
    if (isExpr(node) || node.kind === 'IntersectionType') while (takeIn('(', ')'));
    if (isNameSlot({ parent, field })) {
      takeIn('{', '}');
      if (parent.kind === 'Expr_StaticPropertyFetch' && stream.before(first)?.type === '$')
        first = stream.before(first)!;
    }
    return { kind: 'child', parent, field, node, first, last, inner };
  }

  /** Nodes in a row. Statements that move together are one token, and so one item. */
  items(parent: Node, field: string, nodes: readonly (Node | null)[], within: Span): Child[] {
    const items: Child[] = [];
    for (const node of nodes) {
      const item =
        node && (isCode(node) || this.isCaptured(node)) ? this.child(parent, field, node, within) : undefined;
      if (item && item.first !== items.at(-1)?.first) items.push(item);
    }
    return items;
  }

  /** The comments of a body without code are an item only if they move as one. */
  private isCaptured({ start, end }: Node): boolean {
    const token = this.stream.at(end - 1);
    return start === end && token.type === 'code' && token.end === end;
  }

  of(node: Node): Part[] {
    let parts = this.known.get(node);
    if (!parts) this.known.set(node, (parts = this.read(node)));
    return parts;
  }

  private read(node: Node): Part[] {
    const { stream } = this;
    const { first, last } = this.span(node);
    const anonymous = anonymousClassOf(node);
    const owners = anonymous && !this.unread.has(anonymous) ? [node, anonymous] : [node];
    const held = owners
      .flatMap((owner) => childFieldsOf(owner.kind).map((field) => this.field(owner, field)))
      .filter((part) => part !== undefined)
      .sort((a, b) => a.first.index - b.first.index);
    const parts: Part[] = [];
    for (let index = first.index, next = 0; index <= last.index || next < held.length;) {
      const isHeld = held[next] !== undefined && (held[next]!.first.index <= index || index > last.index);
      const part = isHeld ? held[next++]! : this.words(node, stream.tokens[index]!);
      parts.push(part);
      index = Math.max(index, part.last.index + 1);
    }
    return parts;
  }

  private words(node: Node, first: Token): Words {
    const { stream } = this;
    const isModifier = ({ type }: Token) => 'flags' in node && (MODIFIER_WORDS.has(type) || type === 'var');
    if (!isModifier(first)) return { kind: 'words', first, last: first };
    let last = first;
    for (;;) {
      if (/^\(set\)/i.test(stream.source.slice(last.end, last.end + 5))) last = stream.at(last.end + 4);
      if (!isModifier(stream.after(last)) || stream.after(last).start >= node.end) break;
      last = stream.after(last);
    }
    return { kind: 'words', field: 'flags', first, last };
  }

  private field(parent: Node, field: string): Child | List | undefined {
    const value = fieldsOf(parent)[field];
    if (field === 'parts' || (field === 'class' && anonymousClassOf(parent))) return undefined;
    if (Array.isArray(value)) {
      const nodes = value as (Node | null)[];
      return isLineList(field) ? this.statements(parent, field, nodes) : this.list(parent, field, nodes);
    }
    if (!isNode(value)) return undefined;
    const { stream } = this;
    const within = this.span(parent);
    if (parent.kind === 'Stmt_Foreach' && field !== 'expr') return this.child(parent, field, value, this.span(value));
    const child = this.child(parent, field, value, within);
    if (!IN_OWN_BRACKETS.test(`${parent.kind}.${field}`)) return child;
    const [open, close] =
      field === 'dim' ? [stream.before(child.first)!, stream.after(child.last)] : [child.first, child.last];
    const inside = { first: stream.after(open), last: stream.before(close)! };
    const items = [this.child(parent, field, value, inside)];
    return { kind: 'list', parent, field, style: 'single', items, open, close, first: open, last: close };
  }

  private list(parent: Node, field: string, nodes: readonly (Node | null)[]): List | undefined {
    const { stream } = this;
    const base = { kind: 'list', parent, field } as const;
    const inside = isBracketedList(parent, field) ? this.insideBrackets(parent, field) : undefined;
    if (inside) {
      const [open, close] = [stream.at(inside.start - 1), stream.at(inside.end)];
      const items = this.items(parent, field, nodes, { first: stream.after(open), last: stream.before(close)! });
      return { ...base, style: 'commas', items, open, close, first: open, last: close };
    }
    const items = this.items(parent, field, nodes, this.span(parent));
    const style = /^(attrGroups|elseifs|catches)$/.test(field) ? 'clauses' : 'commas';
    if (items.length > 0) return { ...base, style, items, first: items[0]!.first, last: items.at(-1)!.last };
    if (field !== 'args') return undefined;
    // `new Foo` has a place for arguments, without any token in it.
    const anonymous = anonymousClassOf(parent);
    let last = anonymous ? this.span(anonymous).first : this.span(parent).last;
    while (anonymous && last.type !== 'class') last = stream.after(last);
    return { ...base, style, items, first: stream.after(last), last };
  }

  private insideBrackets(parent: Node, field: string) {
    const isAbsent = parent.kind === 'Expr_Closure' && field === 'uses' && parent.uses.length === 0;
    return isAbsent ? undefined : insideBrackets(this.stream.source, parent, field);
  }

  private statements(parent: Node, field: string, nodes: readonly (Node | null)[]): List | undefined {
    const { stream } = this;
    const base = { kind: 'list', parent, field, items: this.items(parent, field, nodes, this.span(parent)) } as const;
    const { items } = base;
    const inside = insideBraces(stream.source, parent, field);
    if (inside) {
      const [open, close] = [stream.at(inside.start - 1), stream.at(inside.end)];
      return { ...base, style: 'braces', open, close, first: open, last: close };
    }
    if (!canHaveBareBody(parent) && parent.kind !== 'Stmt_Case')
      return items[0] && { ...base, style: 'lines', first: items[0].first, last: items.at(-1)!.last };
    const opener = this.afterHead(parent);
    if (opener.type === ':' || parent.kind === 'Stmt_Case') {
      let last = items.at(-1)?.last ?? opener;
      while (isStray(stream.after(last)) && last.index < this.span(parent).last.index) last = stream.after(last);
      return { ...base, style: 'colon', open: opener, first: opener, last };
    }
    return { ...base, style: 'bare', first: opener, last: items[0]?.last ?? opener };
  }

  /** The token after a control structure's keyword and parentheses, or after the value of a `case`. */
  private afterHead(node: Node): Token {
    const { stream } = this;
    let token = stream.after(this.span(node).first);
    if (node.kind === 'Stmt_Case')
      return node.cond ? stream.after(this.child(node, 'cond', node.cond, this.span(node)).last) : token;
    if (node.kind === 'Stmt_Else' || node.kind === 'Stmt_Do') return token;
    for (let depth = 0; token.type !== 'end'; token = stream.after(token)) {
      depth += Number(token.type === '(') - Number(token.type === ')');
      if (depth === 0) break;
    }
    return stream.after(token);
  }

  /** A node's own spelling. Two nodes with the same one differ only in their children, and in the braces of their bodies. */
  spelling(node: Node): string {
    const { stream } = this;
    const spell = (part: Part) => {
      if (part.kind === 'words') return stream.textOf({ start: part.first.start, end: part.last.end });
      const isBracketed = part.kind === 'list' && part.open && (part.style === 'colon' || !holdsStatements(part));
      return part.field + (isBracketed ? part.open!.type : '');
    };
    return this.of(node).map(spell).join(' ');
  }
}
