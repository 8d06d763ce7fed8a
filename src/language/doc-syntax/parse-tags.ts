import { isSpace } from '../syntax/characters.js';
import { skipSpacesBack, skipWhitespaceBack } from '../syntax/lines.js';
import type { Range } from '../syntax/nodes.js';
import type { DocTagBody, DocTagNode } from './doc-nodes.js';
import { DocReader, withoutMargins } from './doc-reader.js';
import { readAnnotation } from './parse-annotation.js';
import { BODY_READERS, salvageBody } from './tag-bodies.js';
import { grammarOf, identifyTag } from './tag-table.js';

/** The tags of a whole block comment, in order, with offsets into it. Inline tags and nested annotations are not listed. */
export function parseDocTags(comment: string): DocTagNode[] {
  return comment.includes('@') ? tagsIn(withoutMargins(comment)) : [];
}

/** The tags in the text of a comment whose margins are blanked. */
export function tagsIn(text: string): DocTagNode[] {
  const tags: DocTagNode[] = [];
  const fences = fencesIn(text);
  const isOneLine = !/[\r\n]/.test(text);
  for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
    const last = tags.at(-1);
    const before = skipWhitespaceBack(text, at);
    const gap = text.slice(before, at);
    const startsLine = before === 0 || /[\r\n]/.test(gap);
    const followsTag = last !== undefined && before <= last.bodyEnd + Number(text[before - 1] === ',');
    // Within a line of prose, an `@` only speaks of a tag. But a comment of one line has nowhere else to put one.
    if (!startsLine && !followsTag && !(isOneLine && isSpace(text.charCodeAt(at - 1)))) continue;
    if (fences.some(({ start, end }) => start < at && at < end)) continue;
    if (!last && before > 0 && isIndentedExample(text, at)) continue;
    const tag = parseTagAt(text, at);
    if (!tag) continue;
    if (last) last.end = Math.max(last.bodyEnd, before);
    tags.push(tag);
    at = tag.bodyEnd - 1;
  }
  const last = tags.at(-1);
  if (last) last.end = Math.max(last.bodyEnd, skipWhitespaceBack(text, text.length));
  return tags;
}

function fencesIn(text: string): Range[] {
  if (!text.includes('```')) return [];
  const marks = [...text.matchAll(/^[ \t]*```/gm)].map(({ index }) => index);
  return marks.flatMap((end, i) => (i % 2 === 1 ? [{ start: marks[i - 1]!, end }] : []));
}

/** Whether a line is set four columns further in than the prose that the comment starts with. */
function isIndentedExample(text: string, at: number): boolean {
  const lineBefore = (offset: number) => {
    const start = skipSpacesBack(text, offset);
    return start > 0 && isSpace(text.charCodeAt(start - 1)) ? text.slice(start, offset) : undefined;
  };
  const prose = lineBefore(text.search(/[^ \t\r\n]/));
  const line = lineBefore(at);
  if (prose === undefined || !line?.startsWith(prose)) return false;
  return /^(?: {4}|\t)/.test(line.slice(prose.length));
}

/** The tag whose `@` is at an offset. It ends with its body, since only the next tag shows where its description does. */
export function parseTagAt(text: string, start: number): DocTagNode | undefined {
  const reader = new DocReader(text, start);
  const name = reader.takeName(start + 1);
  if (!name) return undefined;
  const identity = identifyTag(name.name);
  const hasArguments = text[name.end] === '(';
  // `@Method("GET")` and `@Type("int")` are annotations.
  const grammar = hasArguments && name.name !== name.name.toLowerCase() ? undefined : grammarOf(identity.tag);
  const readBody = grammar && BODY_READERS[grammar];

  let body: DocTagBody | undefined;
  let isBroken = false;
  if (readBody) {
    // Some write `@return: int`.
    reader.takeMatch(/:(?=[ \t])/y, reader.at);
    body = reader.attempt(() => readBody(reader, identity));
    isBroken = !body;
    body ??= salvageBody(reader, grammar, identity);
  }
  // So may be a `@Version`, or a `@Template` that names none.
  const mayBeAnnotation = !grammar || (/^[A-Z]/.test(name.name) && (body?.kind ?? 'other') === 'other');
  if (mayBeAnnotation && !name.name.includes('-')) {
    reader.at = start;
    const annotation = reader.attempt(() => readAnnotation(reader));
    if (annotation) body = { kind: 'other', annotation };
    isBroken ||= !annotation;
  }
  const bodyEnd = Math.max(reader.at, name.end);
  // Spreading objects of so many shapes takes longer than all the parsing.
  const place = { written: name, start, end: bodyEnd, bodyEnd, isBroken };
  return Object.assign({}, body ?? ({ kind: 'other' } as const), identity, place);
}
