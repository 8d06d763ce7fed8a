// Adds and removes the clauses of `if` and `try`, so that each `else` keeps its `if` and each PHP tag its partner.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { indented, lift, place } from '../../language/print/indentation.js';
import { insideBraces } from '../../language/syntax/bounds.js';
import { isCode } from '../../language/syntax/equality.js';
import { parseAlternative } from '../../language/syntax/fragments.js';
import { seekToken, tokenAt } from '../../language/syntax/lexer.js';
import { endsLine, marginAt, skipWhitespace, skipWhitespaceBack, startsLine } from '../../language/syntax/lines.js';
import type { Node, NodeOf } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import { findAncestor } from '../../language/syntax/walk.js';
import type { Document } from './document.js';
import { afterLineComments } from './ownership.js';
import { closingTagOf, codeAfter, endBeforeTag, endsInHtml, openTagBefore } from './php-tags.js';
import { deletion, insertion, type Splice } from './splice.js';
import { lineAbove } from './whitespace.js';

type Owner = NodeOf<'Stmt_If' | 'Stmt_TryCatch'>;
type Branch = Owner | NodeOf<'Stmt_ElseIf' | 'Stmt_Else' | 'Stmt_Catch' | 'Stmt_Finally'>;

export const isClauseField = (field: string): boolean => /^(elseifs|else|catches|finally)$/.test(field);

/** The statement itself, for its first body, and then its clauses. */
function branchesOf(owner: Owner): Branch[] {
  const clauses = owner.kind === 'Stmt_If' ? [...owner.elseifs, owner.else] : [...owner.catches, owner.finally];
  return [owner, ...clauses.filter((clause) => clause !== null)];
}

/** The token that starts the body of a branch. */
function bodyToken(text: string, branch: Branch) {
  const lexer = 'cond' in branch ? tokenAt(text, branch.cond.end) : tokenAt(text, branch.start).ahead();
  while (lexer.type === ')') lexer.next();
  return lexer;
}

const hasColon = (text: string, owner: Owner) => owner.kind === 'Stmt_If' && bodyToken(text, owner).type === ':';

/** The statement of a body that has neither braces nor an `end…` keyword. */
function bareBodyOf(text: string, owner: Node): Node | undefined {
  const last = 'stmts' in owner ? owner.stmts?.at(-1) : undefined;
  return /^Stmt_(If|Else|For|While|Declare)/.test(owner.kind) &&
    last?.end === owner.end &&
    !insideBraces(text, owner, 'stmts')
    ? last
    : undefined;
}

/** Whether a statement ends in an `if` that would take an `else` written after it. */
function takesElse(text: string, statement: Node | undefined): boolean {
  for (let node = statement; node; node = bareBodyOf(text, node.kind === 'Stmt_If' ? node.else! : node)) {
    if (node.kind !== 'Stmt_If') continue;
    if (hasColon(text, node)) return false;
    if (!node.else) return true;
  }
  return false;
}

/** Adds code directly after a statement, inside the PHP tags. */
function insertionAfter(text: string, statement: Node, code: string): Splice {
  if (!closingTagOf(text, statement)) return insertion(statement.end, code);
  return insertion(endBeforeTag(text, statement), `;${code}`);
}

/** The opening brace for a statement, and the text of the closing one. */
function bracesFor(doc: Document, statement: Node): { open: Splice; close: string } {
  const { text } = doc;
  const parent = statement.parent as Branch;
  const isWholeBody = parent.kind === 'Stmt_If' || parent.kind === 'Stmt_ElseIf' || parent.kind === 'Stmt_Else';
  const body = isWholeBody ? bodyToken(text, parent) : undefined;
  if (!startsLine(text, statement.start) || body?.start !== statement.start)
    return { open: insertion(statement.start, '{ '), close: ' }' };
  const line = doc.eolAt(statement.start) + marginAt(text, parent.start);
  const isBelow = doc.styles.at(parent).controlBrace === 'next-line';
  return { open: insertion(body.last, isBelow ? `${line}{` : ' {'), close: `${line}}` };
}

/** Takes out what starts at an offset and ends with a clause or a `case`, and leaves the next keyword in its place. */
export const removalUpToNext = (text: string, start: number, last: Node): Splice =>
  deletion(start, codeAfter(text, last.end));

