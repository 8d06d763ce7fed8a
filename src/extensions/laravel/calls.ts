// The names and arguments of calls, and chains such as `Application::configure()->withRouting()->create()`.
import type { Expr, Node, NodeOf } from 'php-morph/ast';

export type Link = NodeOf<'Expr_MethodCall'>;

/** The name of a called method or a fetched property, unless it is computed. */
export const nameOf = ({ name }: { name: Node }): string | undefined =>
  name.kind === 'Identifier' ? name.name : undefined;

/** The name of a called method in lower case, and empty if it is computed. */
export const methodOf = (call: Link | NodeOf<'Expr_StaticCall'>): string => nameOf(call)?.toLowerCase() ?? '';

type WithArguments = { args: readonly Node[] };

/** The values of all arguments, in the order in which they are written. */
export const argumentsOf = ({ args }: WithArguments): Expr[] =>
  args.flatMap((arg) => (arg.kind === 'Arg' ? [arg.value] : []));

/** The value of a parameter, given by position or by name. */
export function argumentOf({ args }: WithArguments, index: number, name: string): Expr | undefined {
  return args.find(
    (arg, i): arg is NodeOf<'Arg'> =>
      arg.kind === 'Arg' && !arg.unpack && (arg.name ? arg.name.name === name : i === index),
  )?.value;
}

/** Like `argumentOf`, but gives the spread array if the value may be in one, so that it does not count as left out. */
export function argumentOrSpreadOf(call: WithArguments, index: number, name: string): Expr | undefined {
  const spread = call.args.slice(0, index + 1).find((arg): arg is NodeOf<'Arg'> => arg.kind === 'Arg' && arg.unpack);
  return argumentOf(call, index, name) ?? spread?.value;
}

export const hasSpread = ({ args }: WithArguments): boolean => args.some((arg) => arg.kind !== 'Arg' || arg.unpack);

/** What a chain starts with, and its calls in the order in which they run. */
export function chainOf(end: Expr): { start: Expr; links: Link[] } {
  const links: Link[] = [];
  let start = end;
  for (; start.kind === 'Expr_MethodCall'; start = start.var) links.unshift(start);
  return { start, links };
}

/** The whole chain that a node is the start or a link of. */
export function endOfChain(node: Expr): Expr {
  let end = node;
  while (end.parent?.kind === 'Expr_MethodCall' && end.parent.var === end) end = end.parent;
  return end;
}
