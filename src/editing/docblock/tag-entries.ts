// The tags of a docblock one by one, also where several share a line.
import type { DocText, TagSpan } from '../../language/doc-syntax/doc-text.js';
import type { Range } from '../../language/syntax/nodes.js';
import type { ParsedTag } from './doc-cache.js';

/** A tag, with its range in the text of its lines. */
export interface TagEntry extends Range {
  lines: TagSpan;
  tag: ParsedTag;
}

function overwrite(model: DocText, lines: TagSpan, { start, end }: Range, text: string): void {
  const old = lines.text;
  const indent = /^[ \t]*/.exec(model.line(lines.from))![0];
  model.replace(lines, (indent + old.slice(0, start) + text + old.slice(end)).split('\n'));
}

export const replaceEntry = (model: DocText, entry: TagEntry, text: string): void =>
  overwrite(model, entry.lines, entry, text);

/** Removes the tags that pass a test. One that shares a line takes the gap after it along or, as the last, that before it. */
export function removeEntries(
  model: DocText,
  entries: readonly TagEntry[],
  isDoomed: (tag: ParsedTag) => boolean,
): void {
  const doomed = entries.map(({ tag }) => isDoomed(tag));
  // From the last to the first, so that the lines of those that wait stay where they are.
  for (let index = entries.length - 1; index >= 0;) {
    const { lines } = entries[index]!;
    let rest = '';
    for (; entries[index]?.lines === lines; index--) {
      const { start, end } = entries[index]!;
      if (!doomed[index]) rest = lines.text.slice(start, rest === '' ? end : entries[index + 1]!.start) + rest;
    }
    if (rest === '') model.remove(lines);
    else if (rest !== lines.text) overwrite(model, lines, { start: 0, end: lines.text.length }, rest);
  }
}
