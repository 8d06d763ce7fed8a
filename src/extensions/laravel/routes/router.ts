// Laravel's router, as far as registering goes. Names of methods come in lower case.
import type { Expr, Node } from 'php-morph/ast';
import { lowerCaseSet } from '../word-lists.js';
import { constraintsOf } from './constraints.js';
import { PendingResource, type ResourceSettings } from './resources.js';
import {
  TOP_SCOPE,
  VERBS,
  actionName,
  hostOf,
  joinUri,
  mergeScope,
  takesManyResources,
  withoutBindingFields,
  type Attributes,
  type Origin,
  type RouteEntry,
  type Scope,
} from './route.js';
import {
  ArrayValue,
  ClosureValue,
  Receiver,
  isUnknown,
  listOf,
  stringMapOf,
  stringsOf,
  textOf,
  unknown,
  type Arguments,
  type Call,
  type Value,
} from './values.js';

const ATTRIBUTES = lowerCaseSet('as controller domain namespace prefix');
/** Methods of the router that register nothing. */
const QUERIES =
  lowerCaseSet(`aliasMiddleware bind current currentRouteAction currentRouteName currentRouteNamed flushMiddlewareGroups
  getCurrentRequest getCurrentRoute getMiddleware getMiddlewareGroups getRoutes has hasMacro hasMiddlewareGroup input is
  macro matched middlewareGroup mixin model prependMiddlewareToGroup pushMiddlewareToGroup removeMiddlewareFromGroup`);
/** Methods of a route or a group that change nothing that is listed. */
const SETTINGS =
  lowerCaseSet(`block defaults metadata missing scopeBindings setBindingFields setDefaults withTrashed withoutBlocking
  withoutScopedBindings`);

/** What the router needs of the code that calls it. */
export interface Caller {
  originOf(call: Call): Origin;
  /** Runs a group's closure or file. */
  runGroup(routes: Value, call: Call): void;
  /** Notes a call that may register routes of its own, and runs the closures that it is given. */
  runUnknown(args: Arguments): void;
}

export interface Group extends Origin {
  scope: Scope;
  closure: ClosureValue['node'];
}

export class Router {
  scope = TOP_SCOPE;
  patterns = new Map<string, string>();
  resourceSettings: ResourceSettings = { verbs: new Map(), parameters: new Map(), isSingular: true };
  readonly groups: Group[] = [];
  /** Calls may follow that change a resource, so its routes are made at the end. */
  private readonly registered: (() => RouteEntry[])[] = [];

  constructor(readonly caller: Caller) {}

  routes(): RouteEntry[] {
    return this.registered.flatMap((make) => make());
  }

  addGroup(attributes: Attributes, routes: Value | undefined, call: Call): void {
    const outer = this.scope;
    this.scope = mergeScope(outer, attributes);
    for (const each of routes instanceof ArrayValue ? routes.entries.values() : [routes ?? null]) {
      if (each instanceof ClosureValue)
        this.groups.push({ ...this.caller.originOf(call), scope: this.scope, closure: each.node });
      this.caller.runGroup(each, call);
    }
    this.scope = outer;
  }

  addRoute(madeBy: string, call: Call, given: GivenRoute): RouteReceiver {
    const route = makeRoute({ ...this.caller.originOf(call), madeBy }, this.scope, this.patterns, given);
    this.registered.push(() => [route]);
    return new RouteReceiver(route, this);
  }

  addResource(madeBy: string, name: string, controller: string, options: ArrayValue, args: Arguments): Receiver {
    const { scope, patterns } = this;
    const origin = this.caller.originOf(args.call);
    const pending = new PendingResource(madeBy.replace(/s$/, ''), name, options, this.resourceSettings);
    const isMany = takesManyResources(madeBy);
    const actionNode = isMany ? undefined : args.node(1, 'controller');
    const isComputed = isUnknown(args.get(isMany ? 1 : 2, 'options'));
    this.registered.push(() => {
      const doubts = [...origin.doubts, ...pending.doubts];
      if (isComputed || pending.isComputed) doubts.push("its resource's options are computed");
      return pending.routes().map(({ origin: resource, ...route }) => {
        const given = { ...route, action: `${controller}@${resource.action}`, actionNode };
        return { ...makeRoute({ ...origin, doubts, madeBy }, scope, patterns, given), resource };
      });
    });
    return pending;
  }
}

