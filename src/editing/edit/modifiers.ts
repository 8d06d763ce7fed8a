import { endOfAttributes } from '../../language/syntax/bounds.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { skipWhitespace } from '../../language/syntax/lines.js';
import { MODIFIER_WORDS, Modifier, SET_VISIBILITY, VISIBILITY, type Node } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { deletion, insertion, overwrite, type Splice } from './splice.js';

export type Modifiable = Extract<Node, { flags: number }>;

const ORDER = [...MODIFIER_WORDS.values()];

/** Changes only the keywords that differ. A new one goes where PER Coding Style, or the author's habit, puts it. */
export function modifierChange(doc: Document, node: Modifiable, wanted: number): Splice[] {
  const { text } = doc;
  const lexer = tokenAt(text, endOfAttributes(node));
  const present: { bit: number; start: number; end: number }[] = [];
  for (; MODIFIER_WORDS.has(lexer.type) || lexer.type === 'var'; lexer.next()) {
    const isSet = text.slice(lexer.end, lexer.end + 5).toLowerCase() === '(set)';
    if (isSet) lexer.end += 5;
    present.push({
      bit: MODIFIER_WORDS.get(lexer.type + (isSet ? '(set)' : '')) ?? 0,
      start: lexer.start,
      end: lexer.end,
    });
  }
  const flags = wanted === 0 && node.kind === 'Stmt_Property' && node.flags !== 0 ? Modifier.PUBLIC : wanted;
  const missing = [...MODIFIER_WORDS].filter(([, bit]) => flags & bit & ~node.flags);
  const splices: Splice[] = [];
  for (const word of present) {
    if (word.bit & flags || flags === node.flags) continue;
    const group = [VISIBILITY, SET_VISIBILITY].find((bits) => bits & (word.bit || Modifier.PUBLIC)) ?? 0;
    const swap = missing.findIndex(([, bit]) => bit & group);
    splices.push(
      swap < 0 ? deletion(word.start, skipWhitespace(text, word.end)) : overwrite(word, missing.splice(swap, 1)[0]![0]),
    );
  }
  const rank = (bit: number) =>
    bit === Modifier.STATIC && doc.styles.at(node).staticFirst ? 1.5 : ORDER.indexOf(bit || Modifier.PUBLIC);
  for (const [word, bit] of missing)
    splices.push(insertion((present.find((other) => rank(other.bit) > rank(bit)) ?? lexer).start, `${word} `));
  return splices;
}
