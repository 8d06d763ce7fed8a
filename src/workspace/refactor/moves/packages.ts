// The Composer packages that a project is made of.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { dig, mergeAutoloads, readAutoload, type Autoload } from '../../composer/autoload.js';
import { readJsonFile } from '../../disk/json-file.js';
import { isWithin } from '../../disk/paths.js';
import { unlessBroken } from '../../disk/unless-broken.js';

export interface Package {
  folder: string;
  /** Its own rules, without those of what is installed. */
  autoload: Autoload;
  /** The folders of its path repositories, up to the first wildcard. */
  repositories: string[];
}

/** The part of a path before its first wildcard. */
const fixedPartOf = (pattern: string): string => resolve(pattern.replace(/[^/\\]*[*?{].*/s, ''));

function packageIn(folder: string): Package | undefined {
  const path = join(folder, 'composer.json');
  if (!existsSync(path)) return undefined;
  const json = readJsonFile(path);
  const repositories = Object.values(dig(json, 'repositories') ?? {}).flatMap((repository: unknown) => {
    const url = dig(repository, 'url');
    return dig(repository, 'type') === 'path' && typeof url === 'string' ? [fixedPartOf(resolve(folder, url))] : [];
  });
  const autoload = mergeAutoloads(['autoload', 'autoload-dev'].map((key) => readAutoload(dig(json, key), folder)));
  return { folder, autoload, repositories };
}

export class Packages {
  private readonly byFolder = new Map<string, Package[]>();

  /** Those at and above a folder, the nearest first. Throws if one has a broken composer.json. */
  around(folder: string): Package[] {
    if (!this.byFolder.has(folder)) {
      const own = packageIn(folder);
      const above = dirname(folder) === folder ? [] : this.around(dirname(folder));
      this.byFolder.set(folder, own ? [own, ...above] : above);
    }
    return this.byFolder.get(folder)!;
  }

  /** Those that some files are in, but for the broken ones. */
  of(paths: readonly string[]): Package[] {
    const folders = [...new Set(paths.map((path) => dirname(path)))];
    return [...new Set(folders.flatMap((folder) => unlessBroken(() => this.around(folder)) ?? []))];
  }
}

function includes({ autoload, repositories }: Package, folder: string): boolean {
  const mapped = [...autoload.psr4, ...autoload.psr0].map((mapping) => mapping.folder);
  return [...mapped, ...autoload.classMap.map(fixedPartOf), ...repositories].some(
    (other) => isWithin(other, folder) || isWithin(folder, other),
  );
}

/** The root of the project that a folder is a part of: its package, or the monorepo of that. It ends at a git repository. */
export function projectAround(folder: string): string {
  let root: string | undefined;
  for (let at = folder; ; at = dirname(at)) {
    const found = unlessBroken(() => packageIn(at));
    if (found && !isWithin(join(at, 'vendor'), folder) && (root === undefined || includes(found, root))) root = at;
    if (dirname(at) === at || existsSync(join(at, '.git'))) return root ?? folder;
  }
}

/** Whether the `classmap` of one of some packages covers a path. */
export const isInClassMap = (packages: readonly Package[], path: string): boolean =>
  packages.some(({ autoload }) => autoload.classMap.some((entry) => isWithin(fixedPartOf(entry), path)));