interface GivenRoute {
  methods: string[];
  uri: string;
  attributes: Attributes;
  action: Value | undefined;
  actionNode?: Expr;
}

function makeRoute(
  origin: Origin & { madeBy: string },
  scope: Scope,
  patterns: Map<string, string>,
  given: GivenRoute,
): RouteEntry {
  let { action, actionNode, attributes } = given;
  let nameNode: Expr | undefined;
  if (action instanceof ArrayValue && [...action.entries.keys()].some((key) => !/^\d+$/.test(key))) {
    const key = action.entries.has('uses') ? 'uses' : '0';
    attributes = new Map([...attributes, ...action.entries]);
    nameNode = action.nodes.get('as');
    actionNode = action.nodes.get(key);
    action = action.entries.get(key);
  }
  const { name, domain, middleware, excluded, where } = mergeScope(scope, attributes);
  // A route's own prefix comes before that of its group.
  const written = joinUri(textOf(attributes.get('prefix')), scope.prefix, given.uri);
  const uri = withoutBindingFields(written);
  const methods = [...given.methods];
  if (methods.includes('GET') && !methods.includes('HEAD')) methods.push('HEAD');
  return {
    ...origin,
    methods,
    uri,
    name,
    domain,
    middleware,
    excluded,
    where: new Map([...patterns, ...where]),
    action: actionName(action, scope, actionNode),
    key: (domain ?? '') + uri,
    bindingFields: [...written.matchAll(/\{\w+(?::(\w+))?/g)].map((match) => match[1]).reverse(),
    scope,
    isFallback: false,
    actionNode,
    nameNode,
  };
}

const canMiddleware = (args: Arguments) =>
  `can:${[...stringsOf(args.get(0, 'ability')), ...stringsOf(args.get(1, 'models'))].join(',')}`;

/** A registered route, which later calls change. */
class RouteReceiver extends Receiver {
  constructor(
    readonly route: RouteEntry,
    private readonly router: Router,
  ) {
    super();
  }

  call(method: string, args: Arguments): Value {
    const { route } = this;
    const [first] = args.all;
    const constraints = constraintsOf(method, args);
    if (constraints) route.where = new Map([...route.where, ...stringMapOf(constraints)]);
    else if (method === 'name') {
      route.name = (route.name ?? '') + textOf(first);
      route.nameNode = args.node(0, 'name');
    } else if (method === 'middleware') route.middleware.push(...args.strings);
    else if (method === 'withoutmiddleware') route.excluded.push(...stringsOf(first));
    else if (method === 'can') route.middleware.push(canMiddleware(args));
    else if (method === 'domain') route.domain = first === null ? route.domain : hostOf(textOf(first));
    else if (method === 'prefix') route.uri = withoutBindingFields(joinUri(textOf(first), route.uri));
    else if (method === 'fallback') route.isFallback = true;
    else if (method === 'uses') {
      route.actionNode = args.node(0, 'action');
      const action = first instanceof ArrayValue ? stringsOf(first).join('@') : first;
      route.action = actionName(action, { ...route.scope, controller: undefined });
    } else if (!SETTINGS.has(method)) route.doubts.push(`the macro ${method} may change it`);
    route.doubts.push(...this.router.caller.originOf(args.call).doubts.filter((each) => !route.doubts.includes(each)));
    return this;
  }
}

/** A group's array. If it is computed, so is all that it may set. */
function attributesOf(value: Value | undefined, node: Node): Attributes {
  if (value instanceof ArrayValue && ![...value.entries.keys()].some(isUnknown)) return value.entries;
  return new Map(['prefix', 'as', 'middleware'].map((key) => [key, unknown(node)]));
}

/** The router itself or, with attributes, what `Route::prefix(…)` and its like give. */
export class Registrar extends Receiver {
  constructor(
    private readonly router: Router,
    private readonly attributes?: Map<string, Value>,
  ) {
    super();
  }

  call(method: string, args: Arguments): Value {
    const result = this.route(method, args) ?? this.resource(method, args) ?? this.attribute(method, args);
    if (result) return result;
    if (method === 'group') {
      const attributes = this.attributes ?? attributesOf(args.get(0, 'attributes'), args.node(0) ?? args.call);
      this.router.addGroup(attributes, args.get(this.attributes ? 0 : 1, 'callback', 'routes'), args.call);
      return this;
    }
    if (!this.configure(method, args) && !QUERIES.has(method)) this.router.caller.runUnknown(args);
    return unknown(args.call);
  }

  private route(method: string, args: Arguments): Receiver | undefined {
    const uriAt = (index: number) => textOf(args.get(index, 'uri'));
    const actionAt = (index: number) => ({ action: args.get(index, 'action'), actionNode: args.node(index, 'action') });
    const add = (methods: string[], uri: string, action: Pick<GivenRoute, 'action' | 'actionNode'>) =>
      this.router.addRoute(method, args.call, { methods, uri, attributes: this.attributes ?? new Map(), ...action });
    if (VERBS.includes(method.toUpperCase()) && method !== 'head')
      return add([method.toUpperCase()], uriAt(0), actionAt(1));
    switch (method) {
      case 'any':
        return add(VERBS, uriAt(0), actionAt(1));
      case 'match':
      case 'addroute': {
        const methods = stringsOf(args.get(0, 'methods')).map((verb) => (isUnknown(verb) ? verb : verb.toUpperCase()));
        const added = add(methods, uriAt(1), actionAt(2));
        added.route.methodsNode = args.node(0, 'methods');
        return added;
      }
      case 'view':
        return add(['GET'], uriAt(0), { action: '\\Illuminate\\Routing\\ViewController' });
      case 'redirect':
      case 'permanentredirect':
        return add(VERBS, uriAt(0), { action: '\\Illuminate\\Routing\\RedirectController' });
      case 'fallback': {
        const added = add(['GET'], '{fallbackPlaceholder}', actionAt(0));
        added.route.where.set('fallbackPlaceholder', '.*');
        added.route.isFallback = true;
        return added;
      }
    }
    return undefined;
  }

  private resource(method: string, args: Arguments): Receiver | undefined {
    if (!/^(api)?(resource|singleton)s?$/.test(method)) return undefined;
    const isMany = takesManyResources(method);
    const given = args.get(isMany ? 1 : 2, 'options');
    const options = new ArrayValue();
    if (given instanceof ArrayValue)
      for (const [key, value] of given.entries) options.add(value, key, given.nodes.get(key));
    for (const [key, value] of this.attributes ?? []) options.add(value, key);
    const first = args.get(0, 'name', 'resources', 'singletons');
    if (!isMany)
      return this.router.addResource(method, textOf(first), textOf(args.get(1, 'controller')), options, args);
    if (!(first instanceof ArrayValue)) return undefined;
    for (const [name, controller] of stringMapOf(first))
      this.router.addResource(method, name, controller, options, args);
    return this;
  }

  /** A second call for an attribute replaces the first, but for `withoutMiddleware`. */
  private attribute(method: string, args: Arguments): Receiver | undefined {
    const attributes = this.attributes ?? new Map<string, Value>();
    const [first = null] = args.all;
    const constraints = constraintsOf(method, args);
    if (constraints) attributes.set('where', constraints);
    else if (method === 'name' || ATTRIBUTES.has(method)) attributes.set(method === 'name' ? 'as' : method, first);
    else if (method === 'middleware') attributes.set(method, listOf(args.strings));
    else if (method === 'withoutmiddleware')
      attributes.set('excluded_middleware', listOf([attributes.get('excluded_middleware'), first].flatMap(stringsOf)));
    else if (method === 'can')
      attributes.set('middleware', listOf([...stringsOf(attributes.get('middleware')), canMiddleware(args)]));
    else if (!SETTINGS.has(method)) return undefined;
    return this.attributes ? this : new Registrar(this.router, attributes);
  }

  private configure(method: string, args: Arguments): boolean {
    const { router } = this;
    const settings = router.resourceSettings;
    const [first] = args.all;
    if (method === 'pattern' || method === 'patterns')
      router.patterns = new Map([...router.patterns, ...stringMapOf(constraintsOf('where', args))]);
    else if (method === 'resourceverbs')
      router.resourceSettings = { ...settings, verbs: new Map([...settings.verbs, ...stringMapOf(first)]) };
    else if (method === 'resourceparameters') router.resourceSettings = { ...settings, parameters: stringMapOf(first) };
    else if (method === 'singularresourceparameters')
      router.resourceSettings = { ...settings, isSingular: first !== false };
    else return false;
    return true;
  }
}
