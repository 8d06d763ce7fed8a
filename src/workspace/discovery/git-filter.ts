import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readBytes } from '../disk/disk.js';
import { isWithin } from '../disk/paths.js';
import { GitRepository } from './git-repository.js';
import { IgnoreRules } from './ignore-rules.js';

function rulesIn(text: string, folder: string, repository: GitRepository | undefined): IgnoreRules[] {
  const lines = text.replace(/^\ufeff/, '').split(/\r?\n/);
  const hasPattern = lines.some((line) => line !== '' && !line.startsWith('#'));
  return hasPattern ? [new IgnoreRules(folder, lines, repository?.ignoresCase)] : [];
}

/** The folders down to this one: from the top of its repository or, if it is in none, from the root. */
function foldersDownTo(folder: string, root: string): string[] {
  const folders = [folder];
  while (!existsSync(join(folders[0]!, '.git'))) {
    const parent = dirname(folders[0]!);
    if (parent === folders[0]) return folders.filter((other) => other === folder || isWithin(root, other));
    folders.unshift(parent);
  }
  return folders;
}

/** Which entries of one folder git would ignore. */
export class GitFilter {
  static readonly NONE = new GitFilter([], undefined, false);

  private constructor(
    /** The weakest first. */
    private readonly rules: IgnoreRules[],
    private readonly repository: GitRepository | undefined,
    /** In an ignored folder only tracked files count, whatever the rules say of them. */
    private readonly isInIgnoredFolder: boolean,
  ) {}

  /** The filter that a search starts with. Rules that ignore the folder itself are dropped: it was asked for by name. */
  static above(folder: string, root: string): GitFilter {
    const folders = foldersDownTo(folder, root);
    let filter = GitFilter.NONE;
    for (const [i, parent] of folders.slice(0, -1).entries()) {
      const child = folders[i + 1]!;
      filter = filter.withFilesOf(parent, (name) => existsSync(join(parent, name)));
      const kept = filter.matches(child, true)
        ? filter.rules.filter((rules) => !rules.ignores(child, true))
        : filter.rules;
      filter = new GitFilter(kept, filter.repository, false).enter(child);
    }
    return filter;
  }

  /** Adds what a folder's own `.git` and `.gitignore` say. Throws if the latter cannot be read. */
  withFilesOf(folder: string, has: (name: string) => boolean): GitFilter {
    const outer = has('.git') ? GitFilter.ofRepository(folder) : this;
    if (!has('.gitignore') || outer.isInIgnoredFolder) return outer;
    const own = rulesIn(readBytes(join(folder, '.gitignore')).toString(), folder, outer.repository);
    return new GitFilter([...outer.rules, ...own], outer.repository, false);
  }

  /** No rule from outside holds within a repository. */
  private static ofRepository(top: string): GitFilter {
    const repository = new GitRepository(top);
    return new GitFilter(rulesIn(repository.exclusions, top, repository), repository, false);
  }

  skips(path: string, isFolder: boolean): boolean {
    return this.matches(path, isFolder) && !this.repository?.tracks(path);
  }

  /** The filter for a subfolder. With `isTakenBack` it is searched as if no rule ignored it. */
  enter(folder: string, isTakenBack = false): GitFilter {
    if (this.rules.length === 0) return this;
    const isIgnored = !isTakenBack && this.matches(folder, true);
    return new GitFilter(
      isIgnored ? this.rules : this.rules.map((rules) => rules.inside(folder)),
      this.repository,
      isIgnored,
    );
  }

  /** The strongest rules that say anything about a path decide. */
  private matches(path: string, isFolder: boolean): boolean {
    if (this.isInIgnoredFolder) return true;
    for (const rules of this.rules.toReversed()) {
      const verdict = rules.ignores(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }
}
