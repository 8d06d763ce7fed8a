// `@var` above a statement, and the variables that it speaks of.
import type { DocTagNode } from '../../language/doc-syntax/doc-nodes.js';
import { isExpr, type Expr, type Stmt } from '../../language/syntax/nodes.js';
import { childrenOf } from '../../language/syntax/walk.js';
import { tagsIn } from '../codebase/declarations.js';
import type { Walk } from './context.js';
import { pathOf } from './environment.js';
import { bestType } from './signatures.js';
import { isMixed, type Type } from './type.js';

/** Types by variable, with its `$`. That of a tag without a name is under `''`. */
export type VarTags = ReadonlyMap<string, Type>;

const variableOf = (tag: DocTagNode) =>
  tag.tag === 'var' && tag.kind === 'variable' ? (tag.variable?.name ?? '') : undefined;

const NO_TAGS: VarTags = new Map();

export function varTagsOf(walk: Walk, statement: Stmt): VarTags {
  if (!statement.comments || !walk.typing.trusts(walk.source) || 'attrGroups' in statement) return NO_TAGS;
  const found = new Map<string, Type>();
  const tags = statement.comments.flatMap((comment) => (comment.text.startsWith('/*') ? tagsIn(comment) : []));
  for (const name of new Set(tags.flatMap((tag) => variableOf(tag) ?? []))) {
    const type = bestType(tags, (tag) => variableOf(tag) === name);
    if (type) found.set(name && `$${name}`, walk.typing.reader.doc(type, walk.siteOf(statement)));
  }
  return found;
}

/** Gives variables the types of their tags, unless a narrower one is known. */
export function applyVarTags(walk: Walk, tags: VarTags, only: (path: string) => boolean = () => true): void {
  const { env, relations } = walk;
  for (const [path, type] of tags) {
    const known = env.variable(path);
    // `null` and `[]` fit many types, and are what a tag is most often written for.
    const isTelling = known.some(({ kind }) => kind !== 'null' && kind !== 'array');
    const isKnownBetter = isTelling && relations.isSubtype(known, type);
    if (path && only(path) && !isMixed(type) && !isKnownBetter) env.narrow(path, type);
  }
}

function variablesOf(target: Expr | null): string[] {
  if (target?.kind === 'Expr_List') return target.items.flatMap((item) => variablesOf(item?.value ?? null));
  return target?.kind === 'Expr_Variable' ? [pathOf(target) ?? []].flat() : [];
}

/** The variables that the top of an expression assigns. */
export function assignedIn(node: Expr): string[] {
  if (node.kind === 'Expr_Assign' || node.kind === 'Expr_AssignRef' || node.kind === 'Expr_AssignOp_Coalesce')
    return [...assignedIn(node.expr), ...variablesOf(node.var)];
  return /^Expr_(Binary|BooleanNot)/.test(node.kind) ? childrenOf(node).filter(isExpr).flatMap(assignedIn) : [];
}

/** The variables that a statement itself gives a value, so that a `@var` above it speaks of that value. */
export function writtenVariables(statement: Stmt): string[] {
  if (statement.kind === 'Stmt_Foreach') return [...variablesOf(statement.keyVar), ...variablesOf(statement.valueVar)];
  if (statement.kind === 'Stmt_Expression') return assignedIn(statement.expr);
  return statement.kind === 'Stmt_If' || statement.kind === 'Stmt_While' ? assignedIn(statement.cond) : [];
}
