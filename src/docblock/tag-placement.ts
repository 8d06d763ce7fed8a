import type { DocText, TagSpan } from './doc-text.js';

const ORDER = ['param', 'return', 'throws'];

const familyOf = (name: string) => name.replace(/^property-.*/, 'property');

/** Whether blank lines set tags of different names apart, as the nearest pair of such tags shows. */
function separatesGroups(docs: readonly DocText[]): boolean {
  for (const { tags } of docs) {
    const index = tags.findLastIndex((tag, i) => i > 0 && familyOf(tag.name) !== familyOf(tags[i - 1]!.name));
    if (index > 0) return tags[index]!.from > tags[index - 1]!.to;
  }
  return false;
}

/**
 * Adds a tag after the last of its name, else in the usual order of `@param`, `@return` and `@throws`, else last.
 * `before` overrides that. `neighbours` are nearby docblocks, asked where this one shows no habit.
 */
export function insertTag(
  doc: DocText,
  name: string,
  lines: string[],
  neighbours: () => DocText[],
  before?: TagSpan,
): void {
  const { tags } = doc;
  const insertAt = (at: number, texts: string[]) => doc.replace({ from: at, to: at }, texts);
  if (before) return insertAt(before.from, lines);
  if (tags.length === 0) return insertAt(doc.prose.to, ['', ...lines]);
  const kin = tags.findLast((tag) => familyOf(tag.name) === familyOf(name));
  if (kin) return insertAt(kin.to, lines);
  const gap = separatesGroups([doc, ...neighbours()]) ? [''] : [];
  const later = ORDER.includes(name) ? tags.find((tag) => ORDER.indexOf(tag.name) > ORDER.indexOf(name)) : undefined;
  if (later) insertAt(later.from, [...lines, ...gap]);
  else insertAt(tags.at(-1)!.to, [...gap, ...lines]);
}
