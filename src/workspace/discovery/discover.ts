// Finds the PHP files below folders and globs.
import { existsSync, statSync } from 'node:fs';
import { resolve, dirname, relative, sep } from 'node:path';
import { FileAccessError, type PhpMorphError } from '../../language/errors/errors.js';
import { LIVE_DISK, byName, statsOf, type DiskView, type FolderEntry } from '../disk/disk-view.js';
import { withSlashes, isWithin, realPathOf } from '../disk/paths.js';
import { Composer } from '../composer/composer.js';
import { unlessBroken } from '../disk/unless-broken.js';
import { Exclusions, isExclusion, type ExclusionTest } from './exclusions.js';
import { GitFilter } from './git-filter.js';
import { IgnoreRules } from './ignore-rules.js';
import { accessing } from '../disk/disk.js';
import { globTest, splitGlob } from './glob.js';

export interface DiscoverOptions {
  root?: string;
  /** More paths to skip, as lines of a .gitignore in the root. `'!vendor'` takes back a default. */
  ignore?: string[];
  /** The endings of the files to take. The default is `['php']`. */
  extensions?: string[];
  /** With `false`, what git ignores is not skipped. */
  gitignore?: boolean;
}

/** A file by its absolute path, or a folder or link that could not be read. */
export interface Found {
  path: string;
  error?: PhpMorphError;
}

interface SearchOptions extends DiscoverOptions {
  /** Hears of each folder or glob that has no file to take. */
  onNoMatch?: (given: string, isGlob: boolean) => void;
}

const BLADE = '*.blade.php';
const SKIPPED = ['vendor/', 'node_modules/', '.git', BLADE];

/** `join`, for a folder that is normalised already. It is much quicker. */
const inFolder = (folder: string, name: string) => (folder.endsWith(sep) ? folder : folder + sep) + name;

/** What holds for the entries of one folder. */
interface Walk {
  git: GitFilter;
  /** The defaults, the option `ignore` and the paths that start with `!`. They win over git. */
  own: IgnoreRules;
  isExcluded: ExclusionTest | undefined;
  isExcludedTarget: (realPath: string, isFolder: boolean) => boolean;
  vendorFolders: string[];
  /** Whether a file has a wanted ending, and matches the glob if there is one. */
  isWanted: (path: string) => boolean;
  /** The searches below symbolic links, which wait until all else is done. */
  links: Generator<Found>[];
  isBelowLink: boolean;
}

/** A broken composer.json is reported by whatever needs it, not by a search. */
function vendorFolderOf(findComposer: () => Composer | undefined): string[] {
  const composer = unlessBroken(findComposer);
  return composer ? [composer.vendorFolder] : [];
}

/** Node gives a name that is not UTF-8 with U+FFFD for its bytes, and by that name nothing can be opened. */
function misnamed(path: string): Found | undefined {
  if (!path.includes('\ufffd') || existsSync(path)) return undefined;
  return { path, error: new FileAccessError('Its name is not UTF-8, so it cannot be opened. Rename it.', { path }) };
}

class Search {
  private readonly seen = new Set<string>();
  private readonly root: string;
  private readonly endings: string[];
  private readonly asksGit: boolean;
  /** Counts the files that an earlier path has taken too. */
  private matchCount = 0;

  constructor(
    private readonly options: SearchOptions,
    private readonly disk: DiskView,
  ) {
    this.root = resolve(options.root ?? '.');
    this.endings = (options.extensions ?? ['php']).map((extension) => extension.replace(/^\.?/, '.'));
    this.asksGit = options.gitignore !== false;
  }

  /** `index` is that of the path among all. */
  *from(given: string, index: number, exclusions: Exclusions): Generator<Found> {
    const { base, glob } = splitGlob(this.root, given);
    const start = resolve(this.root, base);
    const stats = statSync(start, { throwIfNoEntry: false });
    if (!stats) throw new FileAccessError('There is no such file or folder.', { path: glob ? base : given });
    if (exclusions.drops(start, index, stats.isDirectory(), Boolean(glob))) return;
    if (!stats.isDirectory()) {
      if (this.visit(realPathOf(start))) yield { path: start };
      return;
    }
    const hasEnding = (path: string) => this.endings.some((ending) => path.endsWith(ending));
    const matchesGlob = glob ? globTest(glob, hasEnding) : undefined;
    const earlierMatches = this.matchCount;
    const links: Generator<Found>[] = [];
    yield* this.below(start, realPathOf(start), {
      git: this.asksGit ? GitFilter.above(start, this.root) : GitFilter.NONE,
      own: this.ownRules(start, exclusions.lines, glob),
      isExcluded: exclusions.below(start),
      isExcludedTarget: (realPath, isFolder) => exclusions.namesTarget(realPath, isFolder, start),
      vendorFolders: vendorFolderOf(() => Composer.near(dirname(start))),
      isWanted: matchesGlob ? (path) => matchesGlob(withSlashes(relative(start, path))) : hasEnding,
      links,
      isBelowLink: false,
    });
    // Links come last, so that a file which can be reached both ways goes by its real path.
    for (const link of links) yield* link;
    if (this.matchCount === earlierMatches) this.options.onNoMatch?.(given, Boolean(glob));
  }

