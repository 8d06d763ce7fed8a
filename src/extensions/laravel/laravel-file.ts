import type { FileQuery, PhpValue, ProjectOptions, QueryOptions } from 'php-morph';
import { getConfig, removeConfig, setConfig } from './app/config-file.js';
import { findUser } from './app/find-user.js';
import { MIGRATIONS, MODELS, NOT_THE_APP, PROVIDERS } from './app/finders.js';
import {
  addMiddleware,
  addMiddlewareAlias,
  type MiddlewareAliasOptions,
  type MiddlewareOptions,
} from './app/middleware.js';
import { addProvider, removeProvider } from './app/providers.js';
import { scaffold, type ScaffoldKind, type ScaffoldOptions } from './app/scaffold.js';
import { ModelCalls } from './models/model-calls.js';
import {
  addRoute,
  getRouteGaps,
  getRoutes,
  removeRoute,
  type RemoveRouteOptions,
  type Route,
  type RouteAction,
  type RouteGap,
  type RouteMethod,
  type RouteOptions,
  type RouteSpec,
} from './routes/index.js';

/** A `PhpFile` that knows Laravel 8 to 13. It never boots the app. */
export class LaravelFile extends ModelCalls {
  /** The user model: the one that config/auth.php names, else `App\Models\User` or `App\User`. */
  static user(options: ProjectOptions = {}): LaravelFile {
    return LaravelFile.from(findUser(options));
  }

  /** The files with a class that descends from Eloquent's model, through any of the app's own. */
  static models(options?: QueryOptions): FileQuery<LaravelFile> {
    return LaravelFile.in(NOT_THE_APP, options).subclassOf(...MODELS);
  }

  /** The classes that descend from a `Controller` or stand in an `Http\Controllers` namespace, without the base class itself. */
  static controllers(options?: QueryOptions): FileQuery<LaravelFile> {
    const inFolder = LaravelFile.in(NOT_THE_APP, options)
      .subclassOf('Controller')
      .orWhere('namespace', 'matches', /(^|\\)Http\\Controllers(\\|$)/);
    return inFolder.group().where('kind', 'class').where('className', '!=', 'Controller');
  }

  /** The files with a class that descends from a service provider. */
  static serviceProviders(options?: QueryOptions): FileQuery<LaravelFile> {
    return LaravelFile.in(NOT_THE_APP, options).subclassOf(...PROVIDERS);
  }

  /** The migrations, named or anonymous. */
  static migrations(options?: QueryOptions): FileQuery<LaravelFile> {
    return LaravelFile.in(NOT_THE_APP, options).subclassOf(...MIGRATIONS);
  }

  /** Writes the files of these kinds for a model, all or none, and gives them. A file that exists is left alone and left out. */
  static scaffold(
    name: string,
    kinds: readonly ScaffoldKind[] = ['model'],
    options: ScaffoldOptions = {},
  ): LaravelFile[] {
    return scaffold(name, kinds, options).map((file) => LaravelFile.from(file));
  }

  /** The routes of this file and of those that it requires, in the order of registration. */
  getRoutes(): Route[] {
    return getRoutes(this);
  }

  /** The code that may register routes which `getRoutes` cannot list, such as `Auth::routes()`. */
  getRouteGaps(): RouteGap[] {
    return getRouteGaps(this);
  }

  /** Removes a route, one method of a route that has several, or one action of a resource, if it is there. */
  removeRoute(
    method: RouteMethod | Uppercase<RouteMethod> | readonly string[],
    uri: string,
    options?: RemoveRouteOptions,
  ): this {
    return this.edit(() => removeRoute(this, method, uri, options));
  }

  /** Adds a route after the last, but before any that would take its URL. A route that is there already is left alone. */
  addRoute(spec: RouteSpec): this;
  addRoute(
    method: RouteMethod | Uppercase<RouteMethod>,
    uri: string,
    action: RouteAction,
    options?: RouteOptions,
  ): this;
  addRoute(
    first: RouteSpec | NonNullable<RouteSpec['method']>,
    uri?: string,
    action?: RouteAction,
    options?: RouteOptions,
  ): this {
    return this.edit(() =>
      addRoute(this, typeof first === 'string' ? { method: first, uri: uri!, action: action!, ...options } : first),
    );
  }

  /** Registers a provider in bootstrap/providers.php, bootstrap/app.php or config/app.php, unless it is registered. */
  addProvider(name: string): this {
    return this.edit(() => addProvider(this, name));
  }

  /** Takes a provider off the list, if it is there. */
  removeProvider(name: string): this {
    return this.edit(() => removeProvider(this, name));
  }

  /** Gives a middleware a name, in bootstrap/app.php or the HTTP kernel. An alias of another class is a conflict. */
  addMiddlewareAlias(alias: string, className: string, options: MiddlewareAliasOptions = {}): this {
    return this.edit(() => addMiddlewareAlias(this, alias, className, options));
  }

  /** Adds a middleware to a group or the global stack, in bootstrap/app.php or the HTTP kernel, unless it is there. */
  addMiddleware(name: string, options: MiddlewareOptions = {}): this {
    return this.edit(() => addMiddleware(this, name, options));
  }

  /** The value at a dotted path of a config file, or `undefined`. Of `env()`, its default. */
  getConfig(path: string): PhpValue | undefined {
    return getConfig(this, path);
  }

  /** Sets the value at a dotted path, and makes the levels that are missing. Behind `env()`, it sets the default. Throws `ConflictError` rather than drop an `env()`. */
  setConfig(path: string, value: PhpValue): this {
    return this.edit(() => setConfig(this, path, value));
  }

  /** Removes the item at a dotted path, if it is there. */
  removeConfig(path: string): this {
    return this.edit(() => removeConfig(this, path));
  }
}
