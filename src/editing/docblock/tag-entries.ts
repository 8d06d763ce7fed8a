// The tags of a docblock one by one, also where several share a line.
import type { DocText, TagSpan } from '../../language/doc-syntax/doc-text.js';
import { splitTags } from '../../language/doc-syntax/split-tags.js';
import type { Range } from '../../language/syntax/nodes.js';

/** A tag, with its range in the text of its lines. */
export interface TagEntry extends Range {
  lines: TagSpan;
  text: string;
}

export function entriesOf(model: DocText): TagEntry[] {
  const entries: TagEntry[] = [];
  for (const lines of model.tags) {
    const text = model.textOf(lines);
    if (!text.includes('@', 1)) entries.push({ start: 0, end: text.length, lines, text });
    else
      for (const range of splitTags(text)) entries.push({ ...range, lines, text: text.slice(range.start, range.end) });
  }
  return entries;
}

function overwrite(model: DocText, lines: TagSpan, { start, end }: Range, text: string): void {
  const old = model.textOf(lines);
  const indent = /^[ \t]*/.exec(model.line(lines.from))![0];
  model.replace(lines, (indent + old.slice(0, start) + text + old.slice(end)).split('\n'));
}

export const replaceEntry = (model: DocText, entry: TagEntry, text: string): void =>
  overwrite(model, entry.lines, entry, text);

/** Removes the tags that pass a test. One that shares a line takes the gap after it along or, as the last, that before it. */
export function removeEntries(model: DocText, isDoomed: (entry: TagEntry) => boolean): void {
  const entries = entriesOf(model);
  const doomed = new Set(entries.filter(isDoomed));
  const byLines = new Map<TagSpan, TagEntry[]>();
  for (const entry of entries) byLines.set(entry.lines, [...(byLines.get(entry.lines) ?? []), entry]);
  // From the last to the first, so that the lines of those that wait stay where they are.
  for (const [lines, sharers] of [...byLines].reverse()) {
    const kept = sharers.filter((entry) => !doomed.has(entry));
    if (kept.length === 0) model.remove(lines);
    else if (kept.length < sharers.length) {
      const old = model.textOf(lines);
      const endOf = (entry: TagEntry) =>
        entry === kept.at(-1) ? entry.end : sharers[sharers.indexOf(entry) + 1]!.start;
      const rest = kept.map((entry) => old.slice(entry.start, endOf(entry))).join('');
      overwrite(model, lines, { start: 0, end: old.length }, rest);
    }
  }
}
