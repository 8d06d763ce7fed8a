// Small services of the container that bear on migrations.
import { resolve } from 'node:path';
import type { App } from './app.js';
import { PhpObject, UNKNOWN, Unknowable, listOf, merged, type Call, type PhpArray, type Value } from './values.js';

export const COMPUTED_CONFIG = 'the config is set under a key that is computed';

export class ConfigRepository extends PhpObject {
  constructor(private readonly app: App) {
    super();
  }

  call(call: Call): Value | undefined {
    const key = call.at(0, 'key');
    if (/^(get|offsetget|string|integer|boolean|array)$/.test(call.key)) {
      if (typeof key !== 'string') return undefined;
      const value = this.app.config(key);
      return value === undefined ? (call.at(1, 'default') ?? null) : value;
    }
    if (!/^(set|offsetset|push|prepend)$/.test(call.key)) return undefined;
    if (typeof key === 'string')
      this.app.setConfig(key, call.key.endsWith('set') ? (call.at(1, 'value') ?? null) : UNKNOWN);
    else if (key instanceof Map) for (const [path, value] of key) this.app.setConfig(String(path), value);
    else throw new Unknowable(COMPUTED_CONFIG);
    return null;
  }

  override set(key: string, value: Value): void {
    this.app.setConfig(key, value);
  }
}

export class Migrator extends PhpObject {
  constructor(private readonly app: App) {
    super();
  }

  call(call: Call): Value | undefined {
    if (call.key !== 'path') return undefined;
    this.app.migrationPaths.push(resolve(this.app.root, call.text(0, 'path')));
    return null;
  }
}

/** What `defaultProviders()` gives, without the framework's own. */
export class DefaultProviders extends PhpObject {
  constructor(private readonly names: PhpArray = listOf([])) {
    super();
  }

  call(call: Call): Value | undefined {
    const more = call.at(0, 'providers');
    if (call.key === 'merge' && more instanceof Map) return new DefaultProviders(merged([this.names, more]));
    return call.key === 'toarray' ? this.names : undefined;
  }
}
