// Changing the parts of a tag that is there.
import { fieldsOfTag, type TagGaps } from '../../language/doc-syntax/tags.js';
import { alignedGap } from '../edit/whitespace.js';
import { trimEnd } from '../../language/syntax/trim.js';

/** The spaces that put a tag's first description where those of its kin stand. */
function gapBeforeDescription(text: string, kin: readonly TagGaps[]): string {
  const rows = kin.map((gaps) => gaps.at(-1)).filter((row) => row !== undefined);
  return alignedGap(rows, text.length);
}

/** A tag with another type and, if one is given, description. What follows a column stays in its column. */
export function withParts(
  text: string,
  type: string,
  description: string | undefined,
  kin: readonly TagGaps[],
): string {
  const fields = fieldsOfTag(text);
  const { start, end } = fields.type;
  const lead = fields.description.start === fields.description.end ? gapBeforeDescription(text, kin) : '';
  const tail =
    description === undefined
      ? text.slice(end)
      : trimEnd(text.slice(end, fields.description.start) + lead + description);
  const gap = /^ */.exec(tail)![0].length;
  const spaces = standInColumns(kin) && gap > 0 ? Math.max(1, gap + (end - start) - type.length) : gap;
  return text.slice(0, start) + (start === end ? ' ' : '') + type + ' '.repeat(spaces) + tail.slice(gap);
}

/** Whether tags line up what follows their types by padding. */
function standInColumns(kin: readonly TagGaps[]): boolean {
  const rows = kin.map((gaps) => gaps[1] ?? gaps[2]).filter((row) => row !== undefined);
  return new Set(rows.map((row) => row[1])).size > 1 && new Set(rows.map((row) => row[0] + row[1])).size === 1;
}
