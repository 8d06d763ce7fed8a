// Old code for a place of another sort: a name where a value goes, a value where a name goes, code out of a string.
import { InvalidCodeError } from '../../../language/errors/errors.js';
import { stringLiteral } from '../../../language/print/literals.js';
import type { Operand, Slot } from '../../../language/print/precedence.js';
import { isWord } from '../../../language/syntax/characters.js';
import { parseExpression } from '../../../language/syntax/fragments.js';
import { Lexer } from '../../../language/syntax/lexer.js';
import {
  endsLine,
  skipSpaces,
  skipSpacesBack,
  startsLine,
  lineStart,
  lineEnd,
} from '../../../language/syntax/lines.js';
import { afterLineBreak } from '../../../language/syntax/characters.js';
import { isExpr, isName, isStmt, type Node } from '../../../language/syntax/nodes.js';
import type { Version } from '../../../language/syntax/version.js';
import type { Document } from '../document.js';
import { fullNameOf } from '../meaning.js';
import { standaloneCode } from '../strings.js';
import { isNameSlot } from './shape.js';

/** How a capture is written in its new place. Without `text`, as it stands; without `operand`, it is no expression. */
export interface Adapted {
  text?: string;
  operand?: Operand;
}

const expression = (text: string): Adapted => ({ text, operand: { node: parseExpression(text), source: text } });
const isIdentifier = (node: Node) => node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier';
const namesProperty = (node: Node) => node.kind === 'VarLikeIdentifier' || /PropertyFetch$/.test(node.parent!.kind);
const isComputedName = (node: Node) =>
  isNameSlot({ parent: node.parent!, field: 'name' }) && 'name' in node.parent! && node.parent.name === node;

export function refusal(doc: Document, node: Node, reason: string): InvalidCodeError {
  return new InvalidCodeError(`PHP would refuse the edit: ${reason}.`, doc.placeOf(node));
}

/** The value that PHP takes for a name where it takes a variable: `'run'` for `$o->run()`, `Foo::class` for `new Foo`. */
function nameAsValue(doc: Document, node: Node): Adapted {
  const quoted = (text: string) => expression(stringLiteral(text, doc.styles.at(node).quotes));
  if (node.kind === 'VarLikeIdentifier' && node.parent!.kind === 'PropertyItem') return expression(doc.textOf(node));
  if (node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier') return quoted(node.name);
  if (!isName(node)) throw refusal(doc, node, `${doc.textOf(node)} is no expression`);
  if (node.parent!.kind !== 'Expr_FuncCall') return expression(`${doc.textOf(node)}::class`);
  return quoted(fullNameOf(doc, node));
}

function asMemberName(doc: Document, node: Node, slot: Slot): Adapted | undefined {
  const isStatic = slot.parent.kind === 'Expr_StaticPropertyFetch';
  if (node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier') {
    if (slot.parent.kind === 'Expr_Variable') return nameAsValue(doc, node);
    return { text: isStatic && namesProperty(node) ? `$${node.name}` : node.name };
  }
  if (isName(node)) return {};
  // `self::$NAME` with a plain variable is the property of that name, as it reads.
  const isPlain = node.kind === 'Expr_Variable' && typeof node.name === 'string' && !isComputedName(node);
  return isStatic && isPlain ? { text: standaloneCode(doc, node) } : undefined;
}

const isNull = (type: Node) => type.kind === 'Identifier' && (type.name === 'null' || type.name === 'mixed');

/** Whether `?` is the way to let a type be null. */
export const takesQuestionMark = (type: Node): boolean => !type.kind.endsWith('Type') && !isNull(type);

function orNull(doc: Document, type: Node): Adapted {
  if (type.kind === 'IntersectionType') return { text: `(${doc.textOf(type)})|null` };
  return type.kind === 'UnionType' && !type.types.some(isNull) ? { text: `${doc.textOf(type)}|null` } : {};
}

/** A capture as it must be written to mean the same in a hole of the replacement. */
export function adapt(doc: Document, node: Node, hole: Node, slot: Slot): Adapted {
  if (node.kind === 'Stmt_Class' && !node.name)
    throw refusal(doc, node, 'an anonymous class can only stand after its own "new". Leave it out with a condition');
  if (isStmt(hole)) return {};
  if (slot.parent.kind === 'NullableType') return orNull(doc, node);
  if (isStmt(node)) throw refusal(doc, node, 'a statement cannot stand in the place of an expression');
  const asName = isNameSlot(slot) ? asMemberName(doc, node, slot) : undefined;
  if (asName) return asName;
  if (!isExpr(hole) && !isNameSlot(slot)) {
    if (hole.kind === 'VarLikeIdentifier' && node.kind === 'Identifier') return { text: `$${node.name}` };
    const word = isIdentifier(node) ? (node as { name: string }).name : node.kind === 'Scalar_String' ? node.value : '';
    return hole.kind === 'Identifier' && isWord(word) ? { text: word } : {};
  }
  const takesName = slot.field === 'class' || (slot.parent.kind === 'Expr_FuncCall' && slot.field === 'name');
  if (takesName && (isName(node) || node.kind === 'Identifier')) return {};
  if (slot.parent.kind === 'Param' && isIdentifier(node)) return { text: `$${(node as { name: string }).name}` };
  if (node.kind === 'Arg' || node.kind === 'ArrayItem') {
    if (node.value.start === node.start) return { operand: { node: node.value, source: doc.text } };
    throw refusal(doc, node, `${doc.textOf(node)} is no expression`);
  }
  if (!isExpr(node)) return nameAsValue(doc, node);
  if (node.kind === 'Expr_List' && !isAssignedTo(slot) && (doc.text[node.start] !== '[' || node.items.includes(null)))
    throw refusal(doc, node, `${doc.textOf(node).split(/[\r\n]/)[0]!} can only be assigned to`);
  const isClassName =
    node.kind === 'Expr_ClassConstFetch' && isName(node.class) && doc.textOf(node.name).toLowerCase() === 'class';
  if (slot.field === 'class' && isClassName) return { text: doc.textOf(node.class) };
  const text = standaloneCode(doc, node);
  return text === doc.textOf(node) ? { operand: { node, source: doc.text } } : expression(text);
}

function isAssignedTo({ parent, field }: Slot): boolean {
  if (parent.kind === 'ArrayItem') return field === 'value' && parent.parent?.kind === 'Expr_List';
  return field === 'valueVar' || (field === 'var' && parent.kind === 'Expr_Assign');
}

/** Code without its comments, for a capture's second copy. */
export function withoutComments(code: string, version: Version, startsInHtml = false): string {
  if (!/[/#]/.test(code)) return code;
  const lexer = new Lexer(code, version, 0);
  lexer.inHtml = startsInHtml;
  let text = '';
  let at = 0;
  do {
    lexer.next();
    for (const { start, end } of lexer.comments ?? []) {
      const ownsLine = startsLine(code, start) && endsLine(code, end) && start > 0;
      const from = ownsLine
        ? lineStart(code, start)
        : endsLine(code, end) || !/[ \t]/.test(code[end] ?? '')
          ? skipSpacesBack(code, start)
          : start;
      const to = ownsLine ? afterLineBreak(code, lineEnd(code, end)) : from === start ? skipSpaces(code, end) : end;
      text += code.slice(at, Math.max(at, from));
      if (/\w$/.test(text) && /^\w/.test(code.slice(to, to + 1))) text += ' ';
      at = to;
    }
  } while (lexer.type !== 'eof');
  return (text + code.slice(at)).replace(/(?<![?]php|>)[ \t\r\n]+$/, '');
}
