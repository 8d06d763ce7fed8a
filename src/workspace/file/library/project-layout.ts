import { dirname, join, relative, resolve } from 'node:path';
import { classPaths } from '../../composer/autoload.js';
import { classMapFilesOf, exclusionTest } from '../../composer/class-map.js';
import { Composer } from '../../composer/composer.js';
import { discover, type DiscoverOptions } from '../../discovery/discover.js';
import { entriesOf, type DiskView } from '../../disk/disk-view.js';
import { isOutside, isWithin, realPathOf } from '../../disk/paths.js';
import { unlessBroken } from '../../disk/unless-broken.js';

/** What has been found out in one epoch. */
interface Findings {
  epoch: number;
  composersAround: Map<string, Composer[]>;
  realRoot?: string;
  byRealPath?: Map<string, string>;
  ownFiles?: readonly string[];
  ownFileSet?: Set<string>;
  composers?: Composer[];
  isExcluded?: (path: string) => boolean;
  classMapFiles?: readonly string[];
  alwaysLoadedFiles?: readonly string[];
}

/** The old array if it has the same items, so that a caller can tell by identity that nothing has changed. */
export const reusing = (old: readonly string[] | undefined, fresh: readonly string[]): readonly string[] =>
  old?.length === fresh.length && old.every((path, i) => path === fresh[i]) ? old : fresh;

/** Which files a project has on disk, and where its autoloaders look. Each is found out when it is first asked. */
export class ProjectLayout {
  private findings: Findings | undefined;
  private readonly lastLists: Pick<Findings, 'ownFiles' | 'classMapFiles' | 'alwaysLoadedFiles'> = {};

  /** Of `paths`, the folders and globs outside the root belong to the project too. */
  constructor(
    readonly disk: DiskView,
    private readonly options: DiscoverOptions & { root: string },
    private readonly paths: readonly string[] = [],
    /** The project's own files, if a search has found them already and the view of the disk never changes. */
    private readonly knownFiles?: readonly string[],
  ) {}

  private get found(): Findings {
    const { epoch } = this.disk;
    if (this.findings?.epoch !== epoch) this.findings = { epoch, composersAround: new Map() };
    return this.findings;
  }

  private list(name: keyof typeof this.lastLists, find: () => string[]): readonly string[] {
    return (this.found[name] ??= this.lastLists[name] = reusing(this.lastLists[name], [...new Set(find())]));
  }

  ownFiles(): readonly string[] {
    if (this.knownFiles) return this.knownFiles;
    const { root } = this.options;
    const filesAt = (start: string) =>
      (unlessBroken(() => [...discover(start, this.options, this.disk)]) ?? []).flatMap(({ path, error }) =>
        error ? [] : [path],
      );
    return this.list('ownFiles', () => {
      const outside = this.paths.filter((path) => !path.startsWith('!') && !isWithin(root, resolve(root, path)));
      return ['.', ...outside].flatMap(filesAt);
    });
  }

  isOwnFile(path: string): boolean {
    return (this.found.ownFileSet ??= new Set(this.ownFiles())).has(path);
  }

  /** Whether a path belongs to an installed package. */
  isInstalled(path: string): boolean {
    return this.composersAround(dirname(path)).some(
      ({ vendorFolder }) => isWithin(vendorFolder, path) && !isWithin(vendorFolder, this.options.root),
    );
  }

  /**
   * The files where an autoloader would find a class. That of the package around `folder` is asked first, and those of
   * other packages in the project only if it has none.
   */
  classFiles(name: string, exists: (path: string) => boolean, folder = this.options.root): string[] {
    const foundBy = (composers: Composer[]) => {
      const paths = composers.flatMap(({ autoload }) => classPaths(name, autoload));
      return [...new Set(paths.filter(exists).map((path) => this.canonical(path)))].filter(exists);
    };
    const nearby = foundBy([...new Set([...this.composersAround(folder), ...this.composersAround(this.options.root)])]);
    return nearby.length > 0 ? nearby : foundBy(this.composers);
  }

  /** Whether an autoloader around `folder` has a prefix in a namespace, or a folder for it. */
  mapsNamespace(name: string, folder = this.options.root): boolean {
    const prefix = `${name}\\`;
    const hasFolder = (path: string) => entriesOf(this.disk, dirname(path)).length > 0;
    return this.composersAround(folder).some(
      ({ autoload }) =>
        [...autoload.psr4, ...autoload.psr0].some((mapping) => mapping.prefix.startsWith(prefix)) ||
        classPaths(`${prefix}Any`, autoload).some(hasFolder),
    );
  }

  /** Without the project's own files. */
  classMapFiles(): readonly string[] {
    return this.list('classMapFiles', () =>
      this.composers
        .flatMap(({ autoload }) => classMapFilesOf(autoload, this.disk))
        .map((path) => this.canonical(path))
        .filter((path) => !this.isOwnFile(path)),
    );
  }

  isExcludedFromClassMap(path: string): boolean {
    this.found.isExcluded ??= exclusionTest(this.composers.flatMap(({ autoload }) => autoload.excluded));
    return this.found.isExcluded(path);
  }

  alwaysLoadedFiles(): readonly string[] {
    return this.list('alwaysLoadedFiles', () =>
      this.composers
        .flatMap(({ autoload }) => autoload.files)
        .filter((path) => this.disk.isFile(path))
        .map((path) => this.canonical(path)),
    );
  }

  /** The one path that a file goes by, whichever symbolic links lead to it. */
  private canonical(path: string): string {
    const { root } = this.options;
    const realPath = realPathOf(path);
    if (realPath === path) return path;
    const fromRoot = relative((this.found.realRoot ??= realPathOf(root)), realPath);
    if (!isOutside(fromRoot)) return join(root, fromRoot);
    return this.ownFileByRealPath(realPath) ?? realPath;
  }

  /** A link in the project may lead to a folder outside it, whose files then go by the link's path. */
  private ownFileByRealPath(realPath: string): string | undefined {
    this.found.byRealPath ??= new Map(this.ownFiles().map((path) => [realPathOf(path), path]));
    return this.found.byRealPath.get(realPath);
  }

  /** The composer.json files at and above a folder, nearest first: a nested package uses its host's `vendor`. */
  private composersAround(folder: string): Composer[] {
    const known = this.found.composersAround;
    if (!known.has(folder)) {
      const above = dirname(folder) === folder ? [] : this.composersAround(dirname(folder));
      const own = unlessBroken(() => Composer.in(folder));
      known.set(folder, own ? [own, ...above] : above);
    }
    return known.get(folder)!;
  }

  /** Those around the root, and those of the packages within the project. */
  private get composers(): Composer[] {
    const { found } = this;
    if (found.composers) return found.composers;
    const folders = new Set([this.options.root, ...this.ownFiles().map((path) => dirname(path))]);
    return (found.composers = [...new Set([...folders].flatMap((folder) => this.composersAround(folder)))]);
  }
}
