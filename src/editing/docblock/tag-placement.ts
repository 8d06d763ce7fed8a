import type { DocText, TagSpan } from '../../language/doc-syntax/doc-text.js';
import { toTag } from '../../language/doc-syntax/tags.js';
import { subjectOf, type DocHabits } from '../../language/style/doc-habits.js';

const familyOf = (name: string) => (name.startsWith('property-') ? 'property' : name);

/** After the last tag of a name. Where each `@param` is followed by its own `@phpstan-param`, after that. */
function indexAfterKin(doc: DocText, tags: readonly TagSpan[], last: number): number {
  const { name } = tags[last]!;
  const isDialect = (tag?: TagSpan) => tag && tag.name !== name && subjectOf(tag.name) === name;
  const variableAt = (index: number) => toTag(doc.textOf(tags[index]!)).variable;
  const isOwnDialect = isDialect(tags[last + 1]) && variableAt(last + 1) === variableAt(last);
  return isOwnDialect && tags.slice(0, last).some(isDialect) ? last + 2 : last + 1;
}

/** Adds a tag after the last of its name, else where the habits put it, with their blank lines. `before` overrides that. */
export function insertTag(doc: DocText, name: string, lines: string[], habits: DocHabits, before?: TagSpan): void {
  const { tags } = doc;
  const blank = (isWanted: boolean) => (isWanted ? [''] : []);
  const insertAt = (at: number, texts: string[]) => doc.replace({ from: at, to: at }, texts);
  if (before) return insertAt(before.from, lines);
  if (tags.length === 0) return insertAt(doc.prose.to, [...blank(habits.setsTagsApart), ...lines]);
  const kin = tags.findLastIndex((tag) => familyOf(tag.name) === familyOf(name));
  if (kin >= 0) return insertAt(tags[indexAfterKin(doc, tags, kin) - 1]!.to, lines);

  const index = habits.indexFor(
    name,
    tags.map((tag) => tag.name),
  );
  const [previous, next] = [tags[index - 1], tags[index]];
  const above = previous !== undefined && habits.setsApart(previous.name, name);
  const below = next !== undefined && habits.setsApart(name, next.name);
  if (!previous) return insertAt(next!.from, [...lines, ...blank(below)]);
  if (!next) return insertAt(previous.to, [...blank(above), ...lines]);
  // Tags that stand together stay together, and a blank line that is there stays on one side or the other.
  if (previous.to === next.from) return insertAt(previous.to, lines);
  if (above && !below) insertAt(next.from, lines);
  else insertAt(previous.to, [...blank(above), ...lines]);
}
