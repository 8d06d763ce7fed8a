import { alignedGap } from '../edit/whitespace.js';
import { typeEnd } from '../names/doc-types.js';
import type { Range } from '../syntax/nodes.js';

/** A tag of a docblock. */
export interface DocTag {
  /** Without the `@`, such as `'param'` or `'ORM\\Column'`. */
  name: string;
  /** The whole tag from its `@`, without the stars of its lines. */
  text: string;
  /** All that follows the name. */
  value: string;
  /** For the tags that have one, as it is written. */
  type?: string;
  /** The name of the parameter, property or variable, without its `$`. */
  variable?: string;
  description: string;
}

/** Where the parts of a tag are in its text. A part that is missing is empty, at the place where it would go. */
export interface TagFields {
  name: Range;
  type: Range;
  variable: Range;
  description: Range;
}

const TYPED =
  /^@(?:phpstan-|psalm-)?(param|var|return|throws|property(?:-read|-write)?|global|type|mixin|extends|implements|use)$/;
const VARIABLE = /^&?(?:\.\.\.)?\$[\w\x80-\uffff]+/;

export function fieldsOfTag(text: string): TagFields {
  const next = (from: number, end: (start: number) => number): Range => {
    const start = from + /^\s*/.exec(text.slice(from))![0].length;
    return end(start) > start ? { start, end: end(start) } : { start: from, end: from };
  };
  const name = { start: 0, end: /^@[\w\\:-]*/.exec(text)![0].length };
  const kind = TYPED.exec(text.slice(0, name.end))?.[1];
  const isNamed = kind !== undefined && /^(param|var|prop|global|type)/.test(kind);
  const variableEnd = (start: number) => start + (isNamed ? (VARIABLE.exec(text.slice(start))?.[0].length ?? 0) : 0);
  const type = next(name.end, (start) =>
    !kind || (variableEnd(start) > start && !/^\$this\b(\s+\$|\|)/.test(text.slice(start)))
      ? start
      : typeEnd(text, start),
  );
  const variable = next(type.end, variableEnd);
  return { name, type, variable, description: next(variable.end, () => text.length) };
}

export function toTag(text: string): DocTag {
  const fields = fieldsOfTag(text);
  const [name, type, variable, description] = Object.values(fields).map(({ start, end }: Range) =>
    text.slice(start, end),
  ) as [string, string, string, string];
  return {
    name: name.slice(1),
    text,
    value: text.slice(name.length).trim(),
    ...(type && { type }),
    ...(variable && { variable: variable.replace(/^[&.]*\$/, '') }),
    description,
  };
}

const PARTS = ['type', 'variable', 'description'] as const;

/** For each part of a tag on its first line: the width before its gap, and that gap. */
function gapsOf(text: string): ([width: number, gap: number] | undefined)[] {
  const fields = fieldsOfTag(text);
  let width = fields.name.end;
  return PARTS.map((part) => {
    const { start, end } = fields[part];
    if (start === end || start === width || text.slice(0, start).includes('\n')) return undefined;
    const row: [number, number] = [width, start - width];
    width = end;
    return row;
  });
}

/** Spaces the parts of a tag as its models do: in columns, or with the same gaps. A tag spaced by its author stays as it is. */
export function spacedLike(text: string, models: readonly string[], inSameBlock: boolean): string {
  const own = gapsOf(text);
  if (models.length === 0 || own.some((row) => row && row[1] !== 1) || /^@[\w\\:-]*\(/.test(text)) return text;
  const fields = fieldsOfTag(text);
  const modelGaps = models.map(gapsOf);
  const isKin = models.every((model) => toTag(model).name === toTag(text).name);
  let [result, at] = [text.slice(0, fields.name.end), fields.name.end];
  PARTS.forEach((part, i) => {
    if (!own[i]) return;
    const isFirst = at === fields.name.end;
    const rows = modelGaps
      .flatMap((gaps) => (isKin ? [gaps[i]] : isFirst ? [gaps.find(Boolean)] : []))
      .filter((row) => row !== undefined);
    const isSteady =
      isKin && rows.length > 0 && rows.every((row) => row[1] === rows[0]![1]) && (rows[0]![1] === 2 || isFirst);
    const isColumn = inSameBlock && (isKin || rows.length > 1);
    result +=
      (isSteady ? ' '.repeat(rows[0]![1]) : isColumn ? alignedGap(rows, result.length) : ' ') +
      text.slice(fields[part].start, fields[part].end);
    at = fields[part].end;
  });
  return result + text.slice(at);
}

/** The spaces that put a tag's first description where those of its kin stand. */
function gapBeforeDescription(text: string, kin: readonly string[]): string {
  const rows = kin.map((model) => gapsOf(model).at(-1)).filter((row) => row !== undefined);
  return alignedGap(rows, text.length);
}

/** A tag with another type and, if one is given, description. What follows a column stays in its column. */
export function withParts(text: string, type: string, description: string | undefined, kin: readonly string[]): string {
  const fields = fieldsOfTag(text);
  const { start, end } = fields.type;
  const lead = fields.description.start === fields.description.end ? gapBeforeDescription(text, kin) : '';
  const tail =
    description === undefined
      ? text.slice(end)
      : (text.slice(end, fields.description.start) + lead + description).trimEnd();
  const gap = /^ */.exec(tail)![0].length;
  const spaces = standInColumns(kin) && gap > 0 ? Math.max(1, gap + (end - start) - type.length) : gap;
  return text.slice(0, start) + (start === end ? ' ' : '') + type + ' '.repeat(spaces) + tail.slice(gap);
}

/** Whether tags line up what follows their types by padding. */
function standInColumns(texts: readonly string[]): boolean {
  const rows = texts.map((text) => gapsOf(text).slice(1).find(Boolean)).filter((row) => row !== undefined);
  return new Set(rows.map((row) => row[1])).size > 1 && new Set(rows.map((row) => row[0] + row[1])).size === 1;
}
