// What can be shown of a function's variables.
import {
  childrenOf,
  findAncestor,
  findFirst,
  isFunctionLike,
  isName,
  isStmt,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { containsGoto, isLoop } from './node-tests.js';
import { namespaceBlockOf } from './places.js';
import { mayBeReferenced } from './results.js';
import { isWithin } from './source-text.js';

/** A variable whose name is written out. */
export type NamedVariable = NodeOf<'Expr_Variable'> & { name: string };

const PREDEFINED = /^(this|GLOBALS|http_response_header|_(GET|POST|COOKIE|FILES|SERVER|ENV|REQUEST|SESSION))$/;

/** Whether a node is a variable of the code's own, and so not `$this`, a superglobal or `$$name`. */
export const isOwnVariable = (node: Node | null | undefined): node is NamedVariable =>
  node?.kind === 'Expr_Variable' && typeof node.name === 'string' && !PREDEFINED.test(node.name);

/** Whether a node is a call that looks at the arguments of the function around it. */
export function readsArguments(node: Node): boolean {
  if (node.kind !== 'Expr_FuncCall' || !isName(node.name) || node.args.length > 1) return false;
  const written = node.name.name.toLowerCase();
  const scope = namespaceBlockOf(node);
  const imports = scope.stmts.flatMap((statement) => (statement.kind === 'Stmt_Use' ? statement.uses : []));
  const imported = imports.find(({ alias }) => alias?.name.toLowerCase() === written)?.name.name;
  return [written, imported ?? ''].some((name) => /^func_(get_args?|num_args)$/i.test(name));
}

/** Every place where the function around a variable names it, in source order. */
export const mentionsOf = ({ codebase }: RuleTools, variable: NamedVariable): Node[] =>
  codebase.variablesAround(variable).named.get(variable.name) ?? [];

/** Whether only code that names a variable can see or change it: it is no global or reference, and `compact` and the like are absent. */
export function isPlainLocal(tools: Pick<RuleTools, 'codebase'>, variable: NamedVariable): boolean {
  const { scope, named, hidden } = tools.codebase.variablesAround(variable);
  if (scope.kind === 'File' || hidden.length > 0) return false;
  const mentions = named.get(variable.name) ?? [];
  const isParameter = mentions.some(({ parent }) => parent?.kind === 'Param');
  if (isParameter && findFirst(scope, readsArguments)) return false;
  return mentions.every((mention) => !mayBeReferenced(tools, mention));
}

function isTarget(target: Node | null, name: string): boolean {
  if (target?.kind === 'Expr_List') return target.items.some((item) => item && isTarget(item.value, name));
  return target?.kind === 'Expr_Variable' && target.name === name;
}

/** Whether a loop, a clause or a function gives a variable a value before it runs one of its children. */
function bindsFor(parent: Node, child: Node, name: string): boolean {
  if (parent.kind === 'Stmt_Foreach')
    return isStmt(child) && (isTarget(parent.valueVar, name) || isTarget(parent.keyVar, name));
  if (parent.kind === 'Stmt_While') return isStmt(child) && assigns(name)(parent.cond);
  if (parent.kind === 'Stmt_Catch') return isTarget(parent.var, name);
  if (parent.kind === 'Stmt_For') return !parent.init.some((one) => one === child) && parent.init.some(assigns(name));
  if (parent.kind === 'Expr_Closure' && parent.uses.some((use) => use.var.name === name)) return true;
  return isFunctionLike(parent) && parent.params.some((parameter) => parameter.var.name === name);
}

const assigns = (name: string) => (node: Node) => node.kind === 'Expr_Assign' && isTarget(node.var, name);

/**
 * The nearest code that gives a variable a value on every way to a place: an assignment that is a statement, or a loop,
 * a `catch` or a function that binds it. Other writes may lie between the two.
 */
export function bindingBefore(place: Node, name: string, scope: Node): Node | undefined {
  if (containsGoto(scope)) return undefined;
  const start = place.parent?.kind === 'ClosureUse' ? place.parent.parent! : place;
  for (let child = start; child !== scope && child.parent; child = child.parent) {
    const earlier = childrenOf(child.parent).filter((sibling) => sibling.end <= child.start);
    const isInSameBlock = isStmt(child) && !/^Stmt_(Else|ElseIf|Catch|Finally)$/.test(child.kind);
    const assignment = earlier.findLast((one) => one.kind === 'Stmt_Expression' && assigns(name)(one.expr));
    if (isInSameBlock && assignment) return assignment;
    if (bindsFor(child.parent, child, name)) return child.parent;
  }
  return undefined;
}

/** Whether a variable surely exists where it is named. Its value may be `null`. */
export function isSurelyDefined({ codebase }: RuleTools, variable: NamedVariable): boolean {
  const { scope, named, hidden } = codebase.variablesAround(variable);
  const mayBeUnset =
    hidden.length > 0 || named.get(variable.name)?.some(({ parent }) => parent?.kind === 'Stmt_Unset') === true;
  return !mayBeUnset && bindingBefore(variable, variable.name, scope) !== undefined;
}

/** Whether code outside a statement may see the value that the statement leaves in a variable. */
export function mayBeReadAfter(tools: RuleTools, variable: NamedVariable, statement: Node): boolean {
  if (!isPlainLocal(tools, variable)) return true;
  const { scope, named } = tools.codebase.variablesAround(variable);
  const jumps = containsGoto(scope);
  const mayRunLater = (mention: Node) =>
    jumps ||
    mention.start >= statement.end ||
    findAncestor(mention, (outer) => isLoop(outer) && isWithin(outer, scope) && isWithin(statement, outer));
  const seesNewerValue = (mention: Node) => {
    const binding = bindingBefore(mention, variable.name, scope);
    if (binding?.kind !== 'Stmt_Expression') return binding !== undefined && !isWithin(statement, binding);
    return binding.start >= statement.end || !isWithin(statement, binding.parent!);
  };
  return (named.get(variable.name) ?? []).some(
    (mention) =>
      !isWithin(mention, statement) &&
      tools.codebase.accessOf(mention) !== 'assign' &&
      mayRunLater(mention) &&
      !seesNewerValue(mention),
  );
}
