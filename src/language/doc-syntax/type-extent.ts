// Where a type in a tag ends, also if it does not follow the grammar.
import { isSpace } from '../syntax/characters.js';
import { DocReader } from './doc-reader.js';
import { readWholeType } from './tag-bodies.js';

/** The end of the type that starts at an offset. */
export function typeEnd(text: string, from: number): number {
  const reader = new DocReader(text, from);
  return reader.attempt(() => readWholeType(reader)) ? reader.at : brokenTypeEnd(text, from);
}

/** The first space outside brackets. If they never close, the first space of all. */
export function brokenTypeEnd(text: string, from: number): number {
  let depth = 0;
  let firstSpace: number | undefined;
  for (let at = from; at < text.length; at++) {
    const char = text[at]!;
    if ('<({['.includes(char)) depth++;
    else if ('>)}]'.includes(char) && text[at - 1] !== '=' && --depth < 0) return at;
    else if (isSpace(text.charCodeAt(at))) {
      firstSpace ??= at;
      if (depth === 0) return at;
    }
  }
  return depth > 0 && firstSpace !== undefined ? firstSpace : text.length;
}
