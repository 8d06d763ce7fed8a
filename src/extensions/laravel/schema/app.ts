// What the providers and the migrations of one app share.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PhpMorphError, type PhpFile, type Project } from 'php-morph';
import { laravelVersionIn } from '../framework.js';
import type { Conventions } from './column-types.js';
import { Database } from './database.js';
import { Interpreter, type Note } from './interpreter.js';
import { Runtime } from './runtime.js';
import { UNKNOWN, Unknown, keyOf, likelyValue, listOf, withItem, type Callback, type Value } from './values.js';

const valueAt = (start: Value | undefined, keys: string[]) =>
  keys.reduce<Value | undefined>(
    (value, key) => (value instanceof Unknown ? value : value instanceof Map ? value.get(keyOf(key)!) : undefined),
    start,
  );

function withValueAt(old: Value | undefined, [key, ...rest]: string[], value: Value): Value {
  if (key === undefined) return value;
  if (old instanceof Unknown) return old;
  const array = old instanceof Map ? old : listOf([]);
  return withItem(array, keyOf(key)!, withValueAt(array.get(keyOf(key)!), rest, value));
}

export class App {
  readonly root: string;
  readonly conventions: Conventions;
  /** Those of Blueprint, by name. */
  readonly macros = new Map<string, Callback>();
  /** What `loadMigrationsFrom` was given. */
  readonly migrationPaths: string[] = [];
  /** By connection, with `null` for the default one. */
  readonly databases = new Map<string | null, Database>();
  /** What code has set in the config, in order. */
  readonly configWrites: [path: string, value: Value][] = [];
  private readonly configs = new Map<string, Value>();

  constructor(
    private readonly project: Project,
    readonly note: Note,
  ) {
    this.root = project.options.root;
    this.conventions = {
      version: laravelVersionIn(this.root) ?? Infinity,
      stringLength: 255,
      timePrecision: 0,
      morphKeyType: 'int',
    };
  }

  /** Does some work with a file. One that cannot be read is noted. */
  withFile(path: string, work: (file: PhpFile) => void): void {
    try {
      work(this.project.load(path));
    } catch (error) {
      if (!(error instanceof PhpMorphError)) throw error;
      this.note(error.path ?? path, error.line, `skipped: ${error.reason}`);
    }
  }

  /** Does some work with an interpreter for a file. */
  interpret(file: PhpFile, log: Note, work: (interpreter: Interpreter, runtime: Runtime) => void): void {
    const interpreter = new Interpreter(file, (self) => new Runtime(this, self), log);
    interpreter.withinBounds(() => work(interpreter, interpreter.framework as Runtime));
  }

  /** `null` for the default connection, also where it is called by its name. */
  connectionKey(name: string | null | undefined): string | null {
    if (!name) return null;
    return name === likelyValue(this.config('database.default')) ? null : name;
  }

  database(connection: string | null): Database {
    if (!this.databases.has(connection)) this.databases.set(connection, new Database());
    return this.databases.get(connection)!;
  }

  /** The value at a dotted path of the config, or `undefined` if its file has no such key. */
  config(path: string): Value | undefined {
    const [name = '', ...keys] = path.split('.');
    if (!this.configs.has(name)) {
      this.configs.set(name, UNKNOWN);
      const file = join(this.root, 'config', `${name}.php`);
      if (/^[\w-]+$/.test(name) && existsSync(file)) this.configs.set(name, this.returnedBy(file));
    }
    let value = valueAt(this.configs.get(name), keys);
    const keysBelow = (inner: string, outer: string) => inner.split('.').slice(outer.split('.').length);
    for (const [written, given] of this.configWrites)
      if (`${path}.`.startsWith(`${written}.`)) value = valueAt(given, keysBelow(path, written));
      else if (written.startsWith(`${path}.`)) value = withValueAt(value, keysBelow(written, path), given);
    return value;
  }

  setConfig(path: string, value: Value): void {
    this.configWrites.push([path, value]);
  }

  /** What a file such as one of the config returns. */
  returnedBy(path: string): Value {
    let value: Value = UNKNOWN;
    this.withFile(path, (file) =>
      this.interpret(
        file,
        () => undefined,
        (interpreter) => (value = interpreter.runFile()),
      ),
    );
    return value;
  }

  /** One for the same project, to which nothing has been done. */
  fresh(note: Note): App {
    return new App(this.project, note);
  }

  path(...parts: string[]): string {
    return resolve(join(this.root, ...parts));
  }
}
