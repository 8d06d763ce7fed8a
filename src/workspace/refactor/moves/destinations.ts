// Where the file of a class goes when the class gets another name.
import { existsSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { ConflictError, NotFoundError } from '../../../language/errors/errors.js';
import { namespaceOf, shortName } from '../../../language/names/scope.js';
import { classPaths, mergeAutoloads, type Autoload, type Mapping } from '../../composer/autoload.js';
import { isWithin } from '../../disk/paths.js';
import type { FileLibrary } from '../../file/library/file-library.js';
import { Packages, isInClassMap, type Package } from './packages.js';
import type { Renaming } from './renaming.js';

/** The new path of each file that moves, by its old one. */
export type Destinations = ReadonlyMap<string, string>;

/** A path at which a package's autoloader looks for a class. */
interface Place extends Mapping {
  path: string;
  owner: Package;
}

function placesOf(name: string, packages: readonly Package[]): Place[] {
  return packages.flatMap((owner) => {
    const by = (mapping: Mapping, rules: Partial<Autoload>) =>
      classPaths(name, { ...mergeAutoloads([]), ...rules }).map((path) => ({ ...mapping, path, owner }));
    return [
      ...owner.autoload.psr4.flatMap((mapping) => by(mapping, { psr4: [mapping] })),
      ...owner.autoload.psr0.flatMap((mapping) => by(mapping, { psr0: [mapping] })),
    ];
  });
}

const pathOfName = (parts: string[]) => `${sep}${parts.join(sep)}.php`;

/** PEAR's way, and that of PSR-0: each underscore in a class's own name starts a folder. */
const pearPathOf = (name: string) => pathOfName([...name.split('\\').slice(0, -1), ...shortName(name).split('_')]);

/** The folder that is to a file's new namespace as its present one is to the old, if that mirrors its namespace. */
function mirroredFolder(folder: string, from: string, to: string): string | undefined {
  const old = from.split('\\').slice(0, -1);
  const fresh = to.split('\\').slice(0, -1);
  if (old.length === 0) return undefined;
  while (old.length > 0 && old[0] === fresh[0]) {
    old.shift();
    fresh.shift();
  }
  const mirrors = old.length === 0 || folder.endsWith(sep + old.join(sep));
  return mirrors ? join(folder, ...old.map(() => '..'), ...fresh) : undefined;
}

class Router {
  private readonly packages = new Packages();
  private knownPackages: Package[] | undefined;

  /** `paths` are the project's files of any kind, since a package need not have a PHP file yet. */
  constructor(private readonly paths: readonly string[]) {}

  destination(path: string, from: string, to: string): string {
    const around = this.packages.around(dirname(path));
    const isAutoloaded = placesOf(from, around).some((place) => place.path.toLowerCase() === path.toLowerCase());
    const name = basename(path);
    const bearsName = name.startsWith(`${shortName(from)}.`);
    const newName = bearsName ? shortName(to) + name.slice(shortName(from).length) : name;
    const inSameFolder = join(dirname(path), newName);
    const keepsNamespace = namespaceOf(from) === namespaceOf(to);

    if (isAutoloaded) {
      const staysLoadable = keepsNamespace && placesOf(to, around).some((place) => place.path === inSameFolder);
      const destination = staysLoadable ? inSameFolder : this.autoloadPath(to, path, around);
      if (destination) return destination;
      if (isInClassMap(around, inSameFolder)) return inSameFolder;
      const prefixes = around
        .flatMap(({ autoload }) => [...autoload.psr4, ...autoload.psr0])
        .map(({ prefix }) => prefix);
      throw new NotFoundError(
        `No PSR-4 prefix covers ${to}. The prefixes are: ${[...new Set(prefixes)].join(', ')}. Add one first.`,
        { path: join(around[0]!.folder, 'composer.json') },
      );
    }
    if (!bearsName)
      return path.endsWith(pearPathOf(from)) ? path.slice(0, -pearPathOf(from).length) + pearPathOf(to) : path;
    if (keepsNamespace) return inSameFolder;
    const folder = mirroredFolder(dirname(path), from, to);
    if (folder && (isInClassMap(around, folder) || !isInClassMap(around, path))) return join(folder, newName);
    return this.autoloadPath(to, path, around) ?? inSameFolder;
  }

  /** Where a class belongs by the autoload maps. `around` are the packages that its file is in so far. */
  private autoloadPath(name: string, oldPath: string, around: Package[]): string | undefined {
    const own = placesOf(name, around);
    const others = (this.knownPackages ??= this.packages.of(this.paths)).filter((other) => !around.includes(other));
    const isRepository = ({ folder }: Package) =>
      around.some(({ repositories }) => repositories.some((repository) => isWithin(repository, folder)));
    // A package that nothing ties to this one may be a test fixture, or another application with the same prefix.
    const foreign = placesOf(name, others).filter(
      ({ prefix, path, owner }) =>
        prefix !== '' && (own.length === 0 || isRepository(owner) || own.some((place) => place.path === path)),
    );
    const merits = ({ prefix, folder, path }: Place) => [
      prefix.length,
      isWithin(folder, oldPath) ? folder.length : 0,
      Number(path.endsWith(pathOfName(name.split('\\')))),
      Number(existsSync(dirname(path))),
    ];
    const ranked = [...own, ...foreign].map((place) => ({ path: place.path, merits: merits(place) }));
    ranked.sort((a, b) => b.merits.map((merit, i) => merit - a.merits[i]!).find((lead) => lead !== 0) ?? 0);
    return ranked[0]?.path;
  }
}

/** Throws `ConflictError` if a path is taken, and `NotFoundError` if no autoloader would find a class any more. */
export function destinationsOf(renaming: Renaming, library: FileLibrary, allPaths: readonly string[]): Destinations {
  const router = new Router(allPaths);
  const destinations = new Map<string, string>();
  for (const { name, kind, source } of renaming.symbols) {
    if (kind !== 'class' || source.path === undefined) continue;
    const destination = router.destination(source.path, name, renaming.moved(name, kind)!);
    if (destination !== source.path) destinations.set(source.path, destination);
  }
  const paths = new Set(library.projectFiles());
  const claimed = new Set<string>();
  for (const [path, target] of destinations) {
    const isOnDisk = existsSync(target) && !library.movedFrom(target) && target.toLowerCase() !== path.toLowerCase();
    if (claimed.has(target) || ((paths.has(target) || isOnDisk) && !destinations.has(target)))
      throw new ConflictError(`Cannot move ${basename(path)}: another file is there already.`, { path: target });
    claimed.add(target);
  }
  return destinations;
}
