// How the list in a field of a node is written.
import type { Node } from '../../language/syntax/nodes.js';

const BRACKETED =
  /^(\w+\.(items|args|params|attrs|arms|declares)|Expr_Closure\.uses|Stmt_GroupUse\.uses|(Expr_Isset|Stmt_Unset)\.vars)$/;
const LINE_FIELDS = new Set(['stmts', 'cases', 'hooks', 'adaptations', 'body']);

/** Whether a comma list stands in brackets of its own, as arguments do. */
export const isBracketedList = (owner: Node, field: string): boolean => BRACKETED.test(`${owner.kind}.${field}`);

/** Whether the items stand one below the other without a separator, as statements do. */
export const isLineList = (field: string): boolean => LINE_FIELDS.has(field);

/** What stands between the items of any other list. */
export const separatorOf = (owner: Node, field: string): string =>
  field !== 'types' ? ',' : owner.kind === 'IntersectionType' ? '&' : '|';