/** Whether a clause starts the line below a comment, which must not come to reach over other code. */
function followsComment(text: string, previous: Branch, clause: Node): boolean {
  return codeAfter(text, endOfBranch(text, previous)) < clause.start && startsLine(text, clause.start);
}

function endOfBranch(text: string, branch: Branch): number {
  if (branch.kind !== 'Stmt_If' && branch.kind !== 'Stmt_TryCatch') return branch.end;
  const inside = insideBraces(text, branch, 'stmts');
  return inside ? inside.end + 1 : (branch.stmts[0]?.end ?? seekToken(text, bodyToken(text, branch).start, ';').end);
}

/** Whether an `if` without its `else` would take a clause that follows it, and that stays. */
function isFollowedByElse(text: string, owner: Node, doomed: ReadonlySet<Node>): boolean {
  const next = tokenAt(text, codeAfter(text, owner.end));
  if (next.type !== 'else' && next.type !== 'elseif') return false;
  const outer = findAncestor(owner, (node) => node.end > next.start) as Owner | undefined;
  return outer?.kind === 'Stmt_If' && branchesOf(outer).some((each) => each.start >= next.start && !doomed.has(each));
}

/** Removes the clauses from `first` to `last`. `doomed` has all that goes in the same step. */
export function clauseRemoval(doc: Document, first: Node, last: Node, doomed: ReadonlySet<Node> = new Set()): Splice[] {
  const { text } = doc;
  const owner = first.parent as Owner;
  const branches = branchesOf(owner);
  const previous = branches[branches.indexOf(first as Branch) - 1]!;
  const isAfterTag = openTagBefore(text, first.start) !== undefined;
  const isColon = hasColon(text, owner);
  if (isColon || last.end < owner.end) {
    const endsSharedLine = !startsLine(text, first.start) && endsLine(text, last.end);
    const isFree = isColon ? endsSharedLine : !followsComment(text, previous, first);
    const joinsBackwards = isFree && !isAfterTag && !endsInHtml(text, last);
    return [
      joinsBackwards
        ? deletion(skipWhitespaceBack(text, first.start), last.end)
        : removalUpToNext(text, first.start, last),
    ];
  }
  const tag = closingTagOf(text, last);
  const end = tag ? endBeforeTag(text, last) : last.end;
  const keepsBreak =
    isAfterTag || (followsComment(text, previous, first) && (tag !== undefined || !endsLine(text, end)));
  const start = keepsBreak ? first.start : skipWhitespaceBack(text, first.start);
  const removed = deletion(start, keepsBreak && !endsLine(text, end) ? skipWhitespace(text, end) : end);
  if (last.kind !== 'Stmt_Else' || !isFollowedByElse(text, owner, doomed)) return [removed];
  const { open, close } = bracesFor(doc, owner);
  const closeAt = close !== ' }' ? afterLineComments(text, removed.end) : removed.end;
  // After a comment, only a line break can keep the brace out of it.
  const isBehindComment = !keepsBreak && followsComment(text, previous, first);
  return [
    open,
    removed,
    insertion(closeAt, isBehindComment && close === ' }' ? `${doc.eolAt(end)}${marginAt(text, owner.start)}}` : close),
  ];
}

/** A new clause as a tree. `undefined` if it has the colon syntax. */
function parseClause(block: string): Branch | undefined {
  try {
    return parseAlternative(['Stmt_ElseIf', 'Stmt_Else'], block) as Branch;
  } catch (error) {
    if (error instanceof InvalidCodeError) return undefined;
    throw error;
  }
}

/** A new clause with braces around a body that would take the next `else`. */
function withSafeBody(block: string): string {
  const body = parseClause(block);
  const statement = body && bareBodyOf(block, body);
  if (!statement || !takesElse(block, statement)) return block;
  return `${block.slice(0, statement.start)}{ ${block.slice(statement.start, statement.end)} }${block.slice(statement.end)}`;
}

/** A clause as it must be written in the place of an old one, so that an `else` after it keeps its `if`. */
export function clauseFor(text: string, old: Node, block: string): string {
  const { type } = tokenAt(text, codeAfter(text, old.end));
  return type === 'else' || type === 'elseif' ? withSafeBody(block) : block;
}

