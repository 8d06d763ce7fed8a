// Puts code in the place of a node, with the parentheses, braces or spaces that the place needs and no others.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { indented, place } from '../../language/print/indentation.js';
import { needsParentheses, swallows, type Operand, type Slot } from '../../language/print/precedence.js';
import { bracketed } from '../../language/style/style.js';
import { isCode } from '../../language/syntax/equality.js';
import { parseExpression, parseStatements } from '../../language/syntax/fragments.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { unescapeDouble } from '../../language/syntax/literals.js';
import { endsLine, marginAt, skipSpaces, skipWhitespaceBack } from '../../language/syntax/lines.js';
import { isClassLike, isExpr, isName, isStmt, type Node, type Range } from '../../language/syntax/nodes.js';
import { slotOf } from '../../language/syntax/walk.js';
import { withParentheses } from '../../language/syntax/bounds.js';
import { clauseFor } from './clauses.js';
import type { Document } from './document.js';
import { followerOf } from './follower.js';
import { LineList } from './line-list.js';
import { overwrite, type Splice } from './splice.js';
import { codeInString, interpolationAround, textInString } from './strings.js';
import { spacedApart } from './whitespace.js';

/** Overwrites a range with a block, at that place's margin. */
export function blockOver(doc: Document, range: Range, block: string, margin?: string): Splice {
  const { text } = doc;
  const code = block.includes('\n')
    ? place(block, margin ?? marginAt(text, range.start), doc.eolAt(range.start))
    : block;
  return overwrite(range, spacedApart(text, range, code));
}

/** Whether an expression needs parentheses where `old` stands, also for the sake of operators further out. */
function needsGrouping(doc: Document, operand: Operand, old: Node, slot: Slot): boolean {
  const [version, follower] = [doc.surroundings.version(), followerOf(doc.text, old)];
  return needsParentheses(operand, slot, version) || (follower !== undefined && swallows(operand, follower, version));
}

/** Puts a block that has all its parentheses in the place of a node, which may be in a string. */
function codeOver(doc: Document, old: Node, block: string): Splice {
  if (!interpolationAround(doc, old)) return blockOver(doc, old, block);
  return codeInString(doc, old, place(block, marginAt(doc.text, old.start), doc.eolAt(old.start)));
}

function expressionOver(doc: Document, old: Node, slot: Slot, block: string): Splice {
  const { text } = doc;
  const node = parseExpression(block);
  if (slot.field === 'name' && slot.parent.kind !== 'Expr_FuncCall') {
    const isBare =
      (node.kind === 'Expr_Variable' && slot.parent.kind !== 'Expr_ClassConstFetch') ||
      text[skipWhitespaceBack(text, old.start) - 1] === '{';
    return codeOver(doc, old, isBare ? block : `{${block}}`);
  }
  const hasOwn = node.start > tokenAt(block, 0).start;
  const needed =
    !hasOwn && needsGrouping(doc, { node, source: block }, old, slot) && withParentheses(text, old) === old;
  return codeOver(doc, old, needed ? bracketed('(', block, ')', doc.styles.at(old)) : block);
}

/** The `?>` that ends some code, with the whitespace before it, or `''`. */
const spacedClosingTag = (code: string) => /[ \t\r\n]*\?>(\r\n|\n|\r)?$/.exec(code)?.[0] ?? '';

function statementsOver(doc: Document, old: Node, slot: Slot, block: string): Splice {
  const { text } = doc;
  const statements = isClassLike(slot.parent) ? [] : parseStatements(block).filter(isCode);
  const tag = old.kind === 'Stmt_InlineHTML' ? '' : spacedClosingTag(doc.textOf(old));
  const [opensTag, isHtml] = [text.startsWith('<?=', old.start), old.kind === 'Stmt_InlineHTML'];
  const mayTakeElse = statements.length !== 1 || /^Stmt_(If|For|While)/.test(statements[0]!.kind);
  let code =
    mayTakeElse && new LineList(doc, slot.parent, slot.field).isBare
      ? `{\n${indented(block, doc.styles.at(old).indent)}\n}`
      : block;
  if (opensTag) code = statements.length === 1 && /^echo /.test(code) ? `<?= ${code.slice(5)}` : `<?php ${code}`;
  if (isHtml) return blockOver(doc, old, `<?php ${code} ?>`);
  const hasOwnLineComment =
    /(\/\/|#).*$/.test(code) && tokenAt(code, statements.at(-1)?.end ?? 0).comments !== undefined;
  const rest = /^[ \t]*[^\s]/.test(text.slice(old.end, old.end + 80)) && hasOwnLineComment ? '\n' : '';
  const end = rest && !tag ? skipSpaces(text, old.end) : old.end - tag.length;
  return blockOver(doc, { start: old.start, end }, (tag ? code.replace(/;$/, '') : code) + rest);
}

/** Replaces statements or items in a row by nothing but comments. */
export function leavingComments(doc: Document, nodes: readonly Node[], block: string): Splice[] {
  const [first, last] = [nodes[0]!, nodes.at(-1)!];
  if (!isStmt(first))
    throw new InvalidCodeError('An array item cannot be replaced by only a comment.', doc.placeOf(first));
  if (first === last && first.kind !== 'Stmt_Catch') return [replacement(doc, first, block)];
  const tag = spacedClosingTag(doc.textOf(last));
  const end = last.end - tag.length;
  const mustBreak = !tag && !endsLine(doc.text, end) && !block.endsWith('*/');
  return [blockOver(doc, { start: first.start, end }, mustBreak ? `${block}\n` : block)];
}

/** Replaces a node by a block of source of a kind that its place takes. In a string, `settleStrings` has to follow. */
export function replacement(doc: Document, old: Node, block: string, asExpression = isExpr(old)): Splice {
  const slot = slotOf(old);
  if (!slot) throw new InvalidCodeError('Cannot replace the file itself.', doc.placeOf());
  if (slot.field === 'parts' && !asExpression) return textInString(old, unescapeDouble(block, '"', true) ?? block);
  if (asExpression) return expressionOver(doc, old, slot, block);
  if (isStmt(old) && (slot.field === 'stmts' || slot.field === 'body')) return statementsOver(doc, old, slot, block);
  if (old.kind === 'Stmt_ElseIf' || old.kind === 'Stmt_Else')
    return blockOver(doc, old, clauseFor(doc.text, old, block));
  const isBraced = isExpr(old) && slot.field === 'name' && doc.text[old.start - 1] === '{' && doc.text[old.end] === '}';
  if (isBraced) return overwrite({ start: old.start - 1, end: old.end + 1 }, block);
  return isName(old) ? overwrite(old, block) : codeOver(doc, old, block);
}
