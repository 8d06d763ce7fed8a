// The paths that start with `!`. Each is read as any path is and, unless that would contradict it, as a line of a .gitignore.
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { FileAccessError } from '../../language/errors/errors.js';
import { inRealFolder, isWithin, realPathOf, withSlashes } from '../disk/paths.js';
import { expandBraces } from './braces.js';
import { globMatcher, splitGlob } from './glob.js';
import { IgnoreRules } from './ignore-rules.js';

/** Whether a path is one to leave out, and not the name of something in the folder. Throws if it can be either. */
export function isExclusion(folder: string, given: string): boolean {
  if (!given.startsWith('!')) return false;
  if (given === '!' || !existsSync(resolve(folder, given))) return true;
  const rest = given.slice(1);
  if (!existsSync(resolve(folder, rest))) return false;
  throw new FileAccessError(
    `Both it and ${rest} exist. Write "./${given}" to take it, or "!./${rest}" to leave that out.`,
    {
      path: given,
    },
  );
}

/** Whether the text after a `!` can only be a path: it has `.` or `..`, or a part that exists looks like a glob. */
export function isOnlyPath(folder: string, path: string): boolean {
  const parts = path.split(/[\\/]/);
  if (parts.includes('.') || parts.includes('..')) return true;
  const firstGlob = parts.findIndex((part) => /[*?[]/.test(part));
  if (firstGlob < 0) return false;
  const head = parts.slice(0, firstGlob + 1).join('/');
  return existsSync(resolve(folder, head)) || existsSync(join(folder, head));
}

/** A .gitignore has no braces, and reads `#` and `!` at the start of a line as signs of its own. */
function linesFor(root: string, given: string): string[] {
  const readingsOf = (pattern: string) => [...new Set([pattern, ...expandBraces(pattern)])];
  const path = given.replaceAll('\\', '/');
  const names = readingsOf(path).map((line) => line.replace(/^[#!]/, '\\$&'));
  if (!path.startsWith('!')) return names;
  // `!!a` leaves out what is named `!a`, and takes back what is named `a`.
  const rest = path.slice(1);
  const hasDots = /(^|\/)\.\.?(\/|$)/.test(rest);
  return [...names, ...readingsOf(hasDots ? `!/${withSlashes(relative(root, resolve(root, rest)))}` : path)];
}

/** A file, a folder or a glob that is left out. */
class ExcludedPath {
  /** As it is written, and without the links on the way to it. */
  private readonly bases: string[];
  private readonly matches: ((path: string, isFolder: boolean) => boolean) | undefined;

  constructor(root: string, given: string) {
    const { base, glob } = splitGlob(root, given);
    const path = resolve(root, base);
    // To leave out a link is not to leave out what it leads to, unless it is just the way to the root.
    const leadsToRoot = isWithin(realPathOf(path), realPathOf(root));
    this.bases = [...new Set([path, leadsToRoot ? realPathOf(path) : inRealFolder(path)])];
    this.matches = glob ? globMatcher(glob) : undefined;
  }

  is(path: string): boolean {
    return !this.matches && this.bases.includes(path);
  }

  covers(path: string, isFolder: boolean): boolean {
    return (
      this.is(path) ||
      this.bases.some((base) => {
        const prefix = base.endsWith(sep) ? base : base + sep;
        return path.startsWith(prefix) && (this.matches?.(withSlashes(path.slice(prefix.length)), isFolder) ?? true);
      })
    );
  }
}

/** A path after a `!`, with its index among all paths. */
export interface Exclusion {
  path: string;
  index: number;
}

/** Says whether a file or folder is left out, by the path that it was reached at and by its real one. */
export type ExclusionTest = (path: string, realPath: string, isFolder: boolean) => boolean;

export class Exclusions {
  private readonly paths: { excluded: ExcludedPath; index: number }[];
  private readonly asLines: Exclusion[];
  /** `!!path` takes back, as `!path` does in a .gitignore. */
  private readonly takenBack: IgnoreRules;

  constructor(
    private readonly root: string,
    exclusions: readonly Exclusion[],
  ) {
    this.asLines = exclusions
      .filter(({ path }) => path.startsWith('!') || !isOnlyPath(root, path))
      .flatMap(({ path, index }) => linesFor(root, path).map((line) => ({ path: line, index })));
    this.takenBack = new IgnoreRules(
      root,
      this.lines.filter((line) => line.startsWith('!')),
    );
    this.paths = exclusions
      .filter(({ path }) => !path.startsWith('!') || existsSync(resolve(root, path)))
      .flatMap(({ path, index }) =>
        // In a .gitignore, a slash at the start stands for the root.
        (path.startsWith('/') ? [path, `.${path}`] : [path]).map((one) => ({
          excluded: new ExcludedPath(root, one),
          index,
        })),
      );
  }

  get lines(): string[] {
    return this.asLines.map(({ path }) => path);
  }

  /** Whether a path that is named is left out all the same: by its very name, or by an exclusion that comes after it. */
  drops(start: string, index: number, isFolder: boolean, hasGlob: boolean): boolean {
    if (this.paths.length === 0 || this.takenBack.ignores(start, isFolder) === false) return false;
    const forms = [start, realPathOf(start)];
    const isCovered = this.paths.some(({ excluded, index: own }) =>
      forms.some((form) => (own > index ? excluded.covers(form, isFolder) : !hasGlob && excluded.is(form))),
    );
    if (isCovered || isFolder) return isCovered;
    const laterLines = this.asLines.filter((line) => line.index > index).map(({ path }) => path);
    return (
      new IgnoreRules(isWithin(this.root, start) ? this.root : dirname(start), laterLines).ignores(start, false) ===
      true
    );
  }

  /** Whether the lines leave out what a symbolic link leads to, unless that is within the folder that was named. */
  namesTarget(realPath: string, isFolder: boolean, start: string): boolean {
    if (this.asLines.length === 0) return false;
    const rules = new IgnoreRules(realPathOf(this.root), this.lines);
    const realStart = realPathOf(start);
    const wasNamed = isWithin(realStart, realPath) && rules.ignores(realStart, true);
    return !wasNamed && rules.ignores(realPath, isFolder) === true;
  }

  /** The test for what lies below a named folder. An exclusion that covers the folder itself has been taken back. */
  below(start: string): ExclusionTest | undefined {
    const holding = this.paths
      .map(({ excluded }) => excluded)
      .filter((excluded) => !excluded.covers(start, true) && !excluded.covers(realPathOf(start), true));
    if (holding.length === 0) return undefined;
    return (path, realPath, isFolder) =>
      holding.some((excluded) => excluded.covers(path, isFolder) || excluded.covers(realPath, isFolder)) &&
      this.takenBack.ignores(path, isFolder) !== false;
  }
}
