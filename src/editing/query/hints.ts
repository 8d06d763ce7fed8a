// Why a pattern may have matched nothing: it is written as other tools would have it.
import type { Node } from '../../language/syntax/nodes.js';
import { findAll, findAncestor, findFirst } from '../../language/syntax/walk.js';
import { DOTS_HINT, type Pattern } from './pattern-parser.js';

const isRealVariable = (name: string) => name === 'this' || name === name.toUpperCase();

/** What to try, for a pattern that has found nothing. */
export function hintFor({ nodes, metas }: Pattern): string | undefined {
  if (findFirst(nodes, ({ kind }) => kind === 'VariadicPlaceholder'))
    return `"(...)" matches only a first-class callable. ${DOTS_HINT}`;
  if (findFirst(nodes, (node) => node.kind === 'Scalar_String' && node.value === '...'))
    return `"..." matches only those three dots. For any string, write $S with --where 'S=Scalar_String'.`;
  const [name] = findAll(nodes, (node) => node.kind === 'Expr_Variable')
    .filter((node) => !findAncestor(node, (above) => 'parts' in above))
    .flatMap(({ name }) => (typeof name === 'string' && !isRealVariable(name) ? [name] : []));
  const catchesOne = (node: Node) =>
    node.kind === 'Stmt_Catch' && node.types.every((type) => metas.get(type)?.many === false);
  if (!name && findFirst(nodes, catchesOne)) return 'In "catch", $T matches one class. For any number, write $$$T.';
  return (
    name &&
    `$${name} matches only the variable of that name. For any expression, write it in capitals: $${name.toUpperCase()}.`
  );
}
