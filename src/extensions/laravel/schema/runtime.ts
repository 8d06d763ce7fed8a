// The parts of Laravel that migrations and providers call: facades, helpers, and their base classes.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { shortName } from 'php-morph';
import { snake, tableNameOf } from '../inflect.js';
import { modelIdentity } from '../models/model-facts.js';
import type { App } from './app.js';
import { Connection, SchemaBuilder, type BuilderContext } from './builder.js';
import { isFollowed } from './calls.js';
import type { Database } from './database.js';
import type { ModelKey } from './definitions.js';
import { Instance, type Framework } from './frame.js';
import type { Interpreter } from './interpreter.js';
import { ConfigRepository, DefaultProviders, Migrator } from './services.js';
import { Call, Callback, PhpObject, UNKNOWN, Unknown, likelyValue, listOf, textOf, type Value } from './values.js';

const isBuilder = (className: string) => /\\Schema\\\w*Builder$/.test(className);
const FOLDERS = new Map(Object.entries({ base: '', database: 'database', app: 'app', resource: 'resources' }));

const MODEL_GETTERS = new Map<string, keyof ModelKey>([
  ['gettable', 'table'],
  ['getkeyname', 'keyName'],
  ['getforeignkey', 'foreignKey'],
]);

/** A model, of which only its table and key are asked. */
class Model extends PhpObject {
  constructor(
    private readonly runtime: Runtime,
    readonly className: string,
  ) {
    super();
  }

  call({ key }: Call): Value | undefined {
    const field = MODEL_GETTERS.get(key);
    if (field) return this.runtime.modelOf(this)?.[field];
    const identity = key === 'getconnectionname' ? this.runtime.identityOf(this.className) : undefined;
    return identity && (identity.unknown.includes('connection') ? UNKNOWN : (identity.connection ?? null));
  }
}

/** The container, as it is while artisan runs. */
class Application extends PhpObject {
  constructor(private readonly runtime: Runtime) {
    super();
  }

  call(call: Call): Value | undefined {
    if (call.key === 'runninginconsole') return true;
    if (call.key === 'runningunittests') return false;
    if (call.key === 'booted' || call.key === 'booting') return call.callback(0).invoke(listOf([this]));
    if (/^(make|get|offsetget)$/.test(call.key)) return this.runtime.callFunction(new Call('app', call.args));
    return call.key.endsWith('path') ? this.runtime.callFunction(new Call(snake(call.name), call.args)) : undefined;
  }
}

export class Runtime implements Framework, BuilderContext {
  /** The connection of the running migration, which is the default one while it runs. */
  connection: Value = null;

  constructor(
    private readonly app: App,
    readonly interpreter: Interpreter,
  ) {}

  get conventions() {
    return this.app.conventions;
  }

  get macros() {
    return this.app.macros;
  }

  databaseOf(given: Value | undefined): Database {
    const connection = given ?? this.connection;
    const name = textOf(likelyValue(connection));
    if (connection !== null && typeof connection !== 'string')
      this.interpreter.note(`the connection is known only at run time, and is taken as ${name || 'the default one'}`);
    return this.app.database(this.app.connectionKey(name));
  }

  identityOf(className: string) {
    const { codebase } = this.interpreter.file;
    const definition = codebase.findClass(className);
    return definition && modelIdentity(definition, codebase);
  }

  modelOf(value: Value | undefined): ModelKey | undefined {
    const name = value instanceof Model ? value.className : value;
    if (typeof name !== 'string' || !name) return undefined;
    const identity = this.identityOf(name);
    if (!identity) this.interpreter.note(`the model ${name} is not found, and is taken to follow the conventions`);
    for (const field of identity?.unknown ?? [])
      if (field !== 'connection')
        this.interpreter.note(`the ${field} of ${name} is computed, and is taken to follow the conventions`);
    const {
      table = tableNameOf(name),
      keyName = 'id',
      keyType = 'int',
      incrementing = true,
      uniqueIds,
    } = identity ?? {};
    // Before Laravel 11, an integer key that does not count up was taken for a UUID.
    const isInteger = keyType === 'int' && (incrementing || this.conventions.version >= 11);
    return {
      table,
      keyName,
      keyType: isInteger ? 'int' : (uniqueIds ?? 'uuid'),
      foreignKey: this.ownForeignKeyOf(name) ?? `${snake(shortName(name))}_${keyName}`,
    };
  }

