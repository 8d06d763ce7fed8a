// Asks git which files have changed, for `--changed`.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { ConfigError } from '../../language/errors/errors.js';
import { repositoryTopOf } from '../../workspace/discovery/repository-top.js';

/** Git in one repository, whose config gets to run no command: no monitor, hook, filter or transport. */
class Git {
  private readonly settings = ['core.fsmonitor=', `core.hooksPath=${devNull}`];

  constructor(private readonly folder: string) {
    for (const key of this.list('config', '-z', '--list', '--name-only')) {
      if (!/^filter\..*\.(clean|smudge|process|required)$/s.test(key)) continue;
      if (key.includes('=')) throw new ConfigError(`--changed cannot turn off git's setting ${key}, which has a "=".`);
      this.settings.push(`${key}=`);
    }
  }

  /** What a command prints, or `undefined` if it answers "no". */
  ask(...words: string[]): string | undefined {
    const { error, status, stdout, stderr } = spawnSync(
      'git',
      ['--no-pager', ...this.settings.flatMap((setting) => ['-c', setting]), ...words],
      {
        cwd: this.folder,
        encoding: 'utf8',
        maxBuffer: Infinity,
        stdio: ['ignore', 'pipe', 'pipe'],
        env: { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' },
      },
    );
    if (error) throw new ConfigError(`--changed needs git, which cannot be run: ${error.message}`);
    if (status === 0) return stdout.replace(/\n$/, '');
    if (status === 1 && words[0] !== 'config' && !words.includes('-z')) return undefined;
    throw new ConfigError(`--changed ran git ${words[0]}, which failed: ${stderr.replace(/\n$/, '')}`);
  }

  list(...words: string[]): string[] {
    return this.ask(...words)!
      .split('\0')
      .filter(Boolean);
  }

  commitOf(ref: string): string | undefined {
    return ref === '' || ref.startsWith('-')
      ? undefined
      : this.ask('rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
  }
}

function mergeBaseWith(git: Git, ref: string): string {
  const commit = git.commitOf(ref);
  const isPath = existsSync(ref);
  const name = JSON.stringify(ref);
  if (commit === undefined || commit.startsWith('^'))
    throw new ConfigError(
      `--changed takes a branch, a tag or a commit, and git knows none by the name ${name}.${isPath ? ' Put paths before --changed.' : ''}`,
    );
  if (isPath && !process.argv.includes(`--changed=${ref}`))
    throw new ConfigError(
      `${name} is both a path and a name in git. Put a path before --changed, or write --changed=${ref}.`,
    );
  const base = git.commitOf('HEAD') && git.ask('merge-base', commit, 'HEAD');
  if (base) return base;
  throw new ConfigError(`HEAD and ${name} have no commit in common. In a shallow clone, fetch more history.`);
}

/** The real paths of the staged, unstaged and untracked files, against HEAD or against its merge base with a ref. */
export function changedFiles(root: string, ref: string | true): Set<string> {
  const top = repositoryTopOf(root);
  if (top === undefined) throw new ConfigError(`--changed needs a git repository, and ${root} is in none.`);
  const git = new Git(top);
  const base = ref === true ? git.commitOf('HEAD') : mergeBaseWith(git, ref);
  const diff = ['diff', '-z', '--name-only', '--no-renames', '--no-ext-diff', '--no-textconv', '--ignore-submodules'];
  const tracked =
    base === undefined
      ? git.list('ls-files', '-z', '--cached')
      : [...git.list(...diff, base, '--'), ...git.list(...diff, '--cached', base, '--')];
  const untracked = git.list('ls-files', '-z', '--others', '--exclude-standard');
  return new Set([...tracked, ...untracked].map((path) => join(top, path)));
}
