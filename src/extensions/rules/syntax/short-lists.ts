import { findAll, sourceOf, type Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';

/** PHP wants a destructuring and those nested in it spelled alike, so the outermost one decides for all. */
const outermost = (list: Node): Node =>
  list.parent?.kind === 'ArrayItem' && list.parent.parent?.kind === 'Expr_List' ? outermost(list.parent.parent) : list;

const skipsItems = (list: Node) =>
  findAll(list, (node) => node.kind === 'Expr_List' && node.items.includes(null)).length > 0;

export const shortLists = defineRule({
  about: 'Destructures with square brackets in place of `list()`.',
  since: '7.1',
  limits: 'A list that skips items, such as `list(, $b)`, stays, since the gap is easy to miss in brackets.',
  words: ['list'],
  sample: {
    before: 'list($width, $height) = $size;',
    after: '[$width, $height] = $size;',
  },
  run({ rewrite }) {
    rewrite('list($$$TARGETS)', (_, list) =>
      sourceOf(list)!.startsWith('[') || skipsItems(outermost(list)) ? undefined : '[$$$TARGETS]',
    );
  },
});
