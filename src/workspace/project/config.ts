import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ConfigError, PhpMorphError, messageOf } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { findUp } from '../disk/find-up.js';
import { readJsonFile } from '../disk/json-file.js';
import { OPTION_KEYS, checkOptions, isStringList, type FileOptions } from '../file/options.js';
import type { DiscoverOptions } from '../discovery/discover.js';
import { defaultExportOf, moduleLoader } from './load-module.js';
import { checkUpgradeOptions, type UpgradeOptions } from './upgrade-options.js';

/** What `php-morph.config.ts` exports. Its paths start from the folder that it is in. */
export interface Config extends Omit<FileOptions, 'lazy' | 'tolerant'>, DiscoverOptions {
  /** The version of this format. Without it, 1. */
  version?: 1;
  /** Which rules the command `upgrade` runs. */
  upgrade?: UpgradeOptions;
}

/** Options for many files. They override the config file. */
export interface ProjectOptions extends FileOptions, DiscoverOptions {
  /** The path of the config file, or `false` for none. By default the nearest at or above the root. */
  config?: string | false;
}

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((ending) => `php-morph.config.${ending}`);
const DISCOVER_KEYS = ['ignore', 'extensions', 'gitignore'];
const CONFIG_KEYS = [
  ...OPTION_KEYS.filter((key) => !/^(lazy|tolerant|path)$/.test(key)),
  ...DISCOVER_KEYS,
  'version',
  'upgrade',
  '$schema',
];

/** Gives a config its type, so that an editor completes and checks it. */
export const defineConfig = (config: Config): Config => config;

/** The options that one file takes. */
export const fileOptionsOf = (options: ProjectOptions): FileOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => OPTION_KEYS.includes(key)));

function check(options: ProjectOptions, path?: string): void {
  checkOptions(fileOptionsOf(options), path);
  for (const key of ['ignore', 'extensions'] as const) {
    if (options[key] !== undefined && !isStringList(options[key]))
      throw new ConfigError(`The option ${key} must be a list of strings.`, { path });
  }
}

function readConfig(path: string): Config {
  if (!existsSync(path)) throw new ConfigError('There is no such config file.', { path });
  let config: Config;
  try {
    config = (path.endsWith('.json') ? readJsonFile(path) : defaultExportOf(moduleLoader()(path))) as Config;
  } catch (error) {
    throw error instanceof PhpMorphError
      ? error
      : new ConfigError(`Cannot load the config file: ${messageOf(error)}`, { path }, { cause: error });
  }
  checkKeys(config, CONFIG_KEYS, 'the config', (reason) => new ConfigError(reason, { path }));
  if ((config.version ?? 1) !== 1)
    throw new ConfigError(
      `The config has the format version ${config.version}, and this release reads version 1. Upgrade php-morph.`,
      { path },
    );
  check(config, path);
  if (config.upgrade !== undefined) checkUpgradeOptions(config.upgrade, path);
  const from = (relative: string) => resolve(dirname(path), relative);
  return {
    ...config,
    root: from(config.root ?? '.'),
    outputRoot: config.outputRoot && from(config.outputRoot),
    snippets: config.snippets?.map(from),
  };
}

/** The config file that some options choose, with its path. Without one, the config is empty. */
export function configFor(options: ProjectOptions): { config: Config; path: string | undefined } {
  if (options.config === false) return { config: {}, path: undefined };
  const path = options.config ? resolve(options.config) : findUp(resolve(options.root ?? '.'), NAMES, true);
  const rival =
    path &&
    !options.config &&
    NAMES.map((name) => join(dirname(path), name)).find((other) => other !== path && existsSync(other));
  if (rival) throw new ConfigError(`There is a second config file, ${rival}. Keep one.`, { path });
  return { config: path ? readConfig(path) : {}, path };
}

/** The config file's settings with the given options on top. `root` is absolute. */
export function withConfig(options: ProjectOptions): ProjectOptions & { root: string } {
  checkKeys(options, [...OPTION_KEYS, ...DISCOVER_KEYS, 'config'], 'the options', (reason) => new ConfigError(reason));
  check(options);
  const start = resolve(options.root ?? '.');
  const { config: found, path } = configFor(options);
  const { root, ...config } = found;
  const settings = Object.entries({
    ...config,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  });
  // A root that is given stands, unless it is only the folder in which the config file names another.
  const isOwnRoot = options.root !== undefined && (!path || dirname(path) !== start);
  return {
    ...Object.fromEntries(settings.filter(([key]) => !['version', '$schema', 'upgrade'].includes(key))),
    style: { ...config.style, ...options.style },
    config: false,
    root: isOwnRoot ? start : (root ?? start),
  };
}
