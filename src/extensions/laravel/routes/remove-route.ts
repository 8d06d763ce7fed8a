import { AmbiguousError, InvalidCodeError, type PhpFile } from 'php-morph';
import { evaluate, sourceOf, type Expr, type Node } from 'php-morph/ast';
import { endOfChain } from '../calls.js';
import { spareHeading } from '../headings.js';
import { withImportsTidied } from '../unused-imports.js';
import { appendCalls, assertEditable, assertRoutes, conflict, readRoutes } from './edits.js';
import { urlsOf } from './overlap.js';
import { FACADE } from './read-routes.js';
import { isResource, methodOf } from './route-code.js';
import { VERBS, joinUri, labelOf, shapeOf, withoutBindingFields, type RouteEntry } from './route.js';
import { isUnknown, shown, trimmed } from './values.js';

export interface RemoveRouteOptions {
  /** Which of several domains is meant; `null` for the route without one. */
  domain?: string | null;
}

/** A call's statement, or that of the group whose arrow function has nothing else. */
function statementOf(file: PhpFile, route: RouteEntry, call: Expr = route.call): Node {
  const { parent } = endOfChain(call);
  if (parent?.kind === 'Stmt_Expression') return parent;
  const group = parent?.kind === 'Expr_ArrowFunction' ? parent.parent?.parent : undefined;
  if (group?.kind === 'Expr_MethodCall' || group?.kind === 'Expr_StaticCall') return statementOf(file, route, group);
  throw conflict(file, route, `Other code uses the result of the route ${labelOf(route)}. Remove it by hand.`);
}

function removeCall(file: PhpFile, route: RouteEntry, index: number): void {
  const current = spareHeading(file, statementOf(file, route)) ? readRoutes(file)[index]! : route;
  file.astQuery(statementOf(file, current)).remove();
}

/** Removes words from a list that is written as an array or as arguments. */
function removeWords(file: PhpFile, list: Expr[], isRemoved: (word: string) => boolean): void {
  const items = list.flatMap((node): Expr[] =>
    node.kind === 'Expr_Array' ? node.items.map(({ value }) => value) : [node],
  );
  for (const item of items) {
    const word = evaluate(item);
    if (typeof word === 'string' && isRemoved(word)) file.astQuery(item.parent as Node).remove();
  }
}

function removeAction(file: PhpFile, route: RouteEntry): void {
  const { action, only, except } = route.resource!;
  if (only) return removeWords(file, only, (word) => word === action);
  const [first] = except ?? [];
  if (first?.kind === 'Expr_Array') file.astQuery(first).array().add(action);
  else if (first?.parent?.kind === 'Arg') file.astQuery(first.parent.parent as Node).addArgument(action);
  else if (first) file.astQuery(first).replace(`[${sourceOf(first)}, ${file.toCode(action)}]`);
  else appendCalls(file, endOfChain(route.call), [`->except(${file.toCode([action])})`]);
}

function removeMethods(file: PhpFile, route: RouteEntry, left: string[]): void {
  if (route.methodsNode) return removeWords(file, [route.methodsNode], (word) => !left.includes(word.toUpperCase()));
  if (route.madeBy !== 'any') {
    const all = JSON.stringify(route.resource ? ['put', 'patch'] : 'any');
    throw conflict(file, route, `The methods of ${labelOf(route)} cannot be parted. Pass ${all} to remove it whole.`);
  }
  const methods = file.toCode(left.filter((method) => method !== 'HEAD').map((method) => method.toLowerCase()));
  const { name, args } = route.call;
  file.replaceText([
    { start: name.start, end: name.end, text: 'match' },
    { start: args[0]!.start, end: args[0]!.start, text: `${methods}, ` },
  ]);
}

