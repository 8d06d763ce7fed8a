import { ConflictError, InvalidCodeError, PhpExpression, PhpFile, php } from 'php-morph';
import { findAll, sourceOf, type Node } from 'php-morph/ast';
import { chainOf } from '../calls.js';
import { conflict, readRoutes, signatureOf } from './edits.js';
import { assertNameIsFree, keepOrReplaceExisting, routesAt, widerTwinOf } from './existing-routes.js';
import { insertAt } from './insert-route.js';
import { findGroup, indexIn, orderOf, topStatements } from './placement.js';
import { FACADE, RouteReader, isFacade } from './read-routes.js';
import { replaceAction } from './replace-action.js';
import { isResource, methodOf, routeCode, type RouteSpec } from './route-code.js';
import { TOP_SCOPE, labelOf, type RouteEntry, type Scope } from './route.js';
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

/** `Route::` or `$router->`, as the block's other routes have it. */
function routerIn(file: PhpFile, block: Node[], all: RouteEntry[]): string {
  const neighbour = all.findLast(({ statements }) => block.includes(statements.at(-1)!));
  const root = neighbour && chainOf(neighbour.call).start;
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
    if (spec.ifExists !== 'skip') keepOrReplaceExisting(file, spec, wanted, all, scope);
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
