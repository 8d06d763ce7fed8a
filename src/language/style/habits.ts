import { insideBrackets, openingBrace } from '../syntax/bounds.js';
import { isTrueFalseOrNull } from '../syntax/keywords.js';
import { seekToken, tokenAt } from '../syntax/lexer.js';
import { columnAt, lineEnd, marginAt, spansLines, startsLine } from '../syntax/lines.js';
import { isFunctionOrMethod } from '../syntax/node-tests.js';
import { Modifier, VISIBILITY, fieldsOf, isClassLike, type Node, type NodeOf } from '../syntax/nodes.js';
import { DEFAULT_STYLE, type Style, type WrappedField, type Wrapping } from './style.js';

/** How to read one habit of the author off the code. */
export interface Habit<T> {
  /** What this node shows, if anything. */
  read(node: Node, text: string): T | undefined;
  /** How many of the nearest examples vote. A tie goes to the nearest. */
  votes: number;
  /** Whether to look into the bodies of other functions. */
  deep?: boolean;
}

function bracePosition(node: Node, text: string): Style['classBrace'] | undefined {
  const brace = openingBrace(text, node, 'stmts');
  if (brace === undefined) return undefined;
  if (startsLine(text, brace)) return 'next-line';
  // `{}` and `) {` after a wrapped signature are on the same line in every style.
  const isWrapped = text[marginAt(text, brace).length + text.lastIndexOf('\n', brace) + 1] === ')';
  return spansLines(text, { start: brace, end: node.end }) && !isWrapped ? 'same-line' : undefined;
}

function indentStep(node: Node, text: string): string | undefined {
  const { parent } = node;
  const isItem =
    node.kind === 'ArrayItem' ||
    node.kind === 'Param' ||
    (node.kind.startsWith('Stmt_') && !/^Stmt_(Nop|Inline|Else|Catch|Finally)/.test(node.kind));
  if (!isItem || !parent || parent.kind === 'File' || !startsLine(text, node.start)) return undefined;
  const [outer, inner] = [marginAt(text, parent.start), marginAt(text, node.start)];
  const step = inner.slice(outer.length);
  return inner.startsWith(outer) && /^( {2,8}|\t)$/.test(step) ? step : undefined;
}

