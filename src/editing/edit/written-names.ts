// Finding the uses of one name in code by a search of the text, which is much quicker than listing all references.
import type { Reference } from '../../language/names/references.js';
import { symbolKindOf } from '../../language/names/scope.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { isRelativeClass } from '../../language/syntax/keywords.js';
import { isName } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { nodeAt } from '../../meaning/references/search.js';

/** Whether a name in code that starts with a text, in any letter case, passes a test. Docblocks do not count. */
export function hasNameStartingWith(doc: Document, prefix: string, test: (use: Reference) => boolean): boolean {
  const escaped = prefix.replace(/[^\w\x80-\uffff]/g, '\\$&');
  for (const { index } of doc.text.matchAll(new RegExp(`(?<![\\w$\\\\])${escaped}`, 'gi'))) {
    const node = nodeAt(doc, index);
    if (!isName(node) || isRelativeClass(node.name)) continue;
    const kind = symbolKindOf(node);
    const { start, end } = node;
    if (kind && test({ start, end, written: writtenName(node)!, kind, scope: doc.scopeAt(node) })) return true;
  }
  return false;
}
