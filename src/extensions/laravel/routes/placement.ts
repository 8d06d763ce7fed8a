// Where a new route goes: into which block, and between which of its statements.
import { AmbiguousError, InvalidCodeError, NotFoundError, type PhpFile } from 'php-morph';
import { positionOf, type Node } from 'php-morph/ast';
import { conflict } from './edits.js';
import { covers, isCatchAll, overlaps, sharesMethod, urlsOf } from './overlap.js';
import type { RouteReader } from './read-routes.js';
import type { RouteGroup } from './route-code.js';
import { labelOf, middlewareLacking, type RouteEntry } from './route.js';
import type { Group } from './router.js';
import { isUnknown, trimmed } from './values.js';

export const topStatements = (file: PhpFile): Node[] =>
  file.statements.flatMap((node): Node[] => (node.kind === 'Stmt_Namespace' ? node.stmts : [node]));

/** The outermost group of this file that fits. */
export function findGroup(file: PhpFile, reader: RouteReader, given: string | RouteGroup): Group {
  const wanted = typeof given === 'string' ? { prefix: given } : given;
  const { prefix, name, domain, controller, middleware = [] } = wanted;
  if ((prefix ?? name ?? domain ?? controller ?? wanted.middleware) === undefined)
    throw new InvalidCodeError('A group is named by its prefix, name, domain, controller or middleware.');
  const fitting = reader.router.groups.filter(
    ({ scope, requiredPath }) =>
      !requiredPath &&
      (prefix === undefined || scope.prefix === trimmed(prefix)) &&
      (name === undefined || scope.name === name) &&
      (domain === undefined || scope.domain === domain) &&
      (controller === undefined || `\\${scope.controller}`.endsWith(`\\${trimmed(controller, '\\')}`)) &&
      [middleware].flat().every((each) => scope.middleware.includes(each) && !scope.excluded.includes(each)),
  );
  const isInside = ({ call }: Group, { closure }: Group) => call.start > closure.start && call.end <= closure.end;
  const found = fitting.filter((group) => !fitting.some((outer) => isInside(group, outer)));
  if (found.length === 1) return found[0]!;
  const text = JSON.stringify(wanted);
  if (found.length === 0) throw new NotFoundError(`There is no group of routes with ${text}.`, { path: file.path });
  const lines = found.map(({ call }) => positionOf(call)!.start.line).join(', ');
  throw new AmbiguousError(`The groups in lines ${lines} all have ${text}. Name more of what sets one apart.`, {
    path: file.path,
  });
}

interface Order {
  /** The old routes that would take the new one's URL. */
  later: RouteEntry[];
  /** The old routes that would lose URLs to it. */
  earlier: RouteEntry[];
}

/** The earlier route that answers every URL of this one, if there is any. */
export function shadowOf(route: RouteEntry, all: readonly RouteEntry[]): RouteEntry | undefined {
  const first = all.findIndex((each) => each.key === route.key && sharesMethod(each, route));
  return all
    .slice(0, Math.max(0, first))
    .find(
      (old) =>
        !old.isFallback &&
        old.doubts.length === 0 &&
        !isUnknown(old.uri) &&
        route.methods.every((method) => old.methods.includes(method)) &&
        covers(old, route) &&
        !urlsOf(old).hasUnreadConstraint,
    );
}

export function orderOf(file: PhpFile, wanted: RouteEntry[], all: RouteEntry[], force = false): Order {
  const order: Order = { later: [], earlier: [] };
  for (const route of wanted)
    for (const old of all) {
      if (old.isFallback || !sharesMethod(old, route) || !overlaps(old, route)) continue;
      const isUnsure =
        isUnknown(old.uri) ||
        (!urlsOf(route).isLiteral && (urlsOf(old).hasUnreadConstraint || urlsOf(route).hasUnreadConstraint));
      if (isUnsure && !force)
        throw conflict(
          file,
          old,
          `Whether ${labelOf(old)} shares URLs with ${labelOf(route)} cannot be told without running the app. Pass { force: true } if it does not.`,
        );
      if (isUnsure) continue;
      if (!covers(old, route)) {
        if (!shadowOf(old, all)) order.earlier.push(old);
        continue;
      }
      const isOwnUrl = urlsOf(route).samples[0] === urlsOf(old).shortest || old.uri === route.uri;
      const lost = middlewareLacking(old, route);
      if (lost.length > 0 && (isOwnUrl || (!urlsOf(route).isLiteral && !force)))
        throw conflict(
          file,
          old,
          `${labelOf(route)} would take its URL from ${labelOf(old)}, without the middleware ${lost.join(', ')}. Give the new route that too${isOwnUrl ? '' : ', or pass { force: true }'}.`,
        );
      order.later.push(old);
    }
  return order;
}

/** The index among a block's statements at which the new one goes; `undefined` if the block has no routes to go by. */
export function indexIn(block: Node[], reader: RouteReader, all: RouteEntry[], order: Order): number | undefined {
  const indices = new Map(block.map((statement, index) => [statement, index]));
  const indicesOf = (routes: readonly { statements: Node[] }[]) =>
    routes.flatMap(({ statements }) => statements.flatMap((statement) => indices.get(statement) ?? []));
  const isOwn = (node?: Node) => node?.kind === 'Stmt_Expression' && node.expr.kind !== 'Expr_Include';
  const withOrdinaryRoutes = indicesOf(all.filter((route) => !isCatchAll(route)));
  const catchAlls = indicesOf(all.filter(isCatchAll)).filter((index) => !withOrdinaryRoutes.includes(index));
  const ordinary = [...withOrdinaryRoutes, ...indicesOf(reader.router.groups)];
  const last = Math.max(-1, ...ordinary.filter((index) => isOwn(block[index]) && !catchAlls.includes(index)));
  const exit = block.findIndex((statement) => reader.exits.has(statement));
  const latest = Math.min(...indicesOf(order.later), exit < 0 ? Infinity : exit);
  const earliest = Math.max(-1, ...indicesOf(order.earlier)) + 1;
  const usual = last >= 0 ? last + 1 : Math.min(...catchAlls, block.length);
  const index = Math.min(Math.max(usual, earliest), latest);
  return last < 0 && index === block.length ? undefined : index;
}
