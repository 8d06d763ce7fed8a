// The tags of a docblock one by one, also where several share a line.
import type { DocText, TagSpan } from '../../language/doc-syntax/doc-text.js';
import { splitTags } from '../../language/doc-syntax/split-tags.js';
import type { Range } from '../../language/syntax/nodes.js';

/** A tag, with its range in the text of its lines. */
export interface TagEntry extends Range {
  lines: TagSpan;
  text: string;
}

export const entriesOf = (model: DocText): TagEntry[] =>
  model.tags.flatMap((lines) => {
    const text = model.textOf(lines);
    return splitTags(text).map((range) => ({ ...range, lines, text: text.slice(range.start, range.end) }));
  });

function overwrite(model: DocText, lines: TagSpan, { start, end }: Range, text: string): void {
  const old = model.textOf(lines);
  const indent = /^[ \t]*/.exec(model.line(lines.from))![0];
  model.replace(lines, (indent + old.slice(0, start) + text + old.slice(end)).split('\n'));
}

export const replaceEntry = (model: DocText, entry: TagEntry, text: string): void =>
  overwrite(model, entry.lines, entry, text);

/** Removes the tag at an index. One that shares a line takes the gap after it along or, as the last, that before it. */
export function removeEntry(model: DocText, index: number): void {
  const entries = entriesOf(model);
  const { lines, start, end } = entries[index]!;
  const [previous, next] = [entries[index - 1], entries[index + 1]];
  if (next?.lines === lines) overwrite(model, lines, { start, end: next.start }, '');
  else if (previous?.lines === lines) overwrite(model, lines, { start: previous.end, end }, '');
  else model.remove(lines);
}
