import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { ConfigError, NotFoundError } from '../../language/errors/errors.js';
import type { Version } from '../../language/syntax/version.js';
import { findUp } from './find-up.js';
import { isRecord, readJsonFile } from './json-file.js';

interface Mapping {
  /** Ends in a backslash, unless it is the empty fallback. */
  prefix: string;
  folder: string;
}

const dig = (value: unknown, ...keys: string[]): unknown =>
  keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);

function mappingsIn(section: unknown, base: string): Mapping[] {
  const map = dig(section, 'psr-4');
  return Object.entries(isRecord(map) ? map : {}).flatMap(([prefix, folders]) =>
    [folders].flat().map((folder) => {
      if (typeof folder !== 'string')
        throw new ConfigError(`The PSR-4 folder of ${prefix} must be a string.`, { path: join(base, 'composer.json') });
      return { prefix: prefix.replace(/^\\/, '').replace(/[^\\]$/, '$&\\'), folder: resolve(base, folder) };
    }),
  );
}

/** Many packages still allow PHP 5 without running on it, so a constraint counts only down to here. */
const OLDEST_TARGET = 700;

/** The lowest version that a constraint such as `^7.4 || ^8.0` allows. */
function lowestVersion(constraint: unknown): Version | undefined {
  if (typeof constraint !== 'string') return undefined;
  const bounds = [...constraint.matchAll(/(<=?|!=| - )?\s*v?(\d+)(?:\.(\d+))?[\w.*-]*/g)].filter((match) => !match[1]);
  return bounds.length > 0
    ? Math.max(OLDEST_TARGET, Math.min(...bounds.map((match) => Number(match[2]) * 100 + Number(match[3] ?? 0))))
    : undefined;
}

const cache = new Map<string, { stamp: string; composer: Composer }>();

/** What a project's composer.json says about its PHP version and where its classes live. */
export class Composer {
  readonly folder: string;
  private installed: Mapping[] | undefined;

  private constructor(
    readonly path: string,
    private readonly json: unknown,
  ) {
    this.folder = dirname(path);
  }

  /** The nearest composer.json in a folder or above it. */
  static near(folder: string, fresh = false): Composer | undefined {
    const path = findUp(folder, ['composer.json'], fresh);
    const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
    if (!path || !stats) return undefined;
    const { mtimeMs, size } = stats;
    const stamp = `${mtimeMs} ${size}`;
    if (fresh || cache.get(path)?.stamp !== stamp)
      cache.set(path, { stamp, composer: new Composer(path, readJsonFile(path)) });
    return cache.get(path)!.composer;
  }

  /** Like `near`, but throws `NotFoundError` if there is none. */
  static of(folder: string): Composer {
    const composer = Composer.near(folder, true);
    if (composer) return composer;
    throw new NotFoundError(
      `There is no composer.json in ${folder} or above it, so class names cannot be mapped to paths. Pass { root }.`,
    );
  }

  get version(): Version | undefined {
    return (
      lowestVersion(dig(this.json, 'require', 'php')) ?? lowestVersion(dig(this.json, 'config', 'platform', 'php'))
    );
  }

  private get own(): Mapping[] {
    return ['autoload', 'autoload-dev'].flatMap((key) => mappingsIn(dig(this.json, key), this.folder));
  }

  private get vendor(): Mapping[] {
    const setting = dig(this.json, 'config', 'vendor-dir');
    const folder = resolve(this.folder, typeof setting === 'string' ? setting : 'vendor', 'composer');
    const read = () =>
      existsSync(join(folder, 'installed.json'))
        ? [dig(readJsonFile(join(folder, 'installed.json')), 'packages')].flat()
        : [];
    return (this.installed ??= read().flatMap((entry) =>
      mappingsIn(dig(entry, 'autoload'), resolve(folder, String(dig(entry, 'install-path')))),
    ));
  }

  private candidates(name: string, mappings: Mapping[]): string[] {
    const matching = mappings
      .filter(({ prefix }) => name.startsWith(prefix))
      .sort((a, b) => b.prefix.length - a.prefix.length);
    return matching.map(({ prefix, folder }) => join(folder, `${name.slice(prefix.length).replaceAll('\\', sep)}.php`));
  }

  /** The file that a class is in: one of the project's or, `withVendor`, of an installed package. */
  existingPathOf(name: string, withVendor = false): string | undefined {
    return (
      this.candidates(name, this.own).find(existsSync) ??
      (withVendor ? this.candidates(name, this.vendor).find(existsSync) : undefined)
    );
  }

  /** The file that a class of the project is in or belongs in: of several folders, the one that holds `near`. Throws `NotFoundError` if no prefix covers it. */
  pathOf(name: string, near?: string): string {
    const candidates = this.candidates(name, this.own);
    const home = this.own.find(({ folder }) => near?.startsWith(folder + sep))?.folder;
    const beside = candidates.find((candidate) => home !== undefined && candidate.startsWith(home + sep));
    const path =
      candidates.find(existsSync) ??
      (this.own
        .filter(({ prefix }) => name.startsWith(prefix))
        .every(({ prefix }, _, [first]) => prefix === first!.prefix)
        ? beside
        : undefined) ??
      candidates.find((candidate) => existsSync(dirname(candidate))) ??
      candidates[0];
    if (path) return path;
    const prefixes = this.own.map(({ prefix }) => prefix).join(', ') || 'none';
    throw new NotFoundError(`No PSR-4 prefix covers ${name}. The prefixes are: ${prefixes}.`, { path: this.path });
  }

  /** The namespace of a folder, if a prefix covers it. */
  namespaceOf(folder: string): string | undefined {
    const inside = this.own
      .map((mapping) => ({ ...mapping, rest: relative(mapping.folder, folder) }))
      .filter(({ rest }) => !rest.startsWith('..'));
    const nearest = inside.sort((a, b) => a.rest.length - b.rest.length)[0];
    return nearest && (nearest.prefix + nearest.rest.replaceAll(sep, '\\')).replace(/\\$/, '');
  }
}
