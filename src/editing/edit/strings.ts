// How code enters and leaves a string, a heredoc or backticks. It is decided once for each string, when all its changes are known.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { escapeDouble, stringLiteral } from '../../language/print/literals.js';
import {
  canInterpolate,
  needsParentheses,
  swallows,
  type Operand,
  type Slot,
} from '../../language/print/precedence.js';
import { bracketed } from '../../language/style/style.js';
import { covers, withParentheses } from '../../language/syntax/bounds.js';
import { WORD_PATTERN } from '../../language/syntax/characters.js';
import { parseExpression } from '../../language/syntax/fragments.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { isExpr, type Expr, type Node, type NodeOf, type Range } from '../../language/syntax/nodes.js';
import { Level } from '../../language/syntax/operators.js';
import { heredocAt } from '../../language/syntax/skip.js';
import { findAncestor, slotOf } from '../../language/syntax/walk.js';
import type { Document } from './document.js';
import { followerOf } from './follower.js';
import { overwrite, splicedRange, type Splice } from './splice.js';
import { spacedApart } from './whitespace.js';

type StringNode = NodeOf<'Scalar_InterpolatedString' | 'Expr_ShellExec'>;

/** Code as it would stand outside a string, for a node in one. */
export interface StringSplice extends Splice {
  part: Node;
  /** Whether `text` is no code, but the text that the whole part is to read as. */
  isValue?: boolean;
}

const isStringSplice = (splice: Splice): splice is StringSplice => 'part' in splice;
const isText = (node: Node) => node.kind === 'InterpolatedStringPart';

function partAround(node: Node): Node | undefined {
  let part = node;
  while (part.parent && !('parts' in part.parent)) {
    const { parent } = part;
    const isHead = parent.start === part.start;
    if (!isExpr(parent) || (!isHead && !(parent.parent && 'parts' in parent.parent))) return undefined;
    part = parent;
  }
  return part.parent ? part : undefined;
}

const isBraced = (doc: Document, part: Node) =>
  !isText(part) &&
  doc.text[part.start - 1] === '{' &&
  !(part.parent as StringNode).parts.some((other) => other.end === part.start);

/** The part of a string whose form depends on a node: the node starts it, or is the key or name of one without braces. */
export function interpolationAround(doc: Document, node: Node): Node | undefined {
  const part = partAround(node);
  if (!part || part.start === node.start) return part;
  return isBraced(doc, part) || isInDollarBraces(doc, part, node) ? undefined : part;
}

/** Whether a node is in the key of `${a[…]}`, which is ordinary code. */
const isInDollarBraces = (doc: Document, part: Node, node: Node) =>
  doc.text[part.start + 1] === '{' && part.kind === 'Expr_ArrayDimFetch' && node.start >= part.dim!.start;

/** Whether a node is written in the grammar of strings, as in `$a[key]` and `${a}`, and not in that of code. */
export function isInSimpleSyntax(doc: Document, node: Node): boolean {
  const part = interpolationAround(doc, node);
  if (!part || isBraced(doc, part)) return false;
  return part.kind !== 'Expr_Variable' || node === part;
}

/** The splices that make a part without braces read the same outside its string. */
function asCode(doc: Document, part: Node): Splice[] {
  const { text } = doc;
  if (text[part.start + 1] === '{') {
    if (part.kind === 'Expr_Variable') return typeof part.name === 'string' ? [overwrite(part, `$${part.name}`)] : [];
    const array = (part as NodeOf<'Expr_ArrayDimFetch'>).var;
    return [
      { start: part.start, end: array.start, text: '' },
      overwrite(array, `$${doc.textOf(array)}`),
      { start: part.end - 1, end: part.end, text: '' },
    ];
  }
  const key = part.kind === 'Expr_ArrayDimFetch' ? part.dim : null;
  return key?.kind === 'Scalar_String' ? [overwrite(key, stringLiteral(key.value, doc.styles.at(part).keyQuotes))] : [];
}

function textWith(doc: Document, range: Range, splices: readonly Splice[]): string {
  const inside = splices.filter((splice) => covers(range, splice));
  return splicedRange(doc.text, range, inside);
}

/** A node's source as it would be outside any string. */
export function standaloneCode(doc: Document, node: Node): string {
  return isInSimpleSyntax(doc, node) ? textWith(doc, node, asCode(doc, partAround(node)!)) : doc.textOf(node);
}