/** The braces that a statement needs once it ends its body, if it would then take the next clause of the colon syntax. */
export function bracesAsLast(doc: Document, statement: Node): Splice[] {
  const { text } = doc;
  const branch = statement.parent!;
  const owner = branch.kind === 'Stmt_ElseIf' ? branch.parent! : branch;
  if (owner.kind !== 'Stmt_If' || branchesOf(owner).at(-1) === branch) return [];
  if (!hasColon(text, owner) || !takesElse(text, statement)) return [];
  const { open, close } = bracesFor(doc, statement);
  return [open, insertionAfter(text, statement, close)];
}

/** A new clause in the colon syntax, on lines of its own or on one. */
function withColon(block: string, indent: string, isInline: boolean): string {
  const clause = parseClause(block);
  if (!clause) return block;
  const token = bodyToken(block, clause);
  const { start, end } = insideBraces(block, clause, 'stmts') ?? { start: token.start, end: clause.end };
  const first = skipWhitespace(block, start);
  const inner = lift(trim(block.slice(start, end)), startsLine(block, first) ? marginAt(block, first) : '');
  const comments = [...(token.comments ?? []), ...(tokenAt(block, clause.end).comments ?? [])].map(({ text }) => text);
  const code = takesElse(block, clause.stmts.findLast(isCode)) ? `{\n${indented(inner, indent)}\n}` : inner;
  const body = [...comments, code].filter(Boolean).join('\n');
  const head = `${block.slice(0, token.last)}:`;
  if (body === '') return head;
  return isInline && !/\n|\/\/|#/.test(body) ? `${head} ${body}` : `${head}\n${indented(body, indent)}`;
}

/** The start of the `endif` of a statement in the colon syntax. */
function endKeywordOf(text: string, last: Branch): number {
  const statement = last.stmts.findLast(isCode);
  return seekToken(text, statement ? codeAfter(text, statement.end) : bodyToken(text, last).end, 'endif').start;
}

function colonInsertion(doc: Document, previous: Branch, next: Branch | undefined, blocks: string[]): Splice[] {
  const { text } = doc;
  const at = next?.start ?? endKeywordOf(text, previous);
  const isInline = !startsLine(text, at);
  const block = blocks.map((each) => withColon(each, doc.styles.at(previous).indent, isInline)).join('\n');
  const added = isInline && !block.includes('\n') ? insertion(at, `${block} `) : lineAbove(doc, at, block);
  const statement = previous.stmts.findLast(isCode);
  if (!takesElse(text, statement)) return [added];
  const { open, close } = bracesFor(doc, statement!);
  return [open, insertionAfter(text, statement!, close), added];
}

/** Inserts clauses before the one at an index among all the clauses of a statement, or else at its end. */
export function clauseInsertion(doc: Document, node: Node, index: number, blocks: string[]): Splice[] {
  const { text } = doc;
  const owner = node as Owner;
  const branches = branchesOf(owner);
  const [previous, next] = [branches[Math.min(index, branches.length - 1)]!, branches[index + 1]];
  if (hasColon(text, owner)) return colonInsertion(doc, previous, next, blocks);
  const [eol, margin] = [doc.eolAt(owner.start), marginAt(text, owner.start)];
  // A later step may add an `else` after a new `elseif`.
  const block = blocks.map((each) => (tokenAt(each, 0).type === 'elseif' ? withSafeBody(each) : each)).join(' ');
  const end = endOfBranch(text, previous);
  const endsInComment =
    /(\/\/|#).*$/.test(block) && (next !== undefined || !endsLine(text, end) || endsInHtml(text, owner));
  const code = place(block, margin, eol) + (endsInComment ? eol + margin : '');
  if (next && text.startsWith('<?', end)) return [insertion(next.start, `${code} `)];
  const statement = insideBraces(text, previous, 'stmts') ? undefined : previous.stmts[0];
  const braces = takesElse(text, statement) ? bracesFor(doc, statement!) : undefined;
  const opening = braces ? [braces.open] : [];
  if (!next && closingTagOf(text, owner))
    return [...opening, insertionAfter(text, owner, `${braces?.close ?? ''} ${code}`)];
  const at = afterLineComments(text, end);
  const isBelow = at > end || (statement && !braces && startsLine(text, statement.start));
  if (!braces) return [insertion(at, (isBelow ? eol + margin : ' ') + code)];
  return [...opening, insertion(at, `${isBelow && braces.close === ' }' ? `${eol}${margin}}` : braces.close} ${code}`)];
}
