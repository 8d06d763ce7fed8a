// Puts code in the place of a node, with the parentheses, braces or spaces that the place needs and no others.
import { InvalidCodeError } from '../errors/errors.js';
import { indented, place } from '../print/indentation.js';
import {
  canInterpolate,
  followerLevel,
  lastOperandField,
  needsParentheses,
  swallows,
  type Operand,
  type Slot,
} from '../print/precedence.js';
import { bracketed } from '../style/style.js';
import { isWordChar } from '../syntax/characters.js';
import { isCode } from '../syntax/equality.js';
import { parseExpression, parseStatements } from '../syntax/fragments.js';
import { tokenAt } from '../syntax/lexer.js';
import { marginAt, skipWhitespaceBack } from '../syntax/lines.js';
import { isClassLike, isExpr, isName, isStmt, type Node, type Range } from '../syntax/nodes.js';
import { slotOf } from '../syntax/walk.js';
import { withParentheses } from '../syntax/bounds.js';
import type { Document } from './document.js';
import { LineList } from './line-list.js';
import { overwrite, type Splice } from './splice.js';

/** Whether two pieces of text would be read as one token. */
function glues(left: string, right: string): boolean {
  const pair = (left.at(-1) ?? ' ') + (right[0] ?? ' ');
  return (
    (isWordChar(pair.charCodeAt(0)) && (isWordChar(pair.charCodeAt(1)) || pair[1] === '\\')) ||
    /^(\+\+|--|\d\.|\.\d|\.\.|<<|&&)$/.test(pair)
  );
}

/** Overwrites a range with a block, at that place's margin. */
export function blockOver(doc: Document, range: Range, block: string, margin?: string): Splice {
  const { text } = doc;
  const code = block.includes('\n')
    ? place(block, margin ?? marginAt(text, range.start), doc.eolAt(range.start))
    : block;
  const [before, after] = [text[range.start - 1] ?? '', text[range.end] ?? ''];
  const endsInNumber = /(?<![\w$])\d[\w.]*$/.test(code.slice(-24));
  return overwrite(
    range,
    (glues(before, code) ? ' ' : '') + code + (glues(code, after) && (after !== '.' || endsInNumber) ? ' ' : ''),
  );
}

/** Whether an expression needs parentheses where `old` stands, also for the sake of operators further out. */
export function needsGrouping(operand: Operand, old: Node, slot: Slot, version: number): boolean {
  if (needsParentheses(operand, slot, version)) return true;
  let inner = old;
  while (inner.parent && inner.parent.end === old.end && slotOf(inner)!.field === lastOperandField(inner.parent))
    inner = inner.parent;
  const outer = inner === old ? undefined : slotOf(inner);
  const follower = outer && followerLevel(outer);
  return follower !== undefined && swallows(operand, follower, version);
}

/** The part of a string that holds a node, if the node is at its start or is its unquoted key. */
function interpolatedPart(doc: Document, node: Node): Node | undefined {
  let part = node;
  while (
    part.parent &&
    !('parts' in part.parent) &&
    isExpr(part.parent) &&
    (part.parent.start === node.start || !part.parent.kind.includes('Op_'))
  )
    part = part.parent;
  if (!part.parent || !('parts' in part.parent)) return undefined;
  const isBraced = doc.text[part.start - 1] === '{' && doc.text[part.end] === '}';
  return isBraced && part.start !== node.start ? undefined : part;
}

