import { ConflictError, InvalidCodeError, PhpExpression, PhpFile, php } from 'php-morph';
import { commentsOf, findAll, isSameCode, positionOf, sourceOf, type Expr, type Node } from 'php-morph/ast';
import { headingOf } from '../removal.js';
import { conflict, readRoutes, signatureOf } from './edits.js';
import { covers, isSameAddress, sharesMethod } from './overlap.js';
import { findGroup, indexIn, orderOf, shadowOf, topStatements } from './placement.js';
import { FACADE, RouteReader, isFacade } from './read-routes.js';
import { replaceAction } from './replace-action.js';
import { isResource, methodOf, routeCode, type RouteSpec } from './route-code.js';
import { TOP_SCOPE, bindsOtherwise, labelOf, middlewareOf, shapeOf, type RouteEntry, type Scope } from './route.js';
import type { Group } from './router.js';
import { withStringAction } from './string-action.js';
import { trimmed } from './values.js';

/** The routes that a spec stands for. They are read from a copy, where names mean the same and an import does no harm. */
function wantedRoutes(file: PhpFile, reader: RouteReader, spec: RouteSpec, scope: Scope): RouteEntry[] {
  const copy = PhpFile.fromString(file.toString(), { tolerant: true });
  const namespace = spec.action instanceof PhpExpression ? scope.namespace : undefined;
  const plainScope = { ...scope, namespace, controller: undefined };
  copy.appendCode(`function () { ${routeCode(copy, `\\${FACADE}::`, spec, plainScope)} };`);
  const last = topStatements(copy).findLast((node) => node.kind === 'Stmt_Expression')!;
  const probe = new RouteReader(copy);
  const { patterns, resourceSettings } = reader.router;
  Object.assign(probe.router, { scope: plainScope, patterns, resourceSettings });
  const routes = probe.read('stmts' in last.expr ? last.expr.stmts : []).router.routes();
  if (routes.length === 0) throw new InvalidCodeError('`only` and `except` leave the resource no action.');
  const excluded = routes[0]!.middleware.slice(scope.middleware.length).filter((name) => scope.excluded.includes(name));
  if (excluded.length > 0)
    throw new ConflictError(
      `The group keeps its routes from ${excluded.join(', ')} by withoutMiddleware. Add the route outside it.`,
      { path: file.path },
    );
  return routes;
}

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
  const missing = middlewareOf(route).filter((name) => !middlewareOf(old).includes(name));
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
function routesAt(route: RouteEntry, all: RouteEntry[]): RouteEntry[] {
  const same = all.filter((old) => sharesMethod(old, route) && isSameAddress(old, route));
  const replaces = (later: RouteEntry, old: RouteEntry) =>
    later.key === old.key &&
    later.doubts.length === 0 &&
    old.methods.every((method) => later.methods.includes(method) || !route.methods.includes(method));
  return same.filter((old, index) => !same.slice(index + 1).some((later) => replaces(later, old)));
}

/** An old route with the URI of a wanted one, but for the names of the parameters, that has all its URLs and more. */
function widerTwinOf(wanted: RouteEntry[], all: RouteEntry[]): RouteEntry | undefined {
  const isTwin = (old: RouteEntry, route: RouteEntry) =>
    sharesMethod(old, route) && old.domain === route.domain && shapeOf(old.uri) === shapeOf(route.uri);
  return all.find((old) => !old.isFallback && wanted.some((route) => isTwin(old, route) && covers(old, route)));
}

