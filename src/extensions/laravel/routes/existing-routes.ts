// Compares a new route with those that the file has at its address.
import type { PhpFile } from 'php-morph';
import { isSameCode } from 'php-morph/ast';
import { conflict } from './edits.js';
import { covers, isSameAddress, sharesMethod } from './overlap.js';
import { shadowOf } from './placement.js';
import { replaceAction } from './replace-action.js';
import type { RouteSpec } from './route-code.js';
import { bindsOtherwise, labelOf, middlewareLacking, shapeOf, type RouteEntry, type Scope } from './route.js';

function hasSameAction(old: RouteEntry, route: RouteEntry): boolean {
  const plain = (action: string) => action.toLowerCase().replace(/@__invoke$/, '');
  if (plain(old.action) !== plain(route.action)) return false;
  return (
    old.action !== 'Closure' || (!!old.actionNode && !!route.actionNode && isSameCode(old.actionNode, route.actionNode))
  );
}

/** Why an old route at the same address does not do for a wanted one. */
function differenceOf(old: RouteEntry, route: RouteEntry, spec: RouteSpec): string | undefined {
  if (!hasSameAction(old, route)) return 'with another action';
  if (route.methods.some((method) => !old.methods.includes(method))) return 'with fewer methods';
  const missing = middlewareLacking(route, old);
  if (missing.length > 0) return `without the middleware ${missing.join(', ')}`;
  if (spec.name !== undefined && old.name !== route.name) return 'with another name';
  if (Object.entries(spec.where ?? {}).some(([name, pattern]) => old.where.get(name) !== pattern))
    return 'with other constraints';
  if (bindsOtherwise(old, route)) return 'with another binding field';
  if (route.uri.includes('?}') && !old.uri.includes('?}')) return 'without the optional parameter';
  const condition = old.doubts.find((doubt) => !doubt.startsWith('the macro'));
  return condition && spec.group === undefined ? `but ${condition}` : undefined;
}

/** The old routes at a route's address, without those that a later one has replaced. */
export function routesAt(route: RouteEntry, all: RouteEntry[]): RouteEntry[] {
  const same = all.filter((old) => sharesMethod(old, route) && isSameAddress(old, route));
  const replaces = (later: RouteEntry, old: RouteEntry) =>
    later.key === old.key &&
    later.doubts.length === 0 &&
    old.methods.every((method) => later.methods.includes(method) || !route.methods.includes(method));
  return same.filter((old, index) => !same.slice(index + 1).some((later) => replaces(later, old)));
}

/** An old route with the URI of a wanted one, but for the names of the parameters, that has all its URLs and more. */
export function widerTwinOf(wanted: RouteEntry[], all: RouteEntry[]): RouteEntry | undefined {
  const isTwin = (old: RouteEntry, route: RouteEntry) =>
    sharesMethod(old, route) && old.domain === route.domain && shapeOf(old.uri) === shapeOf(route.uri);
  return all.find((old) => !old.isFallback && wanted.some((route) => isTwin(old, route) && covers(old, route)));
}

export function assertNameIsFree(file: PhpFile, wanted: RouteEntry[], others: RouteEntry[], scope: Scope): void {
  const old = others.find(({ name }) => name && name !== scope.name && wanted.some((route) => route.name === name));
  if (old) throw conflict(file, old, `The name ${old.name} belongs to ${labelOf(old)}. Give the new route another.`);
}

/** Does nothing if the old routes do for the wanted ones. Otherwise it replaces them if the spec says so, or throws. */
export function keepOrReplaceExisting(
  file: PhpFile,
  spec: RouteSpec,
  wanted: RouteEntry[],
  all: RouteEntry[],
  scope: Scope,
): void {
  const pairs = wanted.flatMap((route) => routesAt(route, all).map((old) => ({ old, route })));
  const olds = [...new Set(pairs.map(({ old }) => old))];
  for (const old of olds) {
    const shadow = shadowOf(old, all);
    if (shadow && !olds.includes(shadow))
      throw conflict(
        file,
        old,
        `The route ${labelOf(old)} is there, but ${labelOf(shadow)} comes first and takes its URL. Take it out with removeRoute, and add it again.`,
      );
  }
  const differing = pairs.find(({ old, route }) => differenceOf(old, route, spec));
  const lacking = wanted.find((route) => !pairs.some((pair) => pair.route === route));
  if (differing && spec.ifExists === 'replace') {
    if (spec.name !== undefined)
      assertNameIsFree(
        file,
        wanted,
        all.filter(({ call }) => call !== olds[0]!.call),
        scope,
      );
    return replaceAction(file, spec, olds, wanted, all);
  }
  if (differing) {
    const { old, route } = differing;
    const message = `The route ${labelOf(old)} is there ${differenceOf(old, route, spec)}.`;
    throw conflict(file, old, `${message} Pass { ifExists: 'skip' } or 'replace'.`);
  }
  if (lacking)
    throw conflict(
      file,
      olds[0]!,
      `A part of the resource is there, but not ${labelOf(lacking)}. Name what to add with \`only\`.`,
    );
}
