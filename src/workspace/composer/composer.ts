import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { ConfigError, NotFoundError } from '../../language/errors/errors.js';
import type { Version } from '../../language/syntax/version.js';
import { statsOf } from '../disk/disk-view.js';
import { diskEpoch } from '../disk/epoch.js';
import { findUp } from '../disk/find-up.js';
import { isRecord, readJsonFile } from '../disk/json-file.js';
import { classPaths, dig, mergeAutoloads, psr4Paths, readAutoload, type Autoload, type Mapping } from './autoload.js';
import { installedAutoload, installedJsonIn } from './installed.js';
import { OLDEST_TARGET, lowestAllowed } from './version-constraint.js';

const OWN_SECTIONS = ['autoload', 'autoload-dev'];
const MOST_CACHED = 1000;
const cache = new Map<string, { stamp: string; composer: Composer }>();

function stampOf(path: string): string | undefined {
  const stats = statsOf(path);
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}

/** The oldest PHP that the requirements allow. If they set no lower bound, the platform that it is resolved for. */
function versionIn(json: unknown): Version | undefined {
  const lowestIn = (...section: string[]) => {
    const bounds = ['php', 'php-64bit'].flatMap((name) => lowestAllowed(dig(json, ...section, name)) ?? []);
    return bounds.length > 0 ? Math.max(...bounds) : undefined;
  };
  const required = lowestIn('require');
  const lowest = required || (lowestIn('config', 'platform') ?? required);
  return lowest === undefined ? undefined : Math.max(OLDEST_TARGET, lowest);
}

/** What a project's composer.json says about its PHP version and where its classes live. */
export class Composer {
  readonly folder: string;
  /** The oldest PHP that has to run the project. */
  readonly version: Version | undefined;
  private readonly ownAutoload: Autoload;
  private withInstalled: { stamp: string; checkedIn: number; autoload: Autoload } | undefined;

  private constructor(
    readonly path: string,
    private readonly json: unknown,
  ) {
    this.folder = dirname(path);
    this.version = versionIn(json);
    this.ownAutoload = mergeAutoloads(OWN_SECTIONS.map((key) => readAutoload(dig(json, key), this.folder)));
  }

  /** The composer.json of this very folder. `fresh` does not trust an earlier reading. */
  static in(folder: string, fresh = false): Composer | undefined {
    const path = join(folder, 'composer.json');
    const stamp = stampOf(path);
    if (stamp === undefined) return undefined;
    if (fresh || cache.get(path)?.stamp !== stamp) {
      if (cache.size >= MOST_CACHED) cache.clear();
      cache.set(path, { stamp, composer: new Composer(path, readJsonFile(path)) });
    }
    return cache.get(path)!.composer;
  }

  /** The nearest composer.json in a folder or above it. */
  static near(folder: string, fresh = false): Composer | undefined {
    const path = findUp(folder, ['composer.json'], fresh);
    return path === undefined ? undefined : Composer.in(dirname(path), fresh);
  }

  /** Like `near`, but throws `NotFoundError` if there is none. */
  static of(folder: string): Composer {
    const composer = Composer.near(folder, true);
    if (composer) return composer;
    throw new NotFoundError(
      `There is no composer.json in ${folder} or above it, so class names cannot be mapped to paths. Pass { root }.`,
    );
  }

  /** Where packages are installed. */
  get vendorFolder(): string {
    const setting = process.env.COMPOSER_VENDOR_DIR || dig(this.json, 'config', 'vendor-dir');
    const path = typeof setting === 'string' && setting !== '' ? setting : 'vendor';
    return resolve(this.folder, path.replace(/^(~|\$HOME)(?=[/\\]|$)/, homedir));
  }

  /** The project's own rules, then those of the installed packages. */
  get autoload(): Autoload {
    const known = this.withInstalled;
    const checkedIn = diskEpoch();
    if (known?.checkedIn === checkedIn) return known.autoload;
    const { vendorFolder } = this;
    const stamp = `${vendorFolder} ${stampOf(installedJsonIn(vendorFolder))}`;
    const autoload =
      known?.stamp === stamp ? known.autoload : mergeAutoloads([this.ownAutoload, installedAutoload(vendorFolder)]);
    this.withInstalled = { stamp, checkedIn, autoload };
    return autoload;
  }

  /** The project's own PSR-4 map. Throws `ConfigError` if it is malformed, since files are placed by it. */
  private get psr4(): Mapping[] {
    for (const map of OWN_SECTIONS.map((key) => dig(this.json, key, 'psr-4'))) {
      for (const [prefix, folders] of Object.entries(isRecord(map) ? map : {})) {
        if ([folders].flat().some((folder) => typeof folder !== 'string'))
          throw new ConfigError(`The PSR-4 folder of ${prefix} must be a string.`, { path: this.path });
      }
    }
    return this.ownAutoload.psr4;
  }

  /** The file of the project that a class is in. */
  existingPathOf(name: string): string | undefined {
    return classPaths(name, this.ownAutoload).find(existsSync);
  }

  /**
   * The file that a class of the project is in or belongs in: of several folders for one prefix, the one that holds
   * `near`. Throws `NotFoundError` if no prefix covers it.
   */
  pathOf(name: string, near?: string): string {
    const { psr4 } = this;
    const byPsr4 = psr4Paths(name, psr4);
    const candidates = byPsr4.length > 0 ? byPsr4 : classPaths(name, this.ownAutoload);
    const coveringPrefixes = new Set(psr4.map(({ prefix }) => prefix).filter((prefix) => name.startsWith(prefix)));
    const home = coveringPrefixes.size === 1 ? psr4.find(({ folder }) => near?.startsWith(folder + sep)) : undefined;
    const path =
      this.existingPathOf(name) ??
      candidates.find((candidate) => home && candidate.startsWith(home.folder + sep)) ??
      candidates.find((candidate) => existsSync(dirname(candidate))) ??
      candidates[0];
    if (path) return path;
    const prefixes = psr4.map(({ prefix }) => prefix).join(', ') || 'none';
    throw new NotFoundError(`No PSR-4 prefix covers ${name}. The prefixes are: ${prefixes}.`, { path: this.path });
  }

  /** The namespace of a folder, if a prefix covers it. */
  namespaceOf(folder: string): string | undefined {
    const inside = this.psr4
      .map((mapping) => ({ ...mapping, rest: relative(mapping.folder, folder) }))
      .filter(({ rest }) => !rest.startsWith('..'));
    const nearest = inside.sort((a, b) => a.rest.length - b.rest.length)[0];
    return nearest && (nearest.prefix + nearest.rest.replaceAll(sep, '\\')).replace(/\\$/, '');
  }
}
