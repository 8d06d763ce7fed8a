// Searches any text for what a move has outdated: the old name, and the old paths.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { namespaceOf, shortName } from '../../../language/names/scope.js';
import { shownPath, type Doubt } from '../mentions.js';
import type { Destinations } from './destinations.js';
import { isBelow } from './own-symbols.js';
import type { Renaming } from './renaming.js';

const WORD = '[\\w\\x80-\\uffff]';
/** Each layer of quoting doubles a backslash. */
const SEPARATOR = '\\\\{1,4}';
const NAME_START = `(?<!${WORD}|\\\\)\\\\{0,4}`;
const COMPUTED = `['"]\\s*\\.|\\{?\\$|%s`;
const PATH = /[\w\x80-\uffff.@+/-]+/g;

const patternOf = (name: string) => name.replaceAll('\\', SEPARATOR);

function namePattern({ from, to, isNamespace }: Renaming, isPhp: boolean): RegExp {
  const isOneWord = !from.includes('\\');
  const notTheNewName =
    isBelow(to, from) || from.toLowerCase() === to.toLowerCase() ? `(?!${patternOf(to)}(?!${WORD}))` : '';
  const name = `${NAME_START}${notTheNewName}${patternOf(from)}`;
  const flags = isOneWord || from.toLowerCase() === to.toLowerCase() ? 'g' : 'gi';
  if (isNamespace) return new RegExp(isOneWord ? `${name}(?=\\\\|['"])` : `${name}(?!${WORD})`, flags);
  if (isOneWord && isPhp) return new RegExp(`(?<=['"])\\\\{0,2}${from}(?=['"@]|::)`, flags);
  // In a string, `\n` may follow a name.
  return new RegExp(`${name}(?!${WORD}|\\\\+(?![nrt](?!${WORD}))${WORD})`, flags);
}

/** A name that starts as a moved one does, and goes on after a part that is computed: `"App\\Modules\\{$name}\\Provider"`. */
function computedMiddlePattern({ from, isNamespace }: Renaming): RegExp | undefined {
  const parts = (isNamespace ? from : namespaceOf(from)).split('\\');
  const starts = parts.slice(1).map((_, i) => patternOf(parts.slice(0, i + 1).join('\\')));
  const last = isNamespace ? '' : `(?:${shortName(from)}(?!${WORD})|${COMPUTED})`;
  const rest = `(?=(?:${COMPUTED})[^;,\\r\\n]*?${SEPARATOR}${last})`;
  return starts.length > 0 ? new RegExp(`${NAME_START}(?:${starts.join('|')})${SEPARATOR}${rest}`, 'g') : undefined;
}

export class Leftovers {
  private readonly inPhp: RegExp;
  private readonly inOtherText: RegExp;
  /** The namespace of a moved class, with something appended or filled in. */
  private readonly computedName: RegExp | undefined;
  private readonly computedMiddle: RegExp | undefined;
  /** The paths that are gone, by their last part. */
  private readonly oldPaths = new Map<string, string[]>();

  constructor(
    private readonly renaming: Renaming,
    private readonly destinations: Destinations,
    private readonly oldFolders: readonly string[],
    private readonly root: string,
  ) {
    this.inPhp = namePattern(renaming, true);
    this.inOtherText = namePattern(renaming, false);
    const namespace = renaming.isNamespace ? '' : namespaceOf(renaming.from);
    if (namespace)
      this.computedName = new RegExp(`${NAME_START}${patternOf(namespace)}${SEPARATOR}(?=${COMPUTED})`, 'g');
    this.computedMiddle = computedMiddlePattern(renaming);
    const taken = new Set(destinations.values());
    for (const path of [...destinations.keys(), ...oldFolders].filter((path) => !taken.has(path)))
      this.oldPaths.set(basename(path), [...(this.oldPaths.get(basename(path)) ?? []), path]);
  }

  /** `isPhp` says that the code in the text has been edited, so that only its strings and comments matter. */
  find(text: string, path: string, isPhp: boolean): Doubt[] {
    const { from } = this.renaming;
    const matches = (pattern: RegExp | undefined, reason: string) =>
      pattern ? [...text.matchAll(pattern)].map(({ index }) => ({ start: index, reason })) : [];
    return [
      ...matches(isPhp ? this.inPhp : this.inOtherText, `This still names ${from}.`),
      ...matches(this.computedName, `A name that is built here may be ${from}.`),
      ...matches(
        this.computedMiddle,
        `A name that is built here may be ${this.renaming.isNamespace ? 'in ' : ''}${from}.`,
      ),
      ...this.pathsIn(text, dirname(path)),
    ];
  }

  private pathsIn(text: string, folder: string): Doubt[] {
    if (this.oldPaths.size === 0) return [];
    const doubts: Doubt[] = [];
    for (const { 0: match, index } of text.matchAll(PATH)) {
      if (!match.includes('/') && !match.includes('.')) continue;
      // In "$folder/A.php" and "$this->folder/A.php", the path starts at the slash.
      const startsWithVariable = /[$%>]/.test(text[index - 1] ?? '');
      const written = (startsWithVariable ? match.replace(/^\w+(?=\/)/, '') : match).replace(
        /(?<=[^./])[./]{1,2}$/,
        '',
      );
      const old = this.oldPaths.get(basename(written))?.find((path) => this.mayLeadTo(path, written, folder));
      if (old === undefined) continue;
      const newPath = this.destinations.get(old);
      const reason = newPath
        ? `This may be the old path of ${shownPath(this.root, newPath)}.`
        : `The classes in ${shownPath(this.root, old)} have moved.`;
      doubts.push({ start: index, reason });
    }
    return doubts;
  }

  /** Whether a path, of which the start may be computed or belong to another machine, may be an old one. */
  private mayLeadTo(old: string, written: string, folder: string): boolean {
    const fromFolder = resolve(folder, `./${written}`);
    if (fromFolder === old) return true;
    const tail = `/${written.replace(/^(\.{0,2}\/)+/, '')}`;
    if (tail.endsWith(`/${shownPath(this.root, old)}`)) return true;
    const isTooVague = this.oldFolders.includes(old) && tail.lastIndexOf('/') === 0;
    return !isTooVague && old.endsWith(tail.replaceAll('/', sep)) && !existsSync(fromFolder);
  }
}
