import type { Range } from '../syntax/nodes.js';
import type { DocTagNode } from './doc-nodes.js';
import { tagsIn } from './parse-tags.js';
import { grammarOf } from './tag-table.js';

/** In `@author @Ann` and `@todo @bob`, the second word is a person. */
function isTagAfter(previous: DocTagNode, tag: DocTagNode): boolean {
  if (grammarOf(tag.tag) !== undefined || tag.tool) return true;
  const isProse = /^(?:text|link)$/.test(grammarOf(previous.tag) ?? '') && /^[a-z]/.test(previous.written.name);
  return !isProse || tag.written.name.includes('\\') || tag.bodyEnd > tag.written.end;
}

/** The tags in the text of a line that starts with one, and of the lines that go on from it: `@Id @Column(…)` has two. */
export function splitTags(text: string): Range[] {
  const whole = { start: 0, end: text.length };
  if (!text.includes('@', 1)) return [whole];
  const ranges = [whole];
  const tags = tagsIn(text);
  for (const [i, tag] of tags.entries()) {
    const previous = tags[i - 1];
    if (!previous) continue;
    if (!/^,?[ \t]*$/.test(text.slice(previous.bodyEnd, tag.start)) || !isTagAfter(previous, tag)) break;
    ranges.at(-1)!.end = previous.bodyEnd;
    ranges.push({ start: tag.start, end: text.length });
  }
  return ranges;
}
