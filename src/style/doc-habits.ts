// How an author orders, groups and writes the parts of a docblock, as the docblocks nearby show it.
import { DocText, commentOf } from '../doc-syntax/doc-text.js';
import { spacedTags } from './tag-columns.js';
import { vote } from './vote.js';

/** What a docblock shows of its author's habits. */
interface Sample {
  tags: { name: string; text: string; isSetApart: boolean }[];
  hasProse: boolean;
  /** Its only line of text, if it has just one. */
  soleLine: string | undefined;
  isOneLine: boolean;
}

function sampleOf(doc: DocText): Sample {
  const { tags } = doc;
  const text = doc.textOf({ from: 0, to: Infinity });
  return {
    tags: tags.map((span) => ({ name: span.name, text: doc.textOf(span), isSetApart: doc.line(span.from - 1) === '' })),
    hasProse: !text.startsWith('@'),
    soleLine: text.includes('\n') ? undefined : text,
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

export class DocHabits {
  private known: Sample[] | undefined;

  /** `comments` gives the docblocks nearby, nearest first. `own` is the one that is being edited, which counts most. */
  constructor(
    private readonly comments: () => string[],
    private readonly own?: DocText,
  ) {}

  private get neighbours(): Sample[] {
    const own = this.own?.toString();
    this.known ??= this.comments()
      .filter((comment) => comment !== own)
      .map((comment) => sampleOf(new DocText(comment)));
    return this.known;
  }

  private ask<T>(read: (sample: Sample) => T | undefined): T | undefined {
    return (this.own && read(sampleOf(this.own))) ?? vote(this.neighbours.map(read));
  }

  /** Whether a blank line stands between the text and the first tag. */
  get setsTagsApart(): boolean {
    return this.ask(({ hasProse, tags }) => (hasProse ? tags[0]?.isSetApart : undefined)) ?? true;
  }

  /** Whether the docblock in hand has text and tags, and no blank line before any tag. */
  private get isCompact(): boolean {
    const own = this.own && sampleOf(this.own);
    return Boolean(own?.hasProse && own.tags.every((tag) => !tag.isSetApart));
  }

  /** Whether a blank line stands between two tags. The examples that are most like the pair decide. */
  setsApart(above: string, below: string): boolean {
    if (above === below || this.isCompact) return false;
    const among = (isLike: (a: string, b: string) => boolean) =>
      this.ask(({ tags }) => {
        const isExample = (name: string, i: number) =>
          i > 0 && tags[i - 1]!.name !== name && isLike(tags[i - 1]!.name, name);
        return tags.findLast(({ name }, i) => isExample(name, i))?.isSetApart;
      });
    const [upper, lower] = [subjectOf(above), subjectOf(below)];
    const isSamePair = (a: string, b: string) => subjectOf(a) === upper && subjectOf(b) === lower;
    const differ = (a: string, b: string) => subjectOf(a) !== subjectOf(b);
    if (upper === lower) return among(isSamePair) ?? among((a, b) => !differ(a, b)) ?? false;
    const isSameSort = (a: string, b: string) =>
      differ(a, b) && isOfSignature(a) === isOfSignature(above) && isOfSignature(b) === isOfSignature(below);
    return among(isSamePair) ?? among(isSameSort) ?? among(differ) ?? false;
  }

  /** Where the first tag of a name goes among tags of other names. */
  indexFor(name: string, others: readonly string[]): number {
    const orderOf = (other: string) => {
      const shown = this.ask(({ tags }) => {
        const [mine, theirs] = [name, other].map((wanted) => tags.findIndex((tag) => tag.name === wanted));
        return mine! < 0 || theirs! < 0 ? undefined : Math.sign(theirs! - mine!);
      });
      return shown === undefined ? usualOrder(name, other) : 2 * shown;
    };
    const orders = others.map(orderOf);
    // The score of a place is how many of the tags above it belong above it, less those that belong below.
    const scores = [0];
    for (const order of orders) scores.push(scores.at(-1)! - order);
    const best = Math.max(...scores);
    const followsSignature = isOfSignature(name) && best > 0 && isOfSignature(others[scores.indexOf(best) - 1]!);
    return followsSignature ? scores.indexOf(best) : scores.lastIndexOf(best);
  }

  /** New tags with the gaps or columns of their kin. */
  spaced(tags: readonly string[]): string[] {
    const textsOf = (sample: Sample) => sample.tags.map(({ text }) => text);
    return spacedTags(tags, this.own ? textsOf(sampleOf(this.own)) : [], () => this.neighbours.map(textsOf));
  }

  /** A new comment. A single line of text shares its line with the stars where its like does. */
  commentOf(lines: readonly string[]): string {
    const isLike = ({ soleLine }: Sample) => soleLine && openingOf(soleLine) === openingOf(lines[0]!);
    const isOneLine =
      lines.length === 1 &&
      !/^[ \t]/.test(lines[0]!) &&
      this.ask((sample) => (isLike(sample) ? sample.isOneLine : undefined));
    return isOneLine ? `/** ${lines[0]!} */` : commentOf(lines);
  }
}