/** The URI with or without a leading slash, if the block has several routes and they agree on that. */
function uriLike(spec: RouteSpec, block: Node[], all: RouteEntry[]): string {
  const own = new Set(block);
  const slashes = all.flatMap(({ call, statements, resource, methodsNode }) => {
    const argument = call.args[methodsNode ? 1 : 0];
    const uri = argument?.kind === 'Arg' && argument.value.kind === 'Scalar_String' ? argument.value.value : '';
    return !resource && trimmed(uri) && own.has(statements.at(-1)!) ? [uri.startsWith('/')] : [];
  });
  if (slashes.length < 2 || new Set(slashes).size > 1 || isResource(methodOf(spec)) || !trimmed(spec.uri))
    return spec.uri;
  return spec.uri.replace(/^\/*/, slashes[0] ? '/' : '');
}

function assertNameIsFree(file: PhpFile, wanted: RouteEntry[], others: RouteEntry[], scope: Scope): void {
  const old = others.find(({ name }) => name && name !== scope.name && wanted.some((route) => route.name === name));
  if (old) throw conflict(file, old, `The name ${old.name} belongs to ${labelOf(old)}. Give the new route another.`);
}

function meetExisting(file: PhpFile, spec: RouteSpec, wanted: RouteEntry[], all: RouteEntry[], scope: Scope): void {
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

/** `Route::` or `$router->`, as the block's other routes have it. */
function routerIn(file: PhpFile, block: Node[], all: RouteEntry[]): string {
  const rootOf = (node: Expr): Expr => (node.kind === 'Expr_MethodCall' ? rootOf(node.var) : node);
  const neighbour = all.findLast(({ statements }) => block.includes(statements.at(-1)!));
  const root = neighbour && rootOf(neighbour.call);
  const owner = block[0]?.parent;
  const parameter = owner?.kind === 'Expr_Closure' && owner.params[0] ? sourceOf(owner.params[0].var) : '$router';
  if (root && [parameter, '$router'].includes(sourceOf(root))) return `${sourceOf(root)}->`;
  const used = file
    .astQuery()
    .staticCall()
    .get()
    .find((call) => isFacade(call.class));
  return `${used ? sourceOf(used.class) : file.toCode(php.classRef(FACADE)).replace(/::class$/, '')}::`;
}

/** Puts code between a statement and a comment that stands apart above it, such as the banner of a new app's route file. */
function insertBelowBanner(file: PhpFile, statement: Node, code: string): boolean {
  const source = file.toString();
  const comments = statement.comments ?? [];
  const startAfter = (index: number) => (comments[index + 1] ?? statement).start;
  const index = comments.findLastIndex(({ end }, at) => /\n[ \t]*\r?\n$/.test(source.slice(end, startAfter(at))));
  if (index < 0) return false;
  const start = startAfter(index);
  const lineEnd = source[start - 2] === '\r' ? '\r\n' : '\n';
  file.replaceText([{ start, end: start, text: code + lineEnd + lineEnd }]);
  return true;
}

/** Makes code the first of a section, below the heading. Among sections, a line of comment heads a lone route too. */
function insertBelowHeading(file: PhpFile, block: Node[], statement: Node, code: string): boolean {
  const source = file.toString();
  const lineStart = source.lastIndexOf('\n', statement.start) + 1;
  const indent = source.slice(lineStart, statement.start);
  const comments = commentsOf(statement).leading.map(({ start, end }) => source.slice(start, end));
  const isTitled = comments.length === 1 && /^\/\/(?!.*(@|phpcs:))/.test(comments[0]!) && /^[ \t]*$/.test(indent);
  const isSection = isTitled && block.some((other) => headingOf(file, other));
  const heading = headingOf(file, statement) ?? (isSection ? { end: lineStart } : undefined);
  if (!heading) return false;
  const text = indent + code + (source[heading.end - 2] === '\r' ? '\r\n' : '\n');
  file.replaceText([{ start: heading.end, end: heading.end, text }]);
  return true;
}

function insertAt(file: PhpFile, block: Node[], index: number, code: string, belongsToNext: boolean): void {
  if (belongsToNext && !code.includes('\n') && insertBelowHeading(file, block, block[index]!, code)) return;
  const isRoute = (node?: Node) => node?.kind === 'Stmt_Expression';
  const isAfter = isRoute(block[index - 1]) || index === block.length;
  if (!isAfter && !code.includes('\n') && insertBelowBanner(file, block[index]!, code)) return;
  const anchor = isAfter ? index - 1 : index;
  const { start, end } = positionOf(block[anchor]!)!;
  const neighbour = block[isAfter ? anchor - 1 : anchor + 1];
  const other = isRoute(neighbour) ? positionOf(neighbour)! : undefined;
  const gap = other && (isAfter ? start.line - other.end.line : other.start.line - end.line);
  const areApart = end.line > start.line || (gap === undefined ? !isAfter : gap > 1);
  const query = file.astQuery(block[anchor]);
  if (isAfter) query.insertAfter(code, { blankLines: Number(areApart) });
  else query.insertBefore(code, { blankLines: Number(areApart) });
}

/** An arrow function has room for one route only. */
function makeClosure(file: PhpFile, group: Group): void {
  const { closure } = group;
  if (closure.kind !== 'Expr_ArrowFunction') return;
  const parameters = closure.params.map((parameter) => sourceOf(parameter.var));
  const variables = findAll([closure.expr], (node) => node.kind === 'Expr_Variable');
  if (variables.some((variable) => !parameters.includes(sourceOf(variable))))
    throw conflict(file, group, "The group's arrow function uses variables. Make it a closure first.");
  const head = `${closure.static ? 'static ' : ''}function (${sourceOf(closure.params)})`;
  file.astQuery(closure).replace(`${head} {\n    ${sourceOf(closure.expr)};\n}`);
}

/** Reads the edited file, and refuses it unless the old routes are as they were and the new ones are reached. */
function assertPlaced(file: PhpFile, spec: RouteSpec, wanted: RouteEntry[], before: string[]): void {
  const all = readRoutes(file);
  const firstChange = all.findIndex((route, index) => signatureOf(route) !== before[index]);
  const olds = [...all];
  const added = olds.splice(firstChange, wanted.length);
  const identity = (routes: RouteEntry[]) => routes.map((route) => `${labelOf(route)} ${route.action}`).join();
  const place = { path: file.path };
  if (firstChange < 0 || identity(added) !== identity(wanted) || olds.map(signatureOf).join() !== before.join())
    throw new ConflictError(`${labelOf(wanted[0]!)} would not be registered as asked here. Add it by hand.`, place);
  const { later, earlier } = orderOf(file, added, olds, spec.force);
  const taker = later.find((old) => olds.indexOf(old) < firstChange);
  const loser = earlier.find((old) => olds.indexOf(old) >= firstChange);
  if (!taker && !loser) return;
  const needs = [
    later[0] && `before ${labelOf(taker ?? later[0])}`,
    earlier[0] && `after ${labelOf(loser ?? earlier[0])}`,
  ];
  throw new ConflictError(
    `${labelOf(wanted[0]!)} has to come ${needs.filter(Boolean).join(' and ')}, and there is no such place here. Choose one with { group }, or narrow it with { where }.`,
    place,
  );
}

export function addRoute(file: PhpFile, given: RouteSpec): void {
  let spec = given;
  if (typeof spec.uri !== 'string') throw new InvalidCodeError('A route needs a URI.');
  if (spec.ifExists !== undefined && !['skip', 'replace'].includes(spec.ifExists))
    throw new InvalidCodeError(`A route's ifExists is 'skip' or 'replace', not ${JSON.stringify(spec.ifExists)}.`);
  const reader = new RouteReader(file).read();
  const all = reader.router.routes();
  const group = spec.group === undefined ? undefined : findGroup(file, reader, spec.group);
  const scope = group?.scope ?? TOP_SCOPE;
  let wanted = wantedRoutes(file, reader, spec, scope);
  const home = routesAt(wanted[0]!, all)[0]?.scope ?? scope;
  spec = withStringAction(file, given, home, all);
  if (spec !== given) wanted = wantedRoutes(file, reader, spec, { ...scope, namespace: home.namespace });
  if (wanted.some((route) => routesAt(route, all).length > 0)) {
    if (spec.ifExists !== 'skip') meetExisting(file, spec, wanted, all, scope);
    return;
  }
  const twin = spec.ifExists && widerTwinOf(wanted, all);
  if (twin && spec.ifExists === 'skip') return;
  if (twin) return replaceAction(file, spec, [twin], wanted, all);
  if (group?.closure.kind === 'Expr_ArrowFunction') {
    makeClosure(file, group);
    return addRoute(file, given);
  }
  const isClass = (node: Node) => node.kind === 'Stmt_Class';
  if (!group && topStatements(file).some(isClass) && all.every(({ statements }) => statements.some(isClass)))
    throw new ConflictError(
      'This file declares a class, and registers no routes outside it. Choose a { group }, or a route file.',
      { path: file.path },
    );
  assertNameIsFree(file, wanted, all, scope);
  const before = all.map(signatureOf);
  const order = orderOf(file, wanted, all, spec.force);
  const blockOf = () => (group && 'stmts' in group.closure ? group.closure.stmts : topStatements(file));
  const index = indexIn(blockOf(), reader, all, order);
  const following = index === undefined ? 0 : blockOf().length - index;
  const next = index === undefined ? undefined : blockOf()[index];
  const belongsToNext = order.later.some((old) => old.statements.at(-1) === next && !old.uri.startsWith('{'));
  const styled = { ...spec, uri: uriLike(spec, blockOf(), all) };
  // Writing the code may add imports above the routes, so the place is counted from the end.
  const code = routeCode(file, routerIn(file, blockOf(), all), styled, scope, wanted[0]!.action);
  if (index !== undefined) insertAt(file, blockOf(), blockOf().length - following, code, belongsToNext);
  else if (group) file.astQuery(group.closure).insertStmt(code);
  else file.appendCode(code);
  assertPlaced(file, spec, wanted, before);
}