  /** A folder that is asked for by name is searched even if it is ignored. Only the lines without a path then hold. */
  private ownRules(start: string, exclusions: string[], glob = ''): IgnoreRules {
    const skipped = SKIPPED.filter((line) => line !== BLADE || !glob.includes('.blade.'));
    const lines = [...skipped, ...(this.options.ignore ?? []), ...exclusions];
    const fromRoot = new IgnoreRules(this.root, lines);
    if (isWithin(this.root, start) && !fromRoot.ignores(start, true)) return fromRoot;
    return new IgnoreRules(
      start,
      lines.filter((line) => !/\/./.test(line)),
    );
  }

  /** Notes a real path, and says whether this is its first visit. */
  private visit(realPath: string): boolean {
    const isFirst = !this.seen.has(realPath);
    this.seen.add(realPath);
    return isFirst;
  }

  private *below(folder: string, realPath: string, outer: Walk): Generator<Found> {
    if (!this.visit(realPath) && outer.isBelowLink) return;
    const walk = { ...outer };
    let entries: FolderEntry[] = [];
    try {
      entries = accessing('list', folder, () => this.disk.list(folder)).sort(byName);
      const has = (name: string) => entries.some((entry) => entry.name === name);
      if (has('composer.json'))
        walk.vendorFolders = [...walk.vendorFolders, ...vendorFolderOf(() => Composer.in(folder))];
      if (this.asksGit) walk.git = walk.git.withFilesOf(folder, has);
    } catch (error) {
      yield { path: folder, error: error as PhpMorphError };
    }
    for (const entry of entries) {
      const path = inFolder(folder, entry.name);
      const real = inFolder(realPath, entry.name);
      if (walk.isExcluded?.(path, real, entry.isDirectory())) continue;
      if (entry.isSymbolicLink()) walk.links.push(this.linked(path, { ...walk, isBelowLink: true }));
      else if (entry.isDirectory()) yield* this.folder(path, real, walk);
      else if (entry.isFile() && this.takesFile(path, walk) && this.visit(real)) yield misnamed(path) ?? { path };
    }
  }

  private takesFile(path: string, { git, own, isWanted }: Walk): boolean {
    if (!isWanted(path) || (own.ignores(path, false) ?? git.skips(path, false))) return false;
    this.matchCount++;
    return true;
  }

  private *folder(path: string, realPath: string, walk: Walk): Generator<Found> {
    const ownVerdict = walk.own.ignores(path, true);
    if (ownVerdict ?? (walk.vendorFolders.includes(path) || walk.git.skips(path, true))) return;
    const unreachable = misnamed(path);
    if (unreachable) yield unreachable;
    else yield* this.below(path, realPath, { ...walk, git: walk.git.enter(path, ownVerdict === false) });
  }

  private *linked(path: string, walk: Walk): Generator<Found> {
    const stats = statsOf(path);
    const realPath = realPathOf(path);
    const isFolder = stats?.isDirectory() ?? false;
    if (walk.isExcluded?.(path, realPath, isFolder) || walk.isExcludedTarget(realPath, isFolder)) return;
    if (isFolder) {
      yield* this.folder(path, realPath, walk);
      return;
    }
    if (!this.takesFile(path, walk)) return;
    if (!stats) yield { path, error: new FileAccessError('The symbolic link leads nowhere.', { path }) };
    else if (this.visit(realPath)) yield { path };
  }
}

/** Each file once, in a stable order. A path that starts with `!` is left out. Throws if a path is not there. */
export function* discover(
  paths: string | readonly string[],
  options: SearchOptions,
  disk = LIVE_DISK,
): Generator<Found> {
  const all = [paths].flat();
  if (all.some((path) => path === '' || path === '!'))
    throw new FileAccessError('A path is empty. For the whole folder, write ".".');
  const root = resolve(options.root ?? '.');
  const given = all.map((path, index) => ({ path, index, isLeftOut: isExclusion(root, path) }));
  const exclusions = new Exclusions(
    root,
    given.filter(({ isLeftOut }) => isLeftOut).map(({ path, index }) => ({ path: path.slice(1), index })),
  );
  const starts = given.filter(({ isLeftOut }) => !isLeftOut);
  const search = new Search(options, disk);
  for (const { path, index } of starts.length > 0 ? starts : [{ path: '.', index: -1 }])
    yield* search.from(path, index, exclusions);
}
