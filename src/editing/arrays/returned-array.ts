import type { Document } from '../edit/document.js';
import { AmbiguousError, NotFoundError } from '../../language/errors/errors.js';
import type { Node, NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import { tryEvaluate } from '../../language/values/evaluate.js';
import { contains } from './control-flow.js';
import { OTHER_RETURN, mainLiteral, unknown, withTraits, type Layer } from './layers.js';
import { Tracer, returnsOf } from './trace.js';

interface Exit {
  statement: NodeOf<'Stmt_Return'>;
  layers: Layer[];
}

const isClosing = ({ statement }: Exit, owner: Node) =>
  statement.parent === owner || statement.parent?.kind === 'Stmt_Namespace';

/** What another `return` means for edits of the chosen one. */
function rivalry(other: Exit, chosen: Exit, owner: Node): Layer[] {
  const { statement } = other;
  const cleanUp = findAncestor(statement, (node) => node.kind === 'Stmt_Finally');
  if (cleanUp && !contains(cleanUp, chosen.statement) && contains(cleanUp.parent!, chosen.statement))
    return [unknown(statement, 'this return in a finally block')];
  const givesNoArray = !statement.expr || tryEvaluate(statement.expr) !== undefined;
  if (!isClosing(chosen, owner) && !givesNoArray) return [unknown(statement, 'this other return')];
  const own = new Set(chosen.layers.map(({ node }) => node));
  return withTraits(
    other.layers.filter(({ kind, node }) => kind !== 'unknown' && !own.has(node)),
    { condition: OTHER_RETURN, isShared: true, isRenumbered: true },
  );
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
  if (chosen)
    return [...chosen.layers, ...exits.flatMap((exit) => (exit === chosen ? [] : rivalry(exit, chosen, owner)))];
  if (arrays.length > 1)
    throw new AmbiguousError(
      `${what} returns ${arrays.length} arrays. Choose one with astQuery().`,
      doc.placeOf(exits[0]!.statement),
    );
  throw new NotFoundError(`${what} does not return an array literal.`, doc.placeOf(exits.at(-1)!.statement));
}
