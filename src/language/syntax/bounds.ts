// Finds the punctuation that the tree does not record, by reading the few tokens between nodes.
import { childFieldsOf } from './fields.js';
import { seekToken, tokenAt } from './lexer.js';
import { fieldsOf, isNode, type Node, type Range } from './nodes.js';
import { pushChildren } from './walk.js';

/** The end of the last child before a field, or else the node's start. */
export function endBeforeField(node: Node, field: string): number {
  let end = node.start;
  for (const name of childFieldsOf(node.kind)) {
    if (name === field) break;
    const value = fieldsOf(node)[name];
    const child: unknown = Array.isArray(value) ? value.findLast(Boolean) : value;
    if (isNode(child)) end = child.end;
  }
  if (node.kind === 'Stmt_Class' && node.parent?.kind === 'Expr_New')
    end = Math.max(end, node.parent.args.at(-1)?.end ?? 0);
  return end;
}

/** The offset of the `{` that opens the list in a field, if the list is in braces. */
export function openingBrace(source: string, node: Node, field: string): number | undefined {
  if (node.kind === 'File' || node.kind === 'Stmt_Case') return undefined;
  const lexer = tokenAt(source, endBeforeField(node, field));
  const canBeBare = /^Stmt_(If|ElseIf|Else|For|Foreach|While|Do|Declare|Switch)$/.test(node.kind);
  if (!canBeBare) while (lexer.type !== '{' && lexer.type !== ';' && lexer.type !== 'eof') lexer.next();
  else {
    if (lexer.start === node.start) lexer.next();
    for (let inHead = node.kind === 'Stmt_For'; inHead || lexer.type === ')'; lexer.next())
      inHead &&= lexer.type !== ')' && lexer.type !== 'eof';
  }
  return lexer.type === '{' && lexer.start < node.end ? lexer.start : undefined;
}

/** What lies between the braces of a list of statements, members, cases or hooks. */
export function insideBraces(source: string, node: Node, field: string): Range | undefined {
  const open = openingBrace(source, node, field);
  if (open === undefined) return undefined;
  const closesNode = !/^Stmt_(If|Do|TryCatch)$/.test(node.kind);
  const end = closesNode
    ? node.end - 1
    : seekToken(source, (fieldsOf(node)[field] as Node[]).at(-1)?.end ?? open, '}').start;
  return { start: open + 1, end };
}

/** What lies between the parentheses of parameters or arguments, or between the brackets of an array. */
export function insideBrackets(source: string, node: Node, field: string): Range | undefined {
  const last = (fieldsOf(node)[field] as (Node | null)[]).findLast(Boolean);
  if (field === 'params' || (field === 'uses' && node.kind === 'Expr_Closure')) {
    const from = field === 'uses' ? insideBrackets(source, node, 'params')!.end + 1 : endBeforeField(node, field);
    const open = seekToken(source, from, '(', '{', ';', '=>', ':');
    return open.type === '('
      ? { start: open.end, end: seekToken(source, last?.end ?? open.end, ')').start }
      : undefined;
  }
  if (node.kind === 'Expr_New' && node.class.kind === 'Stmt_Class') {
    const open = seekToken(source, node.class.attrGroups.at(-1)?.end ?? node.class.start, 'class').ahead();
    return open.type === '('
      ? { start: open.end, end: seekToken(source, last?.end ?? open.end, ')').start }
      : undefined;
  }
  const openers =
    field === 'arms' || node.kind === 'Stmt_GroupUse' ? ['{'] : field === 'args' ? ['('] : ['(', '[', '#['];
  const open = seekToken(source, endBeforeField(node, field), ...openers);
  if (open.end > node.end || open.type === 'eof') return undefined;
  const isStatement = node.kind.startsWith('Stmt_');
  return {
    start: open.end,
    end: isStatement ? seekToken(source, last?.end ?? open.end, ')', '}').start : node.end - 1,
  };
}

/** A node's range with the parentheses that group it. Those of a call or a condition are not counted. */
export function withParentheses(source: string, node: Node): Range {
  const { parent } = node;
  if (!parent || tokenAt(source, node.end).type !== ')') return node;
  const siblings: Node[] = [];
  pushChildren(parent, siblings, true);
  const from = siblings.findLast((sibling) => sibling.end <= node.start)?.end ?? parent.start;
  let opens: number[] = [];
  for (const lexer = tokenAt(source, from); lexer.start < node.start; lexer.next())
    opens = lexer.type === '(' ? [...opens, lexer.start] : [];
  const ownsFirst = /^(Stmt_(If|ElseIf|While|Do|Switch|Unset|For|Foreach)|Expr_(Isset|Empty|Eval|Exit|Match))$/.test(
    parent.kind,
  );
  if (ownsFirst && (from === parent.start || parent.kind === 'Stmt_Do')) opens.shift();
  let range: Range = node;
  for (const lexer = tokenAt(source, node.end); lexer.type === ')' && opens.length > 0; lexer.next())
    range = { start: opens.pop()!, end: lexer.end };
  return range;
}

export const covers = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The end of a node's last attribute, or its start if it has none. */
export const endOfAttributes = (node: Node): number =>
  ('attrGroups' in node ? node.attrGroups.at(-1)?.end : undefined) ?? node.start;