  private ownForeignKeyOf(className: string): string | undefined {
    const { interpreter } = this;
    const definition = interpreter.file.codebase.findClass(className);
    const method = definition?.findMethod('getForeignKey');
    if (!definition || !method || !isFollowed(method)) return undefined;
    const key = interpreter.callMethod(new Instance(definition), 'getForeignKey');
    if (typeof key === 'string') return key;
    interpreter.note(`the foreign key of ${className} is computed, and is taken to follow the conventions`);
    return undefined;
  }

  callFunction(call: Call): Value | undefined {
    const [first, second] = [...call.args.values()];
    const folder = call.key.endsWith('_path') ? FOLDERS.get(call.key.slice(0, -'_path'.length)) : undefined;
    if (folder !== undefined)
      return textOf(first ?? '') === undefined ? UNKNOWN : this.app.path(folder, textOf(first ?? '')!);
    if (call.key === 'env') return new Unknown({ likely: second });
    if (call.key === 'app' && first === undefined) return new Application(this);
    if (call.key === 'config') {
      const config = new ConfigRepository(this.app);
      return first === undefined ? config : config.call(new Call(first instanceof Map ? 'set' : 'get', call.args));
    }
    if (typeof first !== 'string') return undefined;
    switch (call.key) {
      case 'dirname': {
        const levels = second ?? 1;
        return typeof levels === 'number' && levels < 100
          ? Array.from({ length: levels }).reduce<string>((path) => dirname(path), first)
          : undefined;
      }
      case 'realpath':
        return resolve(this.app.root, first);
      case 'module_path':
        return this.app.path('Modules', first, call.text(1, 'path', ''));
      case 'app':
      case 'resolve':
        if (first === 'config') return new ConfigRepository(this.app);
        if (first === 'migrator') return new Migrator(this.app);
        if (first === 'db') return new Connection(this, this.databaseOf(null));
        return first === 'db.schema' ? new SchemaBuilder(this, this.databaseOf(null)) : this.construct(first);
    }
    return undefined;
  }

  callStatic(className: string, call: Call): Value | undefined {
    const name = shortName(className).toLowerCase();
    const database = () => this.databaseOf(call.key === 'connection' ? call.at(0, 'name') : null);
    if (name === 'schema' || isBuilder(className)) return new SchemaBuilder(this, database()).call(call);
    if (name === 'db' || className.endsWith('\\Capsule\\Manager')) return new Connection(this, database()).call(call);
    if (name === 'config') return new ConfigRepository(this.app).call(call);
    if (name === 'serviceprovider' && call.key === 'defaultproviders') return new DefaultProviders();
    if (name === 'app') return new Application(this).call(call);
    const macro = call.at(1, 'macro');
    if (name !== 'blueprint' || call.key !== 'macro' || !(macro instanceof Callback)) return undefined;
    this.macros.set(call.text(0, 'name'), macro);
    return null;
  }

  assignStatic(className: string, name: string, value: Value): void {
    if (isBuilder(className) && /^default(StringLength|TimePrecision|MorphKeyType)$/.test(name))
      this.callStatic(className, new Call(name, listOf([value])));
  }

  /** The app's own keys win over those of the package. */
  private mergeConfig(call: Call): null {
    const { app } = this;
    const [path, key] = [textOf(call.at(0, 'path')), call.text(1, 'key')];
    const own = app.config(key) ?? listOf([]);
    const defaults = path && existsSync(path) ? app.returnedBy(path) : UNKNOWN;
    if (own instanceof Map) app.setConfig(key, defaults instanceof Map ? new Map([...defaults, ...own]) : UNKNOWN);
    return null;
  }

  callInherited(object: Instance, call: Call): Value | undefined {
    if (call.key === 'getconnection') return this.interpreter.property(object, 'connection');
    if (call.key === '__construct') return null;
    if (call.key === 'mergeconfigfrom') return this.mergeConfig(call);
    if (call.key !== 'loadmigrationsfrom') return undefined;
    this.app.migrationPaths.push(...call.texts(0, 'paths').map((path) => resolve(this.app.root, path)));
    return null;
  }

  inheritedProperty(name: string): Value | undefined {
    if (name === 'connection') return null;
    if (name === 'app') return new Application(this);
    // The base classes of packages keep their schema builder there.
    return name === 'schema' ? new SchemaBuilder(this, this.databaseOf(null)) : undefined;
  }

  construct(className: string): Value | undefined {
    const definition = this.interpreter.file.codebase.findClass(className);
    const ancestors = definition
      ? [...definition.ancestors.map(({ name }) => name), ...definition.unknownAncestors]
      : [];
    const isModel = ancestors.some((name) => /^Illuminate\\.*\\(Model|User|(Morph)?Pivot)$/.test(name));
    return isModel ? new Model(this, className) : undefined;
  }
}
