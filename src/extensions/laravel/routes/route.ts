// A route and a group, and how Laravel merges the one into the other.
import type { Expr, Node } from 'php-morph/ast';
import {
  ArrayValue,
  ClosureValue,
  isUnknown,
  shown,
  stringMapOf,
  stringsOf,
  textOf,
  trimmed,
  type Call,
  type Value,
} from './values.js';

export const VERBS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** A row of `artisan route:list`. A part that only the running app knows is its code in `«»`. */
export interface Route {
  methods: string[];
  uri: string;
  name: string | null;
  /** `Controller@method`, an invokable controller, or `Closure`. */
  action: string;
  /** As the file names it: aliases and groups are not expanded. */
  middleware: string[];
  /** Only if the route has one. */
  domain?: string;
  /** Only if there are any: why the route may be missing or different at run time. */
  doubts?: string[];
}

/** What the groups around a place give to its routes. */
export interface Scope {
  prefix: string;
  name?: string;
  domain?: string;
  controller?: string;
  namespace?: string;
  middleware: string[];
  excluded: string[];
  where: Map<string, string>;
}

export const TOP_SCOPE: Scope = { prefix: '', middleware: [], excluded: [], where: new Map() };

/** Where and when a call runs. */
export interface Origin {
  call: Call;
  /** The file that has the call, if it is a required one. */
  requiredPath?: string;
  /** The statements that were running, the outermost first. */
  statements: Node[];
  doubts: string[];
}

export interface RouteEntry extends Origin, Pick<Scope, 'name' | 'domain' | 'middleware' | 'excluded' | 'where'> {
  methods: string[];
  uri: string;
  action: string;
  /** The domain and URI at registration. A later route with the same key takes this one's place. */
  key: string;
  /** For each parameter, the last one first, the field that binds it: `slug` for `{post:slug}`. */
  bindingFields: (string | undefined)[];
  scope: Scope;
  isFallback: boolean;
  /** The router's method that made it, in lower case. */
  madeBy: string;
  actionNode?: Expr;
  methodsNode?: Expr;
  nameNode?: Expr;
  resource?: ResourceOrigin;
}

export interface ResourceOrigin {
  action: string;
  /** The arguments that list actions. */
  only?: Expr[];
  except?: Expr[];
}

export type Attributes = ReadonlyMap<string, Value>;

export const joinUri = (...parts: string[]): string =>
  parts
    .map((part) => trimmed(part))
    .filter(Boolean)
    .join('/') || '/';

/** `{post:slug}` is listed as `{post}`. */
export const withoutBindingFields = (uri: string): string => uri.replace(/\{(\w+):\w+(\??)\}/g, '{$1$2}');

/** A URI without the names of its parameters. */
export const shapeOf = (uri: string): string => withoutBindingFields(joinUri(uri)).replace(/\{\w+/g, '{');

export const hostOf = (domain: string): string => withoutBindingFields(domain.replace(/https?:\/\//g, ''));

export function mergeScope(outer: Scope, attributes: Attributes): Scope {
  const text = (key: string) => ((attributes.get(key) ?? null) === null ? undefined : textOf(attributes.get(key)));
  const [name, namespace, domain] = [text('as'), text('namespace'), text('domain')];
  const outerNamespace = outer.namespace && !namespace?.startsWith('\\') ? `${outer.namespace}\\` : '';
  return {
    prefix: trimmed(joinUri(outer.prefix, text('prefix') ?? '')),
    name: name === undefined ? outer.name : (outer.name ?? '') + name,
    domain: domain === undefined ? outer.domain : hostOf(domain) || undefined,
    controller: text('controller') ?? outer.controller,
    namespace: namespace === undefined ? outer.namespace : outerNamespace + trimmed(namespace, '\\'),
    middleware: [...outer.middleware, ...stringsOf(attributes.get('middleware'))],
    excluded: [...outer.excluded, ...stringsOf(attributes.get('excluded_middleware'))],
    where: new Map([...outer.where, ...stringMapOf(attributes.get('where'))]),
  };
}

/** The name of an action. Only a string gets the group's controller and namespace. */
export function actionName(action: Value | undefined, scope: Scope, node?: Expr): string {
  if (action === undefined || action === null || action instanceof ClosureValue) return 'Closure';
  if (action instanceof ArrayValue) return trimmed(stringsOf(action).join('@'), '\\');
  let name = textOf(action);
  const isClass = node?.kind === 'Expr_ClassConstFetch' && 'name' in node.name && node.name.name === 'class';
  if (scope.controller && !isClass && !/[@\\]/.test(name)) name = `${scope.controller}@${name}`;
  if (scope.namespace && !name.startsWith('\\') && !name.startsWith(scope.namespace))
    name = `${scope.namespace}\\${name}`;
  return trimmed(name, '\\');
}

export const middlewareOf = (route: RouteEntry): string[] =>
  [...new Set(route.middleware)].filter((name) => !route.excluded.includes(name));

/** The middleware of one route that another lacks. */
export const middlewareLacking = (route: RouteEntry, other: RouteEntry): string[] =>
  middlewareOf(route).filter((name) => !middlewareOf(other).includes(name));

/** Whether a method of the router is `resources`, `singletons` or one of their API forms. */
export const takesManyResources = (method: string): boolean => /(resource|singleton)s$/.test(method);

/** Whether a wanted route binds a parameter by a field that an old one does not. */
export const bindsOtherwise = (old: RouteEntry, route: RouteEntry): boolean =>
  route.bindingFields.some((field, index) => field !== undefined && field !== old.bindingFields[index]);

export function describe(route: RouteEntry): Route {
  const middleware = middlewareOf(route);
  const parts = {
    method: route.methods,
    URI: [route.uri],
    name: [route.name],
    action: [route.action],
    middleware: [...middleware, ...route.excluded],
    domain: [route.domain],
  };
  const computed = Object.entries(parts).filter(([, values]) => values.some(isUnknown));
  const doubts = [...new Set(route.doubts), ...computed.map(([part]) => `its ${part} is computed`)];
  return {
    methods: route.methods.map(shown),
    uri: shown(route.uri),
    name: route.name ? shown(route.name) : null,
    action: shown(route.action),
    middleware: middleware.map(shown),
    ...(route.domain !== undefined && { domain: shown(route.domain) }),
    ...(doubts.length > 0 && { doubts }),
  };
}

/** The routes that are left when each has taken the place of an earlier one with its methods, domain and URI. */
export function listed(routes: readonly RouteEntry[]): RouteEntry[] {
  const byKey = new Map<string | RouteEntry, RouteEntry>();
  for (const route of routes) byKey.set(route.doubts.length > 0 ? route : route.methods.join() + route.key, route);
  return [...byKey.values()];
}

/** For messages: `GET /kegs`. */
export const labelOf = ({ methods, uri }: RouteEntry): string =>
  shown(`${methods.filter((method) => method !== 'HEAD').join('|') || 'HEAD'} /${trimmed(uri)}`);
