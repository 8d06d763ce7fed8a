// The spaces between the name, type, variable and description of a new doc tag.
import type { TagSpan } from '../doc-syntax/doc-text.js';
import { PARTS, fieldsOfTag, gapsOf, nameOfTag } from '../doc-syntax/tags.js';
import { vote } from './vote.js';

/** Where a part stands in one tag: the width of what is before it, and the spaces between. */
type Row = [width: number, gap: number];

/** How many tags of its name a new one is spaced by. This bounds the cost of an edit in a long docblock. */
const KIN_NEARBY = 32;

const columnOf = ([width, gap]: Row) => width + gap;
const rowsOf = (tags: readonly string[], part: number) =>
  tags.map((tag) => gapsOf(tag)[part]).filter((row) => row !== undefined);

/** Whether rows line up. Only rows of different widths can tell. */
function linesUp(rows: readonly Row[]): boolean | undefined {
  const pairs = rows
    .slice(1)
    .flatMap((row, i) => (row[0] === rows[i]![0] ? [] : [columnOf(row) === columnOf(rows[i]!)]));
  return vote(pairs.reverse());
}

const alignsAnyPart = (nearby: readonly string[][]) =>
  vote(nearby.map((tags) => linesUp(rowsOf(tags, 1)) ?? linesUp(rowsOf(tags, 2)))) ?? false;

/** The gap of rows without the padding that lines them up. A wide one after a type or variable is padding too. */
function leastGap(rows: readonly Row[], followsName: boolean): number | undefined {
  const gap = Math.min(...rows.map((row) => row[1]));
  return gap <= 2 || (followsName && rows.length > 0) ? gap : undefined;
}

/** The column in which tags of different names all go on, if they are padded to one. */
function columnAfterNames(tags: readonly string[]): { column: number; isWide: boolean } | undefined {
  const rows = tags
    .map((tag) => gapsOf(tag).find(Boolean))
    .filter((row) => row !== undefined)
    .slice(-3);
  return linesUp(rows) ? { column: columnOf(rows.at(-1)!), isWide: rows.some((row) => row[1] > 2) } : undefined;
}

const hasDescription = (tag: string) => gapsOf(tag).at(-1) !== undefined;

/** The last tags of a name, or all if only earlier ones can show where the description of a new tag goes. */
function kinAmong(own: readonly TagSpan[], name: string, fresh: readonly string[]): string[] {
  const last: string[] = [];
  for (let i = own.length - 1; i >= 0 && last.length < KIN_NEARBY; i--)
    if (own[i]!.text.startsWith(name) && nameOfTag(own[i]!.text) === name) last.unshift(own[i]!.text);
  const isEnough = last.length < KIN_NEARBY || !fresh.some(hasDescription) || last.some(hasDescription);
  return isEnough ? last : own.map(({ text }) => text).filter((tag) => nameOfTag(tag) === name);
}

/** Spaces new tags of one name, part by part. `kin` has that name in the same docblock, `nearby` in each of the others. */
function spacedKin(tags: readonly string[], own: readonly TagSpan[], nearby: readonly string[][]): string[] {
  const name = nameOfTag(tags[0]!);
  const kin = kinAmong(own, name, tags);
  const kinGaps = kin.map(gapsOf);
  const results = tags.map(() => name);
  let wasAligned = false;
  /** Two spaces between the earlier parts are two before the next as well. */
  let usualGap = 1;
  PARTS.forEach((part, index) => {
    const texts = tags.map((tag) => tag.slice(fieldsOfTag(tag)[part].start, fieldsOfTag(tag)[part].end));
    if (!texts.some(Boolean)) return;
    const followsName = results.every((result) => result === name);
    const rows = kinGaps.map((gaps) => gaps[index]).filter((row) => row !== undefined);
    const examples = nearby.map((others) => rowsOf(others, index));
    const shown = vote(examples.map((others) => leastGap(others, followsName)));
    let gap = shown ?? usualGap;
    let column = 0;
    if (followsName) {
      const names = rows.length > 0 ? undefined : columnAfterNames(own.map(({ text }) => text));
      if (names && (names.isWide || shown === undefined)) [column, gap] = [names.column, 1];
      gap = rows.at(-1)?.[1] ?? gap;
    } else {
      const isPadded = rows.some((row) => row[1] > gap);
      wasAligned =
        linesUp(rows) ?? (isPadded || (vote(examples.map(linesUp)) ?? (wasAligned || alignsAnyPart(nearby))));
      const widest = () =>
        Math.max(...results.map((result) => result.length), ...kin.map((tag) => widthBefore(tag, part)));
      if (wasAligned) gap = Math.min(shown ?? 1, leastGap(rows, false) ?? gap);
      else
        gap =
          vote(
            rows
              .map((row) => row[1])
              .reverse()
              .filter((each) => each <= 2 || rows.every((row) => row[1] === each)),
          ) ?? gap;
      if (wasAligned) column = vote(rows.map(columnOf).reverse()) ?? widest() + gap;
    }
    usualGap = gap === 2 && !wasAligned && (!followsName || kin.length > 0) ? 2 : 1;
    texts.forEach((text, i) => {
      if (text) results[i] = (results[i]! + ' '.repeat(gap)).padEnd(column) + text;
    });
  });
  return results;
}

/** The width of a tag up to where a part that it lacks would go. */
function widthBefore(tag: string, part: (typeof PARTS)[number]): number {
  const { start } = fieldsOfTag(tag)[part];
  return tag.slice(0, start).includes('\n') ? 0 : start;
}

/** A tag that its writer has spaced, or whose name runs on into brackets, stays as it is. */
function isPlain(tag: string): boolean {
  const fields = fieldsOfTag(tag);
  const gaps = gapsOf(tag);
  return PARTS.every((part, i) => fields[part].start === fields[part].end || gaps[i]?.[1] === 1);
}

/** New tags in columns, or with the gaps that are usual. `own` are the tags beside them, `nearby` those of other docblocks. */
export function spacedTags(
  tags: readonly string[],
  own: readonly TagSpan[],
  nearby: (name: string) => string[][],
): string[] {
  const spaced = new Map<string, string>();
  const plain = tags.filter((tag) => tag !== nameOfTag(tag) && isPlain(tag));
  for (const name of new Set(plain.map(nameOfTag))) {
    const named = (texts: readonly string[]) => texts.filter((tag) => nameOfTag(tag) === name);
    const fresh = named(plain);
    spacedKin(fresh, own, nearby(name.slice(1)).map(named)).forEach((tag, i) => spaced.set(fresh[i]!, tag));
  }
  return tags.map((tag) => spaced.get(tag) ?? tag);
}
