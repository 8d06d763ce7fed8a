// Finds the PHP files below folders and globs.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type ignoreFactory from 'ignore';
import type picomatchFunction from 'picomatch';
import { FileAccessError, type PhpMorphError } from '../../language/errors/errors.js';
import { LIVE_DISK, byName, type DiskView, type FolderEntry } from '../disk/disk-view.js';
import { accessing } from '../disk/disk.js';
import { lazily } from '../disk/lazy-require.js';
import { withSlashes } from '../disk/paths.js';

const ignore = lazily<typeof ignoreFactory>('ignore');
const picomatch = lazily<typeof picomatchFunction>('picomatch');

export interface DiscoverOptions {
  root?: string;
  /** More paths to skip, as lines of a .gitignore in the root. `'!vendor'` takes back a default. */
  ignore?: string[];
  /** The endings of the files to take. The default is `['php']`. */
  extensions?: string[];
  /** With `false`, what .gitignore lists is not skipped. */
  gitignore?: boolean;
}

/** A file by its absolute path, or a folder or link that could not be read. */
export interface Found {
  path: string;
  error?: PhpMorphError;
}

const SKIPPED = ['vendor/', 'node_modules/', '.git', '*.blade.php'];

/** Ignore rules, with the folder that they start from. */
interface Rules {
  folder: string;
  test: (path: string) => { ignored: boolean; unignored: boolean };
}

const rulesOf = (folder: string, lines: string | string[]): Rules => {
  const matcher = ignore()({ ignorecase: false }).add(lines);
  return { folder, test: (path) => matcher.test(path) };
};

function gitignoreIn(folder: string): Rules[] {
  const path = join(folder, '.gitignore');
  return existsSync(path)
    ? [rulesOf(folder, accessing('read', path, () => readFileSync(path, 'utf8')).replace(/^\ufeff/, ''))]
    : [];
}

/** The last rules that say anything about a path decide. */
function isIgnored(rules: Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, test } of rules.toReversed()) {
    const inner = withSlashes(relative(folder, path));
    const result =
      inner === '' || inner.startsWith('../') || inner === '..' ? undefined : test(isFolder ? `${inner}/` : inner);
    if (result?.ignored || result?.unignored) return result.ignored;
  }
  return false;
}

class Search {
  private readonly seen = new Set<string>();
  private readonly root: string;
  private readonly endings: string[];

  constructor(
    private readonly options: DiscoverOptions,
    private readonly disk: DiskView,
  ) {
    this.root = resolve(options.root ?? '.');
    this.endings = (options.extensions ?? ['php']).map((extension) => extension.replace(/^\.?/, '.'));
  }

  private isNew(realPath: string): boolean {
    return !this.seen.has(realPath) && Boolean(this.seen.add(realPath));
  }

  /** The .gitignore files above a folder, up to the top of its repository or else the root. */
  private inherited(folder: string): Rules[] {
    const above: string[] = [];
    for (let at = folder; !existsSync(join(at, '.git')); above.unshift((at = dirname(at)))) {
      if (dirname(at) === at)
        return above.filter((other) => !relative(this.root, other).startsWith('..')).flatMap(gitignoreIn);
    }
    return above.flatMap(gitignoreIn);
  }

  *from(given: string, exclusions: string[]): Generator<Found> {
    const pattern = existsSync(resolve(this.root, given)) ? undefined : given.replaceAll('\\', '/');
    const scan = pattern === undefined ? undefined : picomatch().scan(pattern);
    const start = resolve(this.root, scan ? (scan.isGlob ? scan.base : pattern!) : given);
    const stats = statSync(start, { throwIfNoEntry: false });
    if (!stats)
      throw new FileAccessError('There is no such file or folder.', { path: scan?.isGlob ? scan.base : given });
    if (!stats.isDirectory()) return void (this.isNew(realpathSync(start)) && (yield { path: start }));
    const isMatch = scan?.isGlob ? picomatch()([scan.glob, `${scan.glob}/**`], { dot: true }) : undefined;
    // What is asked for by name is searched even if it is ignored.
    const usable = (rules: Rules) => !isIgnored([rules], start, true);
    const lines = [...SKIPPED, ...(this.options.ignore ?? []), ...exclusions];
    const [fromRoot, fromStart] = [
      rulesOf(this.root, lines),
      rulesOf(
        start,
        lines.filter((line) => !/\/./.test(line)),
      ),
    ];
    const own = usable(fromRoot) && !relative(this.root, start).startsWith('..') ? fromRoot : fromStart;
    const links: Generator<Found>[] = [];
    const git = this.options.gitignore === false ? [] : this.inherited(start).filter(usable);
    yield* this.below(start, realpathSync(start), {
      git,
      own,
      links,
      wants: (path) => isMatch?.(withSlashes(relative(start, path))) ?? true,
    });
    // Links come last, so that a file which can be reached both ways goes by its real path.
    for (const link of links) yield* link;
  }

  private *below(folder: string, real: string, walk: Walk): Generator<Found> {
    if (walk.isLinked && !this.isNew(`${real}/`)) return;
    this.seen.add(`${real}/`);
    let [entries, git]: [FolderEntry[], Rules[]] = [[], walk.git];
    try {
      entries = accessing('list', folder, () => this.disk.list(folder)).sort(byName);
      if (this.options.gitignore !== false && entries.some(({ name }) => name === '.gitignore'))
        git = [...git, ...gitignoreIn(folder)];
    } catch (error) {
      yield { path: folder, error: error as PhpMorphError };
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) walk.links.push(this.linked(path, { ...walk, git, isLinked: true }));
      else if (entry.isDirectory() || entry.isFile())
        yield* this.entry(path, join(real, entry.name), entry.isDirectory(), { ...walk, git });
    }
  }

  private isWanted(path: string, isFolder: boolean, { git, own, wants }: Walk): boolean {
    return (
      (isFolder || (this.endings.some((ending) => path.endsWith(ending)) && wants(path))) &&
      !isIgnored([...git, own], path, isFolder)
    );
  }

  private *entry(path: string, real: string, isFolder: boolean, walk: Walk): Generator<Found> {
    if (!this.isWanted(path, isFolder, walk)) return;
    if (isFolder) yield* this.below(path, real, walk);
    else if (this.isNew(real)) yield { path };
  }

  private *linked(path: string, walk: Walk): Generator<Found> {
    if (existsSync(path)) yield* this.entry(path, realpathSync(path), statSync(path).isDirectory(), walk);
    else if (this.isWanted(path, false, walk))
      yield { path, error: new FileAccessError('The symbolic link leads nowhere.', { path }) };
  }
}

interface Walk {
  git: Rules[];
  own: Rules;
  links: Generator<Found>[];
  wants: (path: string) => boolean;
  isLinked?: boolean;
}

/** Each file once, in a stable order. A path that starts with `!` is left out. Throws if a path is not there. */
export function* discover(
  paths: string | readonly string[],
  options: DiscoverOptions,
  disk = LIVE_DISK,
): Generator<Found> {
  const all = [paths].flat();
  const exclusions = all.filter((path) => path.startsWith('!')).map((path) => path.slice(1).replaceAll('\\', '/'));
  const starts = all.filter((path) => !path.startsWith('!'));
  const search = new Search(options, disk);
  for (const path of starts.length > 0 ? starts : ['.']) yield* search.from(path, exclusions);
}
