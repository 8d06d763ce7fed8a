// Fields that may be absent, and the punctuation that comes and goes with them.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { place } from '../../language/print/indentation.js';
import { endBeforeField, endOfAttributes, insideBrackets, withParentheses } from '../../language/syntax/bounds.js';
import { seekToken, tokenAt } from '../../language/syntax/lexer.js';
import { marginAt, skipSpaces, skipWhitespace, skipWhitespaceBack } from '../../language/syntax/lines.js';
import { fieldsOf, isExpr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { clauseInsertion, clauseRemoval, isClauseField } from './clauses.js';
import type { Document } from './document.js';
import { deletion, insertion, type Splice } from './splice.js';

/** A clause stands at an offset. It has a keyword or operator either `before` or `after` its content. */
interface Clause {
  at: number;
  before?: string;
  after?: string;
}

function endOfClassHead(text: string, node: NodeOf<'Stmt_Class'>): number {
  if (node.name) return node.name.end;
  const args = insideBrackets(text, node.parent!, 'args');
  return args ? args.end + 1 : seekToken(text, endOfAttributes(node), 'class').end;
}

function endOfSignature(text: string, node: Node): number {
  return insideBrackets(text, node, node.kind === 'Expr_Closure' && node.uses.length > 0 ? 'uses' : 'params')!.end + 1;
}

function clauseOf(doc: Document, node: Node, field: string): Clause | undefined {
  const { text } = doc;
  const afterPrevious = () => endBeforeField(node, field);
  const afterKeyword = () => tokenAt(text, node.start).end;
  switch (field) {
    case 'returnType':
      return { at: endOfSignature(text, node), before: doc.styles.at(node).spaceBeforeReturnType ? ' : ' : ': ' };
    case 'scalarType':
      return { at: afterPrevious(), before: ': ' };
    case 'extends':
    case 'implements':
      return {
        at:
          node.kind === 'Stmt_Class' && (field === 'extends' || !node.extends)
            ? endOfClassHead(text, node)
            : afterPrevious(),
        before: ` ${field} `,
      };
    case 'default':
      return {
        at: afterPrevious(),
        before: node.kind === 'Param' && !doc.styles.at(node).paddedDefaults ? '=' : ' = ',
      };
    case 'alias':
      return { at: afterPrevious(), before: ' as ' };
    case 'dim':
      return { at: seekToken(text, afterPrevious(), '[').end, before: '' };
  }
  switch (`${node.kind}.${field}`) {
    case 'Stmt_EnumCase.expr':
      return { at: afterPrevious(), before: ' = ' };
    case 'Stmt_Return.expr':
    case 'Stmt_Break.num':
    case 'Stmt_Continue.num':
    case 'Expr_Yield.value':
      return { at: afterKeyword(), before: ' ' };
    case 'Stmt_Catch.var':
      return { at: afterPrevious(), before: ' ' };
    case 'Expr_Closure.uses':
      return { at: insideBrackets(text, node, 'params')!.end + 1, before: ' use ' };
    case 'Param.type':
      return { at: seekToken(text, afterPrevious(), '&', '...', 'variable').start, after: ' ' };
    case 'Stmt_Property.type':
      return { at: (node as NodeOf<'Stmt_Property'>).props[0]!.start, after: ' ' };
    case 'Stmt_ClassConst.type':
      return { at: (node as NodeOf<'Stmt_ClassConst'>).consts[0]!.start, after: ' ' };
    case 'Arg.name':
      return { at: node.start, after: ': ' };
    case 'ArrayItem.key':
      return { at: node.start, after: ' => ' };
    case 'Stmt_Foreach.keyVar':
      return { at: seekToken(text, afterPrevious(), 'as').ahead().start, after: ' => ' };
  }
  return undefined;
}

export const hasClause = (doc: Document, node: Node, field: string): boolean =>
  field === 'else' || field === 'finally' || clauseOf(doc, node, field) !== undefined;

function requireClause(doc: Document, node: Node, field: string): Clause {
  const clause = clauseOf(doc, node, field);
  if (!clause)
    throw new InvalidCodeError(
      `The ${field} of this ${node.kind} cannot come or go on its own. Replace the whole node.`,
      doc.placeOf(node),
    );
  return clause;
}

/** Fills a field that is null or an empty list. */
export function fieldInsertion(doc: Document, node: Node, field: string, block: string): Splice[] {
  if (isClauseField(field)) return clauseInsertion(doc, node, Infinity, [block]);
  const { at, before = '', after = '' } = requireClause(doc, node, field);
  return [
    insertion(
      at,
      before + place(field === 'uses' ? `(${block})` : block, marginAt(doc.text, at), doc.eolAt(at)) + after,
    ),
  ];
}

/** Empties a field, and takes its keyword or operator along. */
export function fieldRemoval(doc: Document, node: Node, field: string): Splice[] {
  const { text } = doc;
  const last = [fieldsOf(node)[field] as Node | Node[] | null].flat().at(-1);
  if (!last) return [];
  if (isClauseField(field)) return clauseRemoval(doc, last, last);
  const { at, before, after } = requireClause(doc, node, field);
  const { start, end } = isExpr(last) ? withParentheses(text, last) : last;
  if (before === ' ' && skipWhitespace(text, at) < start) {
    // A comment stays, and so does the line break that may end it.
    const commentEnd = skipWhitespaceBack(text, start);
    return [deletion(skipSpaces(text, commentEnd) === start ? commentEnd : start, end)];
  }
  if (after === undefined) return [deletion(at, field === 'uses' ? insideBrackets(text, node, field)!.end + 1 : end)];
  return [deletion(start, skipWhitespace(text, after === ' ' ? end : tokenAt(text, end).end))];
}
