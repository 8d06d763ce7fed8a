import { sourceOf } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';

export const shortArrays = defineRule({
  about: 'Writes arrays with square brackets.',
  since: '5.4',
  words: ['array'],
  sample: {
    before: "$sizes = array('S', 'M');",
    after: "$sizes = ['S', 'M'];",
  },
  run({ rewrite }) {
    rewrite('array($$$ITEMS)', (_, array) => (sourceOf(array)!.startsWith('[') ? undefined : '[$$$ITEMS]'));
  },
});
