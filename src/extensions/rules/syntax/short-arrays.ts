import type { PhpFile, TextEdit } from 'php-morph';
import { findByKind, sourceOf, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isComment, tokensIn } from '../proofs/source-text.js';

const isLong = (array: Node) => !sourceOf(array)!.startsWith('[');

/** Whether items on later lines may be lined up below a first one that follows the parenthesis. */
function hangs(source: string, array: Node): boolean {
  if (array.kind !== 'Expr_Array' || array.items.length < 2 || !isLong(array)) return false;
  const breaksBefore = (item: Node) => source.slice(array.start, item.start).includes('\n');
  return !breaksBefore(array.items[0]!) && breaksBefore(array.items.at(-1)!);
}

/** A comment between the keyword and its parenthesis comes to stand before the bracket. */
function bracketsFor(file: PhpFile, { start, end, items }: NodeOf<'Expr_Array'>): TextEdit[] {
  const head = tokensIn(file, { start, end: items[0]?.start ?? end });
  const opener = head.find(({ text }) => text === '(')!;
  const kept = head.find((token) => token === opener || isComment(token))!;
  return [
    { start, end: opener.end, text: `${file.toString().slice(kept.start, opener.start)}[` },
    { start: end - 1, end, text: ']' },
  ];
}

export const shortArrays = defineRule({
  about: 'Writes arrays with square brackets.',
  since: '5.4',
  words: ['array'],
  sample: {
    before: "$sizes = array('S', 'M');",
    after: "$sizes = ['S', 'M'];",
  },
  run({ file, rewrite, respell }) {
    const longArrays = () => findByKind(file.statements, 'Expr_Array').filter(isLong);
    const isHanging = (array: Node) => hangs(file.toString(), array);
    // A rewrite lines such items up anew. For all other arrays, changing two tokens is much quicker.
    if (longArrays().some(isHanging))
      rewrite('array($$$ITEMS)', (_, array) => (isLong(array) ? '[$$$ITEMS]' : undefined));
    for (const array of longArrays()) respell(array, ...bracketsFor(file, array));
  },
});
