import type { Document } from '../edit/document.js';
import { AmbiguousError, NotFoundError } from '../errors/errors.js';
import { declaredIn } from '../names/references.js';
import type { Expr, Node, NodeOf } from '../syntax/nodes.js';
import { findAll } from '../syntax/walk.js';

const isReturn = (node: Node): node is NodeOf<'Stmt_Return'> => node.kind === 'Stmt_Return';

/** The literal behind a returned value: itself, the last one given to `array_merge` or `+`, or the one assigned to its variable. */
function literalBehind(value: Expr | null, owner: Node): Expr | undefined {
  if (!value || value.kind === 'Expr_Array') return value ?? undefined;
  if (value.kind === 'Expr_BinaryOp_Plus') return literalBehind(value.left, owner) ?? literalBehind(value.right, owner);
  if (
    value.kind === 'Expr_FuncCall' &&
    'name' in value.name &&
    /^array_(merge|replace)(_recursive)?$/i.test(value.name.name as string)
  ) {
    return value.args
      .flatMap((argument) => (argument.kind === 'Arg' && argument.value.kind === 'Expr_Array' ? [argument.value] : []))
      .at(-1);
  }
  if (value.kind !== 'Expr_Variable') return undefined;
  const isAssignment = (node: Node): node is NodeOf<'Expr_Assign'> =>
    node.kind === 'Expr_Assign' && node.var.kind === 'Expr_Variable' && node.var.name === value.name;
  const [only, second] = findAll(owner, isAssignment);
  return !second && only?.expr.kind === 'Expr_Array' ? only.expr : undefined;
}

/** The array that a function or file itself returns, not a closure in it. `null` if it has no `return` at all. */
export function returnedArray(doc: Document, owner: Node, what: string): Expr | null {
  const returns = declaredIn(owner, isReturn);
  if (returns.length === 0) return null;
  const arrays = returns.flatMap((statement) => {
    const literal = literalBehind(statement.expr, owner);
    return literal
      ? [{ literal, isClosing: statement.parent === owner || statement.parent?.kind === 'Stmt_Namespace' }]
      : [];
  });
  const found = arrays.length === 1 ? arrays[0] : arrays.find(({ isClosing }) => isClosing);
  if (found) return found.literal;
  if (arrays.length > 1)
    throw new AmbiguousError(
      `${what} returns ${arrays.length} arrays. Choose one with astQuery().`,
      doc.placeOf(returns[0]),
    );
  throw new NotFoundError(`${what} does not return an array literal.`, doc.placeOf(returns.at(-1)));
}