function inString(doc: Document, part: Node, old: Node, code: string): Splice {
  const { text } = doc;
  const isBraced = text[part.start - 1] === '{' && text[part.end] === '}';
  const piece = (from: number, to: number) =>
    isBraced ? text.slice(from, to) : text.slice(from, to).replace(/\[([A-Za-z_]\w*)\]/, "['$1']");
  const whole = part === old ? code : piece(part.start, old.start) + code + piece(old.end, part.end);
  const node = parseExpression(whole);
  const range = isBraced ? { start: part.start - 1, end: part.end + 1 } : part;
  if (canInterpolate(node) && whole.startsWith('$')) {
    const isPlain =
      /^\$\w+$/.test(whole) || (!isBraced && old !== part && /^\$\w+(->\w+|\[(\d+|\$\w+)\])$/.test(whole));
    const staysBare =
      !isBraced && isPlain && !/^([\w[\x80-\uffff]|\??->[A-Za-z_])/.test(text.slice(part.end, part.end + 4));
    return overwrite(range, staysBare ? whole : `{${whole}}`);
  }
  // No braces can hold it, so the string is cut in two around it.
  const string = part.parent!;
  const slot = slotOf(string)!;
  const version = doc.surroundings.version();
  const joined = parseExpression('$a . $b');
  if (
    text[string.start] !== '"' ||
    (needsParentheses({ node: joined }, slot, version) && slot.parent.kind !== 'Expr_BinaryOp_Concat')
  ) {
    throw new InvalidCodeError(
      `Cannot put ${whole} inside this string, where only a variable can stand.`,
      doc.placeOf(old),
    );
  }
  const grouped =
    needsParentheses({ node, source: whole }, { parent: joined, field: 'right' }, version) ||
    swallows({ node, source: whole }, 99, version)
      ? `(${whole})`
      : whole;
  const [isFirst, isLast] = [range.start === string.start + 1, range.end === string.end - 1];
  if (isFirst && isLast)
    return overwrite(string, `(string) ${/Call$|Fetch$|^Scalar/.test(node.kind) ? whole : `(${whole})`}`);
  return {
    start: isFirst ? string.start : range.start,
    end: isLast ? string.end : range.end,
    text: `${isFirst ? '' : '" . '}${grouped}${isLast ? '' : ' . "'}`,
  };
}

function expressionOver(doc: Document, old: Node, slot: Slot, block: string): Splice {
  const { text } = doc;
  const node = parseExpression(block);
  const part = interpolatedPart(doc, old);
  const isMemberName = slot.field === 'name' && slot.parent.kind !== 'Expr_FuncCall';
  if (isMemberName) {
    const isBare =
      (node.kind === 'Expr_Variable' && slot.parent.kind !== 'Expr_ClassConstFetch') ||
      text[skipWhitespaceBack(text, old.start) - 1] === '{';
    return part
      ? inString(doc, part, old, isBare ? block : `{${block}}`)
      : blockOver(doc, old, isBare ? block : `{${block}}`);
  }
  const hasOwn = node.start > tokenAt(block, 0).start;
  const needed =
    !hasOwn &&
    needsGrouping({ node, source: block }, old, slot, doc.surroundings.version()) &&
    withParentheses(text, old) === old;
  const code = needed ? bracketed('(', block, ')', doc.styles.at(old)) : block;
  return part ? inString(doc, part, old, code) : blockOver(doc, old, code);
}

function statementsOver(doc: Document, old: Node, slot: Slot, block: string): Splice {
  const { text } = doc;
  const statements = isClassLike(slot.parent) ? [] : parseStatements(block).filter(isCode);
  const tag = /\s*\?>(\r\n|\n|\r)?$/.exec(old.kind === 'Stmt_InlineHTML' ? '' : doc.textOf(old))?.[0] ?? '';
  const [opensTag, isHtml] = [text.startsWith('<?=', old.start), old.kind === 'Stmt_InlineHTML'];
  const mayTakeElse = statements.length !== 1 || /^Stmt_(If|For|While)/.test(statements[0]!.kind);
  let code =
    mayTakeElse && new LineList(doc, slot.parent, slot.field).isBare
      ? `{\n${indented(block, doc.styles.at(old).indent)}\n}`
      : block;
  if (opensTag) code = statements.length === 1 && /^echo /.test(code) ? `<?= ${code.slice(5)}` : `<?php ${code}`;
  if (isHtml) return blockOver(doc, old, `<?php ${code} ?>`);
  const hasOwnLineComment =
    /(\/\/|#).*$/.test(code) && tokenAt(code, statements.at(-1)?.end ?? code.length).comments !== undefined;
  const rest = /^[ \t]*[^\s]/.test(text.slice(old.end, old.end + 80)) && hasOwnLineComment ? '\n' : '';
  return blockOver(doc, { start: old.start, end: old.end - tag.length }, (tag ? code.replace(/;$/, '') : code) + rest);
}

/** Replaces a node by a block of source that is of a kind that its place takes. */
export function replacement(doc: Document, old: Node, block: string, asExpression = isExpr(old)): Splice {
  const slot = slotOf(old);
  if (!slot) throw new InvalidCodeError('Cannot replace the file itself.', doc.placeOf());
  if (asExpression) return expressionOver(doc, old, slot, block);
  if (isStmt(old) && (slot.field === 'stmts' || slot.field === 'body')) return statementsOver(doc, old, slot, block);
  const isBraced = isExpr(old) && slot.field === 'name' && doc.text[old.start - 1] === '{' && doc.text[old.end] === '}';
  if (isBraced) return overwrite({ start: old.start - 1, end: old.end + 1 }, block);
  return isName(old) || old.kind === 'InterpolatedStringPart' ? overwrite(old, block) : blockOver(doc, old, block);
}