function padding(node: Node, field: string, text: string): boolean | undefined {
  const inside = insideBrackets(text, node, field);
  const first = inside && text[inside.start]!;
  return !first ||
    /[\r\n]/.test(first) ||
    inside.start === inside.end ||
    /^[ \t]*(\/[/*]|[\r\n])/.test(text.slice(inside.start, inside.start + 4))
    ? undefined
    : first === ' ';
}

function quoteOf(node: Node, text: string, asKey: boolean): Style['quotes'] | undefined {
  if (node.kind !== 'Scalar_String' || (node.parent?.kind === 'ArrayItem' && node.parent.key === node) !== asKey)
    return undefined;
  const raw = text.slice(node.start, node.end);
  // A string that needs one kind of quotes says nothing about the author's taste.
  return /^'[^"$\\]*'$/.test(raw) ? 'single' : /^"[^'\\]*"$/.test(raw) ? 'double' : undefined;
}

function isMultiline(node: Node, text: string, keyed: boolean): boolean | undefined {
  const first = node.kind === 'Expr_Array' ? node.items[0] : undefined;
  return first && Boolean(first.key) === keyed ? startsLine(text, first.start) : undefined;
}

/** The `=>` of an array item with a key. */
export const arrowOf = (text: string, item: NodeOf<'ArrayItem'>): number => seekToken(text, item.key!.end, '=>').start;

function arrowsLineUp(node: Node, text: string): boolean | undefined {
  if (node.kind !== 'Expr_Array') return undefined;
  const [a, ...others] = node.items
    .slice(0, 6)
    .filter((item) => item.key && startsLine(text, item.start) && !spansLines(text, item));
  const b = a && others.find((item) => item.key!.end - item.start !== a.key!.end - a.start);
  return b && columnAt(text, arrowOf(text, a)) === columnAt(text, arrowOf(text, b));
}

function trailingComma(node: Node, text: string): boolean | undefined {
  const last = node.kind === 'Expr_Array' ? node.items.at(-1) : undefined;
  return last && startsLine(text, last.start) && startsLine(text, node.end - 1)
    ? tokenAt(text, last.end).type === ','
    : undefined;
}

/** An author who lets code run past the usual width, and wraps no signature nearer by, does not wrap at it. */
function lineWidth(node: Node, text: string): number | undefined {
  if (!node.kind.startsWith('Stmt_') || node.kind === 'Stmt_InlineHTML') return undefined;
  if (isFunctionOrMethod(node) && node.params[0] && startsLine(text, node.params[0].start))
    return DEFAULT_STYLE.lineWidth;
  return columnAt(text, lineEnd(text, isFunctionOrMethod(node) ? node.name.start : node.start)) >
    DEFAULT_STYLE.lineWidth
    ? Infinity
    : undefined;
}

function spaceAfterKeyword(node: Node, text: string, keyword: 'fn' | 'function'): boolean | undefined {
  if (node.kind !== (keyword === 'fn' ? 'Expr_ArrowFunction' : 'Expr_Closure') || node.byRef) return undefined;
  return text[seekToken(text, node.attrGroups.at(-1)?.end ?? node.start, keyword).end] !== '(';
}

/** The brackets and the last item of a list that has each item on a line of its own. */
function wrappedList(node: Node, field: WrappedField, text: string): { last: Node; close: number } | undefined {
  const items = fieldsOf(node)[field] as Node[] | undefined;
  if (!items?.length || !items.every((item) => startsLine(text, item.start))) return undefined;
  return { last: items.at(-1)!, close: insideBrackets(text, node, field)!.end };
}

export const wrappingHabits = (field: WrappedField): { [K in keyof Wrapping]: Habit<boolean> } => {
  const habit = (read: (list: { last: Node; close: number }, node: Node, text: string) => boolean | undefined) => ({
    votes: 3,
    deep: field === 'args',
    read(node: Node, text: string) {
      const list = wrappedList(node, field, text);
      return list && read(list, node, text);
    },
  });
  return {
    trailingComma: habit(({ last }, _, text) => tokenAt(text, last.end).type === ','),
    closesBelow: habit(({ close }, _, text) => startsLine(text, close)),
    braceBelow: habit((_, node, text) => {
      const brace = isFunctionOrMethod(node) ? openingBrace(text, node, 'stmts') : undefined;
      return brace === undefined ? undefined : startsLine(text, brace);
    }),
  };
};

export const HABITS: { [K in Exclude<keyof Style, 'eol'>]: Habit<Style[K]> } = {
  indent: { votes: 3, deep: true, read: indentStep },
  lineWidth: { votes: 1, deep: true, read: lineWidth },
  classBrace: {
    votes: 1,
    read: (node, text) => (isClassLike(node) && node.name ? bracePosition(node, text) : undefined),
  },
  functionBrace: { votes: 3, read: (node, text) => (isFunctionOrMethod(node) ? bracePosition(node, text) : undefined) },
  controlBrace: {
    votes: 3,
    deep: true,
    read: (node, text) => (/^Stmt_(If|For|Foreach|While)$/.test(node.kind) ? bracePosition(node, text) : undefined),
  },
  paddedParentheses: {
    votes: 3,
    deep: true,
    read(node, text) {
      if (node.kind === 'Expr_Array') return text[node.start] === '[' ? undefined : padding(node, 'items', text);
      if (node.kind === 'Stmt_If')
        return /^if ?\( ?[^ \t\r\n]/.exec(text.slice(node.start, node.start + 6))?.[0].includes('( ');
      return isFunctionOrMethod(node)
        ? padding(node, 'params', text)
        : 'args' in node && node.args.length > 0
          ? padding(node, 'args', text)
          : undefined;
    },
  },
  paddedBrackets: {
    votes: 3,
    deep: true,
    read: (node, text) =>
      node.kind === 'Expr_Array' && text[node.start] === '[' ? padding(node, 'items', text) : undefined,
  },
  paddedDefaults: {
    votes: 3,
    read: (node, text) => (node.kind === 'Param' && node.default ? text[node.var.end] !== '=' : undefined),
  },
  spaceBeforeReturnType: {
    votes: 3,
    read: (node, text) =>
      isFunctionOrMethod(node) && node.returnType
        ? /\) : ?$/.test(text.slice(node.returnType.start - 4, node.returnType.start))
        : undefined,
  },
  spaceAfterFn: { votes: 3, deep: true, read: (node, text) => spaceAfterKeyword(node, text, 'fn') },
  spaceAfterFunction: { votes: 3, deep: true, read: (node, text) => spaceAfterKeyword(node, text, 'function') },
  spaceAfterNot: {
    votes: 3,
    deep: true,
    read: (node, text) => (node.kind === 'Expr_BooleanNot' ? text[node.start + 1] === ' ' : undefined),
  },
  staticFirst: {
    votes: 3,
    read(node, text) {
      if (!('flags' in node) || !(node.flags & Modifier.STATIC) || !(node.flags & VISIBILITY)) return undefined;
      return (
        seekToken(text, node.attrGroups.at(-1)?.end ?? node.start, 'static', 'public', 'protected', 'private').type ===
        'static'
      );
    },
  },
  upperCaseLiterals: {
    votes: 3,
    deep: true,
    read: (node) =>
      node.kind === 'Expr_ConstFetch' && isTrueFalseOrNull(node.name.name)
        ? /^[A-Z]+$/.test(node.name.name)
        : undefined,
  },
  quotes: { votes: 1, deep: true, read: (node, text) => quoteOf(node, text, false) },
  keyQuotes: { votes: 1, deep: true, read: (node, text) => quoteOf(node, text, true) },
  arraySyntax: {
    votes: 1,
    deep: true,
    read: (node, text) => (node.kind === 'Expr_Array' ? (text[node.start] === '[' ? 'short' : 'long') : undefined),
  },
  trailingComma: { votes: 3, deep: true, read: trailingComma },
  alignArrows: { votes: 3, deep: true, read: arrowsLineUp },
  multilineLists: { votes: 1, read: (node, text) => isMultiline(node, text, false) },
  multilineMaps: { votes: 1, read: (node, text) => isMultiline(node, text, true) },
};
