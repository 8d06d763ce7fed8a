import { sep } from 'node:path';
import { lazily } from '../disk/lazy-require.js';
import { withSlashes } from '../disk/paths.js';
import type ignoreFactory from 'ignore';

const ignore = lazily<typeof ignoreFactory>('ignore');

/** Git compares bytes, so `?` does not match `é`. Each byte outside ASCII becomes a character of the private use area. */
const asBytes = (text: string) =>
  text.replace(/[\x80-\uffff]+/g, (run) => String.fromCharCode(...[...Buffer.from(run)].map((byte) => 0xe000 + byte)));

/** The longest run of plain characters in a line, which every path that it matches has too. */
const literalIn = (line: string) =>
  /[[\\]/.test(line) ? '' : line.split(/[^\w.-]+/).reduce((a, b) => (b.length > a.length ? b : a));

/** The lines of one .gitignore, with the folder that they start from. */
export class IgnoreRules {
  private readonly prefix: string;
  private knownMatcher: ignoreFactory.Ignore | undefined;
  /** If every line has one, the texts of which a path needs one for any line to be about it. */
  private readonly literals: string[] | undefined;

  constructor(
    private readonly folder: string,
    private readonly lines: readonly string[],
    private readonly ignoresCase = false,
  ) {
    this.prefix = folder.endsWith(sep) ? folder : folder + sep;
    const literals = lines.filter((line) => line !== '' && !line.startsWith('#')).map(literalIn);
    this.literals = ignoresCase || literals.includes('') ? undefined : literals;
  }

  private get matcher(): ignoreFactory.Ignore {
    const settings = { ignorecase: this.ignoresCase, allowRelativePaths: true };
    return (this.knownMatcher ??= ignore()(settings).add(this.lines.map(asBytes)));
  }

  /** Whether they ignore a path or a folder above it. `false` if a line takes it back, and `undefined` if none is about it. */
  ignores(path: string, isFolder: boolean): boolean | undefined {
    if (!path.startsWith(this.prefix) || path === this.prefix) return undefined;
    if (this.literals?.every((literal) => !path.includes(literal, this.prefix.length))) return undefined;
    const { ignored, unignored } = this.matcher.test(asBytes(this.inner(path)) + (isFolder ? '/' : ''));
    return ignored || unignored ? ignored : undefined;
  }

  /** The rules as they hold inside a folder that is searched. Other rules may have taken it back from these. */
  inside(folder: string): IgnoreRules {
    if (!this.ignores(folder, true)) return this;
    const literal = this.inner(folder).replace(/[\\*?[]/g, '\\$&');
    return new IgnoreRules(this.folder, [...this.lines, `!/${literal}/`], this.ignoresCase);
  }

  private inner(path: string): string {
    return withSlashes(path.slice(this.prefix.length));
  }
}
