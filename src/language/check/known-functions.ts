// The functions that PHP already knows while it compiles a file: its own, and those declared above the call.
import { mayFallBackToGlobal, namespaceOf, sameName, shortName } from '../names/scope.js';
import { lookUp } from '../syntax/list-index.js';
import { isName, type Node, type NodeOf } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import { builtinPassing, isBuiltinFunction, type Passing } from './builtins.js';
import type { Checker } from './rule.js';

/** The functions that a top-level statement declares as soon as the file is compiled. */
function functionsOf(statement: Node): NodeOf<'Stmt_Function'>[] {
  const found: NodeOf<'Stmt_Function'>[] = [];
  if (statement.kind === 'Stmt_Function') return [statement];
  if (statement.kind === 'Stmt_Block')
    walk(statement, (node) => {
      if (node.kind === 'Stmt_Function') found.push(node);
      return node.kind === 'Stmt_Block';
    });
  return found;
}

const functionKeys = (statement: Node) => functionsOf(statement).map(({ name }) => name.name.toLowerCase());

/** The unconditional declarations of a function in the file, by its full name. */
export function declarationsOf(name: string, check: Checker): NodeOf<'Stmt_Function'>[] {
  const key = shortName(name).toLowerCase();
  return check.scopes
    .filter(({ namespace }) => sameName(namespace, namespaceOf(name)))
    .flatMap(({ node }) => lookUp(node, node.stmts, functionKeys, key))
    .flatMap((statement) => check.once(functionsOf, statement))
    .filter((declaration) => declaration.name.name.toLowerCase() === key);
}

/** The full name of the function that is called, unless PHP finds that out only when the call runs. */
export function calledName(call: Node, check: Checker): string | undefined {
  if (call.kind !== 'Expr_FuncCall' || !isName(call.name)) return undefined;
  const scope = check.scopeAt(call);
  return mayFallBackToGlobal(scope, call.name) ? undefined : scope.resolveNode(call.name);
}

/** How a function takes an argument, if PHP knows that when it compiles the call. */
export function passingOf(argument: NodeOf<'Arg'>, check: Checker): Passing | undefined {
  const call = argument.parent as NodeOf<'Expr_FuncCall'>;
  const name = calledName(call, check);
  if (name === undefined) return undefined;
  const position = call.args.indexOf(argument);
  if (isBuiltinFunction(name, () => check.version())) return builtinPassing(name, argument.name ? 'named' : position);
  const params = declarationsOf(name, check).find(({ end }) => end <= call.start)?.params;
  if (!params || argument.name) return undefined;
  const parameter = params[position] ?? params.find(({ variadic }) => variadic);
  return parameter?.byRef ? 'reference' : 'value';
}
