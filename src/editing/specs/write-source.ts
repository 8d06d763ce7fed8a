// Source that a user gives: checked to be exactly what it should be, and made into a block.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { toBlock } from '../../language/print/indentation.js';
import { layOut } from '../../language/print/one-line.js';
import type { Writer } from '../../language/print/writer.js';
import { isCode } from '../../language/syntax/equality.js';
import { parseMembers, parseStatements, parseType, writtenName } from '../../language/syntax/fragments.js';
import { widthOf } from '../../language/syntax/lines.js';
import { isClassLike, type Node, type Stmt } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import type { DeclarationKind } from './specs.js';
import { mapType } from './to-spec.js';

export const NODE_KINDS = {
  method: 'Stmt_ClassMethod',
  property: 'Stmt_Property',
  constant: 'Stmt_ClassConst',
  case: 'Stmt_EnumCase',
  function: 'Stmt_Function',
  class: 'Stmt_Class',
} as const;

export const isOfKind = (node: Node, kind: DeclarationKind): boolean =>
  kind === 'class' ? isClassLike(node) : node.kind === NODE_KINDS[kind];

/** Parses source that must be one declaration of a kind, and gives its nodes: that one, and any comment after it. */
export function parseDeclaration(source: string, kind: DeclarationKind): [Stmt, ...Stmt[]] {
  const nodes = kind === 'class' || kind === 'function' ? parseStatements(source) : parseMembers(source);
  const code = nodes.filter(isCode);
  if (code.length === 1 && code[0] === nodes[0] && isOfKind(code[0]!, kind)) return nodes as [Stmt];
  throw new InvalidCodeError(
    `Expected the source of one ${kind}, but got ${code.map((node) => node.kind).join(' and ') || 'none'}.`,
  );
}

/** Source on one line is laid out in the writer's style. Source on several keeps its layout, and is indented anew. */
export function sourceBlock(source: string, nodes: readonly Node[], writer: Writer, isDeclaration = false): string {
  if (/[\r\n]/.test(trim(source))) return toBlock(source, writer.style.indent, isDeclaration);
  return layOut(source, nodes, writer.style, widthOf(writer.margin));
}

export const writeStatements = (code: string, writer: Writer): string =>
  sourceBlock(code, parseStatements(code), writer);

/** A type as it is given, with each qualified name in it imported and shortened. */
export function writeType(type: string, writer: Writer): string {
  const node = parseType(type);
  const written = mapType(node, type, (name) => writer.refer(writtenName(name)!));
  return trim(type.slice(0, node.start) + written + type.slice(node.end));
}
