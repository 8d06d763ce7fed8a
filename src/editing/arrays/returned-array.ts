import type { Document } from '../edit/document.js';
import { AmbiguousError, NotFoundError } from '../../language/errors/errors.js';
import { covers } from '../../language/syntax/bounds.js';
import type { Expr, Node, NodeOf } from '../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../language/syntax/walk.js';
import { tryEvaluate } from '../../language/values/evaluate.js';
import { builtInCalled } from './definitions.js';
import { OTHER_RETURN, mainLiteral, unknown, withTraits, type ArrayNode, type Layer } from './layers.js';
import { Tracer, returnsOf } from './trace.js';

interface Exit {
  statement: NodeOf<'Stmt_Return'>;
  layers: Layer[];
}

const isClosing = ({ statement }: Exit, owner: Node) =>
  statement.parent === owner || statement.parent?.kind === 'Stmt_Namespace';

/** What another `return` means for edits of the chosen one. */
function layersFromOtherReturn(other: Exit, chosen: Exit, owner: Node): Layer[] {
  const { statement } = other;
  const cleanUp = findAncestor(statement, (node) => node.kind === 'Stmt_Finally');
  if (cleanUp && !covers(cleanUp, chosen.statement) && covers(cleanUp.parent!, chosen.statement))
    return [unknown(statement, 'this return in a finally block')];
  const givesNoArray = !statement.expr || tryEvaluate(statement.expr) !== undefined;
  if (!isClosing(chosen, owner) && !givesNoArray) return [unknown(statement, 'this other return')];
  const own = new Set(chosen.layers.map(({ node }) => node));
  return withTraits(
    other.layers.filter(({ kind, node }) => kind !== 'unknown' && !own.has(node)),
    { condition: OTHER_RETURN, isShared: true, isRenumbered: true },
  );
}

/** The layers of the chosen `return` and what the others add to them. */
function layersAmong(exits: Exit[], chosen: Exit, owner: Node): Layer[] {
  const others = exits.filter((exit) => exit !== chosen);
  const own = chosen.layers.map((layer) => {
    const sharing = others.filter(({ layers }) => layers.some(({ node }) => node === layer.node));
    return sharing.length > 0 ? { ...layer, otherReturns: sharing.map(({ statement }) => statement) } : layer;
  });
  return [...own, ...others.flatMap((exit) => layersFromOtherReturn(exit, chosen, owner))];
}

/** The literal that a value seems to come from, whatever else happens to it. It serves for reading. */
function likelyLiteral(doc: Document, value: Node | null, owner: Node): ArrayNode | undefined {
  const asLiteral = (node: Expr | undefined) => (node?.kind === 'Expr_Array' ? node : undefined);
  if (!value || value.kind === 'Expr_Array') return value ?? undefined;
  if (value.kind === 'Expr_BinaryOp_Plus')
    return likelyLiteral(doc, value.left, owner) ?? likelyLiteral(doc, value.right, owner);
  if (value.kind === 'Expr_FuncCall' && /^array_(merge|replace)(_recursive)?$/.test(builtInCalled(doc, value) ?? ''))
    return value.args
      .map((argument) => (argument.kind === 'Arg' ? asLiteral(argument.value) : undefined))
      .findLast(Boolean);
  if (value.kind !== 'Expr_Variable') return undefined;
  const assignments = findAll(owner, (node) => node.kind === 'Expr_Assign').filter(
    (node) => node.var.kind === 'Expr_Variable' && node.var.name === value.name,
  );
  return assignments.length === 1 ? asLiteral(assignments[0]!.expr) : undefined;
}

/** Layers that can be read, and under which every edit is refused. */
function readOnlyLayers(doc: Document, exits: Exit[], owner: Node): Layer[] | undefined {
  const found = exits.flatMap((exit) => {
    const node = likelyLiteral(doc, exit.statement.expr, owner);
    return node ? [{ exit, node }] : [];
  });
  const chosen = found.length === 1 ? found[0] : found.find(({ exit }) => isClosing(exit, owner));
  if (!chosen) return undefined;
  const doubt = unknown(chosen.exit.statement, 'other code on the way to this return');
  return [{ kind: 'literal', node: chosen.node }, doubt];
}

/** The array that a function or file itself returns, not a closure in it. `null` if it has no `return` at all. */
export function returnedArray(doc: Document, owner: Node, what: string): Layer[] | null {
  const all = returnsOf(owner).map((statement) => ({
    statement,
    layers: statement.expr ? new Tracer(doc).layersOf(statement.expr) : [],
  }));
  if (all.length === 0) return null;
  const closing = all.find((exit) => isClosing(exit, owner));
  const exits = closing ? all.slice(0, all.indexOf(closing) + 1) : all;
  const arrays = exits.filter(({ layers }) => mainLiteral(layers));
  const chosen = arrays.length === 1 ? arrays[0] : arrays.find((exit) => exit === closing);
  const layers = chosen ? layersAmong(exits, chosen, owner) : readOnlyLayers(doc, all, owner);
  if (layers) return layers;
  if (arrays.length > 1)
    throw new AmbiguousError(
      `${what} returns ${arrays.length} arrays. Choose one with astQuery().`,
      doc.placeOf(exits[0]!.statement),
    );
  throw new NotFoundError(`${what} does not return an array literal.`, doc.placeOf(exits.at(-1)!.statement));
}
