import { ConflictError, InvalidCodeError, PhpExpression, php, type PhpFile, type PhpValue } from 'php-morph';
import { findAncestor, positionOf, type Node } from 'php-morph/ast';

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'options', 'any', 'resource', 'apiResource'] as const;
const FACADE = 'Illuminate\\Support\\Facades\\Route';

export type RouteMethod = (typeof METHODS)[number];

/** `[controller, method]`, `'Controller@method'`, an invokable or resource controller, or code such as a closure. */
export type RouteAction = string | readonly [controller: string, method: string] | PhpExpression;

export interface RouteOptions {
  name?: string;
  middleware?: PhpValue;
  /** What to do if the file has this method and URI with another action. Without it, that is a `ConflictError`. */
  ifExists?: 'skip' | 'replace';
}

export interface RouteSpec extends RouteOptions {
  /** The default is `get`. */
  method?: RouteMethod | Uppercase<RouteMethod>;
  uri: string;
  action: RouteAction;
  /** The same as the method `resource` or, with `'api'`, `apiResource`. */
  resource?: boolean | 'api';
}

function actionValue(action: RouteAction): PhpValue {
  if (action instanceof PhpExpression) return action;
  if (typeof action !== 'string' && !Array.isArray(action)) throw new InvalidCodeError('A route needs an action.');
  const [controller, method] = (typeof action === 'string' ? action.split('@') : action) as [string, string?];
  return method === undefined ? php.classRef(controller) : [php.classRef(controller), method];
}

const trimmed = (uri: unknown) => (typeof uri === 'string' ? uri.replace(/^\/+|\/+$/g, '') : undefined);

/** The same URI in a group with a prefix or a domain is another route. */
function isPrefixed(file: PhpFile, call: Node): boolean {
  const isGroup = (above: Node) =>
    'args' in above && /^[^{]*\b(prefix|domain)\b/.test(file.astQuery(above).texts()[0]!);
  return isGroup(call) || findAncestor(call, isGroup) !== undefined;
}

function routeCode(file: PhpFile, method: RouteMethod, { uri, action, name, middleware }: RouteSpec): string {
  const facade =
    file.astQuery().staticCall().where('class', 'Route').count() > 0
      ? 'Route'
      : file.toCode(php.classRef(FACADE)).replace(/::class$/, '');
  let route = php.code(`${facade}::${method}(${file.toCode(uri)}, ${file.toCode(actionValue(action))})`);
  if (middleware !== undefined) route = php`${route}->middleware(${middleware})`;
  if (name !== undefined)
    route = /resource/i.test(method) ? php`${route}->names(${name})` : php`${route}->name(${name})`;
  return `${file.toCode(route)};`;
}

export function addRoute(file: PhpFile, spec: RouteSpec): void {
  const given = spec.resource ? (spec.resource === 'api' ? 'apiResource' : 'resource') : (spec.method ?? 'get');
  const method = METHODS.find((known) => known.toLowerCase() === String(given).toLowerCase());
  if (!method)
    throw new InvalidCodeError(`A route's method is one of ${METHODS.join(', ')}, not ${JSON.stringify(given)}.`);
  if (typeof spec.uri !== 'string') throw new InvalidCodeError('A route needs a URI.');
  const routes = file.statements
    .flatMap((node) => (node.kind === 'Stmt_Namespace' ? node.stmts : [node]))
    .filter((node) => /^\\?([\w\\]+\\)?Route::/.test(file.astQuery(node).texts()[0]!));
  const old = routes
    .flatMap((node) => file.astQuery(node).call().named(method).get())
    .find((call) => trimmed(file.astQuery(call).args.evaluate()[0]) === trimmed(spec.uri) && !isPrefixed(file, call));
  if (old && spec.ifExists === 'skip') return;
  if (old && spec.ifExists === 'replace')
    return void file
      .astQuery(old)
      .closest('expression')
      .replace(routeCode(file, method, spec));
  if (old) {
    const before = file.toString();
    file.astQuery(old).setArgument(1, actionValue(spec.action));
    if (file.toString() === before) return;
    throw new ConflictError(
      `The route ${method} ${spec.uri} is there with another action. Pass { ifExists: 'skip' } or 'replace'.`,
      { path: file.path, ...positionOf(old)?.start },
    );
  }
  const code = routeCode(file, method, spec);
  // A fallback or a catch-all has to stay last.
  const [before, last] = [
    undefined,
    undefined,
    ...routes.filter((node) => !/::fallback\b|'\.\*'/.test(file.astQuery(node).texts()[0]!)),
  ].slice(-2);
  if (!last)
    return void (routes[0] ? file.astQuery(routes[0]).insertBefore(code, { blankLines: 1 }) : file.appendCode(code));
  const { start, end } = positionOf(last)!;
  const areApart = end.line > start.line || (before !== undefined && start.line - positionOf(before)!.end.line > 1);
  file.astQuery(last).insertAfter(code, { blankLines: Number(areApart) });
}
