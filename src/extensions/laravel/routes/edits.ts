// What the edits of routes share: errors with a place, and the check of the result.
import { ConflictError, type PhpFile } from 'php-morph';
import { positionOf, type Expr } from 'php-morph/ast';
import { RouteReader } from './read-routes.js';
import { describe, labelOf, takesManyResources, type Origin, type RouteEntry } from './route.js';

export const readRoutes = (file: PhpFile): RouteEntry[] => new RouteReader(file).read().router.routes();

export const conflict = (file: PhpFile, { call, requiredPath }: Origin, message: string): ConflictError =>
  new ConflictError(message, { path: requiredPath ?? file.path, ...positionOf(call)?.start });

/** Adds calls such as `->name('a')` to a chain, each on a line of its own if the chain's last one is. */
export function appendCalls(file: PhpFile, chain: Expr, calls: string[]): void {
  const source = file.toString();
  const gap = chain.kind === 'Expr_MethodCall' ? source.slice(chain.var.end, chain.name.start) : '';
  const lineStart = /\r?\n[ \t]*(?=->$)/.exec(gap)?.[0] ?? '';
  file.replaceText([{ start: chain.end, end: chain.end, text: calls.map((call) => lineStart + call).join('') }]);
}

/** Refuses a route whose call is in another file, or runs more than once. */
export function assertEditable(file: PhpFile, route: RouteEntry, all: readonly RouteEntry[]): void {
  if (route.requiredPath)
    throw conflict(file, route, `The route ${labelOf(route)} is in this required file. Load it, and edit it there.`);
  const isShared = all.some(
    (other) => other !== route && other.call === route.call && other.resource?.action === route.resource?.action,
  );
  if (isShared || takesManyResources(route.madeBy))
    throw conflict(
      file,
      route,
      `The call that registers ${labelOf(route)} registers other routes too. Give the route a call of its own first.`,
    );
}

/** All that decides what a route does. Doubts are left out, since they name lines. */
export const signatureOf = (route: RouteEntry): string =>
  JSON.stringify([
    { ...describe(route), doubts: route.doubts.length > 0, methods: route.methods.toSorted() },
    [...route.where],
  ]);

/** Throws unless the edited file has just these routes. `error` is made beforehand, while its place still exists. */
export function assertRoutes(file: PhpFile, expected: readonly RouteEntry[], error: Error): void {
  if (readRoutes(file).map(signatureOf).join() !== expected.map(signatureOf).join()) throw error;
}
