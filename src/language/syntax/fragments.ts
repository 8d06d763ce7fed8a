import { InvalidCodeError, LimitError } from '../errors/errors.js';
import { LineMap } from '../errors/place.js';
import { isName, type Expr, type Node, type NodeOf, type Stmt, type TypeNode } from './nodes.js';
import { Parser } from './parser/parser.js';
import { SyntaxFault } from './parser/reader.js';
import { NEWEST } from './version.js';

/** Parses a piece of PHP without an open tag as exactly one kind of thing, or throws `InvalidCodeError`. */
function parseAs<T extends Node>(what: string, code: string, read: (parser: Parser) => T[], closed = true): T[] {
  if (typeof code !== 'string') throw new InvalidCodeError(`Expected PHP source for ${what}, but got ${typeof code}.`);
  try {
    const parser = new Parser(code, { version: NEWEST }, 0);
    const nodes = read(parser);
    if (parser.type !== 'eof') throw parser.unexpected();
    if (parser.inHtml) throw new SyntaxFault('The code must not end outside the PHP tags', code.length, code.length);
    const comment = parser.comments?.at(-1);
    if (!closed && comment && !comment.text.startsWith('/*')) {
      throw new SyntaxFault('A line comment at the end would swallow what follows', comment.start, comment.end);
    }
    parser.finish(nodes, null);
    return nodes;
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    const place = new LineMap(code).place(fault.start, fault.end);
    throw new (fault.isLimit ? LimitError : InvalidCodeError)(`Not ${what}: ${fault.message}`, place);
  }
}

const one = <T extends Node>(what: string, code: string, read: (parser: Parser) => T): T =>
  parseAs(what, code, (parser) => [read(parser)], false)[0]!;

export const parseStatements = (code: string): Stmt[] =>
  parseAs('a list of statements', code, (parser) => parser.items('top'));
export const parseMembers = (code: string): Stmt[] =>
  parseAs('a class member', code, (parser) => parser.items('members'));
export const parseExpression = (code: string): Expr => one('an expression', code, (parser) => parser.expression());
export const parseType = (code: string): TypeNode => one('a type', code, (parser) => parser.typeNode());
export const parseParameter = (code: string): NodeOf<'Param'> =>
  one('a parameter', code, (parser) => parser.parameter());
export const parseAttribute = (code: string): NodeOf<'Attribute'> =>
  one('an attribute', code, (parser) => parser.attribute());
export const parseHook = (code: string): NodeOf<'PropertyHook'> =>
  one('a property hook', code, (parser) => parser.hook());
export const parseAdaptation = (code: string): Node => one('a trait rule', code, (parser) => parser.adaptation());

const READERS: Partial<Record<Node['kind'], (parser: Parser) => Node>> = {
  Arg: (parser) => parser.argument(),
  VariadicPlaceholder: (parser) => parser.argument(),
  ArrayItem: (parser) => parser.arrayItem(),
  Attribute: (parser) => parser.attribute(),
  AttributeGroup: (parser) => parser.attributeGroup(),
  ClosureUse: (parser) => parser.closureUse(),
  Const: (parser) => parser.constant(),
  DeclareItem: (parser) => parser.declareItem(),
  Identifier: (parser) => parser.word(),
  MatchArm: (parser) => parser.matchArm(),
  Param: (parser) => parser.parameter(),
  PropertyHook: (parser) => parser.hook(),
  PropertyItem: (parser) => parser.propertyItem(),
  StaticVar: (parser) => parser.staticVariable(),
  UseItem: (parser) => parser.useItem(true),
  VarLikeIdentifier: (parser) => parser.propertyName(),
  Stmt_Case: (parser) => parser.switchCase(),
  Stmt_Catch: (parser) => parser.catchClause(),
  Stmt_ElseIf: (parser) => parser.elseIfClause(),
  Stmt_Else: (parser) => parser.elseClause(),
  Stmt_Finally: (parser) => parser.finallyClause(),
};

/** Parses code as one of a field's alternatives in the node table, trying them in order. */
export function parseAlternative(alternatives: readonly string[], code: string): Node {
  let failure: unknown = new InvalidCodeError('This field takes a plain value, not code.');
  for (const alternative of alternatives) {
    const reader = READERS[alternative === 'Argument' ? 'Arg' : (alternative as Node['kind'])];
    try {
      if (reader) return one(`a node of the kind ${alternative}`, code, reader);
      if (alternative === 'Type') return parseType(code);
      if (alternative === 'Adaptation') return parseAdaptation(code);
      if (alternative === 'Name' || alternative === 'AnyName') return one('a name', code, (parser) => parser.name());
      if (alternative.startsWith('Expr') || alternative === 'HookBody') return parseExpression(code);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/** A name as it is written, with its leading backslash or `namespace\`. */
export function writtenName(node: Node): string | undefined {
  if (node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier') return node.name;
  if (!isName(node)) return undefined;
  return (node.kind === 'Name' ? '' : node.kind === 'Name_Relative' ? 'namespace\\' : '\\') + node.name;
}
