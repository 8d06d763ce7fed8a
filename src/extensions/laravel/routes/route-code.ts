// What a caller says of a new route, and its source.
import { InvalidCodeError, PhpExpression, php, type PhpFile, type PhpValue } from 'php-morph';
import type { Scope } from './route.js';
import { shown, trimmed } from './values.js';

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'options', 'any', 'resource', 'apiResource'] as const;

export type RouteMethod = (typeof METHODS)[number];

/** `[controller, method]`, `'Controller@method'`, an invokable or resource controller, or code such as a closure. */
export type RouteAction = string | readonly [controller: string, method: string] | PhpExpression;

/** Names a group by what its routes get from it and from the groups around it. */
export interface RouteGroup {
  prefix?: string;
  name?: string;
  domain?: string;
  controller?: string;
  middleware?: string | readonly string[];
}

export interface RouteOptions {
  name?: string;
  middleware?: PhpValue;
  /** A regular expression for each parameter that has a constraint. */
  where?: Readonly<Record<string, string>>;
  /** The actions that a resource has. */
  only?: readonly string[];
  /** The actions that a resource lacks. */
  except?: readonly string[];
  /** The group to go into, or its prefix. The URI and the name are still given in full. */
  group?: string | RouteGroup;
  /** What to do if the file has this method and URI with another action. Without it, that is a `ConflictError`. */
  ifExists?: 'skip' | 'replace';
  /** Add the route although one with a computed URI or constraint may have its URL, or it takes URLs from one with more middleware. */
  force?: boolean;
}

/** A route, as `addRoute` takes it. */
export interface RouteSpec extends RouteOptions {
  /** The default is `get`. */
  method?: RouteMethod | Uppercase<RouteMethod>;
  uri: string;
  action: RouteAction;
  /** The same as the method `resource` or, with `'api'`, `apiResource`. */
  resource?: boolean | 'api';
}

export function methodOf(spec: Pick<RouteSpec, 'resource'> & { method?: string }): RouteMethod {
  const given = spec.resource ? (spec.resource === 'api' ? 'apiResource' : 'resource') : (spec.method ?? 'get');
  const method = METHODS.find((known) => known.toLowerCase() === String(given).toLowerCase());
  if (method) return method;
  throw new InvalidCodeError(`A route's method is one of ${METHODS.join(', ')}, not ${JSON.stringify(given)}.`);
}

export const isResource = (method: RouteMethod): boolean => method === 'resource' || method === 'apiResource';

export function actionParts(action: RouteAction): [controller: string, method?: string] | undefined {
  if (action instanceof PhpExpression) return undefined;
  const parts: unknown = typeof action === 'string' ? action.split('@') : action;
  if (
    !Array.isArray(parts) ||
    ![1, 2].includes(parts.length) ||
    !parts.every((part) => part && typeof part === 'string')
  )
    throw new InvalidCodeError("A route needs an action: [controller, method], 'Controller@method', a class or code.");
  return parts as [string, string?];
}

/** The action as it is written in a scope. `resolved` is its full name, once that is known. */
export function actionValue(action: RouteAction, scope: Scope, resolved?: string): PhpValue {
  const parts = actionParts(action);
  if (!parts) return action;
  const [controller, method] = parts;
  if (method === undefined)
    return scope.namespace && resolved ? `\\${resolved.split('@')[0]}` : php.classRef(controller);
  if (scope.controller && !scope.namespace && resolved === `${scope.controller}@${method}`) return method;
  return [php.classRef(controller), method];
}

function withoutStart(text: string, start: string, what: string): string {
  if (text.startsWith(start)) return text.slice(start.length);
  throw new InvalidCodeError(`A route's ${what} is given in full, so in this group it starts with ${shown(start)}.`);
}

export const nameIn = (scope: Scope, name: string): string => withoutStart(name, scope.name ?? '', 'name');

function uriIn({ prefix }: Scope, uri: string): string {
  if (!prefix) return uri;
  const rest = trimmed(withoutStart(`${trimmed(uri)}/`, `${prefix}/`, 'URI'));
  return uri.startsWith('/') || !rest ? `/${rest}` : rest;
}

/** The statement that registers a route. `router` is the source of `Route::` or `$router->`. */
export function routeCode(file: PhpFile, router: string, spec: RouteSpec, scope: Scope, resolved?: string): string {
  const method = methodOf(spec);
  if (isResource(method) && actionParts(spec.action)?.[1] !== undefined)
    throw new InvalidCodeError('A resource takes a controller without a method.');
  if (!isResource(method) && (spec.only ?? spec.except))
    throw new InvalidCodeError('Only a resource takes `only` and `except`.');
  const action = file.toCode(actionValue(spec.action, scope, resolved));
  let route = php.code(`${router}${method}(${file.toCode(uriIn(scope, spec.uri))}, ${action})`);
  if (spec.only) route = php`${route}->only(${spec.only})`;
  if (spec.except) route = php`${route}->except(${spec.except})`;
  const constraints = Object.entries(spec.where ?? {});
  if (constraints.length === 1 && !isResource(method))
    route = php`${route}->where(${constraints[0]![0]}, ${constraints[0]![1]})`;
  else if (constraints.length > 0) route = php`${route}->where(${spec.where!})`;
  if (spec.middleware !== undefined) route = php`${route}->middleware(${spec.middleware})`;
  if (spec.name !== undefined) {
    const name = nameIn(scope, spec.name);
    route = isResource(method) ? php`${route}->names(${name})` : php`${route}->name(${name})`;
  }
  return `${file.toCode(route)};`;
}
