import { php, type PhpFile, type PhpValue } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { endOfChain } from '../calls.js';
import { appendCalls, assertEditable, assertRoutes, conflict, readRoutes } from './edits.js';
import { covers, overlaps, sharesMethod } from './overlap.js';
import { actionParts, actionValue, nameIn, type RouteSpec } from './route-code.js';
import { bindsOtherwise, labelOf, middlewareLacking, middlewareOf, type RouteEntry } from './route.js';

function assertReplaceable(file: PhpFile, olds: RouteEntry[], wanted: RouteEntry[], all: RouteEntry[]): void {
  const [old, route] = [olds[0]!, wanted[0]!];
  assertEditable(file, old, all);
  const refuse = (cause: string) =>
    conflict(file, old, `The route ${labelOf(old)} ${cause}. Take it out with removeRoute, and add the new one.`);
  if (olds.some(({ call }) => call !== old.call)) throw refuse('is not the only one for these URLs');
  if (old.resource && !route.resource) throw refuse("is a resource's, whose other actions would change too");
  if (!old.resource && route.resource) throw refuse('is no resource');
  if (!old.resource && old.methods.toSorted().join() !== route.methods.toSorted().join())
    throw refuse('has other methods than the new one');
  if (!old.resource && old.uri !== route.uri) throw refuse('has other parameters than the new one');
  if (bindsOtherwise(old, route)) throw refuse('binds a parameter by another field than the new one');
  const excluded = middlewareOf(route).filter((name) => old.excluded.includes(name));
  if (excluded.length > 0) throw refuse(`is kept from ${excluded.join(', ')} by withoutMiddleware`);
}

/** Refuses a wider constraint that takes URLs from a later route with more middleware. */
function assertTakesNoGuardedUrl(file: PhpFile, old: RouteEntry, changed: RouteEntry, later: RouteEntry[]): void {
  if (covers(old, changed)) return;
  for (const other of later) {
    const lost = middlewareLacking(other, changed);
    if (lost.length > 0 && !other.isFallback && sharesMethod(other, changed) && overlaps(other, changed))
      throw conflict(
        file,
        other,
        `${labelOf(old)} would take URLs from ${labelOf(other)}, without the middleware ${lost.join(', ')}. Give it that too, or pass { force: true }.`,
      );
  }
}

function writeAction(file: PhpFile, old: RouteEntry, spec: RouteSpec, route: RouteEntry): void {
  const { actionNode, call } = old;
  const resolved = route.action;
  const item = actionNode?.parent?.kind === 'ArrayItem' ? actionNode.parent : undefined;
  const [controller, method] =
    actionParts(spec.action) ?? (item && route.actionNode?.kind === 'Expr_Array' ? `\\${resolved}`.split('@') : []);
  // Under the key `uses`, Laravel takes a string and no pair.
  const value =
    item && controller && method
      ? old.scope.namespace
        ? `\\${resolved}`
        : php`${php.classRef(controller)} . ${`@${method}`}`
      : actionValue(spec.action, old.scope, resolved);
  // Without that key, it finds only a closure.
  if (item && resolved !== 'Closure' && (!item.key || item.key.kind === 'Scalar_Int')) {
    const text = `${file.toCode('uses')} => ${file.toCode(value)}`;
    return void file.replaceText([{ start: item.start, end: item.end, text }]);
  }
  if (actionNode) return void file.astQuery(actionNode).replace(file.toCode(value));
  if (!/view|redirect/.test(old.madeBy)) return void file.astQuery(call).addArgument(value);
  const code = file.toCode(value);
  const uri = call.args.find((arg) => arg.kind === 'Arg' && arg.name?.name === 'uri') ?? call.args[0]!;
  const receiver = call.kind === 'Expr_StaticCall' ? `${sourceOf(call.class)}::` : `${sourceOf(call.var)}->`;
  const verb = old.madeBy === 'view' ? 'get' : 'any';
  file.astQuery(call).replace(`${receiver}${verb}(${sourceOf('value' in uri ? uri.value : uri)}, ${code})`);
}

/** Gives old routes the action of the wanted ones. Only a name, middleware or constraint that is asked for changes too. */
export function replaceAction(
  file: PhpFile,
  spec: RouteSpec,
  olds: RouteEntry[],
  wanted: RouteEntry[],
  all: RouteEntry[],
): void {
  assertReplaceable(file, olds, wanted, all);
  const [old, route] = [olds[0]!, wanted[0]!];
  const error = conflict(file, old, `The route ${labelOf(old)} cannot be changed as asked here. Edit it by hand.`);
  const missing = middlewareLacking(route, old);
  const isRenamed = spec.name !== undefined && old.name !== wanted.find(({ key }) => key === old.key)?.name;
  const constraints = Object.entries(spec.where ?? {}).filter(([name, pattern]) => old.where.get(name) !== pattern);
  if (old.resource && (missing.length > 0 || isRenamed || constraints.length > 0 || (spec.only ?? spec.except)))
    throw error;
  const expected = all.map((each) => {
    if (each.call !== old.call) return each;
    return {
      ...each,
      action: each.resource ? `${route.action.split('@')[0]}@${each.resource.action}` : route.action,
      name: isRenamed ? route.name : each.name,
      middleware: [...each.middleware, ...missing],
      where: new Map([...each.where, ...constraints]),
    };
  });
  const index = all.indexOf(old);
  if (constraints.length > 0 && !spec.force) assertTakesNoGuardedUrl(file, old, expected[index]!, all.slice(index + 1));
  const added: string[] = [];
  if (constraints.length > 0) added.push(`->where(${file.toCode(Object.fromEntries(constraints))})`);
  const given = spec.middleware ?? missing;
  const lacked = Array.isArray(given)
    ? (given as PhpValue[]).filter((each) => !old.middleware.includes(each as string))
    : given;
  if (missing.length > 0) added.push(`->middleware(${file.toCode(lacked)})`);
  if (isRenamed) {
    const name = file.toCode(nameIn(old.scope, route.name!));
    if (old.nameNode) file.astQuery(old.nameNode).replace(name);
    else added.push(`->name(${name})`);
  }
  if (old.action !== route.action || route.action === 'Closure') writeAction(file, old, spec, route);
  // The call may be a new node by now, but it has its old place in the table.
  if (added.length > 0) appendCalls(file, endOfChain(readRoutes(file)[index]!.call), added);
  assertRoutes(file, expected, error);
}
