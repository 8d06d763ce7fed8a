import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  NotFoundError,
  PhpExpression,
  Project,
  php,
  type FileQuery,
  type PhpValue,
  type ProjectOptions,
  type QueryOptions,
} from 'php-morph';
import { getConfig, providerList, removeConfig, setConfig } from './app/config-file.js';
import { ModelCalls } from './models/model-calls.js';
import { addRoute, type RouteAction, type RouteMethod, type RouteOptions, type RouteSpec } from './routes/add-route.js';
import { scaffold, type ScaffoldKind, type ScaffoldOptions } from './app/scaffold.js';

/** The framework's classes that an app extends. They are listed so that the finders work without `vendor`. */
const MODELS = [
  'Database\\Eloquent\\Model',
  'Foundation\\Auth\\User',
  'Database\\Eloquent\\Relations\\Pivot',
  'Database\\Eloquent\\Relations\\MorphPivot',
  'Notifications\\DatabaseNotification',
];
const PROVIDERS = [
  'Support\\ServiceProvider',
  'Support\\AggregateServiceProvider',
  ...['Route', 'Event', 'Auth'].map((name) => `Foundation\\Support\\Providers\\${name}ServiceProvider`),
];
const NOT_THE_APP = ['.', '!/tests/', '!/storage/', '!/bootstrap/cache/'];

const framework = (names: string[]) => names.map((name) => `Illuminate\\${name}`);

/** A `PhpFile` that knows Laravel 8 to 13. It never boots the app. */
export class LaravelFile extends ModelCalls {
  /** The user model: the one that config/auth.php names, else `App\Models\User` or `App\User`. */
  static user(options: ProjectOptions = {}): LaravelFile {
    const project = Project.open(options.root, options);
    const has = (path: string) => existsSync(join(project.options.root, path));
    const named = has('config/auth.php')
      ? LaravelFile.from(project.load('config/auth.php')).getConfig('providers.users.model')
      : undefined;
    const name = named instanceof PhpExpression ? named.name : typeof named === 'string' ? named : undefined;
    const found =
      name === undefined
        ? undefined
        : LaravelFile.in(NOT_THE_APP, { ...options, onError: () => undefined })
            .where('className', name)
            .first();
    const path = ['app/Models/User.php', 'app/User.php'].find(has);
    if (found || path) return found ?? LaravelFile.from(project.load(path!));
    throw new NotFoundError(
      'There is no user model: config/auth.php names none, and neither app/Models/User.php nor app/User.php exists.',
      { path: project.options.root },
    );
  }

  /** The files with a class that descends from Eloquent's model, through any of the app's own. */
  static models(options?: QueryOptions): FileQuery<LaravelFile> {
    return LaravelFile.in(NOT_THE_APP, options).subclassOf(...framework(MODELS));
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
    return LaravelFile.in(NOT_THE_APP, options).subclassOf(...framework(PROVIDERS));
  }

  /** The migrations, named or anonymous. */
  static migrations(options?: QueryOptions): FileQuery<LaravelFile> {
    return LaravelFile.in(NOT_THE_APP, options).subclassOf(...framework(['Database\\Migrations\\Migration']));
  }

  /** Writes the files of these kinds for a model, all or none, and gives them. A file that exists is left alone and left out. */
  static scaffold(
    name: string,
    kinds: readonly ScaffoldKind[] = ['model'],
    options: ScaffoldOptions = {},
  ): LaravelFile[] {
    return scaffold(name, kinds, options).map((file) => LaravelFile.from(file));
  }

  /** Adds a route after the last. The same method and URI with the same action does nothing. */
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

  /** Lists a provider in bootstrap/providers.php or config/app.php, unless it is there. */
  addProvider(name: string): this {
    return this.edit(() => providerList(this).add(php.classRef(name)));
  }

  /** Takes a provider off the list, if it is there. */
  removeProvider(name: string): this {
    return this.edit(() => providerList(this).removeValue(php.classRef(name)));
  }

  /** The value at a dotted path of a config file, or `undefined`. Of `env()`, its default. */
  getConfig(path: string): PhpValue | undefined {
    return getConfig(this, path);
  }

  /** Sets the value at a dotted path, and makes the levels that are missing. Behind `env()`, it sets the default. */
  setConfig(path: string, value: PhpValue): this {
    return this.edit(() => setConfig(this, path, value));
  }

  /** Removes the item at a dotted path, if it is there. */
  removeConfig(path: string): this {
    return this.edit(() => removeConfig(this, path));
  }
}
