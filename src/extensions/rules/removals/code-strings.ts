// Reads the code that strings put together for `create_function`.
import { findAll, findByKind, parse, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, isPlainLocal, isSurelyDefined, mentionsOf, type NamedVariable } from '../proofs/variables.js';

export type Closure = NodeOf<'Expr_Closure'>;

/** Text, or an integer variable whose digits go into the text. */
type Piece = string | NamedVariable;

/** The string that a local variable is given once, if the function only reads it otherwise. */
function onlyValueOf(tools: RuleTools, variable: NamedVariable): string | undefined {
  const writes = mentionsOf(tools, variable).filter((use) => tools.codebase.accessOf(use) !== 'read');
  const write = writes.length === 1 ? writes[0]!.parent : undefined;
  return write?.kind === 'Expr_Assign' && write.expr.kind === 'Scalar_String' ? write.expr.value : undefined;
}

function piecesOf(tools: RuleTools, node: Node): (Piece | undefined)[] {
  if (node.kind === 'Scalar_String' || node.kind === 'InterpolatedStringPart') return [node.value];
  if (node.kind === 'Expr_BinaryOp_Concat') return [node.left, node.right].flatMap((side) => piecesOf(tools, side));
  if (node.kind === 'Scalar_InterpolatedString') return node.parts.flatMap((part) => piecesOf(tools, part));
  if (!isOwnVariable(node) || !isPlainLocal(tools, node) || !isSurelyDefined(tools, node)) return [undefined];
  return [onlyValueOf(tools, node) ?? (isSurely(tools, node, 'int') ? node : undefined)];
}

/** Where a variable gives what the digits of its value gave: `-1 ** 2` is not `(-1) ** 2`, and `1.5` no concatenation. */
const isPlainOperand = ({ parent }: Node) =>
  /^(Stmt_Return|Arg|ArrayItem|Expr_Assign|Expr_ArrayDimFetch|Expr_Ternary|Expr_BinaryOp_(?!Pow|Concat)\w+)$/.test(
    parent!.kind,
  );

function parseClosure(source: string): Closure | undefined {
  const { statements, errors } = parse(`<?php ${source};`, { tolerant: true });
  const [first] = statements;
  const isOne = errors.length === 0 && statements.length === 1 && first?.kind === 'Stmt_Expression';
  return isOne && first.expr.kind === 'Expr_Closure' ? first.expr : undefined;
}

/** The closure that two strings spell out, in a tree of its own. `undefined` if their text is not known, or is no function. */
export function closureFrom(tools: RuleTools, parameters: Node, body: Node): Closure | undefined {
  const [head, pieces] = [piecesOf(tools, parameters), piecesOf(tools, body)];
  if (head.some((piece) => typeof piece !== 'string') || pieces.includes(undefined)) return undefined;
  const numbers = pieces.filter((piece) => typeof piece === 'object');
  const names = [...new Set(numbers.map(({ name }) => `$${name}`))];
  const uses = names.length > 0 ? ` use (${names.join(', ')})` : '';
  const write = (number: (variable: NamedVariable) => string) =>
    pieces.map((piece) => (typeof piece === 'object' ? number(piece) : piece)).join('');
  const [list, code] = [(head as string[]).join(''), write(({ name }) => ` $${name} `)];
  const closure = parseClosure(`function (${list})${uses} {${code}\n}`);
  if (!closure || numbers.length === 0) return closure;

  const withDigits = parseClosure(`function (${list}) {${write(() => '1')}\n}`);
  const isNumber = (node: Node) => isOwnVariable(node) && names.includes(`$${node.name}`);
  if (!withDigits || findAll(withDigits, isNumber).length > 0) return undefined;
  const places = findAll(closure.stmts, isNumber);
  const hasOwnScopes = findByKind(closure.stmts, 'Expr_Closure').length > 0;
  return places.length === numbers.length && places.every(isPlainOperand) && !hasOwnScopes ? closure : undefined;
}