/** Takes some methods from a route, or with `isWhole` all routes of its call. */
function remove(file: PhpFile, route: RouteEntry, all: RouteEntry[], verbs: string[], isWhole: boolean): void {
  assertEditable(file, route, all);
  const error = conflict(file, route, `The route ${labelOf(route)} cannot be removed alone here. Edit it by hand.`);
  const left = isWhole ? [] : route.methods.filter((method) => !verbs.includes(method));
  if (left.includes('GET') && !left.includes('HEAD'))
    throw conflict(
      file,
      route,
      `Laravel answers HEAD wherever it answers GET. Pass 'get' to take both from ${labelOf(route)}.`,
    );
  const expected = all.flatMap((each) => {
    if (each === route) return left.length > 0 ? [{ ...each, methods: left }] : [];
    return isWhole && each.call === route.call ? [] : [each];
  });
  if (left.length > 0) removeMethods(file, route, left);
  else if (expected.some(({ call }) => call === route.call)) removeAction(file, route);
  else removeCall(file, route, all.indexOf(route));
  assertRoutes(file, expected, error);
}

/** Whether a URI is a route's but for the names of parameters. One with a constraint matches only by its own name. */
function isAlike({ uri, where }: RouteEntry, given: string): boolean {
  const namesIn = (text: string) => [...text.matchAll(/\{(\w+)/g)].map((match) => match[1]!);
  const names = namesIn(given);
  return (
    shapeOf(uri) === shapeOf(given) && namesIn(uri).every((name, index) => name === names[index] || !where.has(name))
  );
}

/** Whether a URI, or a name such as `kegs.taps`, is that of the resource that a route belongs to. */
function isOfResource({ resource, uri }: RouteEntry, given: string): boolean {
  const words = (text: string) => text.split(/[/.]/).filter((part) => part && !part.startsWith('{'));
  const own = words(uri).slice(0, resource?.action === 'create' || resource?.action === 'edit' ? -1 : undefined);
  return resource !== undefined && own.join('/') === words(given).join('/');
}

export function removeRoute(
  file: PhpFile,
  method: string | readonly string[],
  uri: string,
  { domain }: RemoveRouteOptions = {},
): void {
  if (typeof uri !== 'string' || !method?.length) throw new InvalidCodeError('removeRoute needs a method and a URI.');
  const methods = [method].flat().map((each) => (/^head$/i.test(each) ? 'head' : methodOf({ method: each })));
  const isWhole = methods.some((each) => each !== 'head' && isResource(each));
  const asked = methods.flatMap((each) => (each === 'any' ? VERBS : [each.toUpperCase()]));
  const verbs = asked.includes('GET') ? [...asked, 'HEAD'] : asked;
  const hasMethod = (route: RouteEntry) => route.methods.some((each) => asked.includes(each) || isUnknown(each));
  const isInDomain = (route: RouteEntry) => domain === undefined || shown(route.domain ?? '') === (domain ?? '');

  let all = readRoutes(file);
  // Parameters may be called otherwise, unless a route has the very URI.
  const exact = withoutBindingFields(joinUri(uri));
  const hasExact = all.some((route) => hasMethod(route) && isInDomain(route) && shown(route.uri) === exact);
  const hasUri = (route: RouteEntry) => (hasExact ? shown(route.uri) === exact : isAlike(route, uri));
  const isMeant = (route: RouteEntry) =>
    isInDomain(route) && (isWhole ? isOfResource(route, uri) : hasMethod(route) && hasUri(route));

  const domains = new Set(all.filter(isMeant).map((route) => shown(route.domain ?? 'no domain')));
  if (domains.size > 1)
    throw new AmbiguousError(`There is a route ${uri} for each of ${[...domains].join(', ')}. Pass { domain }.`, {
      path: file.path,
    });
  const computed = all.find(
    (route) => hasMethod(route) && isUnknown(route.uri) && urlsOf(route).has(`/${trimmed(uri)}`),
  );
  if (domains.size === 0 && computed)
    throw conflict(
      file,
      computed,
      `${labelOf(computed)} may be the route ${uri}. If so, pass its URI as getRoutes gives it.`,
    );
  // A route that a later one had replaced would come back, so each is removed.
  const removeAll = () => {
    for (let route = all.find(isMeant); route; route = all.find(isMeant)) {
      remove(file, route, all, verbs, isWhole);
      all = readRoutes(file);
    }
  };
  withImportsTidied(file, removeAll, [FACADE]);
}
