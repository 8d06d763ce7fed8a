import { findByKind } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { tokensIn } from '../proofs/source-text.js';

export const braceOffsets = defineRule({
  about: 'Writes offsets with square brackets instead of braces.',
  since: '5.4',
  due: '7.4',
  sample: { before: '$initial = $name{0};', after: '$initial = $name[0];' },
  run({ file, respell }) {
    const source = file.toString();
    for (const fetch of findByKind(file.statements, 'Expr_ArrayDimFetch')) {
      if (!fetch.dim || source[fetch.end - 1] !== '}') continue;
      // "${items[0]}" ends in a brace too.
      const opener = tokensIn(file, { start: fetch.var.end, end: fetch.dim.start }).find(({ text }) => text === '{');
      if (opener) respell(fetch, { ...opener, text: '[' }, { start: fetch.end - 1, end: fetch.end, text: ']' });
    }
  },
});
