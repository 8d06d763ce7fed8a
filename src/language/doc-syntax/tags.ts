import { skipWhitespace } from '../syntax/lines.js';
import type { Range } from '../syntax/nodes.js';
import { trim } from '../syntax/trim.js';
import { parseTagAt } from './parse-tags.js';
import { grammarOf } from './tag-table.js';
import { typeEnd } from './type-extent.js';

/** The parts of a tag as they are written. */
export interface TagParts {
  name: string;
  text: string;
  value: string;
  type?: string;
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

const VARIABLE = /^&?(?:\.\.\.)?\$[\w\x80-\uffff]+/;

/** With its `@`. */
export const nameOfTag = (text: string): string => /^@[\w\\:-]*/.exec(text)![0];

export function fieldsOfTag(text: string): TagFields {
  const next = (from: number, end: (start: number) => number): Range => {
    const start = skipWhitespace(text, from);
    return end(start) > start ? { start, end: end(start) } : { start: from, end: from };
  };
  const name = { start: 0, end: nameOfTag(text).length };
  const node = parseTagAt(text, 0);
  const grammar = node && !node.written.name.includes('\\') && !('annotation' in node) && grammarOf(node.tag);
  const isNamed = grammar === 'variable' || (grammar === 'alias' && node?.kind !== 'alias');
  const variableEnd = (start: number) => start + (isNamed ? (VARIABLE.exec(text.slice(start))?.[0].length ?? 0) : 0);
  const described = (type: Range, variable: Range) => {
    const description = next(Math.max(type.end, variable.end), () => text.length);
    return { name, type, variable, description };
  };
  if (node?.kind === 'variable' && node.type && node.variable && node.variable.start < node.type.start) {
    const variable = next(name.end, variableEnd);
    return described(
      next(variable.end, () => node.bodyEnd),
      variable,
    );
  }
  const type = next(name.end, (start) => {
    const startsWithType = node?.kind === 'variable' && node.type;
    const isMissing = text.slice(name.end, start).includes('\n') || (variableEnd(start) > start && !startsWithType);
    return (isNamed || grammar === 'type') && !isMissing ? typeEnd(text, start) : start;
  });
  return described(type, next(type.end, variableEnd));
}

export function toTag(text: string): TagParts {
  const fields = fieldsOfTag(text);
  const [name, type, variable, description] = Object.values(fields).map(({ start, end }: Range) =>
    text.slice(start, end),
  ) as [string, string, string, string];
  return {
    name: name.slice(1),
    text,
    value: trim(text.slice(name.length)),
    ...(type && { type }),
    ...(variable && { variable: variable.replace(/^[&.]*\$/, '') }),
    description,
  };
}

export const PARTS = ['type', 'variable', 'description'] as const;

/** For each part of a tag on its first line: the width before its gap, and that gap. */
export type TagGaps = ([width: number, gap: number] | undefined)[];

export function gapsOf(text: string): TagGaps {
  const fields = fieldsOfTag(text);
  let width = fields.name.end;
  return PARTS.map((part) => {
    const { start, end } = fields[part];
    if (start === end || start <= width || text.slice(0, start).includes('\n')) return undefined;
    const row: [number, number] = [width, start - width];
    width = end;
    return row;
  });
}