/** Replaces a part of a string by text. */
export const textInString = (part: Node, text: string): StringSplice => ({
  ...overwrite(part, text),
  part,
  isValue: true,
});

/** Replaces a node for which `interpolationAround` gives a part. */
export const codeInString = (doc: Document, node: Node, text: string, range: Range = node): StringSplice => ({
  ...overwrite(range, text),
  part: interpolationAround(doc, node)!,
});

/** A stretch of the new string. */
interface Segment {
  part: Node;
  form: 'text' | 'bare' | 'braced' | 'outside';
  /** As it is written, without braces. */
  code: string;
  /** For text, what it must read as. */
  value?: string;
  isChanged: boolean;
}

const BARE = new RegExp(`^\\$${WORD_PATTERN}(->${WORD_PATTERN}|\\[(0|-?[1-9]\\d{0,14}|\\$${WORD_PATTERN})\\])?$`);
const QUOTED_KEY = new RegExp(`^(\\$${WORD_PATTERN}\\[)(['"])(${WORD_PATTERN})\\2\\]$`);

/** Whether text after a variable without braces would be read as more of it. */
function continues(code: string, next: string): boolean {
  if (code.endsWith(']') || code.endsWith('}')) return false;
  return (code.includes('->') ? /^[\w\x80-\uffff]/ : /^([\w[\x80-\uffff]|\??->[A-Za-z_\x80-\uffff])/).test(next);
}

class StringEditor {
  private readonly opener: string;
  private readonly closer: string;
  private readonly indent: string;

  constructor(
    private readonly doc: Document,
    private readonly string: StringNode,
  ) {
    const { text } = doc;
    const open = string.start + Number(/b/i.test(text[string.start]!));
    const heredoc = heredocAt(text, open, doc.grammar.version);
    const closerStart = heredoc
      ? heredoc.closerLine - (text.startsWith('\r\n', heredoc.closerLine - 2) ? 2 : 1)
      : string.end - 1;
    this.opener = text.slice(string.start, heredoc?.bodyStart ?? open + 1);
    this.closer = text.slice(closerStart, string.end);
    this.indent = heredoc?.indent ?? '';
  }

  private get quote(): string {
    return this.closer.length === 1 ? this.closer : '';
  }

  private written(value: string, isFirst: boolean): string {
    if (this.quote) return escapeDouble(value, this.quote);
    const lines = value.split(/(\r\n|\n)/);
    const text = lines.map((line, i) => (i % 2 ? line + this.indent : escapeDouble(line, ''))).join('');
    return (isFirst ? this.indent : '') + text;
  }

  private segment(part: Node, splices: readonly Splice[]): Segment {
    const { doc } = this;
    const own = splices.filter((splice) => covers(part, splice));
    const isChanged = own.some(isStringSplice);
    const value = own.find((splice) => isStringSplice(splice) && splice.isValue)?.text;
    if (value !== undefined) {
      const isFirst = part.start === this.string.start + this.opener.length;
      return { part, form: 'text', code: this.written(value, isFirst), value, isChanged };
    }
    if (part.kind === 'InterpolatedStringPart' && !isChanged)
      return { part, form: 'text', code: doc.textOf(part), value: part.value, isChanged };
    const wasBraced = isBraced(doc, part);
    if (!isChanged) return { part, form: wasBraced ? 'braced' : 'bare', code: textWith(doc, part, own), isChanged };
    const isKept = (change: Splice) => !own.some((splice) => covers(splice, change));
    const code = textWith(doc, part, [...own, ...(wasBraced || isText(part) ? [] : asCode(doc, part).filter(isKept))]);
    if (!wasBraced && !isText(part) && code === standaloneCode(doc, part)) return this.segment(part, []);
    const node = parseExpression(code);
    if (!code.startsWith('$') || !canInterpolate(node) || node.end < code.length)
      return { part, form: 'outside', code, isChanged };
    const hadBareKey = !wasBraced && part.kind === 'Expr_ArrayDimFetch' && doc.text[part.start + 1] !== '{';
    const bare = hadBareKey ? code.replace(QUOTED_KEY, '$1$3]') : code;
    const wasSimple = !wasBraced && !isText(part) && doc.text[part.start + 1] !== '{';
    const fitsBare = /^\$[^[-]+$/.test(code)
      ? BARE.test(code)
      : part.kind === node.kind && (BARE.test(code) || bare !== code);
    return wasSimple && fitsBare
      ? { part, form: 'bare', code: bare, isChanged }
      : { part, form: 'braced', code, isChanged };
  }

  /** Adds the braces and backslashes without which neighbours would run together. */
  private separate(segments: Segment[]): void {
    const present = segments.filter(({ code }) => code !== '');
    present.forEach((segment, i) => {
      const [previous, next] = [present[i - 1], present[i + 1]];
      const followsBrace = previous?.form === 'text' && /(?<!\\)(\\\\)*\{$/.test(previous.code);
      const following = present
        .slice(i + 1, i + 3)
        .map(({ form, code }) => (form === 'text' ? code : '{'))
        .join('');
      if (segment.form === 'bare' && (followsBrace || (next?.form === 'text' && continues(segment.code, following)))) {
        const { code, part } = segment;
        segment.code = segment.isChanged
          ? code.replace(/\[([A-Za-z_\x80-\uffff].*)\]$/, "['$1']")
          : standaloneCode(this.doc, part);
        segment.form = 'braced';
      }
    });
    present.forEach((segment, i) => {
      const next = present[i + 1];
      const opensVariable =
        next?.form === 'braced' || (next?.form === 'text' && /^[A-Za-z_{\x80-\uffff]/.test(next.code));
      if (segment.form === 'text' && opensVariable)
        segment.code = segment.code.replace(/(?<!\\)((?:\\\\)*)\$$/, '$1\\$$');
    });
  }

  /** The text between the parts of a heredoc that is only its indentation, and so in no part. */
  private get leadingIndent(): string {
    const first = this.string.parts[0]!;
    const start = this.string.start + this.opener.length;
    return this.doc.text.slice(start, first.start - Number(isBraced(this.doc, first)));
  }

  /** The spaces and comments between a part and its closing brace. */
  private beforeBrace(part: Node): string {
    const { text } = this.doc;
    return isBraced(this.doc, part) ? text.slice(part.end, tokenAt(text, part.end).start) : '';
  }

  /** Throws unless a string reads as its segments should. */
  private check(text: string, segments: Segment[]): void {
    const outline = (items: (string | undefined)[]) => items.map((item) => item ?? '\ud800').join('');
    let got: string | undefined;
    try {
      const node = parseExpression(text);
      const parts = 'parts' in node ? node.parts : [];
      got =
        node.kind === 'Scalar_String'
          ? node.value
          : outline(parts.map((part) => (part.kind === 'InterpolatedStringPart' ? part.value : undefined)));
    } catch (error) {
      if (!(error instanceof InvalidCodeError)) throw error;
    }
    if (got !== outline(segments.map(({ value }) => value)))
      throw new InvalidCodeError(
        'The edit would change how the rest of this string is read. Replace the whole string.',
        this.doc.placeOf(this.string),
      );
  }

  private grouped(code: string, operand: Operand, slot: Slot, follower?: number): string {
    const version = this.doc.surroundings.version();
    const isNeeded =
      needsParentheses(operand, slot, version) || (follower !== undefined && swallows(operand, follower, version));
    const hasOwn = operand.node.start > 0 && code.startsWith('(') && operand.node.end < code.length;
    return isNeeded && !hasOwn ? bracketed('(', code, ')', this.doc.styles.at(this.string)) : code;
  }

  /** The new text of the string, and where each part stands in it. */
  write(splices: readonly Splice[], isMoved: boolean): { text: string; parts: Map<Node, Range> } {
    const { doc, string } = this;
    const segments = string.parts.map((part) => this.segment(part, splices));
    const outside = segments.find(({ form }) => form === 'outside');
    if (outside && this.quote !== '"') {
      const message = `Cannot put ${outside.code} inside ${this.quote ? 'backticks' : 'a heredoc'}, where only what starts with a variable can stand. Assign it to a variable first.`;
      throw new InvalidCodeError(message, doc.placeOf(outside.part));
    }
    const runs: Segment[][] = [];
    for (const segment of segments) {
      if (segment.form === 'outside' || runs.length === 0 || runs.at(-1)![0]!.form === 'outside') runs.push([]);
      runs.at(-1)!.push(segment);
    }
    const kept = outside ? runs.filter((run) => run.some(({ code }) => code !== '')) : runs;
    const parts = new Map<Node, Range>();
    const concatenation = parseExpression('$a . $b');
    let text = '';
    const put = (segment: Segment, code = segment.code) => {
      const start = text.length + code.indexOf(segment.code);
      parts.set(segment.part, { start, end: start + segment.code.length });
      text += code;
    };
    for (const run of kept) {
      if (text !== '') text += ' . ';
      const [first] = run as [Segment];
      if (first.form !== 'outside') {
        const start = text.length;
        this.separate(run);
        text += this.opener + this.leadingIndent;
        for (const segment of run)
          put(segment, segment.form === 'braced' ? `{${segment.code}${this.beforeBrace(segment.part)}}` : segment.code);
        text += this.closer;
        this.check(text.slice(start), run);
        continue;
      }
      const operand = { node: parseExpression(first.code), source: first.code };
      const isString = /^(Scalar_(Interpolated)?String|Expr_Cast_String|Expr_BinaryOp_Concat)$/.test(operand.node.kind);
      if (kept.length === 1 && !isString) {
        text += '(string) ';
        put(
          first,
          this.grouped(first.code, operand, { parent: parseExpression('(string) $a'), field: 'expr' }, Level.PRIMARY),
        );
      } else if (
        operand.node.kind === 'Expr_BinaryOp_Concat' &&
        !swallows(operand, Level.PRIMARY, doc.surroundings.version())
      )
        put(first);
      else put(first, this.grouped(first.code, operand, { parent: concatenation, field: 'right' }, Level.CONCAT + 1));
      if (/[/#]/.test(this.beforeBrace(first.part)))
        text += this.beforeBrace(first.part).replace(/(?<=\*\/)[ \t]+$/, '');
    }
    const whole = outside && !isMoved ? this.inPlace(text) : text;
    const shift = whole.indexOf(text);
    for (const range of parts.values()) Object.assign(range, { start: range.start + shift, end: range.end + shift });
    return { text: whole, parts };
  }

  /** A concatenation or a cast, with the parentheses that the place of the string needs. */
  private inPlace(text: string): string {
    const { doc, string } = this;
    const slot = slotOf(string)!;
    const node: Expr = parseExpression(text);
    const isInChain = node.kind === 'Expr_BinaryOp_Concat' && slot.parent.kind === node.kind;
    const isGrouped = withParentheses(doc.text, string) !== string;
    const code =
      isInChain || isGrouped ? text : this.grouped(text, { node, source: text }, slot, followerOf(doc.text, string));
    return spacedApart(doc.text, string, code);
  }
}

/** Where a part of a string has come to stand, within the splice that holds it. */
export interface MovedPart {
  splice: Splice;
  range: Range;
}

/**
 * Plain splices for splices of which some put code into strings. Code gets braces where it needs them, and a string in
 * double quotes is cut around code that braces cannot hold. `moved` is a string that is about to stand elsewhere.
 */
export function settleStrings(
  doc: Document,
  splices: readonly Splice[],
  moved?: Node,
): { splices: Splice[]; parts: Map<Node, MovedPart> } {
  const parts = new Map<Node, MovedPart>();
  const strings = new Set(splices.filter(isStringSplice).map(({ part }) => part.parent as StringNode));
  if (strings.size === 0) return { splices: [...splices], parts };
  const nested = (node: Node) => findAncestor(node, (above) => strings.has(above as StringNode));
  const holderOf = (sorted: StringNode[], { start, end }: Range) =>
    sorted.findLast((string) => string.start < start && end < string.end);
  const sorted = [...strings].sort((a, b) => a.start - b.start);
  const inside = new Map<Node | undefined, Splice[]>([undefined, ...sorted].map((string) => [string, []]));
  for (const splice of splices)
    inside.get(isStringSplice(splice) ? splice.part.parent! : holderOf(sorted, splice))!.push(splice);
  for (const string of sorted.toReversed()) {
    const written = new StringEditor(doc, string).write(inside.get(string)!, string === moved);
    const splice = overwrite(string, written.text);
    inside.get(nested(string))!.push(splice);
    for (const [part, range] of written.parts) parts.set(part, { splice, range });
  }
  return { splices: inside.get(undefined)!, parts };
}
