// How an author orders, groups and writes the parts of a docblock, as the docblocks nearby show it.
import { DocText, commentOf, type TagSpan } from '../doc-syntax/doc-text.js';
import { spacedTags } from './tag-columns.js';
import { vote } from './vote.js';

/** What a docblock shows of its author's habits. */
interface Sample {
  tags: readonly TagSpan[];
  hasProse: boolean;
  /** Its only line of text, if it has just one. */
  soleLine: string | undefined;
  isOneLine: boolean;
}

function sampleOf(doc: DocText): Sample {
  const { tags, content } = doc;
  const firstLine = doc.textOf({ from: content.from, to: content.from + 1 });
  return {
    tags,
    hasProse: !firstLine.startsWith('@'),
    soleLine: content.to - content.from > 1 ? undefined : firstLine,
    isOneLine: doc.isOneLine,
  };
}

const SIGNATURE = ['param', 'return', 'throws'];

/** Tags of one subject belong together, as `@return` and `@psalm-return` do, or all annotations. */
export const subjectOf = (name: string): string =>
  /^[A-Z\\]/.test(name)
    ? 'annotation'
    : name.replace(/^(?:phpstan|psalm|phan)-(?=(?:param|return|var|throws)$)|(?<=^property)-.*/, '');

const isOfSignature = (name: string) => SIGNATURE.includes(subjectOf(name));

/** A tag's name, or what tells `{@inheritDoc}` from a sentence. */
const openingOf = (line: string) => /^(?:@[\w\\-]+|\{@)?/.exec(line)![0];

/** The usual order: above 0 if a new tag goes before another, below 0 if after. */
function usualOrder(name: string, other: string): number {
  if (!isOfSignature(name)) return 0;
  // What a static analyser is told besides comes last.
  if (!isOfSignature(other)) return Number(/^(phpstan|psalm|phan)-(?!template)/.test(other));
  const distance = SIGNATURE.indexOf(subjectOf(other)) - SIGNATURE.indexOf(subjectOf(name));
  return distance === 0 ? (SIGNATURE.includes(name) ? 1 : -1) : Math.sign(distance);
}

/** Where examples come from. Both give docblocks, nearest first. */
export interface DocExamples {
  docblocks(): string[];
  /** Those anywhere in the file that have a text in them. */
  docblocksWith(text: string): string[];
}

const VOTES = 9;

export class DocHabits {
  private knownNearby: string[] | undefined;
  private readonly samples = new Map<string, Sample>();
  private readonly own: { text: string; sample: Sample } | undefined;

  /** `own` is the docblock that is being edited, which counts most. */
  constructor(
    private readonly examples: DocExamples | undefined,
    own?: DocText,
  ) {
    this.own = own && { text: own.toString(), sample: sampleOf(own) };
  }

  private get nearby(): string[] {
    return (this.knownNearby ??= this.examples?.docblocks() ?? []);
  }

  /** The nearest docblocks that have tags of some names. Only if none is near is the whole file searched. */
  private samplesWith(names: readonly string[]): Sample[] {
    const select = (comments: readonly string[]) =>
      comments.filter((comment) => comment !== this.own?.text && names.every((name) => comment.includes(`@${name}`)));
    const near = select(this.nearby);
    const found =
      near.length > 0 || names.length === 0 ? near : select(this.examples?.docblocksWith(`@${names[0]!}`) ?? []);
    return found.slice(0, names.length > 0 ? Infinity : VOTES).map((comment) => {
      if (!this.samples.has(comment)) this.samples.set(comment, sampleOf(new DocText(comment)));
      return this.samples.get(comment)!;
    });
  }

  private ask<T>(read: (sample: Sample) => T | undefined, ...names: string[]): T | undefined {
    return (this.own && read(this.own.sample)) ?? vote(this.samplesWith(names).map(read));
  }

  /** Whether a blank line stands between the text and the first tag. */
  get setsTagsApart(): boolean {
    return this.ask(({ hasProse, tags }) => (hasProse ? tags[0]?.isSetApart : undefined)) ?? true;
  }

  /** Whether the docblock in hand has text and tags, and no blank line before any tag. */
  private get isCompact(): boolean {
    const own = this.own?.sample;
    return Boolean(own?.hasProse && own.tags.every((tag) => !tag.isSetApart));
  }

  /** Whether a blank line stands between two tags. The examples that are most like the pair decide. */
  setsApart(above: string, below: string): boolean {
    if (above === below || this.isCompact) return false;
    const among = (isLike: (a: string, b: string) => boolean, ...names: string[]) =>
      this.ask(
        ({ tags }) => {
          const isExample = (name: string, i: number) =>
            i > 0 && tags[i - 1]!.name !== name && isLike(tags[i - 1]!.name, name);
          return tags.findLast(({ name }, i) => isExample(name, i))?.isSetApart;
        },
        ...names,
      );
    const [upper, lower] = [subjectOf(above), subjectOf(below)];
    const isSamePair = (a: string, b: string) => subjectOf(a) === upper && subjectOf(b) === lower;
    const differ = (a: string, b: string) => subjectOf(a) !== subjectOf(b);
    const shown = among(isSamePair, below, above);
    if (upper === lower) return shown ?? among((a, b) => !differ(a, b)) ?? false;
    const isSameSort = (a: string, b: string) =>
      differ(a, b) && isOfSignature(a) === isOfSignature(above) && isOfSignature(b) === isOfSignature(below);
    return shown ?? among(isSameSort) ?? among(differ) ?? false;
  }

  /** Where the first tag of a name goes among tags of other names. */
  indexFor(name: string, others: readonly string[]): number {
    const orderOf = (other: string) => {
      const shown = this.ask(
        ({ tags }) => {
          const [mine, theirs] = [name, other].map((wanted) => tags.findIndex((tag) => tag.name === wanted));
          return mine! < 0 || theirs! < 0 ? undefined : Math.sign(theirs! - mine!);
        },
        name,
        other,
      );
      return shown === undefined ? usualOrder(name, other) : 2 * shown;
    };
    const orders = new Map([...new Set(others)].map((other) => [other, orderOf(other)]));
    // The score of a place is how many of the tags above it belong above it, less those that belong below.
    const scores = [0];
    for (const other of others) scores.push(scores.at(-1)! - orders.get(other)!);
    const best = Math.max(...scores);
    const followsSignature = isOfSignature(name) && best > 0 && isOfSignature(others[scores.indexOf(best) - 1]!);
    return followsSignature ? scores.indexOf(best) : scores.lastIndexOf(best);
  }

  /** New tags with the gaps or columns of their kin. */
  spaced(tags: readonly string[]): string[] {
    const textsOf = (sample: Sample) => sample.tags.map(({ text }) => text);
    return spacedTags(tags, this.own?.sample.tags ?? [], (name) => this.samplesWith([name]).map(textsOf));
  }

  /** A new comment. A single line of text shares its line with the stars where its like does. */
  commentOf(lines: readonly string[]): string {
    const isLike = ({ soleLine }: Sample) => soleLine && openingOf(soleLine) === openingOf(lines[0]!);
    const names = /^@([\w\\-]+)/.exec(lines[0]!)?.slice(1) ?? [];
    const isOneLine =
      lines.length === 1 &&
      !/^[ \t]/.test(lines[0]!) &&
      this.ask((sample) => (isLike(sample) ? sample.isOneLine : undefined), ...names);
    return isOneLine ? `/** ${lines[0]!} */` : commentOf(lines);
  }
}
